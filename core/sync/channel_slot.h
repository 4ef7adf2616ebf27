/* One message of a channel, which subscribers copy while a publisher may be overwriting it.
 *
 * The writer, of which there is one at a time, clears the stamp, writes the rest, and sets the stamp to the
 * message's position plus one. A reader checks for the stamp that it expects, reads, and checks again. No
 * stamp recurs, so if both checks hold, all that it read belongs to that message.
 *
 * Every store after the clearing is a release and every load an acquire: a reader that sees any part of a
 * later message therefore also sees that the stamp has changed, and one that sees a stamp sees its message.
 * The bytes are atomic words, so that the race is a defined one. */
#ifndef SYNC_CHANNEL_SLOT_H
#define SYNC_CHANNEL_SLOT_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

struct slot {
    _Atomic uint64_t stamp;
    _Atomic uint64_t serial; /* how many messages were published or skipped before this one */
    _Atomic uint64_t size;
    _Atomic uint64_t words[];
};

static inline uint64_t slot_load(const _Atomic uint64_t *word)
{
    return atomic_load_explicit(word, memory_order_acquire); /* see above */
}

static inline void slot_store(_Atomic uint64_t *word, uint64_t value)
{
    atomic_store_explicit(word, value, memory_order_release); /* see above */
}

static inline bool slot_holds(const struct slot *slot, uint64_t position)
{
    return slot_load(&slot->stamp) == position + 1;
}

static inline void slot_write(struct slot *slot, uint64_t position, uint64_t serial, const char *bytes,
                              size_t size)
{
    slot_store(&slot->stamp, 0);
    slot_store(&slot->serial, serial);
    slot_store(&slot->size, size);
    _Atomic uint64_t *to = slot->words;
    uint64_t word;
    for (; size >= sizeof word; size -= sizeof word, bytes += sizeof word) {
        memcpy(&word, bytes, sizeof word);
        slot_store(to++, word);
    }
    if (size) {
        uint64_t rest = 0;
        memcpy(&rest, bytes, size);
        slot_store(to, rest);
    }
    slot_store(&slot->stamp, position + 1);
}

/* `size` is one that the slot has had. The bytes mean nothing until slot_holds says so afterwards. */
static inline void slot_copy(const struct slot *slot, char *bytes, size_t size)
{
    const _Atomic uint64_t *from = slot->words;
    for (; size >= sizeof(uint64_t); size -= sizeof(uint64_t), bytes += sizeof(uint64_t)) {
        uint64_t word = slot_load(from++);
        memcpy(bytes, &word, sizeof word);
    }
    if (size) {
        uint64_t rest = slot_load(from);
        memcpy(bytes, &rest, size);
    }
}

#endif

/* A map's table, and the operations that each instance of map_template.h exports.
 *
 * Open addressing with linear probing, at most half full. A key's hash gives it a home slot and a tag, as
 * map_place.h says; a free slot's tag is zero. An entry takes the first free slot from its home on, and
 * stays. Nearly all lie in the WINDOW slots from their home, whose tags are compared at once. For the others,
 * each BLOCK of homes records how far its entries reach. So a search never relies on meeting a free slot, and
 * a delete needs no tombstone: it frees the slot and, if that entry was the farthest, shortens the reach.
 */
#ifndef CONTAINERS_MAP_TABLE_H
#define CONTAINERS_MAP_TABLE_H

#include "base/status.h"
#include "mainspring/map.h"

#include <stdbool.h>

enum { WINDOW = 16, BLOCK = 32 };

struct word_entry {
    uint64_t value, key;
};

/* Fixed at creation. What `tags`, `reach`, `entries` and `count` point to is guarded as map.h says; each has
 * a type of its own, which is how the prover knows that a write to one leaves the others alone. */
struct map_table {
    uint8_t *tags;   /* one for each slot */
    uint32_t *reach; /* for each block: zero, or more than the distance of any entry past its window */
    struct word_entry *entries; /* one for each slot; in a map of bytes, `stride` bytes each */
    uint64_t seed;
    size_t homes; /* odd, and WINDOW fewer than the slots, so that no window wraps round */
    int64_t *count;
    size_t slots;
    uint32_t capacity;

    /* An entry is its value, then its key's size as 32 bits if that varies, then its key. */
    uint32_t key_size, value_size, key_offset, stride;
    bool variable_keys;
    bool half_words; /* it is a map of words, and each 4-byte key is padded with zeroes to fill one */
    const struct map_operations *operations;
    msp_hash_fn hash;
    msp_equal_fn equal;
    void *user;
};

/* The arguments have been checked. A `value` that receives is optional. */
struct map_operations {
    msp_status (*insert)(const struct map_table *table, const void *key, size_t key_size, const void *value);
    msp_status (*get)(const struct map_table *table, const void *key, size_t key_size, void *value);
    msp_status (*erase)(const struct map_table *table, const void *key, size_t key_size, void *value);
};

/* With the library's hash: fixed keys of 4 or 8 bytes with values of 8; those with other values, by the sizes
 * of key and value; and the rest. */
extern const struct map_operations word_map_operations;
extern const struct map_operations map_operations_4_0, map_operations_4_4;
extern const struct map_operations map_operations_8_0, map_operations_8_4;
extern const struct map_operations map_operations_4_any, map_operations_8_any;
extern const struct map_operations byte_map_operations;
/* With the caller's hash. */
extern const struct map_operations custom_map_operations;

void map_clear(const struct map_table *m);

/* The first slot from `from` on that holds an entry, or m->slots. */
size_t map_next_slot(const struct map_table *m, size_t from);

#endif

/* Copying and comparing bytes. Keys and values are mostly short, and a call to libc would cost more than the
 * work: from 4 to 16 bytes are handled as a first and a last piece, which may overlap. */
#ifndef CONTAINERS_BYTES_H
#define CONTAINERS_BYTES_H

#include "containers/inline.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* `start` may be null if `size` is zero. */
struct bytes {
    const unsigned char *start;
    size_t size;
};

static inline uint64_t load64(const void *from)
{
    uint64_t word = 0;
    memcpy(&word, from, sizeof word);
    return word;
}

static inline uint32_t load32(const void *from)
{
    uint32_t word = 0;
    memcpy(&word, from, sizeof word);
    return word;
}

/* A word whose first four bytes in memory are these, and the rest zero. */
static inline uint64_t load_half_word(const void *from)
{
    uint64_t word = 0;
    memcpy(&word, from, sizeof(uint32_t));
    return word;
}

static ALWAYS_INLINE void copy_bytes(unsigned char *to, const unsigned char *from, size_t size)
{
    bool varies = !__builtin_constant_p(size);
    if (varies && size >= 8 && size <= 16) {
        memcpy(to, from, 8);
        memcpy(to + size - 8, from + size - 8, 8);
    } else if (varies && size >= 4 && size < 8) {
        memcpy(to, from, 4);
        memcpy(to + size - 4, from + size - 4, 4);
    } else if (size) {
        memcpy(to, from, size);
    }
}

static ALWAYS_INLINE bool same_bytes(struct bytes a, struct bytes b)
{
    size_t size = b.size;
    if (a.size != size)
        return false;
    if (size >= 8 && size <= 16)
        return load64(a.start) == load64(b.start) && load64(a.start + size - 8) == load64(b.start + size - 8);
    if (size >= 4 && size < 8)
        return load32(a.start) == load32(b.start) && load32(a.start + size - 4) == load32(b.start + size - 4);
    return !size || memcmp(a.start, b.start, size) == 0;
}

#endif

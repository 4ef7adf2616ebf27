/* The library's hash: seeded folded multiplication. It is fast and spreads well, and is not cryptographic. */
#ifndef CONTAINERS_MAP_HASH_H
#define CONTAINERS_MAP_HASH_H

#include "containers/bytes.h"
#include "containers/multiply.h"

#define HASH_ODD_1 0x9E3779B97F4A7C15U
#define HASH_ODD_2 0xD1B54A32D192ED03U

static inline uint64_t fold(uint64_t a, uint64_t b)
{
    struct product product = multiply(a, b);
    return product.low ^ product.high;
}

/* Seeds that differ in a few bits become as unrelated as any, and zero as good as any. The result is odd. */
static inline uint64_t hash_seed(uint64_t seed)
{
    return fold(fold(seed ^ HASH_ODD_2, HASH_ODD_1), HASH_ODD_2) | 1;
}

/* A fold by one factor, fixed or random, crowds keys at certain strides together: it is nearly linear. This
 * one squares every byte, in the middle of the product, and multiplies it by the others, which the seed
 * hides. */
static inline uint64_t hash_word(uint64_t seed, uint64_t word)
{
    uint64_t hidden = word + seed;
    return fold(hidden, __builtin_bswap64(hidden));
}

/* Both factors of each product hide behind the seed, so no key zeroes one, or swaps them, under every seed.
 */
static ALWAYS_INLINE uint64_t hash_bytes(uint64_t seed, struct bytes key)
{
    const unsigned char *at = key.start;
    size_t size = key.size;
    uint64_t state = seed * HASH_ODD_1;
    uint64_t first = 0;
    uint64_t last = 0;
    if (size >= 8) {
        for (; size > 16; size -= 16, at += 16)
            state = fold(load64(at) ^ seed, load64(at + 8) ^ state);
        first = load64(size >= 8 ? at : at + size - 8);
        last = load64(at + size - 8);
    } else if (size >= 4) {
        first = load32(at);
        last = load32(at + size - 4);
    } else if (size) {
        first = (uint64_t)at[0] << 8 | at[size / 2];
        last = at[size - 1];
    }
    return fold(fold(first ^ seed, last ^ state) + key.size, HASH_ODD_2);
}

#endif

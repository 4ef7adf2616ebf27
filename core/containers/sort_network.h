/* A sorting network for short runs of numbers: no branch depends on the data, and they stay in registers.
 * The proof does not rely on it to sort. Insertion sort follows, and finds nothing to move. */
#ifndef CONTAINERS_SORT_NETWORK_H
#define CONTAINERS_SORT_NETWORK_H

#include "containers/inline.h"

enum { NETWORK_PAIRS = 63 };

/* Batcher's odd-even merge sort of 16 places; each digit is a place. Less the pairs that reach past the end,
 * it sorts any fewer. */
static const uint8_t network[NETWORK_PAIRS] = {
    0x01, 0x23, 0x02, 0x13, 0x12, 0x45, 0x67, 0x46, 0x57, 0x56, 0x04, 0x26, 0x24, 0x15, 0x37, 0x35,
    0x12, 0x34, 0x56, 0x89, 0xAB, 0x8A, 0x9B, 0x9A, 0xCD, 0xEF, 0xCE, 0xDF, 0xDE, 0x8C, 0xAE, 0xAC,
    0x9D, 0xBF, 0xBD, 0x9A, 0xBC, 0xDE, 0x08, 0x4C, 0x48, 0x2A, 0x6E, 0x6A, 0x24, 0x68, 0xAC, 0x19,
    0x5D, 0x59, 0x3B, 0x7F, 0x7B, 0x35, 0x79, 0xBD, 0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC, 0xDE};

/*@ requires Range(s, lo, lo + count) && Fenced(s, lo, lo + count);
    terminates \true;
    assigns s[lo .. lo + count - 1];
    ensures fenced: Fenced(s, lo, lo + count);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static ALWAYS_INLINE void order_pairs(sequence s, size_t lo, size_t count)
{
    /*@ loop invariant pair <= NETWORK_PAIRS;
        loop invariant fenced: Fenced(s, lo, lo + count);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns pair, s[lo .. lo + count - 1];
        loop variant NETWORK_PAIRS - pair; */
    UNROLLED(64)
    for (size_t pair = 0; pair < NETWORK_PAIRS; pair++) {
        size_t first = network[pair] / 16;
        size_t second = network[pair] % 16;
        if (first < second && second < count)
            order_pair(s, lo + first, lo + second);
    }
}

/* With a constant count, order_pairs compiles to straight code. */
#define ORDER_PAIRS_IF(count)                                                                                \
    case count:                                                                                              \
        order_pairs(s, lo, count);                                                                           \
        break

/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static NEVER_INLINE void run_network(sequence s, size_t lo, size_t hi)
{
    switch (hi - lo) {
        ORDER_PAIRS_IF(2);
        ORDER_PAIRS_IF(3);
        ORDER_PAIRS_IF(4);
        ORDER_PAIRS_IF(5);
        ORDER_PAIRS_IF(6);
        ORDER_PAIRS_IF(7);
        ORDER_PAIRS_IF(8);
        ORDER_PAIRS_IF(9);
        ORDER_PAIRS_IF(10);
        ORDER_PAIRS_IF(11);
        ORDER_PAIRS_IF(12);
        ORDER_PAIRS_IF(13);
        ORDER_PAIRS_IF(14);
        ORDER_PAIRS_IF(15);
        ORDER_PAIRS_IF(16);
    default:
        break;
    }
}

#endif

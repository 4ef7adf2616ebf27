/* How the sorts reach elements of any size through the caller's comparator. The instance has
 * defined ELEMENT_SIZE. An item is a pointer into the array; the sorts never keep one across a
 * swap that moves it. */
#ifndef CONTAINERS_SORT_COMPARED_H
#define CONTAINERS_SORT_COMPARED_H

#include <string.h>

#include "containers/inline.h"
#include "containers/sort.h"

/* Without `restrict`, each swap would make the compiler read the array's address again. */
typedef const struct compared *restrict sequence;
typedef const void *item;

enum { SHORT_RUN = 8 };

#define ITEM(s, i) ((s)->items + (i)*ELEMENT_SIZE(s))
#define LESS(s, x, y) ((s)->compare(x, y, (s)->user) < 0)
#define NEAR(s) (ELEMENT_SIZE(s) <= 16 ? 32U : 10U)
#define SWAPS_ARE_CHEAP(s) (ELEMENT_SIZE(s) <= 96)
#define COMPARISONS_ARE_CHEAP false

/* No chance here: the same input always leaves its equal elements in the same order. */
#define SCATTER(lo, hi) (((lo)*0xD1B54A32D192ED03U ^ (hi)) * 0x9E3779B97F4A7C15U)

enum { PIECE = 16 };

/* Swaps `size` bytes, at most PIECE, at `a` and `b`, which may be the same place. */
static ALWAYS_INLINE void swap_piece(unsigned char *a, unsigned char *b, size_t size)
{
    unsigned char x[PIECE];
    unsigned char y[PIECE];
    memcpy(x, a, size);
    memcpy(y, b, size);
    memcpy(a, y, size);
    memcpy(b, x, size);
}

static ALWAYS_INLINE void swap(sequence s, size_t i, size_t j)
{
    unsigned char *a = ITEM(s, i);
    unsigned char *b = ITEM(s, j);
    size_t size = ELEMENT_SIZE(s);
    size_t done = 0;
    for (; size - done >= PIECE; done += PIECE)
        swap_piece(a + done, b + done, PIECE);
    if (size & 8) {
        swap_piece(a + done, b + done, 8);
        done += 8;
    }
    if (size & 4) {
        swap_piece(a + done, b + done, 4);
        done += 4;
    }
    for (; done < size; done++)
        swap_piece(a + done, b + done, 1);
}

/* For the network, which is compiled here but runs only where comparisons are cheap. */
static inline void order_pair(sequence s, size_t i, size_t j)
{
    if (LESS(s, ITEM(s, j), ITEM(s, i)))
        swap(s, i, j);
}

#include "containers/sort_quick.h"

#endif

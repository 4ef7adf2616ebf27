/* The sorts' instance for doubles. It orders their bits, so that the order is total and no NaN's
 * payload is touched: -infinity, ..., -0, +0, ..., +infinity, and then every NaN. */
#include "containers/sort.h"

typedef double_bits element;

#define MINUS_ZERO 0x8000000000000000U
#define MINUS_INFINITY 0xFFF0000000000000U
#define NEGATIVE_NUMBERS 0x7FF0000000000001U

/*@ logic integer RankOfBits(integer x) =
      x < MINUS_ZERO ? x + NEGATIVE_NUMBERS : x <= MINUS_INFINITY ? MINUS_INFINITY - x : x;
    logic integer Rank(integer x) = RankOfBits((uint64_t)x); */

/*@ terminates \true;
    assigns \nothing;
    ensures \result == RankOfBits(bits); */
static inline uint64_t rank(uint64_t bits)
{
    uint64_t rank = bits < MINUS_ZERO ? bits + NEGATIVE_NUMBERS : MINUS_INFINITY - bits;
    return bits > MINUS_INFINITY ? bits : rank;
}

#define COMPARISONS_ARE_CHEAP false

#include "containers/sort_typed.h"

static inline bool less(element x, element y)
{
    return rank((uint64_t)x) < rank((uint64_t)y);
}

static inline element lesser(element x, element y)
{
    return less(y, x) ? y : x;
}

static inline element greater(element x, element y)
{
    return less(y, x) ? x : y;
}

#include "containers/sort_quick.h"

/*@ requires count <= PTRDIFF_MAX && \valid(items + (0 .. count - 1));
    terminates \true;
    assigns items[0 .. count - 1], total;
    ensures sorted: Sorted(items, 0, count);
    ensures permutation: Permuted{Pre, Post}(items, count); */
void sort_f64(double_bits *items, size_t count)
{
    /*@ ghost total = count; */
    sort(items, count);
}

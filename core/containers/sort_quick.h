/* Quicksort, for whichever sequence the including instance has defined.
 *
 * Each level of recursion spends from a budget that starts at about 2 log n, and a range that has
 * none left goes to heapsort. A level does O(n) work, so that bounds the time by O(n log n) and
 * the stack by O(log n), whatever the input and whatever the comparator answers. */
#ifndef CONTAINERS_SORT_QUICK_H
#define CONTAINERS_SORT_QUICK_H

#include "containers/sort_heap.h"
#include "containers/sort_insertion.h"
#include "containers/sort_partition.h"
#include "containers/sort_pivot.h"

enum {
    SPARE_LEVELS = 8,
    NEAR = 2, /* in a range that is nearly sorted, no element has to move back farther than this */
};

/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static void reverse(sequence s, size_t lo, size_t hi)
{
    /*@ loop invariant lo <= left && right <= hi && left <= hi;
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns left, right, s[lo .. hi - 1];
        loop variant right; */
    for (size_t left = lo, right = hi; left + 1 < right; left++, right--)
        swap(s, left, right - 1);
}

/* Sorts a range that is short, nearly sorted or out of budget, and says whether it did. */
/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures finished: hi - lo <= SHORT_RUN || budget == 0 ==> \result;
    ensures sorted: \result ==> Sorted(s, lo, hi);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static ALWAYS_INLINE bool sort_directly(sequence s, size_t lo, size_t hi, size_t budget, enum trend trend)
{
    if (hi - lo <= SHORT_RUN) {
        if (!COMPARISONS_ARE_CHEAP)
            return insertion_sort(s, lo, hi, SHORT_RUN);
        insertion_sort_branch_free(s, lo, hi);
        return true;
    }
    if (budget == 0) {
        heap_sort(s, lo, hi);
        return true;
    }
    if (trend == FALLING)
        reverse(s, lo, hi);
    return trend != UNORDERED && insertion_sort(s, lo, hi, NEAR);
}

/*@ requires Range(s, lo, pivot + 1) && lo <= pivot;
    terminates \true;
    assigns \nothing;
    ensures \result ==> lo > 0 && Rank(s[pivot]) <= Rank(s[lo - 1]); */
static inline bool is_least(sequence s, size_t lo, size_t pivot)
{
    return lo > 0 && !LESS(s, ITEM(s, lo - 1), ITEM(s, pivot));
}

/* Partitions around s[pivot]. A pivot that equals the element before the range is the least in it:
 * then its equals go left, where they are already sorted, so repeated keys cost one pass each. */
/*@ requires Range(s, lo, hi) && lo <= pivot < hi && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures lo <= \result < hi && s[\result] == \old(s[pivot]);
    ensures left: AtMost(s, lo, \result, Rank(s[\result]));
    ensures right: AtLeast(s, \result + 1, hi, Rank(s[\result]));
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline size_t partition(sequence s, size_t lo, size_t hi, size_t pivot, bool least, enum trend trend)
{
    swap(s, lo, pivot);
    if (least)
        return partition_branch_free(s, lo, hi, true);
    if (trend != UNORDERED || !SWAPS_ARE_CHEAP(s))
        return partition_scanning(s, lo, hi);
    return partition_branch_free(s, lo, hi, false);
}

/* `trend` is the guess for the enclosing range, and `lopsided` says that its pivot was a bad one. */
/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi);
    terminates \true;
    decreases budget;
    assigns s[lo .. hi - 1];
    ensures sorted: Sorted(s, lo, hi);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
/* NOLINTNEXTLINE(misc-no-recursion): the budget bounds the depth. */
static void quick_sort(sequence s, size_t lo, size_t hi, size_t budget, enum trend trend, bool lopsided)
{
    trend = guess_trend(s, lo, hi, trend);
    if (sort_directly(s, lo, hi, budget, trend))
        return;
    size_t pivot = choose_pivot(s, lo, hi, budget, lopsided);
    bool least = is_least(s, lo, pivot);
    size_t split = partition(s, lo, hi, pivot, least, trend);
    lopsided = is_lopsided(lo, hi, split);
    if (!least)
        quick_sort(s, lo, split, budget - 1, trend, lopsided);
    /*@ assert left_sorted: Sorted(s, lo, split + 1); */
    /*@ assert left_fenced: Fenced(s, lo, hi); */
    /*@ assert pivot_fenced: (lo > 0 ==> Rank(s[lo - 1]) <= Rank(s[split])) &&
          (hi < total ==> Rank(s[split]) <= Rank(s[hi])); */
    quick_sort(s, split + 1, hi, budget - 1, trend, lopsided);
    /*@ assert above: lo > 0 ==> AtLeast(s, lo, hi, Rank(s[lo - 1])); */
    /*@ assert below: hi < total ==> AtMost(s, lo, hi, Rank(s[hi])); */
}

/*@ requires Range(s, 0, count) && count == total;
    terminates \true;
    assigns s[0 .. count - 1];
    ensures sorted: Sorted(s, 0, count);
    ensures permutation: Permuted{Pre, Post}(s, count); */
static inline void sort(sequence s, size_t count)
{
    size_t budget = SPARE_LEVELS;
    /*@ loop invariant budget + rest <= SPARE_LEVELS + count;
        loop assigns budget, rest;
        loop variant rest; */
    for (size_t rest = count; rest > 8; rest /= 2)
        budget += 2;
    quick_sort(s, 0, count, budget, UNORDERED, false);
}

#endif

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

enum {
    LONG_RUN = 128, /* From this length on, nine samples are worth their comparisons. */
    SPARE_LEVELS = 8,
};

/*@ requires Range(s, 0, total) && a < total && b < total && c < total;
    terminates \true;
    assigns \nothing;
    ensures \result == a || \result == b || \result == c; */
static inline size_t median(sequence s, size_t a, size_t b, size_t c)
{
    bool ab = LESS(s, ITEM(s, a), ITEM(s, b));
    bool ac = LESS(s, ITEM(s, a), ITEM(s, c));
    bool bc = LESS(s, ITEM(s, b), ITEM(s, c));
    size_t other = ab == bc ? b : c;
    return ab == ac ? other : a;
}

/* The median of three samples, `step` apart around `middle`. */
/*@ requires Range(s, middle - step, middle + step + 1);
    terminates \true;
    assigns \nothing;
    ensures middle - step <= \result <= middle + step; */
static inline size_t median_around(sequence s, size_t middle, size_t step)
{
    return median(s, middle - step, middle, middle + step);
}

/* The samples' spacing varies with the budget, so that a period in the input which fools one level
 * does not fool the next. */
/*@ requires Range(s, lo, hi) && hi - lo > SHORT_RUN;
    terminates \true;
    assigns \nothing;
    ensures lo <= \result < hi; */
static inline size_t choose_pivot(sequence s, size_t lo, size_t hi, size_t budget)
{
    size_t length = hi - lo;
    size_t middle = lo + length / 2;
    if (length < LONG_RUN)
        return median_around(s, middle, length / 4);
    size_t step = length / 9 - budget % 4;
    /*@ assert 0 < step && 9 * step <= length; */
    size_t low = median_around(s, middle - 3 * step, step);
    size_t high = median_around(s, middle + 3 * step, step);
    return median(s, low, median_around(s, middle, step), high);
}

/* Whether some nine samples only rise or only fall: a guess that the whole range nearly does. */
/*@ requires Range(s, lo, hi) && hi - lo >= LONG_RUN;
    terminates \true;
    assigns \nothing; */
static inline bool looks_monotonic(sequence s, size_t lo, size_t hi)
{
    size_t step = (hi - lo) / 9;
    size_t falls = 0;
    size_t pairs = 0;
    /*@ loop invariant lo + step <= at;
        loop assigns at, falls, pairs;
        loop variant hi - at; */
    for (size_t at = lo + step + step / 2; at < hi; at += step) {
        falls += LESS(s, ITEM(s, at), ITEM(s, at - step)) ? 1 : 0;
        pairs++;
    }
    return falls == 0 || falls == pairs;
}

/*@ requires Range(s, lo, hi) && lo < hi;
    terminates \true;
    assigns \nothing;
    ensures sorted: \result ==> Sorted(s, lo, hi); */
static inline bool is_sorted(sequence s, size_t lo, size_t hi)
{
    /*@ loop invariant lo < next <= hi;
        loop invariant sorted: Sorted(s, lo, next);
        loop assigns next;
        loop variant hi - next; */
    for (size_t next = lo + 1; next < hi; next++) {
        if (LESS(s, ITEM(s, next), ITEM(s, next - 1)))
            return false;
    }
    return true;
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
static inline size_t partition(sequence s, size_t lo, size_t hi, size_t pivot, bool least, bool scan)
{
    swap(s, lo, pivot);
    if (least)
        return partition_branch_free(s, lo, hi, true);
    if (scan)
        return partition_scanning(s, lo, hi);
    return partition_branch_free(s, lo, hi, false);
}

/* `monotonic` is the guess made for the enclosing range. It affects speed alone. */
/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi);
    terminates \true;
    decreases budget;
    assigns s[lo .. hi - 1];
    ensures sorted: Sorted(s, lo, hi);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
/* NOLINTNEXTLINE(misc-no-recursion): the budget bounds the depth. */
static void quick_sort(sequence s, size_t lo, size_t hi, size_t budget, bool monotonic)
{
    if (hi - lo <= SHORT_RUN) {
        insertion_sort(s, lo, hi);
        return;
    }
    if (budget == 0) {
        heap_sort(s, lo, hi);
        return;
    }
    if (hi - lo >= LONG_RUN)
        monotonic = looks_monotonic(s, lo, hi);
    if (monotonic && is_sorted(s, lo, hi))
        return;
    size_t pivot = choose_pivot(s, lo, hi, budget);
    bool least = lo > 0 && !LESS(s, ITEM(s, lo - 1), ITEM(s, pivot));
    size_t split = partition(s, lo, hi, pivot, least, monotonic || !SWAPS_ARE_CHEAP(s));
    if (!least)
        quick_sort(s, lo, split, budget - 1, monotonic);
    /*@ assert left_sorted: Sorted(s, lo, split + 1); */
    /*@ assert left_fenced: Fenced(s, lo, hi); */
    quick_sort(s, split + 1, hi, budget - 1, monotonic);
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
    quick_sort(s, 0, count, budget, false);
}

#endif

/* Quicksort, for whichever sequence the including instance has defined.
 *
 * Each level of recursion spends from a budget that starts at about 2 log n, and a range that has
 * none left goes to heapsort. A level does O(n) work, so that bounds the time by O(n log n) and
 * the stack by O(log n), whatever the input and whatever the comparator answers. A merge does O(n log n)
 * work, but finishes for good at least a quarter of what it merges, so all merges together do no more. */
#ifndef CONTAINERS_SORT_QUICK_H
#define CONTAINERS_SORT_QUICK_H

#include "containers/sort_heap.h"
#include "containers/sort_insertion.h"
#include "containers/sort_network.h"
#include "containers/sort_partition.h"
#include "containers/sort_pivot.h"
#include "containers/sort_runs.h"

enum {
    SPARE_LEVELS = 8,
    /* Insertion goes on while elements move back the instance's NEAR places on average, which costs less than
     * partitioning them would, and FAR at most. In a range under VERY_LONG_RUN a wrong guess has to cost
     * less. */
    FAR = 512,
    VERY_NEAR = 2,
};

/* Sorts as much of the range, from its start on, as is cheap to, and returns where that ends. It sorts all of
 * a range that is short or out of budget. */
/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures lo <= \result <= hi;
    ensures finished: hi - lo <= SHORT_RUN || budget == 0 ==> \result == hi;
    ensures sorted: Sorted(s, lo, \result);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static ALWAYS_INLINE size_t sort_directly(sequence s, size_t lo, size_t hi, size_t budget, enum trend trend,
                                          bool lopsided)
{
    if (hi - lo <= SHORT_RUN) {
        if (COMPARISONS_ARE_CHEAP)
            run_network(s, lo, hi);
        return insertion_sort(s, lo, hi, SHORT_RUN, SHORT_RUN);
    }
    if (budget == 0) {
        heap_sort(s, lo, hi);
        return hi;
    }
    if (trend == UNORDERED)
        return lo;
    if (trend == FALLING)
        reverse(s, lo, hi);
    /*@ assert fenced: Fenced(s, lo, hi); */
    if (hi - lo < VERY_LONG_RUN)
        return insertion_sort(s, lo, hi, VERY_NEAR, VERY_NEAR);
    if (!lopsided) /* or a comparator that always says "less" would cost one more pass at each level */
        reverse_falls(s, lo, hi);
    size_t run = insertion_sort(s, lo, hi, NEAR(s), (hi - lo) / 32 < FAR ? (hi - lo) / 32 : FAR);
    return SWAPS_ARE_CHEAP(s) ? extend_run(s, lo, run, hi) : run;
}

/* Whether merging the sorted s[lo, run) with the rest beats partitioning them all. */
/*@ requires lo <= run <= hi;
    terminates \true;
    assigns \nothing; */
static inline bool is_worth_keeping(sequence s, size_t lo, size_t run, size_t hi)
{
    (void)s;
    if (hi - lo < VERY_LONG_RUN || !SWAPS_ARE_CHEAP(s))
        return false;
    return COMPARISONS_ARE_CHEAP ? hi - run <= (hi - lo) / 4 : run - lo >= (hi - lo) / 4;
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
    if (trend == RISING || trend == FALLING || !SWAPS_ARE_CHEAP(s))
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
    size_t run = sort_directly(s, lo, hi, budget, trend, lopsided);
    if (run == hi)
        return;
    if (is_worth_keeping(s, lo, run, hi)) {
        select_least(s, run, hi) /*@ ghost (lo) */;
        quick_sort(s, run + 1, hi, budget - 1, UNORDERED, false);
        /*@ assert rest_sorted: Sorted(s, run, hi); */
        /*@ assert rest_above: lo > 0 ==> Rank(s[lo - 1]) <= Rank(s[run]); */
        /*@ assert all_above: lo > 0 ==> AtLeast(s, lo, hi, Rank(s[lo - 1])); */
        /*@ assert all_below: hi < total ==> AtMost(s, lo, hi, Rank(s[hi])); */
        merge(s, lo, run, hi);
        /*@ assert merged: Permuted{Pre, Here}(s, total); */
        return;
    }
    if (hi - lo < LONG_RUN)
        trend = UNORDERED; /* no samples will correct the guess from here on */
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
    /*@ assert sorted: Sorted(s, lo, hi); */
    /*@ assert permutation: Permuted{Pre, Here}(s, total); */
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

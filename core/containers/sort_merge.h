/* Merging two sorted runs in place, by rotations. */
#ifndef CONTAINERS_SORT_MERGE_H
#define CONTAINERS_SORT_MERGE_H

#include "containers/sort_insertion.h"

/*@ requires Range(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures reversed: \forall integer i; lo <= i < hi ==> s[i] == \old(s[lo + hi - 1 - i]);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline void reverse(sequence s, size_t lo, size_t hi)
{
    /*@ loop invariant lo <= left <= right <= hi && left + right == lo + hi;
        loop invariant reversed: \forall integer i;
          lo <= i < left || right <= i < hi ==> s[i] == \at(s[lo + hi - 1 - i], Pre);
        loop invariant waiting: \forall integer i; left <= i < right ==> s[i] == \at(s[i], Pre);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns left, right, s[lo .. hi - 1];
        loop variant right; */
    for (size_t left = lo, right = hi; left + 1 < right; left++, right--)
        swap(s, left, right - 1);
}

/* Makes s[lo, mid) and s[mid, hi) change places. */
/*@ requires Range(s, lo, hi) && lo <= mid <= hi;
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures moved_down: \forall integer i; lo <= i < lo + hi - mid ==> s[i] == \old(s[i + mid - lo]);
    ensures moved_up: \forall integer i; lo + hi - mid <= i < hi ==> s[i] == \old(s[i - hi + mid]);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline void exchange(sequence s, size_t lo, size_t mid, size_t hi)
{
    if (lo == mid)
        return;
    reverse(s, lo, mid);
    reverse(s, mid, hi);
    reverse(s, lo, hi);
}

/* The same for sorted runs. Its contract has no sums in its quantifiers, which would send the prover in
 * circles wherever it was used. */
/*@ requires Range(s, lo, hi) && lo <= mid < hi && Sorted(s, lo, mid) && Sorted(s, mid, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures moved_down: Sorted(s, lo, lo + hi - mid);
    ensures moved_up: Sorted(s, lo + hi - mid, hi);
    ensures ends_down: s[lo] == \old(s[mid]) && s[lo + hi - mid - 1] == \old(s[hi - 1]);
    ensures ends_up: lo < mid ==> s[lo + hi - mid] == \old(s[lo]) && s[hi - 1] == \old(s[mid - 1]);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline void exchange_runs(sequence s, size_t lo, size_t mid, size_t hi)
{
    exchange(s, lo, mid, hi);
}

/* Partitions the two sorted runs s[lo, mid) and s[mid, hi) around s[pivot], which is in the second, so that
 * each side is again two sorted runs. Returns where the first run was cut. */
/*@ requires Range(s, lo, hi) && lo <= mid <= pivot < hi && Fenced(s, lo, hi);
    requires Sorted(s, lo, mid) && Sorted(s, mid, hi);
    terminates \true;
    assigns s[lo .. pivot];
    ensures lo <= \result <= mid;
    ensures first_run: Sorted(s, lo, \result);
    ensures second_run: Sorted(s, \result, \result + pivot - mid);
    ensures third_run: Sorted(s, \result + pivot - mid + 1, pivot + 1);
    ensures s[\result + pivot - mid] == \old(s[pivot]);
    ensures left: AtMost(s, lo, \result + pivot - mid, Rank(\old(s[pivot])));
    ensures right: AtLeast(s, \result + pivot - mid + 1, hi, Rank(\old(s[pivot])));
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline size_t partition_runs(sequence s, size_t lo, size_t mid, size_t pivot) /*@ ghost (size_t hi) */
{
    size_t cut = bisect(s, lo, mid, pivot);
    /*@ assert AtMost(s, mid, pivot + 1, Rank(s[pivot])) && AtLeast(s, pivot, hi, Rank(s[pivot])); */
    exchange_runs(s, cut, mid, pivot + 1);
    /*@ assert AtMost(s, lo, cut, Rank(\at(s[pivot], Pre))); */
    /*@ assert AtMost(s, cut, cut + pivot - mid, Rank(\at(s[pivot], Pre))); */
    /*@ assert AtLeast(s, cut + pivot - mid + 1, pivot + 1, Rank(\at(s[pivot], Pre))); */
    /*@ assert AtLeast(s, pivot + 1, hi, Rank(\at(s[pivot], Pre))); */
    /*@ assert lo > 0 ==> AtLeast(s, lo, hi, Rank(\at(s[lo - 1], Pre))); */
    /*@ assert hi < total ==> AtMost(s, lo, hi, Rank(\at(s[hi], Pre))); */
    return cut;
}

/* Merges in place. Each level of recursion halves the second run, and does O(n) work. */
/*@ requires Range(s, lo, hi) && lo <= mid <= hi && Fenced(s, lo, hi);
    requires runs: Sorted(s, lo, mid) && Sorted(s, mid, hi);
    terminates \true;
    decreases hi - mid;
    assigns s[lo .. hi - 1];
    ensures sorted: Sorted(s, lo, hi);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
/* NOLINTNEXTLINE(misc-no-recursion): the depth is at most log n. */
static void merge(sequence s, size_t lo, size_t mid, size_t hi)
{
    if (lo == mid || mid == hi)
        return;
    size_t pivot = mid + (hi - mid) / 2;
    size_t cut = partition_runs(s, lo, mid, pivot) /*@ ghost (hi) */;
    size_t split = cut + (pivot - mid);
    /*@ assert fourth_run: Sorted(s, pivot + 1, hi); */
    merge(s, lo, cut, split);
    /*@ assert left_sorted: Sorted(s, lo, split + 1); */
    /*@ assert left_fenced: Fenced(s, lo, hi); */
    /*@ assert pivot_fenced: (lo > 0 ==> Rank(s[lo - 1]) <= Rank(s[split])) &&
          (hi < total ==> Rank(s[split]) <= Rank(s[hi])); */
    merge(s, split + 1, pivot + 1, hi);
    /*@ assert still_sorted: Sorted(s, lo, split + 1); */
    /*@ assert right_above: AtLeast(s, split, hi, Rank(s[split])); */
    /*@ assert above: lo > 0 ==> AtLeast(s, lo, hi, Rank(s[lo - 1])); */
    /*@ assert below: hi < total ==> AtMost(s, lo, hi, Rank(s[hi])); */
}

#endif

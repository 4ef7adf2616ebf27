/* Quicksort's two partitions. Each takes s[lo] as its pivot, moves it to its final place and
 * returns that place. Every scan checks its own bounds, so a comparator that is not an order
 * cannot lead one out of the range. */
#ifndef CONTAINERS_SORT_PARTITION_H
#define CONTAINERS_SORT_PARTITION_H

#include "containers/inline.h"

/* Lomuto's scheme with an unconditional swap: no branch depends on the data, so none is
 * mispredicted. The pivot's equals go to its left if `equals_left`, and otherwise to its right. */
/*@ requires Range(s, lo, hi) && lo < hi && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures lo <= \result < hi && s[\result] == \old(s[lo]);
    ensures left: AtMost(s, lo, \result, Rank(s[\result]));
    ensures right: AtLeast(s, \result + 1, hi, Rank(s[\result]));
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static ALWAYS_INLINE size_t partition_branch_free(sequence s, size_t lo, size_t hi, bool equals_left)
{
    item pivot = ITEM(s, lo);
    size_t split = lo + 1;
    /*@ loop invariant lo < split <= next <= hi;
        loop invariant left: AtMost(s, lo + 1, split, Rank(pivot));
        loop invariant right: AtLeast(s, split, next, Rank(pivot));
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns next, split, s[lo + 1 .. hi - 1];
        loop variant hi - next; */
    UNROLLED(4)
    for (size_t next = lo + 1; next < hi; next++) {
        item x = ITEM(s, next);
        size_t goes_left = equals_left ? !LESS(s, pivot, x) : LESS(s, x, pivot);
        swap(s, split, next);
        split += goes_left;
    }
    swap(s, lo, split - 1);
    return split - 1;
}

#define BELOW(s, i, pivot) LESS(s, ITEM(s, i), pivot)

/* The first place in [from, to) that is not below the pivot, or `to`. Where comparisons are cheap, the loop's
 * own instructions are most of a long scan, so it takes four at a time. */
/*@ requires Range(s, from, to);
    terminates \true;
    assigns \nothing;
    ensures from <= \result <= to && (\result < to ==> Rank(s[\result]) >= Rank(pivot));
    ensures passed: AtMost(s, from, \result, Rank(pivot)); */
static ALWAYS_INLINE size_t scan_up(sequence s, size_t from, size_t to, item pivot)
{
    size_t at = from;
    /*@ loop invariant from <= at <= to && AtMost(s, from, at, Rank(pivot));
        loop assigns at;
        loop variant to - at; */
    for (; COMPARISONS_ARE_CHEAP && to - at >= 4; at += 4) {
        if (!BELOW(s, at, pivot))
            return at;
        if (!BELOW(s, at + 1, pivot))
            return at + 1;
        if (!BELOW(s, at + 2, pivot))
            return at + 2;
        if (!BELOW(s, at + 3, pivot))
            return at + 3;
    }
    /*@ loop invariant from <= at <= to && AtMost(s, from, at, Rank(pivot));
        loop assigns at;
        loop variant to - at; */
    while (at < to && BELOW(s, at, pivot))
        at++;
    return at;
}

/* Its mirror: one past the last place in [from, to) that is below the pivot, or `from`. */
/*@ requires Range(s, from, to);
    terminates \true;
    assigns \nothing;
    ensures from <= \result <= to && (from < \result ==> Rank(s[\result - 1]) < Rank(pivot));
    ensures passed: AtLeast(s, \result, to, Rank(pivot)); */
static ALWAYS_INLINE size_t scan_down(sequence s, size_t from, size_t to, item pivot)
{
    size_t at = to;
    /*@ loop invariant from <= at <= to && AtLeast(s, at, to, Rank(pivot));
        loop assigns at;
        loop variant at; */
    for (; COMPARISONS_ARE_CHEAP && at - from >= 4; at -= 4) {
        if (BELOW(s, at - 1, pivot))
            return at;
        if (BELOW(s, at - 2, pivot))
            return at - 1;
        if (BELOW(s, at - 3, pivot))
            return at - 2;
        if (BELOW(s, at - 4, pivot))
            return at - 3;
    }
    /*@ loop invariant from <= at <= to && AtLeast(s, at, to, Rank(pivot));
        loop assigns at;
        loop variant at; */
    while (at > from && !BELOW(s, at - 1, pivot))
        at--;
    return at;
}

/* Hoare's scheme moves only what is on the wrong side. It wins when its branches are predictable
 * or a swap is dear, and it keeps what order the input has. */
/*@ requires Range(s, lo, hi) && lo < hi && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures lo <= \result < hi && s[\result] == \old(s[lo]);
    ensures left: AtMost(s, lo, \result, Rank(s[\result]));
    ensures right: AtLeast(s, \result + 1, hi, Rank(s[\result]));
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline size_t partition_scanning(sequence s, size_t lo, size_t hi)
{
    item pivot = ITEM(s, lo);
    size_t left = lo + 1;
    size_t right = hi;
    /*@ loop invariant lo < left <= right <= hi;
        loop invariant left: AtMost(s, lo + 1, left, Rank(pivot));
        loop invariant right: AtLeast(s, right, hi, Rank(pivot));
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns left, right, s[lo + 1 .. hi - 1];
        loop variant right - left; */
    for (;;) {
        left = scan_up(s, left, right, pivot);
        if (left == right)
            break;
        right = scan_down(s, left + 1, right, pivot);
        if (left == right - 1)
            break;
        swap(s, left++, --right);
    }
    swap(s, lo, left - 1);
    return left - 1;
}

#endif

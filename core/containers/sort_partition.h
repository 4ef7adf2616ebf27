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
    for (size_t next = lo + 1; next < hi; next++) {
        item x = ITEM(s, next);
        size_t goes_left = equals_left ? !LESS(s, pivot, x) : LESS(s, x, pivot);
        swap(s, split, next);
        split += goes_left;
    }
    swap(s, lo, split - 1);
    return split - 1;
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
        /*@ loop invariant \at(left, LoopEntry) <= left <= right;
            loop invariant left: AtMost(s, lo + 1, left, Rank(pivot));
            loop assigns left;
            loop variant right - left; */
        while (left < right && LESS(s, ITEM(s, left), pivot))
            left++;
        if (left == right)
            break;
        /*@ loop invariant left < right <= \at(right, LoopEntry);
            loop invariant right: AtLeast(s, right, hi, Rank(pivot));
            loop assigns right;
            loop variant right; */
        while (left < right - 1 && !LESS(s, ITEM(s, right - 1), pivot))
            right--;
        if (left == right - 1)
            break;
        swap(s, left++, --right);
    }
    swap(s, lo, left - 1);
    return left - 1;
}

#endif

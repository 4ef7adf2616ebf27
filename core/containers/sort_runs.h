/* Making the most of the order that a range already has: a sorted run at its start, and the rest behind. */
#ifndef CONTAINERS_SORT_RUNS_H
#define CONTAINERS_SORT_RUNS_H

#include "containers/sort_merge.h"

enum {
    SHORTEST_FALL = 8,
    LONGEST_LAPSE = 16, /* strays in a row */
};

/* Reverses one falling run after another, until it meets a short one. The first may have been cut short. */
/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static void reverse_falls(sequence s, size_t lo, size_t hi)
{
    size_t start = lo;
    /*@ loop invariant lo <= start <= hi;
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns start, s[lo .. hi - 1];
        loop variant hi - start; */
    while (start < hi) {
        size_t end = start + 1;
        /*@ loop invariant start < end <= hi;
            loop assigns end;
            loop variant hi - end; */
        while (end < hi && LESS(s, ITEM(s, end), ITEM(s, end - 1)))
            end++;
        if (end - start < SHORTEST_FALL && start > lo)
            return;
        reverse(s, start, end);
        start = end;
    }
}

/* Lengthens the sorted run s[lo, mid) with the elements that continue it, and returns its new end. Of two
 * neighbours that are out of order either may be the stray, so both stay behind the run. It stops when a
 * quarter have strayed, or too many in a row. */
/*@ requires Range(s, lo, hi) && lo <= mid <= hi && Sorted(s, lo, mid) && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures lo <= \result <= hi;
    ensures sorted: Sorted(s, lo, \result);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static size_t extend_run(sequence s, size_t lo, size_t mid, size_t hi)
{
    size_t end = mid;
    size_t trusted = mid; /* s[trusted, end) leave the run only if it goes on without them */
    /*@ loop invariant lo <= trusted <= end <= next <= hi;
        loop invariant sorted: Sorted(s, lo, end);
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns next, trusted, end, s[lo .. hi - 1];
        loop variant hi - next; */
    for (size_t next = mid; next < hi; next++) {
        if (trusted == lo || !LESS(s, ITEM(s, next), ITEM(s, trusted - 1))) {
            swap(s, trusted, next);
            /*@ assert fenced: Fenced(s, lo, hi); */
            end = ++trusted;
        } else if (end - trusted < LONGEST_LAPSE && next - end <= (next - lo) / 4 + LONGEST_LAPSE) {
            trusted--;
        } else {
            break;
        }
    }
    return end;
}

/* Moves the least element of s[first, hi) to its start, which fences the others. */
/*@ requires Range(s, lo, hi) && lo <= first < hi && Fenced(s, lo, hi);
    terminates \true;
    assigns s[first .. hi - 1];
    ensures least: Fenced(s, first + 1, hi);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static void select_least(sequence s, size_t first, size_t hi) /*@ ghost (size_t lo) */
{
    size_t least = first;
    /*@ loop invariant first <= least < next <= hi;
        loop invariant least: AtLeast(s, first, next, Rank(s[least]));
        loop assigns next, least;
        loop variant hi - next; */
    for (size_t next = first + 1; next < hi; next++) {
        if (LESS(s, ITEM(s, next), ITEM(s, least)))
            least = next;
    }
    swap(s, first, least);
}

#endif

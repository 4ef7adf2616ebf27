/* Insertion sort, for whichever sequence the including instance has defined. */
#ifndef CONTAINERS_SORT_INSERTION_H
#define CONTAINERS_SORT_INSERTION_H

/* Where s[last] belongs in the sorted s[lo, last): after its equals, which makes the sort stable. */
/*@ requires Range(s, lo, last + 1) && lo <= last && Sorted(s, lo, last);
    terminates \true;
    assigns \nothing;
    ensures lo <= \result <= last;
    ensures before: AtMost(s, lo, \result, Rank(s[last]));
    ensures after: AtLeast(s, \result, last, Rank(s[last]) + 1); */
static inline size_t find_place(sequence s, size_t lo, size_t last)
{
    item moving = ITEM(s, last);
    size_t place = last;
    /*@ loop invariant lo <= place <= last;
        loop invariant after: AtLeast(s, place, last, Rank(moving) + 1);
        loop assigns place;
        loop variant place; */
    while (place > lo && LESS(s, moving, ITEM(s, place - 1)))
        place--;
    return place;
}

/* Moves s[last] down to `place`, and what lies between up by one. The ghost arguments are the whole range. */
/*@ requires Range(s, lo, hi) && lo <= place <= last < hi && Fenced(s, lo, hi) && Sorted(s, lo, last);
    requires AtMost(s, lo, place, Rank(s[last])) && AtLeast(s, place, last, Rank(s[last]));
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures sorted: Sorted(s, lo, last + 1);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline void rotate(sequence s, size_t place, size_t last) /*@ ghost (size_t lo, size_t hi) */
{
    /*@ loop invariant place <= k <= last;
        loop invariant sorted: \forall integer i, j;
          lo <= i <= j <= last && i != k && j != k ==> Rank(s[i]) <= Rank(s[j]);
        loop invariant before: AtMost(s, lo, place, Rank(s[k]));
        loop invariant after: AtLeast(s, place, last + 1, Rank(s[k]));
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns k, s[lo .. hi - 1];
        loop variant k; */
    for (size_t k = last; k > place; k--)
        swap(s, k - 1, k);
}

/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures sorted: Sorted(s, lo, hi);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline void insertion_sort(sequence s, size_t lo, size_t hi)
{
    /*@ loop invariant lo < next <= hi + 1;
        loop invariant sorted: Sorted(s, lo, next);
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns next, s[lo .. hi - 1];
        loop variant hi - next; */
    for (size_t next = lo + 1; next < hi; next++)
        rotate(s, find_place(s, lo, next), next) /*@ ghost (lo, hi) */;
}

#endif

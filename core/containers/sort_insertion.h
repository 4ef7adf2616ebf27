/* Insertion sort, for whichever sequence the including instance has defined. */
#ifndef CONTAINERS_SORT_INSERTION_H
#define CONTAINERS_SORT_INSERTION_H

/* Where s[last], which is less than the element before it, belongs in the sorted s[lo, last): after its
 * equals, which makes the sort stable. The search gives up once it is more than `limit` places away. */
/*@ requires Range(s, lo, last + 1) && lo < last && Sorted(s, lo, last) && Rank(s[last]) < Rank(s[last - 1]);
    terminates \true;
    assigns \nothing;
    ensures lo <= \result < last;
    ensures before: last - \result <= limit ==> AtMost(s, lo, \result, Rank(s[last]));
    ensures after: AtLeast(s, \result, last, Rank(s[last]) + 1); */
static inline size_t find_place(sequence s, size_t lo, size_t last, size_t limit)
{
    item moving = ITEM(s, last);
    size_t place = last - 1;
    /*@ loop invariant lo <= place < last;
        loop invariant after: AtLeast(s, place, last, Rank(moving) + 1);
        loop assigns place;
        loop variant place; */
    while (place > lo && last - place <= limit && LESS(s, moving, ITEM(s, place - 1)))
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

/* Sorts, unless an element has more than `limit` places to move: then it stops and returns false. */
/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures finished: hi - lo <= limit ==> \result;
    ensures sorted: \result ==> Sorted(s, lo, hi);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline bool insertion_sort(sequence s, size_t lo, size_t hi, size_t limit)
{
    /*@ loop invariant lo < next <= hi + 1;
        loop invariant sorted: Sorted(s, lo, next);
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns next, s[lo .. hi - 1];
        loop variant hi - next; */
    for (size_t next = lo + 1; next < hi; next++) {
        if (!LESS(s, ITEM(s, next), ITEM(s, next - 1)))
            continue;
        size_t place = find_place(s, lo, next, limit);
        if (next - place > limit)
            return false;
        rotate(s, place, next) /*@ ghost (lo, hi) */;
    }
    return true;
}

/* Insertion that rotates through the whole sorted part, ordering each pair, so that no branch depends on the
 * data. On a few numbers in no order, the extra steps cost less than the mispredictions would. */
/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi);
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures sorted: Sorted(s, lo, hi);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline void insertion_sort_branch_free(sequence s, size_t lo, size_t hi)
{
    /*@ loop invariant lo < next <= hi + 1;
        loop invariant sorted: Sorted(s, lo, next);
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns next, s[lo .. hi - 1];
        loop variant hi - next; */
    for (size_t next = lo + 1; next < hi; next++) {
        /*@ loop invariant lo <= k <= next;
            loop invariant sorted: \forall integer i, j;
              lo <= i <= j <= next && j != k ==> Rank(s[i]) <= Rank(s[j]);
            loop invariant fenced: Fenced(s, lo, hi);
            loop invariant permutation: Permuted{Pre, Here}(s, total);
            loop assigns k, s[lo .. hi - 1];
            loop variant k; */
        for (size_t k = next; k > lo; k--)
            order_pair(s, k - 1, k);
    }
}

#endif

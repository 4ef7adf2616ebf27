/* Insertion sort, for whichever sequence the including instance has defined. */
#ifndef CONTAINERS_SORT_INSERTION_H
#define CONTAINERS_SORT_INSERTION_H

/* Where s[other] belongs in the sorted s[lo, hi): after its equals. */
/*@ requires Range(s, lo, hi) && Sorted(s, lo, hi) && other < total;
    terminates \true;
    assigns \nothing;
    ensures lo <= \result <= hi;
    ensures before: AtMost(s, lo, \result, Rank(s[other]));
    ensures after: AtLeast(s, \result, hi, Rank(s[other]) + 1); */
static inline size_t bisect(sequence s, size_t lo, size_t hi, size_t other)
{
    size_t left = lo;
    size_t right = hi;
    /*@ loop invariant lo <= left <= right <= hi;
        loop invariant before: AtMost(s, lo, left, Rank(s[other]));
        loop invariant after: AtLeast(s, right, hi, Rank(s[other]) + 1);
        loop assigns left, right;
        loop variant right - left; */
    while (left < right) {
        size_t middle = left + (right - left) / 2;
        if (LESS(s, ITEM(s, other), ITEM(s, middle)))
            right = middle;
        else
            left = middle + 1;
    }
    return left;
}

/* Where s[last], which is less than the element before it, belongs in the sorted s[lo, last): after its
 * equals, which makes the sort stable. The search gives up once it is more than `limit` places away.
 * Where comparisons are dear, its steps double after the first few. */
/*@ requires Range(s, lo, last + 1) && lo < last && Sorted(s, lo, last) && Rank(s[last]) < Rank(s[last - 1]);
    terminates \true;
    assigns \nothing;
    ensures lo <= \result < last;
    ensures before: last - \result <= limit ==> AtMost(s, lo, \result, Rank(s[last]));
    ensures after: AtLeast(s, \result, last, Rank(s[last]) + 1); */
static inline size_t find_place(sequence s, size_t lo, size_t last, size_t limit)
{
    item moving = ITEM(s, last);
    size_t farthest = last - lo > limit ? last - limit - 1 : lo;
    size_t near = COMPARISONS_ARE_CHEAP || last - farthest <= 4 ? farthest : last - 4;
    size_t place = last - 1;
    /*@ loop invariant near <= place < last;
        loop invariant after: AtLeast(s, place, last, Rank(moving) + 1);
        loop assigns place;
        loop variant place; */
    for (; place > near; place--) {
        if (!LESS(s, moving, ITEM(s, place - 1)))
            return place;
    }
    /*@ loop invariant farthest <= place < last;
        loop invariant after: AtLeast(s, place, last, Rank(moving) + 1);
        loop assigns place;
        loop variant place; */
    while (place > farthest) {
        size_t probe = place - farthest > last - place ? place - (last - place) : farthest;
        if (!LESS(s, moving, ITEM(s, probe)))
            return bisect(s, probe + 1, place, last);
        place = probe;
    }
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

/* Sorts for as long as elements need to move no more than `pace` places on average, and returns where it
 * stopped. If `limit` is greater, each may also use what earlier ones did not, up to that; and it stops once
 * that many in a row have moved, which is the sign of a stray that they all have to pass. */
/*@ requires Range(s, lo, hi) && Fenced(s, lo, hi) && pace <= limit <= PTRDIFF_MAX;
    terminates \true;
    assigns s[lo .. hi - 1];
    ensures lo <= \result <= hi;
    ensures finished: hi - lo <= pace ==> \result == hi;
    ensures sorted: Sorted(s, lo, \result);
    ensures fenced: Fenced(s, lo, hi);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline size_t insertion_sort(sequence s, size_t lo, size_t hi, size_t pace, size_t limit)
{
    size_t next = lo + 1;
    /* This skips a sorted start faster than the loop below, which then repeats its last comparison. */
    /*@ loop invariant lo < next <= hi + 1;
        loop invariant sorted: Sorted(s, lo, next);
        loop assigns next;
        loop variant hi - next; */
    while (COMPARISONS_ARE_CHEAP && next < hi && !LESS(s, ITEM(s, next), ITEM(s, next - 1)))
        next++;
    size_t credit = limit;
    size_t in_place = next - 1; /* the last that did not move */
    /*@ loop invariant lo <= in_place < next <= hi + 1 && pace <= credit <= limit + pace;
        loop invariant sorted: Sorted(s, lo, next);
        loop invariant fenced: Fenced(s, lo, hi);
        loop invariant permutation: Permuted{Pre, Here}(s, total);
        loop assigns next, credit, in_place, s[lo .. hi - 1];
        loop variant hi - next; */
    for (; next < hi; next++) {
        credit = credit < limit ? credit : limit;
        if (LESS(s, ITEM(s, next), ITEM(s, next - 1))) {
            size_t place = find_place(s, lo, next, credit);
            if (next - place > credit || (pace < limit && next - in_place > limit))
                return next;
            rotate(s, place, next) /*@ ghost (lo, hi) */;
            credit -= next - place;
        } else {
            in_place = next;
        }
        credit += pace;
    }
    return hi;
}

#endif

/* The words in which the sorts' contracts are written. The instance has defined `element` and
 * Rank, the number by which an element is ordered. Ranges are half open. */
#ifndef CONTAINERS_SORT_LOGIC_H
#define CONTAINERS_SORT_LOGIC_H

/* The length of the whole array. It exists only in the proof. */
/*@ ghost size_t total; */

/*@
  logic integer Occurrences{L}(element *s, integer n, integer v) =
    n <= 0 ? 0 : Occurrences(s, n - 1, v) + (s[n - 1] == v ? 1 : 0);

  predicate Permuted{A, B}(element *s, integer n) =
    \forall integer v; Occurrences{B}(s, n, v) == Occurrences{A}(s, n, v);

  predicate Sorted{L}(element *s, integer lo, integer hi) =
    \forall integer i, j; lo <= i <= j < hi ==> Rank(s[i]) <= Rank(s[j]);

  predicate AtMost{L}(element *s, integer lo, integer hi, integer rank) =
    \forall integer i; lo <= i < hi ==> Rank(s[i]) <= rank;

  predicate AtLeast{L}(element *s, integer lo, integer hi, integer rank) =
    \forall integer i; lo <= i < hi ==> Rank(s[i]) >= rank;

  // The elements on either side of the range bound everything in it. Rearranging the range keeps
  // this true, which is how a pivot stays in place across the recursive calls.
  predicate Fenced{L}(element *s, integer lo, integer hi) =
    (lo > 0 ==> AtLeast(s, lo, hi, Rank(s[lo - 1]))) &&
    (hi < total ==> AtMost(s, lo, hi, Rank(s[hi])));

  predicate Range{L}(element *s, integer lo, integer hi) =
    0 <= lo <= hi <= total <= PTRDIFF_MAX && \valid(s + (0 .. total - 1));

  // No child in [lo, hi) outranks its parent, for parents from `from` on, `except` aside.
  predicate Child(integer lo, integer parent, integer child) =
    2 * parent - lo + 1 <= child <= 2 * parent - lo + 2;
  predicate Heap{L}(element *s, integer lo, integer hi, integer from, integer except) =
    \forall integer p, c; from <= p < c < hi && p != except && Child(lo, p, c) ==>
      Rank(s[c]) <= Rank(s[p]);
*/

#endif

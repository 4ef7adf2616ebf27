/* How the sorts reach an array of numbers. The instance has defined `element`, a signed word, Rank, which
 * orders it, and COMPARISONS_ARE_CHEAP. sort_compared.h offers the same names for elements of any size. */
#ifndef CONTAINERS_SORT_TYPED_H
#define CONTAINERS_SORT_TYPED_H

#include "containers/inline.h"
#include "containers/sort_logic.h"
#include "containers/sort_order.h"

#ifdef __FRAMAC__
/*@ terminates \true;
    assigns \nothing; */
uint64_t host_entropy(void);
#else
#include "base/host.h"
#endif

typedef element *sequence;
typedef element item;

enum { SHORT_RUN = 16 };

#define ITEM(s, i) ((s)[i])
#define LESS(s, x, y) less(x, y)
#define NEAR(s) 10
#ifndef SWAPS_ARE_CHEAP
#define SWAPS_ARE_CHEAP(s) true
#endif

/* Equal numbers cannot be told apart, so chance leaves no trace in the result. */
#define SCATTER(lo, hi) host_entropy()

/* The one place where a sort writes to the array: it puts two elements back, in either order. */
/*@ requires Range(s, 0, total) && i < total && j < total;
    requires same_pair: (x == s[i] && y == s[j]) || (x == s[j] && y == s[i]);
    terminates \true;
    assigns s[i], s[j];
    ensures s[i] == x && s[j] == y;
    ensures permutation: Permuted{Pre, Post}(s, total); */
static ALWAYS_INLINE void put_pair(sequence s, size_t i, size_t j, element x, element y)
{
    s[i] = x;
    s[j] = y;
    /*@ ghost
      /@ loop invariant 0 <= k <= total;
         loop invariant counted: \forall integer v;
           Occurrences(s, k, v) == Occurrences{Pre}(s, k, v)
             + (i < k ? (x == v ? 1 : 0) - (\at(s[i], Pre) == v ? 1 : 0) : 0)
             + (j < k ? (y == v ? 1 : 0) - (\at(s[j], Pre) == v ? 1 : 0) : 0);
         loop assigns k;
         loop variant total - k; @/
      for (size_t k = 0; k < total; k++) {} */
}

/*@ requires Range(s, 0, total) && i < total && j < total;
    terminates \true;
    assigns s[i], s[j];
    ensures swapped: s[i] == \old(s[j]) && s[j] == \old(s[i]);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static ALWAYS_INLINE void swap(sequence s, size_t i, size_t j)
{
    put_pair(s, i, j, s[j], s[i]);
}

/*@ requires Range(s, 0, total) && i < j < total;
    terminates \true;
    assigns s[i], s[j];
    ensures ordered: Rank(s[i]) <= Rank(s[j]);
    ensures swapped: \old(Rank(s[j]) < Rank(s[i])) ?
      s[i] == \old(s[j]) && s[j] == \old(s[i]) : s[i] == \old(s[i]) && s[j] == \old(s[j]);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static ALWAYS_INLINE void order_pair(sequence s, size_t i, size_t j)
{
    put_pair(s, i, j, lesser(s[i], s[j]), greater(s[i], s[j]));
}

#endif

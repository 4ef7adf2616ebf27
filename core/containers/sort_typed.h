/* How the sorts reach an array of numbers. The instance has defined `element`, RANK and its logic twin Rank.
 * sort_compared.h offers the same names for elements of any size. */
#ifndef CONTAINERS_SORT_TYPED_H
#define CONTAINERS_SORT_TYPED_H

#include "containers/sort_logic.h"

typedef element *sequence;
typedef element item;

enum { SHORT_RUN = 14 };

#define ITEM(s, i) ((s)[i])
#define LESS(s, x, y) (RANK(x) < RANK(y))
#define SWAPS_ARE_CHEAP(s) true

/*@ requires Range(s, 0, total) && i < total && j < total;
    terminates \true;
    assigns s[i], s[j];
    ensures swapped: s[i] == \old(s[j]) && s[j] == \old(s[i]);
    ensures permutation: Permuted{Pre, Post}(s, total); */
static inline void swap(sequence s, size_t i, size_t j)
{
    element x = s[i];
    element y = s[j];
    s[i] = y;
    s[j] = x;
    /*@ ghost
      /@ loop invariant 0 <= k <= total;
         loop invariant counted: \forall integer v;
           Occurrences(s, k, v) == Occurrences{Pre}(s, k, v)
             + (i < k ? (y == v ? 1 : 0) - (x == v ? 1 : 0) : 0)
             + (j < k ? (x == v ? 1 : 0) - (y == v ? 1 : 0) : 0);
         loop assigns k;
         loop variant total - k; @/
      for (size_t k = 0; k < total; k++) {} */
}

#endif

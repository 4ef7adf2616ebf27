/* The sorts' source for words of type ELEMENT, in any order. The prover is told nothing of Rank, and nothing
 * of the functions in sort_order.h but their contracts. */
#include "containers/sort.h"

#ifndef ELEMENT
#define ELEMENT int64_t
#endif

typedef ELEMENT element;

/*@ axiomatic AnyOrder { logic integer Rank(integer x); } */

extern bool comparisons_are_cheap, swaps_are_cheap;

#define COMPARISONS_ARE_CHEAP comparisons_are_cheap
#define SWAPS_ARE_CHEAP(s) swaps_are_cheap
#define ORDER_LINKAGE extern

#include "containers/sort_typed.h"

#include "containers/sort_quick.h"

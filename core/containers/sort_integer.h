/* The order of integers. The instance has defined `number`, and `element` as the signed word of its width. */
#ifndef CONTAINERS_SORT_INTEGER_H
#define CONTAINERS_SORT_INTEGER_H

/*@ logic integer Rank(integer x) = (number)x; */

#define COMPARISONS_ARE_CHEAP true

#include "containers/sort_typed.h"

static inline bool less(element x, element y)
{
    return (number)x < (number)y;
}

/* Compilers know these two forms as a minimum and a maximum, and keep them free of branches. */
static inline element lesser(element x, element y)
{
    number least = (number)y < (number)x ? (number)y : (number)x;
    return (element)least;
}

static inline element greater(element x, element y)
{
    number greatest = (number)y < (number)x ? (number)x : (number)y;
    return (element)greatest;
}

#endif

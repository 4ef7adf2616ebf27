/* The sorts' instance for int32_t. */
#include "containers/sort.h"

typedef int32_t number;
typedef int32_t element;

#include "containers/sort_integer.h"

#include "containers/sort_quick.h"

/*@ requires count <= PTRDIFF_MAX && \valid(items + (0 .. count - 1));
    terminates \true;
    assigns items[0 .. count - 1], total;
    ensures sorted: Sorted(items, 0, count);
    ensures permutation: Permuted{Pre, Post}(items, count); */
void sort_i32(int32_t *items, size_t count)
{
    /*@ ghost total = count; */
    sort(items, count);
}

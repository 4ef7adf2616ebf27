/* The sorts' instance for uint64_t. */
#include "containers/sort.h"

typedef uint64_t number;
typedef int64_t element;

#include "containers/sort_integer.h"

#include "containers/sort_quick.h"

/*@ requires count <= PTRDIFF_MAX && \valid(items + (0 .. count - 1));
    terminates \true;
    assigns items[0 .. count - 1], total;
    ensures sorted: Sorted(items, 0, count);
    ensures permutation: Permuted{Pre, Post}(items, count); */
void sort_u64(int64_t *items, size_t count)
{
    /*@ ghost total = count; */
    sort(items, count);
}

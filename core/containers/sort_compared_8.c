/* The sorts' instance for elements of 8 bytes and a comparator. */
#define ELEMENT_SIZE(s) ((size_t)8)
#include "containers/sort_compared.h"

void sort_compared_8(const struct compared *array, size_t count)
{
    sort(array, count);
}

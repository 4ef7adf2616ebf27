/* The sorts' instance for elements of 4 bytes and a comparator. */
#define ELEMENT_SIZE(s) ((size_t)4)
#include "containers/sort_compared.h"

void sort_compared_4(const struct compared *array, size_t count)
{
    sort(array, count);
}

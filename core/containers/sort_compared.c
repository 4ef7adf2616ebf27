/* The sorts' instance for elements of any size and a comparator. */
#define ELEMENT_SIZE(s) ((s)->size)
#include "containers/sort_compared.h"

void sort_compared(const struct compared *array, size_t count)
{
    if (array->size == 4) {
        sort_compared_4(array, count);
    } else if (array->size == 8) {
        sort_compared_8(array, count);
    } else {
        sort(array, count);
    }
}

void sort_compared_by_insertion(const struct compared *array, size_t count)
{
    insertion_sort(array, 0, count, count, count);
}

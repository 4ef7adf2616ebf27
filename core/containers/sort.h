/* The sorts. None allocates. The caller has checked that the array's size fits in a ptrdiff_t. */
#ifndef CONTAINERS_SORT_H
#define CONTAINERS_SORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The bits of a double, through which an array of doubles may be reached. */
typedef int64_t __attribute__((may_alias)) double_bits;

/* Every instance moves signed words and differs only in their order, so one proof serves each width. */
void sort_i64(int64_t *items, size_t count);
void sort_u64(int64_t *items, size_t count);
void sort_i32(int32_t *items, size_t count);
void sort_u32(int32_t *items, size_t count);
void sort_f64(double_bits *items, size_t count);

/* An array of elements of any size, with its order. */
struct compared {
    unsigned char *items;
    size_t size;
    int (*compare)(const void *, const void *, void *user);
    void *user;
};

void sort_compared(const struct compared *array, size_t count);
void sort_compared_by_insertion(const struct compared *array, size_t count);

/* What sort_compared calls for elements of the commonest sizes. */
void sort_compared_4(const struct compared *array, size_t count);
void sort_compared_8(const struct compared *array, size_t count);

#endif

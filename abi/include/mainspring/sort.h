/* Sorting, in place and ascending. No function here allocates or needs a runtime.
 *
 * Any thread may call them; the array is the caller's, and nothing else may touch it meanwhile. `items` may
 * be null if `count` is zero. Each returns MSP_OK, or MSP_BAD_SIZE if count times the size of an element
 * overflows or passes PTRDIFF_MAX. The typed sorts return MSP_BAD_ARGUMENT for a misaligned array.
 */
#ifndef MAINSPRING_SORT_H
#define MAINSPRING_SORT_H

#include "mainspring/base.h"

/* Negative if `a` goes before `b`, zero if they are equal, positive otherwise. Both point into the array. It
 * runs on the calling thread. If its answers are not an order, the sort still ends within its bound, leaves
 * a permutation and touches nothing outside the array. */
typedef int (*msp_compare_fn)(const void *a, const void *b, void *user);

/* Sorts `count` elements of `size` bytes in O(n log n) time and O(log n) stack. Not stable. Any thread.
 * MSP_BAD_SIZE if `size` is zero. */
MSP_API msp_status msp_sort(void *items, size_t count, size_t size, msp_compare_fn compare, void *user);

/* As msp_sort, but stable: equal elements keep their order. It takes O(n * n) time, so it is for arrays that
 * are short or nearly sorted. Any thread. */
MSP_API msp_status msp_insertion_sort(void *items, size_t count, size_t size, msp_compare_fn compare,
                                      void *user);

/* As msp_sort, for signed 64-bit numbers. Any thread. */
MSP_API msp_status msp_sort_i64(int64_t *items, size_t count);

/* As msp_sort, for unsigned 64-bit numbers. Any thread. */
MSP_API msp_status msp_sort_u64(uint64_t *items, size_t count);

/* As msp_sort, for signed 32-bit numbers. Any thread. */
MSP_API msp_status msp_sort_i32(int32_t *items, size_t count);

/* As msp_sort, for unsigned 32-bit numbers. Any thread. */
MSP_API msp_status msp_sort_u32(uint32_t *items, size_t count);

/* As msp_sort, for doubles. -0 goes before +0, and every NaN, of either sign, after +infinity, with its bits
 * unchanged. Any thread. */
MSP_API msp_status msp_sort_f64(double *items, size_t count);

#endif

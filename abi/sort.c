#include "mainspring/sort.h"

#include "containers/sort.h"

static msp_status check_array(const void *items, size_t count, size_t size)
{
    ptrdiff_t bytes = 0;
    if (!items && count)
        return MSP_NULL_POINTER;
    if (!size)
        return MSP_BAD_SIZE;
    return __builtin_mul_overflow(count, size, &bytes) ? MSP_BAD_SIZE : MSP_OK;
}

static msp_status check_numbers(const void *items, size_t count, size_t size)
{
    if (count && (uintptr_t)items % size)
        return MSP_BAD_ARGUMENT;
    return check_array(items, count, size);
}

msp_status msp_sort(void *items, size_t count, size_t size, msp_compare_fn compare, void *user)
{
    msp_status status = compare ? check_array(items, count, size) : MSP_NULL_POINTER;
    if (status == MSP_OK)
        sort_compared(&(struct compared){items, size, compare, user}, count);
    return status;
}

msp_status msp_insertion_sort(void *items, size_t count, size_t size, msp_compare_fn compare, void *user)
{
    msp_status status = compare ? check_array(items, count, size) : MSP_NULL_POINTER;
    if (status == MSP_OK)
        sort_compared_by_insertion(&(struct compared){items, size, compare, user}, count);
    return status;
}

msp_status msp_sort_i64(int64_t *items, size_t count)
{
    msp_status status = check_numbers(items, count, sizeof *items);
    if (status == MSP_OK)
        sort_i64(items, count);
    return status;
}

msp_status msp_sort_u64(uint64_t *items, size_t count)
{
    msp_status status = check_numbers(items, count, sizeof *items);
    if (status == MSP_OK)
        sort_u64((int64_t *)items, count);
    return status;
}

msp_status msp_sort_i32(int32_t *items, size_t count)
{
    msp_status status = check_numbers(items, count, sizeof *items);
    if (status == MSP_OK)
        sort_i32(items, count);
    return status;
}

msp_status msp_sort_u32(uint32_t *items, size_t count)
{
    msp_status status = check_numbers(items, count, sizeof *items);
    if (status == MSP_OK)
        sort_u32((int32_t *)items, count);
    return status;
}

msp_status msp_sort_f64(double *items, size_t count)
{
    msp_status status = check_numbers(items, count, sizeof *items);
    if (status == MSP_OK)
        sort_f64((double_bits *)items, count);
    return status;
}

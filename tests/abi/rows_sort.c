#include "table.h"

static int compare_ints(const void *a, const void *b, void *user)
{
    (void)user;
    return *(const int *)a - *(const int *)b;
}

#define COMPARED_ROW(name)                                                                                   \
    ROW(name)                                                                                                \
    {                                                                                                        \
        int items[] = {3, 1, 2};                                                                             \
        TRY(name, IN_OUT_BYTES(items, sizeof items),                                                         \
            VALUE(COUNT_OF(items), REFUSED(SIZE_MAX / 2, MSP_BAD_SIZE)),                                     \
            VALUE(sizeof *items, REFUSED(0, MSP_BAD_SIZE), REFUSED(SIZE_MAX / 2, MSP_BAD_SIZE)),             \
            POINTER(compare_ints), NULL);                                                                    \
        cr_assert(items[0] == 1 && items[1] == 2 && items[2] == 3);                                          \
    }

COMPARED_ROW(msp_sort)
COMPARED_ROW(msp_insertion_sort)

#define TYPED_ROW(name, type)                                                                                \
    ROW(name)                                                                                                \
    {                                                                                                        \
        type items[] = {3, 1, 2};                                                                            \
        assert_status(name((void *)((char *)items + 1), 2), MSP_BAD_ARGUMENT);                               \
        TRY(name, IN_OUT_BYTES(items, sizeof items),                                                         \
            VALUE(COUNT_OF(items), REFUSED(SIZE_MAX / 2, MSP_BAD_SIZE)));                                    \
        cr_assert(items[0] == 1 && items[1] == 2 && items[2] == 3);                                          \
    }

TYPED_ROW(msp_sort_i64, int64_t)
TYPED_ROW(msp_sort_u64, uint64_t)
TYPED_ROW(msp_sort_i32, int32_t)
TYPED_ROW(msp_sort_u32, uint32_t)
TYPED_ROW(msp_sort_f64, double)

/* The sorts against libc's qsort. */
#include "patterns.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 6000 }; /* past the length from which runs are merged */

static const size_t counts[] = {0, 1, 2, 3, 8, 9, 14, 15, 16, 17, 33, 127, 128, 129, 500, LONGEST};

#define TYPED_TEST(name, type)                                                                               \
    static int order_##name(const void *a, const void *b)                                                    \
    {                                                                                                        \
        return (*(const type *)a > *(const type *)b) - (*(const type *)a < *(const type *)b);                \
    }                                                                                                        \
    Test(sort, name##_agrees_with_qsort_on_every_pattern)                                                    \
    {                                                                                                        \
        static type ours[LONGEST], theirs[LONGEST];                                                          \
        struct test_random random = test_random_seeded(1);                                                   \
        for (enum pattern pattern = 0; pattern < PATTERNS; pattern++) {                                      \
            for (size_t c = 0; c < COUNT_OF(counts); c++) {                                                  \
                for (size_t i = 0; i < counts[c]; i++)                                                       \
                    ours[i] = theirs[i] = (type)(int64_t)pattern_at(pattern, i, counts[c], &random);         \
                assert_ok(msp_sort_##name(ours, counts[c]));                                                 \
                qsort(theirs, counts[c], sizeof(type), order_##name);                                        \
                cr_assert_arr_eq(ours, theirs, sizeof ours, "pattern %d of %zu", pattern, counts[c]);        \
            }                                                                                                \
        }                                                                                                    \
    }

TYPED_TEST(i64, int64_t)
TYPED_TEST(u64, uint64_t)
TYPED_TEST(i32, int32_t)
TYPED_TEST(u32, uint32_t)
TYPED_TEST(f64, double)

Test(sort, minus_zero_goes_before_zero_and_every_nan_last_with_its_bits)
{
    const double numbers[] = {-INFINITY, -1e308, -1, -5e-324, -0.0, 0.0, 5e-324, 1, 1e308, INFINITY};
    const uint64_t nans[] = {0x7FF0000000000001, 0x7FF8000000000000, 0x7FFFFFFFFFFFFFFF,
                             0xFFF0000000000001, 0xFFF8000000000000, 0xFFFFFFFFFFFFFFFF};
    enum { KINDS = COUNT_OF(numbers) + COUNT_OF(nans), COPIES = 20, COUNT = KINDS * COPIES };
    uint64_t kinds[KINDS];
    memcpy(kinds, numbers, sizeof numbers);
    memcpy(kinds + COUNT_OF(numbers), nans, sizeof nans);
    double items[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        memcpy(&items[i], &kinds[i * 7 % KINDS], sizeof(double));
    assert_ok(msp_sort_f64(items, COUNT));
    for (size_t i = 0; i < COUNT; i++)
        cr_assert_arr_eq(&items[i], &kinds[i / COPIES], sizeof(double), "at %zu", i);
}

static size_t compared_size;

static int order_bytes(const void *a, const void *b)
{
    return memcmp(a, b, compared_size);
}

static int compare_bytes(const void *a, const void *b, void *size)
{
    return memcmp(a, b, *(size_t *)size);
}

/* The elements are misaligned, and end where their allocation does. */
static void check_bytes(size_t size, size_t count, enum pattern pattern, struct test_random *random)
{
    unsigned char *ours = malloc(count * size + 1);
    unsigned char *inserted = malloc(count * size + 1);
    unsigned char *theirs = malloc(count * size + 1);
    for (size_t i = 0; i < count; i++) {
        uint64_t number = pattern_at(pattern, i, count, random);
        for (size_t b = 0; b < size; b++)
            theirs[i * size + b] = (unsigned char)(b == 0 ? number >> 8 : number * (2 * b - 1));
    }
    memcpy(ours + 1, theirs, count * size);
    memcpy(inserted + 1, theirs, count * size);
    compared_size = size;
    qsort(theirs, count, size, order_bytes);
    assert_ok(msp_sort(ours + 1, count, size, compare_bytes, &size));
    cr_assert_arr_eq(ours + 1, theirs, count * size, "pattern %d, %zu of size %zu", pattern, count, size);
    if (count <= 33) {
        assert_ok(msp_insertion_sort(inserted + 1, count, size, compare_bytes, &size));
        cr_assert_arr_eq(inserted + 1, theirs, count * size);
    }
    free(ours);
    free(inserted);
    free(theirs);
}

Test(sort, elements_of_any_size_and_alignment_agree_with_qsort)
{
    const size_t sizes[] = {1, 3, 4, 7, 8, 12, 16, 31, 200};
    struct test_random random = test_random_seeded(2);
    for (size_t s = 0; s < COUNT_OF(sizes); s++) {
        for (enum pattern pattern = 0; pattern < PATTERNS; pattern++) {
            for (size_t c = 0; counts[c] < LONGEST; c++)
                check_bytes(sizes[s], counts[c], pattern, &random);
            if (pattern >= ROTATED && sizes[s] >= 4 && sizes[s] <= 12)
                check_bytes(sizes[s], LONGEST, pattern, &random);
        }
    }
}

struct record {
    uint32_t key, origin;
};

static int compare_keys(const void *a, const void *b, void *user)
{
    (void)user;
    return (int)((const struct record *)a)->key - (int)((const struct record *)b)->key;
}

Test(sort, insertion_sort_keeps_equal_elements_in_their_order)
{
    struct record records[500];
    struct test_random random = test_random_seeded(3);
    for (uint32_t i = 0; i < COUNT_OF(records); i++)
        records[i] = (struct record){(uint32_t)test_random_below(&random, 10), i};
    assert_ok(msp_insertion_sort(records, COUNT_OF(records), sizeof *records, compare_keys, NULL));
    for (size_t i = 1; i < COUNT_OF(records); i++) {
        struct record a = records[i - 1];
        struct record b = records[i];
        cr_assert(a.key < b.key || (a.key == b.key && a.origin < b.origin), "at %zu", i);
    }
}

Test(sort, an_array_whose_size_overflows_is_refused_and_untouched)
{
    int64_t items[] = {2, 1};
    assert_status(msp_sort(items, SIZE_MAX / 8 + 3, 8, compare_keys, NULL), MSP_BAD_SIZE);
    assert_status(msp_insertion_sort(items, 2, SIZE_MAX / 2, compare_keys, NULL), MSP_BAD_SIZE);
    assert_status(msp_sort_i64(items, SIZE_MAX / 8 + 3), MSP_BAD_SIZE);
    assert_status(msp_sort_i64(items, PTRDIFF_MAX / 8 + 1), MSP_BAD_SIZE);
    cr_assert(items[0] == 2 && items[1] == 1);
    assert_ok(msp_sort_i64(NULL, 0));
    assert_ok(msp_sort(NULL, 0, 8, compare_keys, NULL));
}

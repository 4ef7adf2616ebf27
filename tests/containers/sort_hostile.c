/* The sorts' bounds, on input and comparators that work against them. */
#include "patterns.h"

#include <string.h>

enum { LOG_COUNT = 14, COUNT = 1 << LOG_COUNT, MOST_COMPARISONS = 5 * COUNT * LOG_COUNT };

/* The address sanitizer pads every frame. */
enum { MOST_STACK = TEST_UNDER_ASAN ? 131072 : 32768 };

/* Elements are their own first indices, and `values` gives each its value. */
struct watch {
    uint32_t items[COUNT];
    uint64_t values[COUNT];
    size_t count, comparisons;
    uintptr_t lowest_frame;
    int (*answer)(struct watch *watch, uint32_t a, uint32_t b);
    struct test_random random;
    uint32_t candidate, settled;
};

static int watch_compare(const void *a, const void *b, void *user)
{
    struct watch *watch = user;
    uintptr_t start = (uintptr_t)watch->items;
    size_t size = watch->count * sizeof *watch->items;
    if ((uintptr_t)a - start >= size || (uintptr_t)b - start >= size)
        cr_assert_fail("the comparator was shown something outside the array");
    if (++watch->comparisons > MOST_COMPARISONS)
        cr_assert_fail("more than 5 n log n comparisons");
    if ((uintptr_t)__builtin_frame_address(0) < watch->lowest_frame)
        watch->lowest_frame = (uintptr_t)__builtin_frame_address(0);
    return watch->answer(watch, *(const uint32_t *)a, *(const uint32_t *)b);
}

typedef msp_status sort_fn(void *, size_t, size_t, msp_compare_fn, void *);

static void sort_watched(struct watch *watch, sort_fn *sort, size_t count)
{
    for (uint32_t i = 0; i < COUNT; i++)
        watch->items[i] = i;
    watch->count = count;
    watch->comparisons = 0;
    watch->lowest_frame = UINTPTR_MAX;
    assert_ok(sort(watch->items, count, sizeof *watch->items, watch_compare, watch));
    cr_assert_lt((uintptr_t)__builtin_frame_address(0) - watch->lowest_frame, MOST_STACK);
    static bool seen[COUNT]; /* not on the stack that is being measured */
    memset(seen, 0, sizeof seen);
    for (size_t i = 0; i < COUNT; i++) {
        uint32_t item = watch->items[i];
        if (item >= COUNT || seen[item] || (i >= count && item != i))
            cr_assert_fail("not a permutation of the array, at %zu", i);
        seen[item] = true;
    }
}

static void assert_ordered(const struct watch *watch)
{
    for (size_t i = 1; i < COUNT; i++) {
        if (watch->values[watch->items[i - 1]] > watch->values[watch->items[i]])
            cr_assert_fail("out of order at %zu", i);
    }
}

static int honest(struct watch *watch, uint32_t a, uint32_t b)
{
    return (watch->values[a] > watch->values[b]) - (watch->values[a] < watch->values[b]);
}

Test(sort, every_pattern_takes_little_stack_and_n_log_n_comparisons_or_fewer_if_it_has_order)
{
    static struct watch watch = {.answer = honest};
    struct test_random random = test_random_seeded(4);
    for (enum pattern pattern = 0; pattern < PATTERNS; pattern++) {
        for (size_t i = 0; i < COUNT; i++)
            watch.values[i] = pattern_at(pattern, i, COUNT, &random);
        sort_watched(&watch, msp_sort, COUNT);
        assert_ordered(&watch);
        size_t each = pattern >= RISING ? 5 : 2 * LOG_COUNT;
        cr_assert_lt(watch.comparisons, each * COUNT, "pattern %d", pattern);
    }
}

/* McIlroy's adversary settles a value only when it must, and then makes the likely pivot the least. */
static int adversary(struct watch *watch, uint32_t a, uint32_t b)
{
    if (watch->values[a] == COUNT && watch->values[b] == COUNT)
        watch->values[a == watch->candidate ? a : b] = watch->settled++;
    if (watch->values[a] == COUNT)
        watch->candidate = a;
    else if (watch->values[b] == COUNT)
        watch->candidate = b;
    return honest(watch, a, b);
}

Test(sort, an_adversary_that_spoils_every_pivot_gets_n_log_n_comparisons_and_little_stack)
{
    static struct watch watch = {.answer = adversary};
    struct test_random random = test_random_seeded(5);
    /* A third are settled from the start, or the adversary would just make the input nearly sorted. */
    for (size_t i = 0; i < COUNT; i++)
        watch.values[i] = test_random_below(&random, 3) ? COUNT : COUNT + 1 + i;
    sort_watched(&watch, msp_sort, COUNT);
    assert_ordered(&watch);
    cr_assert_gt(watch.comparisons, 2 * COUNT * LOG_COUNT, "the adversary no longer reaches the fallback");

    for (size_t i = 0; i < COUNT; i++)
        watch.items[i] = (uint32_t)watch.values[i];
    assert_ok(msp_sort_u32(watch.items, COUNT));
    for (size_t i = 1; i < COUNT; i++)
        cr_assert_leq(watch.items[i - 1], watch.items[i]);
}

/* Says "less" `settled` times in 8, and otherwise "greater". */
static int fickle(struct watch *watch, uint32_t a, uint32_t b)
{
    (void)a;
    (void)b;
    return test_random_below(&watch->random, 8) < watch->settled ? -1 : 1;
}

Test(sort, a_comparator_that_is_no_order_leaves_a_permutation_and_stays_inside_the_array)
{
    static struct watch watch = {.answer = fickle};
    watch.random = test_random_seeded(6);
    for (watch.settled = 0; watch.settled <= 8; watch.settled++) {
        for (size_t count = 2; count < COUNT; count *= 5)
            sort_watched(&watch, msp_sort, count);
        sort_watched(&watch, msp_sort, COUNT);
        sort_watched(&watch, msp_insertion_sort, 200);
    }
}

/* Lies once in `settled` times, so that runs are found, and then are not what they seemed. */
static int unreliable(struct watch *watch, uint32_t a, uint32_t b)
{
    return test_random_below(&watch->random, watch->settled) ? honest(watch, a, b) : honest(watch, b, a);
}

Test(sort, a_comparator_that_seldom_lies_leaves_a_permutation_and_stays_inside_the_array)
{
    static struct watch watch = {.answer = unreliable};
    watch.random = test_random_seeded(7);
    for (enum pattern pattern = ROTATED; pattern < PATTERNS; pattern++) {
        watch.settled = pattern % 2 ? 30 : 300;
        for (size_t i = 0; i < COUNT; i++)
            watch.values[i] = pattern_at(pattern, i, COUNT, &watch.random);
        sort_watched(&watch, msp_sort, COUNT);
    }
}

/* The linker sends the library's calls of the allocator, and its advice on pages, through here. */
#include "maps.h"

#include "base/host.h"

#include <sys/mman.h>

static _Thread_local size_t allocations;
static _Thread_local bool refusing;
static _Thread_local size_t advised_huge; /* bytes */

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,bugprone-macro-parentheses) */
#define WRAP(name, parameters, arguments)                                                                    \
    void *__real_##name parameters;                                                                          \
    void *__wrap_##name parameters;                                                                          \
    void *__wrap_##name parameters                                                                           \
    {                                                                                                        \
        allocations++;                                                                                       \
        return refusing ? NULL : __real_##name arguments;                                                    \
    }

WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(realloc, (void *old, size_t size), (old, size))
WRAP(aligned_alloc, (size_t alignment, size_t size), (alignment, size))

__typeof__(madvise) __real_madvise, __wrap_madvise;

int __wrap_madvise(void *start, size_t size, int advice)
{
#ifdef MADV_HUGEPAGE
    if (advice == MADV_HUGEPAGE && (uintptr_t)start % HUGE_PAGE == 0)
        advised_huge += size;
#endif
    return __real_madvise(start, size, advice);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,bugprone-macro-parentheses) */

static int compare_words(const void *a, const void *b, void *user)
{
    (void)user;
    return *(const uint64_t *)a < *(const uint64_t *)b ? -1 : *(const uint64_t *)a > *(const uint64_t *)b;
}

Test(sort, it_allocates_nothing)
{
    static uint64_t items[2][3000];
    struct test_random random = test_random_seeded(9);
    test_random_fill(&random, items, sizeof items);
    allocations = 0;
    msp_status typed = msp_sort_u64(items[0], 3000);
    msp_status generic = msp_sort(items[1], 3, 8000, compare_words, NULL);
    cr_assert(allocations == 0 && typed == MSP_OK && generic == MSP_OK);
}

Test(map, it_allocates_nothing_after_creation)
{
    allocations = 0;
    msp_map map = make_map((msp_map_options){.capacity = 100, .value_size = 8});
    cr_assert_gt(allocations, 0);
    allocations = 0;
    size_t done = 0;
    for (uint64_t key = 0; key < 1000; key++)
        done += put(map, key, key) == MSP_OK && (key < 99 || drop(map, key - 99) == MSP_OK);
    done += msp_map_clear(map) == MSP_OK;
    cr_assert(allocations == 0 && done == 1001);
    assert_ok(msp_map_release(map));
}

Test(map, without_memory_creation_gives_a_status)
{
    for (size_t capacity = 1; capacity <= 1000000; capacity *= 1000) {
        msp_map_options options = {.size = sizeof options, .capacity = capacity};
        msp_map map = NULL;
        refusing = true;
        msp_status status = msp_map_create(&options, &map);
        refusing = false;
        assert_status(status, MSP_NO_MEMORY);
        cr_assert_null(map);
    }
}

#ifdef MADV_HUGEPAGE
static size_t huge_pages_asked_for(msp_map_options options)
{
    advised_huge = 0;
    msp_map map = make_map(options);
    size_t stored = 0;
    for (uint64_t key = 0; key < options.capacity; key++)
        stored += put(map, key, key) == MSP_OK;
    cr_assert(stored == options.capacity && value_of(map, stored - 1) == stored - 1);
    assert_ok(msp_map_release(map));
    return advised_huge / HUGE_PAGE;
}

Test(map, only_a_large_table_of_its_own_asks_for_huge_pages_and_only_for_those_that_it_fills)
{
    static char memory[7000000];
    msp_map_options options = {.capacity = 100000, .value_size = 8}; /* 3.3 MiB */
    cr_assert_eq(huge_pages_asked_for(options), 0);
    options.capacity = 200000;
    cr_assert_eq(huge_pages_asked_for(options), 3);
    options.memory = memory;
    options.memory_size = sizeof memory;
    cr_assert_eq(huge_pages_asked_for(options), 0);
}
#endif

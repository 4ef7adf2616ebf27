#include "maps.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

Test(map, a_full_map_refuses_a_new_key_changes_nothing_and_still_replaces)
{
    for (size_t capacity = 1; capacity < 70; capacity++) {
        msp_map map = make_map((msp_map_options){.capacity = capacity, .value_size = 8});
        for (uint64_t key = 0; key < capacity; key++)
            assert_ok(put(map, key, key + 100));
        assert_status(put(map, capacity, 1), MSP_FULL);
        assert_status(has(map, capacity), MSP_NOT_FOUND);
        cr_assert_eq(count_of(map), capacity);
        for (uint64_t key = 0; key < capacity; key++)
            cr_assert_eq(value_of(map, key), key + 100);
        assert_ok(put(map, 0, 5));
        cr_assert_eq(value_of(map, 0), 5);
        assert_ok(drop(map, 0));
        assert_ok(put(map, capacity, 1));
        assert_ok(msp_map_release(map));
    }
}

Test(map, no_options_make_a_set_of_1024_words)
{
    msp_map set = NULL;
    assert_ok(msp_map_create(NULL, &set));
    for (uint64_t key = 0; key <= 1024; key++)
        assert_status(msp_map_insert(set, &key, sizeof key, NULL), key < 1024 ? MSP_OK : MSP_FULL);
    assert_ok(has(set, 1023));
    assert_ok(msp_map_release(set));
}

Test(map, a_key_of_the_wrong_size_is_refused_and_nothing_changes)
{
    msp_map fixed = make_map((msp_map_options){.key_size = 8, .value_size = 8});
    msp_map strings = make_map((msp_map_options){.key_size = 4, .flags = MSP_MAP_VARIABLE_KEYS});
    uint64_t value = 1;
    assert_status(msp_map_insert(fixed, "123456789", 9, &value), MSP_TOO_LARGE);
    assert_status(msp_map_insert(fixed, "1234567", 7, &value), MSP_BAD_SIZE);
    cr_assert_eq(count_of(fixed), 0);
    assert_ok(msp_map_insert(strings, "abcd", 4, NULL));
    assert_status(msp_map_insert(strings, "abcde", 5, NULL), MSP_TOO_LARGE);
    assert_status(msp_map_contains(strings, "abcde", 5), MSP_TOO_LARGE);
    assert_status(msp_map_delete(strings, "abcde", 5, NULL), MSP_TOO_LARGE);
    cr_assert_eq(count_of(strings), 1);
    assert_ok(msp_map_release(fixed));
    assert_ok(msp_map_release(strings));
}

Test(map, keys_of_four_bytes_and_of_eight_are_refused_by_each_others_maps)
{
    for (size_t size = 4; size <= 8; size += 4) {
        msp_map map = make_map((msp_map_options){.key_size = size, .value_size = 8});
        size_t other = 12 - size;
        msp_status refusal = other > size ? MSP_TOO_LARGE : MSP_BAD_SIZE;
        const char key[8] = "key";
        uint64_t value = 7;
        assert_ok(msp_map_insert(map, key, size, &value));
        value = 8;
        assert_status(msp_map_insert(map, key, other, &value), refusal);
        assert_status(msp_map_get(map, key, other, &value), refusal);
        assert_status(msp_map_contains(map, key, other), refusal);
        assert_status(msp_map_delete(map, key, other, &value), refusal);
        assert_status(msp_map_insert(map, NULL, size, &value), MSP_NULL_POINTER);
        assert_status(msp_map_insert(map, key, size, NULL), MSP_NULL_POINTER);
        assert_status(msp_map_get(map, NULL, size, &value), MSP_NULL_POINTER);
        assert_status(msp_map_get(map, key, size, NULL), MSP_NULL_POINTER);
        assert_status(msp_map_contains(map, NULL, size), MSP_NULL_POINTER);
        cr_assert(value == 8 && count_of(map) == 1);
        assert_ok(msp_map_get(map, key, size, &value));
        cr_assert_eq(value, 7);
        assert_ok(msp_map_release(map));
    }
}

Test(map, a_key_of_four_bytes_is_read_and_copied_out_without_its_neighbours)
{
    for (uint64_t flags = 0; flags <= MSP_MAP_SHARED; flags += MSP_MAP_SHARED) {
        msp_map map = make_map((msp_map_options){.key_size = 4, .value_size = 8, .flags = flags});
        uint64_t value = 7;
        assert_ok(msp_map_insert(map, "halfword", 4, &value));
        assert_ok(msp_map_contains(map, "halftime", 4));
        char key[] = "........";
        size_t cursor = 0;
        assert_ok(msp_map_next(map, &cursor, key, NULL, NULL));
        cr_assert_str_eq(key, "half....");
        assert_ok(msp_map_delete(map, key, 4, NULL));
        assert_ok(msp_map_release(map));
    }
}

Test(map, strings_of_zeroes_differ_by_their_length_and_may_be_empty)
{
    const char zeroes[40] = {0};
    msp_map map = make_map((msp_map_options){.key_size = 40, .flags = MSP_MAP_VARIABLE_KEYS});
    for (size_t size = 0; size <= sizeof zeroes; size++)
        assert_ok(msp_map_insert(map, zeroes, size, NULL));
    cr_assert_eq(count_of(map), sizeof zeroes + 1);
    assert_ok(msp_map_delete(map, NULL, 0, NULL));
    assert_status(msp_map_contains(map, zeroes, 0), MSP_NOT_FOUND);
    assert_ok(msp_map_release(map));
}

Test(map, it_lives_in_dirty_static_memory_of_any_alignment_and_stays_inside_it)
{
    static unsigned char memory[8192];
    for (size_t offset = 1; offset <= 64; offset++) {
        memset(memory, 0xA5, sizeof memory);
        msp_map_options options = {sizeof options, .capacity = 100, .value_size = 8,
                                   .memory = memory + offset};
        size_t needed = 0;
        assert_ok(msp_map_memory_size(&options, &needed));
        options.memory_size = needed - 1;
        msp_map map = NULL;
        assert_status(msp_map_create(&options, &map), MSP_BUFFER_TOO_SMALL);
        options.memory_size = needed;
        map = make_map(options);
        for (uint64_t key = 0; key < 100; key++)
            assert_ok(put(map, key, ~key));
        for (uint64_t key = 0; key < 100; key++)
            cr_assert_eq(value_of(map, key), ~key);
        assert_ok(msp_map_release(map));
        cr_assert(memory[offset - 1] == 0xA5 && memory[offset + needed] == 0xA5);
        cr_assert_not_null(memchr(memory + offset, 0xFF, needed), "the values are somewhere else");
    }
}

static uint64_t hash_at_random(const void *key, size_t size, uint64_t seed, void *random)
{
    (void)key;
    (void)size;
    (void)seed;
    return test_random_below(random, 3);
}

Test(map, its_memory_is_within_the_bound_that_the_header_gives)
{
    const size_t sizes[] = {1, 2, 13, 16, 17, 29, 1000, 1 << 30};
    const size_t n = COUNT_OF(sizes);
    for (size_t i = 0; i < n * n * n * 4; i++) {
        msp_map_options options = {sizeof options,
                                   .capacity = sizes[i % n],
                                   .key_size = sizes[i / n % n],
                                   .value_size = sizes[i / n / n % n],
                                   .flags = i / n / n / n % 2 ? MSP_MAP_VARIABLE_KEYS : 0,
                                   .hash = i / n / n / n / 2 ? hash_at_random : NULL};
        size_t bytes = 0;
        assert_ok(msp_map_memory_size(&options, &bytes));
        cr_assert_gt(bytes, options.capacity * (options.key_size + options.value_size));
        cr_assert_leq(bytes,
                      (2 * options.capacity + 16) * (options.key_size + options.value_size + 36) + 256);
    }
}

Test(map, a_hash_that_is_not_pure_harms_no_memory_and_keeps_the_count_true)
{
    struct test_random random = test_random_seeded(7);
    msp_map map = make_map(
        (msp_map_options){.capacity = 100, .value_size = 8, .hash = hash_at_random, .user = &random});
    for (int step = 0; step < 5000; step++) {
        uint64_t key = test_random_below(&random, 200);
        msp_status status = step % 2 ? put(map, key, key) : drop(map, key);
        cr_assert(status == MSP_OK || status == (step % 2 ? MSP_FULL : MSP_NOT_FOUND));
    }
    size_t seen = 0;
    for (size_t cursor = 0; msp_map_next(map, &cursor, NULL, NULL, NULL) == MSP_OK;)
        seen++;
    cr_assert(seen == count_of(map) && seen <= 100);
    assert_ok(msp_map_release(map));
}

Test(map, iteration_sees_each_lasting_entry_once_while_the_map_changes)
{
    enum { LASTING = 300 };
    msp_map map = make_map((msp_map_options){.capacity = 600, .value_size = 8});
    for (uint64_t key = 0; key < 600; key++)
        assert_ok(put(map, key, 0));
    int seen[LASTING] = {0};
    uint64_t key = 0;
    uint64_t passing = LASTING;
    for (size_t cursor = 0; msp_map_next(map, &cursor, &key, NULL, NULL) == MSP_OK; passing++) {
        if (key < LASTING)
            seen[key]++;
        assert_ok(drop(map, passing));
        assert_ok(put(map, passing + LASTING, 0));
    }
    for (size_t i = 0; i < LASTING; i++)
        cr_assert_eq(seen[i], 1);
    size_t wild = SIZE_MAX;
    assert_status(msp_map_next(map, &wild, NULL, NULL, NULL), MSP_NOT_FOUND);
    assert_ok(msp_map_release(map));
}

static void assert_refused(msp_map map)
{
    uint64_t word = 1;
    assert_status(put(map, 2, 2), MSP_BAD_HANDLE);
    assert_status(has(map, 1), MSP_BAD_HANDLE);
    assert_status(msp_map_get(map, &word, sizeof word, &word), MSP_BAD_HANDLE);
    assert_status(drop(map, 1), MSP_BAD_HANDLE);
    assert_status(msp_map_insert(map, "half", 4, &word), MSP_BAD_HANDLE);
    assert_status(msp_map_contains(map, "half", 4), MSP_BAD_HANDLE);
    assert_status(msp_map_get(map, "half", 4, &word), MSP_BAD_HANDLE);
    assert_status(msp_map_release(map), MSP_BAD_HANDLE);
}

Test(map, a_released_handle_is_refused_even_when_its_slot_has_a_new_map)
{
    const msp_map_options sorts[] = {{.key_size = 8, .value_size = 8},
                                     {.key_size = 4, .value_size = 8},
                                     {.key_size = 8, .value_size = 0},
                                     {.key_size = 8, .flags = MSP_MAP_SHARED}};
    for (size_t i = 0; i < COUNT_OF(sorts); i++) {
        msp_map stale = make_map(sorts[i]);
        assert_ok(msp_map_release(stale));
        assert_refused(stale);
        msp_map fresh = make_map(sorts[i]);
        assert_ok(msp_map_insert(fresh, "some key", sorts[i].key_size, &i));
        assert_refused(stale);
        cr_assert_eq(count_of(fresh), 1);
        assert_ok(msp_map_release(fresh));
    }
}

Test(map, thousands_of_maps_each_keep_their_own_entries)
{
    static msp_map maps[2100];
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        uint64_t flags = i % 3 ? 0 : MSP_MAP_VARIABLE_KEYS;
        maps[i] = make_map((msp_map_options){.capacity = 1, .value_size = 8, .flags = flags});
        assert_ok(put(maps[i], 1, i));
    }
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        cr_assert_eq(value_of(maps[i], 1), i);
        assert_ok(msp_map_release(maps[i]));
        assert_refused(maps[i]);
        assert_refused(NULL);
    }
}

Test(map, a_handle_with_any_one_bit_wrong_is_refused)
{
    assert_refused(NULL);
    msp_map map = make_map((msp_map_options){.value_size = 8});
    assert_ok(put(map, 1, 1));
    for (unsigned bit = 0; bit < 64; bit++)
        assert_refused(
            (msp_map)((uintptr_t)map ^ (uintptr_t)1 << bit)); /* NOLINT(performance-no-int-to-ptr) */
    assert_ok(msp_map_release(map));
    assert_refused((msp_map)UINTPTR_MAX); /* NOLINT(performance-no-int-to-ptr) */
}

Test(map, after_fork_old_handles_are_refused_and_new_maps_work)
{
    msp_map old[3];
    for (size_t i = 0; i < COUNT_OF(old); i++)
        old[i] = make_map((msp_map_options){.value_size = i < 2 ? 8 : 0});
    pid_t child = fork();
    if (child == 0) {
        for (size_t i = 0; i < COUNT_OF(old); i++)
            assert_refused(old[i]);
        assert_refused(NULL);
        msp_map fresh = make_map((msp_map_options){.value_size = 8});
        assert_ok(put(fresh, 1, 2));
        assert_refused(old[0]);
        _exit(value_of(fresh, 1) != 2);
    }
    int status = -1;
    cr_assert(waitpid(child, &status, 0) == child && status == 0);
    for (size_t i = 0; i < COUNT_OF(old); i++) {
        assert_ok(put(old[i], 1, 1));
        assert_ok(msp_map_release(old[i]));
    }
}

Test(map, hashing_bytes_under_a_small_seed_tells_apart_keys_that_are_half_zeroes)
{
    for (uint64_t seed = 0; seed < 3; seed++) {
        uint64_t hashes[200];
        for (uint64_t i = 0; i < COUNT_OF(hashes); i++) {
            uint64_t key[2] = {0};
            key[i % 2] = i + 1;
            hashes[i] = msp_hash_bytes(key, sizeof key, seed);
        }
        assert_ok(msp_sort_u64(hashes, COUNT_OF(hashes)));
        for (size_t i = 1; i < COUNT_OF(hashes); i++)
            cr_assert_neq(hashes[i - 1], hashes[i]);
    }
}

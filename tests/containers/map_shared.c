#include "maps.h"

enum { THREADS = 4, KEYS_EACH = 50, ROUNDS = 40 };

struct user {
    msp_map map;
    uint64_t number;
    atomic_uint calls;
};

/* Each thread has keys of its own, and all write one more, whose value must never be torn. */
static void *use_own_keys(void *argument)
{
    struct user *user = argument;
    uint64_t first = 1 + user->number * KEYS_EACH;
    for (uint64_t round = 0; round < ROUNDS; round++) {
        for (uint64_t key = first; key < first + KEYS_EACH; key++) {
            uint64_t common = 0;
            uint64_t value[2] = {key + round, key + round};
            assert_status(drop(user->map, key), round ? MSP_OK : MSP_NOT_FOUND);
            assert_ok(msp_map_insert(user->map, &key, sizeof key, value));
            assert_ok(msp_map_insert(user->map, &common, sizeof common, value));
            assert_ok(msp_map_get(user->map, &common, sizeof common, value));
            cr_assert_eq(value[0], value[1]);
            assert_ok(msp_map_get(user->map, &key, sizeof key, value));
            cr_assert_eq(value[0], key + round);
        }
    }
    return NULL;
}

static void *read_all(void *argument)
{
    struct user *user = argument;
    for (uint64_t key = 0; key < 1000; key++)
        cr_assert_eq(value_of(user->map, key), ~key);
    return NULL;
}

static void run_threads(msp_map map, void *(*body)(void *))
{
    struct user users[THREADS];
    pthread_t threads[THREADS];
    for (size_t i = 0; i < THREADS; i++) {
        users[i] = (struct user){.map = map, .number = i};
        threads[i] = test_thread_start(body, &users[i]);
    }
    for (size_t i = 0; i < THREADS; i++)
        test_thread_join(threads[i]);
}

Test(map, threads_that_share_a_map_lose_and_tear_nothing)
{
    size_t capacity = THREADS * KEYS_EACH + 1;
    msp_map map =
        make_map((msp_map_options){.capacity = capacity, .value_size = 16, .flags = MSP_MAP_SHARED});
    run_threads(map, use_own_keys);
    cr_assert_eq(count_of(map), capacity);
    assert_ok(msp_map_release(map));
}

Test(map, threads_may_read_an_unshared_map_at_once)
{
    msp_map map = make_map((msp_map_options){.value_size = 8});
    for (uint64_t key = 0; key < 1000; key++)
        assert_ok(put(map, key, ~key));
    run_threads(map, read_all);
    assert_ok(msp_map_release(map));
}

static void *use_until_released(void *argument)
{
    struct user *user = argument;
    msp_status status = MSP_OK;
    while ((status = put(user->map, 1, 1)) == MSP_OK && (status = has(user->map, 1)) == MSP_OK)
        user->calls++;
    assert_status(status, MSP_BAD_HANDLE);
    return NULL;
}

Test(map, a_call_that_races_the_release_of_a_shared_map_gets_a_status_and_misses_its_successor)
{
    const msp_map_options options = {.capacity = 4, .value_size = 8, .flags = MSP_MAP_SHARED};
    for (int round = 0; round < ROUNDS; round++) {
        struct user user = {.map = make_map(options)};
        pthread_t thread = test_thread_start(use_until_released, &user);
        test_eventually(user.calls > 0);
        assert_ok(msp_map_release(user.map));
        msp_map successor = make_map(options);
        test_thread_join(thread);
        cr_assert_eq(count_of(successor), 0);
        assert_ok(msp_map_release(successor));
    }
}

#include "common.h"

static const char key = 0, other_key = 0;

static void *task_value(msp_cx cx)
{
    void *value = NULL;
    assert_ok(msp_task_local_get(cx, &key, &value));
    return value;
}

static msp_status heir(msp_cx cx, void *state)
{
    atomic_uint *drops = state;
    assert_ok(msp_park(cx));
    cr_assert_eq(task_value(cx), (void *)&drops[0], "as it was at the spawn");
    assert_ok(msp_task_local_set(cx, &key, &drops[2], count_call));
    return MSP_OK;
}

static msp_status testator(msp_cx cx, void *state)
{
    atomic_uint *drops = state;
    void *value;
    assert_status(msp_task_local_get(cx, &key, &value), MSP_NOT_FOUND);
    assert_ok(msp_task_local_set(cx, &key, &drops[0], count_call));
    assert_status(msp_task_local_get(cx, &other_key, &value), MSP_NOT_FOUND);
    msp_task child = spawn_fiber(scope_of(cx), heir, drops);
    assert_ok(msp_task_local_set(cx, &key, &drops[1], count_call));
    cr_assert_eq(drops[0], 0, "the child still has it");
    assert_ok(msp_task_wake(child));
    assert_ok(test_join(cx, child));
    cr_assert(drops[0] == 1 && drops[2] == 1);
    cr_assert_eq(task_value(cx), (void *)&drops[1]);
    return MSP_OK;
}

Test(locals, children_inherit_values_which_are_dropped_after_their_last_holder)
{
    msp_runtime runtime = test_runtime(2);
    atomic_uint drops[3] = {0};
    assert_ok(msp_run_fiber(runtime, testator, NULL, drops));
    cr_assert(drops[0] == 1 && drops[1] == 1 && drops[2] == 1);
    test_runtime_end(runtime);
}

static msp_status fill(msp_cx cx, void *unused)
{
    (void)unused;
    static const char keys[MSP_MAX_LOCALS + 1];
    for (size_t i = 0; i < MSP_MAX_LOCALS; i++)
        assert_ok(msp_task_local_set(cx, &keys[i], NULL, NULL));
    assert_ok(msp_task_local_set(cx, &keys[0], NULL, NULL));
    return msp_task_local_set(cx, &keys[MSP_MAX_LOCALS], NULL, NULL);
}

Test(locals, the_number_of_keys_has_a_stated_limit)
{
    msp_runtime runtime = test_runtime(1);
    assert_status(msp_run(runtime, fill, NULL, NULL), MSP_LIMIT);
    test_runtime_end(runtime);
}

enum { WORKERS = 3 };

static msp_status visit_worker(msp_cx cx, void *state)
{
    atomic_uint *drops = state;
    uint32_t worker;
    void *value;
    assert_ok(msp_cx_worker(cx, &worker));
    if (msp_worker_local_get(cx, &key, &value) == MSP_NOT_FOUND)
        return msp_worker_local_set(cx, &key, &drops[worker], count_call);
    cr_assert_eq(value, (void *)&drops[worker]);
    return MSP_OK;
}

Test(locals, each_worker_has_its_own_value_until_shutdown)
{
    struct bench b = bench_on(test_runtime(WORKERS));
    atomic_uint drops[WORKERS] = {0};
    msp_task_options options = {sizeof options, .flags = MSP_TASK_PINNED};
    for (int i = 0; i < 4 * WORKERS; i++)
        assert_ok(msp_spawn_fiber(b.scope, visit_worker, NULL, drops, &options, NULL));
    assert_ok(msp_scope_join(b.cx, b.scope, NULL));
    cr_assert_eq(drops[0] + drops[1] + drops[2], 0);
    bench_end(&b);
    cr_assert(drops[0] == 1 && drops[1] == 1 && drops[2] == 1);
}

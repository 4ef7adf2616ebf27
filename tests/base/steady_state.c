/* The linker sends the core's allocations through the counters below. */
#include "support/support.h"

static atomic_uint allocations;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
#define COUNTED(name, parameters, arguments)                                                                 \
    void *__real_##name parameters;                                                                          \
    void *__wrap_##name parameters;                                                                          \
    void *__wrap_##name parameters                                                                           \
    {                                                                                                        \
        allocations++;                                                                                       \
        return __real_##name arguments;                                                                      \
    }

COUNTED(malloc, (size_t size), (size))
COUNTED(calloc, (size_t count, size_t size), (count, size))
COUNTED(realloc, (void *old, size_t size), (old, size))
COUNTED(aligned_alloc, (size_t alignment, size_t size), (alignment, size))
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static msp_status park_with_a_deadline(msp_cx cx, void *unused)
{
    (void)unused;
    assert_ok(msp_cx_set_deadline(cx, msp_after(3600 * (uint64_t)MSP_SECOND)));
    return msp_park(cx);
}

static msp_status spawn_wake_and_join(msp_cx cx, void *unused)
{
    msp_scope scope;
    msp_task tasks[300];
    msp_task_options options = {sizeof options, .name = "named"};
    assert_ok(msp_cx_scope(cx, &scope));
    for (size_t i = 0; i < COUNT_OF(tasks); i++)
        assert_ok((i % 8 ? msp_spawn : msp_spawn_fiber)(scope, park_with_a_deadline, NULL, unused, &options,
                                                        &tasks[i]));
    assert_ok(msp_yield(cx));
    for (size_t i = 0; i < COUNT_OF(tasks); i++)
        assert_ok(msp_task_wake(tasks[i]));
    for (size_t i = 0; i < COUNT_OF(tasks); i++)
        assert_ok(test_join(cx, tasks[i]));
    return MSP_OK;
}

Test(steady_state, spawning_and_waking_do_not_allocate)
{
    msp_runtime runtime = test_runtime(1);
    assert_ok(msp_run_fiber(runtime, spawn_wake_and_join, NULL, NULL));
    unsigned warm = allocations;
    cr_assert_gt(warm, 0, "the counters see the core");
    for (int round = 0; round < 20; round++)
        assert_ok(msp_run_fiber(runtime, spawn_wake_and_join, NULL, NULL));
    cr_assert_eq(allocations, warm);
    test_runtime_end(runtime);
}

#include "common.h"

static msp_status clean_up_behind_a_shield(msp_cx cx, void *unused)
{
    (void)unused;
    assert_status(msp_park(cx), MSP_CANCELLED);
    assert_status(msp_sleep_until(cx, 0), MSP_CANCELLED);
    assert_ok(msp_cx_shield(cx));
    assert_ok(msp_sleep_until(cx, msp_after(MSP_MILLISECOND)));
    msp_scope scope = new_scope(cx, (msp_scope_options){0});
    assert_ok(test_join(cx, spawn_future(scope, tally_finish, NULL)));
    assert_ok(end_scope(cx, scope));
    assert_ok(msp_cx_unshield(cx));
    assert_status(msp_cx_unshield(cx), MSP_WRONG_STATE);
    return msp_yield(cx);
}

Test(fibers, cancellation_reaches_every_later_wait_but_the_shielded_ones)
{
    struct bench b = bench_on(test_hosted_runtime());
    for (int started = 0; started < 2; started++) {
        msp_task task = spawn_fiber(b.scope, clean_up_behind_a_shield, NULL);
        if (started)
            assert_ok(msp_runtime_step(b.runtime));
        assert_ok(msp_task_cancel(task));
        assert_status(test_join(b.cx, task), MSP_CANCELLED);
    }
    bench_end(&b);
}

static msp_status yield_three_times(msp_cx cx, void *count)
{
    for (; *(int *)count < 3; ++*(int *)count) {
        msp_status status = msp_yield(cx);
        if (status != MSP_OK)
            return status;
    }
    return MSP_OK;
}

Test(fibers, the_same_code_yields_as_a_fiber_and_as_a_future)
{
    struct bench b = bench_on(test_hosted_runtime());
    int fiber = 0, future = 0;
    assert_ok(msp_spawn_fiber(b.scope, yield_three_times, NULL, &fiber, NULL, NULL));
    assert_ok(msp_spawn(b.scope, yield_three_times, NULL, &future, NULL, NULL));
    for (int turn = 0; turn <= 3; turn++) {
        assert_ok(msp_runtime_step(b.runtime));
        cr_assert(fiber == turn && future == turn);
    }
    cr_assert_eq(inspect_runtime(b.runtime).tasks, 0);
    bench_end(&b);
}

static uint32_t worker_of(msp_cx cx)
{
    uint32_t worker;
    assert_ok(msp_cx_worker(cx, &worker));
    return worker;
}

static msp_status stay(msp_cx cx, void *unused)
{
    (void)unused;
    uint32_t home = worker_of(cx);
    for (int i = 0; i < 200; i++) {
        assert_ok(i % 20 ? msp_yield(cx) : msp_sleep_until(cx, msp_after(50000)));
        cr_assert_eq(worker_of(cx), home);
    }
    return MSP_OK;
}

static msp_status spawn_pinned(msp_cx cx, void *unused)
{
    msp_task_options options = {sizeof options, .name = "pinned", .flags = MSP_TASK_PINNED};
    for (int i = 0; i < 20; i++)
        assert_ok(msp_spawn_fiber(scope_of(cx), stay, NULL, unused, &options, NULL));
    return MSP_OK;
}

Test(fibers, a_pinned_one_stays_on_its_worker)
{
    struct bench b = bench_on(test_runtime(3));
    assert_ok(spawn_pinned(b.cx, NULL));
    assert_ok(msp_run(b.runtime, spawn_pinned, NULL, NULL));
    assert_ok(msp_scope_join(b.cx, b.scope, NULL));
    bench_end(&b);
}

static msp_status move_house(msp_cx cx, void *state)
{
    /* A fiber pinned beside this one blocks their worker, so this one can go on only elsewhere. */
    struct hold *hold = state;
    volatile uint8_t pattern[2000];
    for (size_t i = 0; i < sizeof pattern; i++)
        pattern[i] = (uint8_t)i;
    uint32_t first = worker_of(cx);
    msp_task_options options = {sizeof options, .flags = MSP_TASK_PINNED};
    assert_ok(msp_spawn_fiber(scope_of(cx), hold_thread, NULL, hold, &options, NULL));
    while (!hold->holding)
        assert_ok(msp_yield(cx));
    cr_assert_neq(worker_of(cx), first);
    hold->let_go = true;
    for (size_t i = 0; i < sizeof pattern; i++)
        cr_assert_eq(pattern[i], (uint8_t)i);
    return MSP_OK;
}

Test(fibers, one_that_moves_to_another_thread_keeps_its_stack_and_its_context)
{
    msp_runtime runtime = test_runtime(2);
    struct hold hold = {0};
    assert_ok(msp_run_fiber(runtime, move_house, NULL, &hold));
    test_runtime_end(runtime);
}

struct stacks {
    uintptr_t fiber;
    unsigned callbacks;
};

static void expect_another_stack(void *user)
{
    struct stacks *stacks = user;
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    cr_assert(here > stacks->fiber || stacks->fiber - here > 256 << 10,
              "a callback ran on the fiber's stack");
    stacks->callbacks++;
}

static msp_status cause_callbacks(msp_cx cx, void *state)
{
    struct stacks *stacks = state;
    stacks->fiber = (uintptr_t)__builtin_frame_address(0);
    msp_waker_options options = {sizeof options, .wake = expect_another_stack, .user = stacks,
                                 .drop = expect_another_stack};
    msp_cx waker;
    assert_ok(msp_waker_cx_create(NULL, &options, &waker));
    assert_ok(msp_cx_wake(waker));
    assert_ok(msp_cx_release(waker));
    assert_ok(msp_cx_set_result(cx, stacks, expect_another_stack));
    assert_ok(msp_cx_set_result(cx, NULL, NULL));
    cr_assert_eq(stacks->callbacks, 3);
    return MSP_OK;
}

Test(fibers, callbacks_never_run_on_their_stacks)
{
    msp_runtime runtime = test_runtime(1);
    struct stacks stacks = {0};
    assert_ok(msp_run_fiber(runtime, cause_callbacks, expect_another_stack, &stacks));
    cr_assert_eq(stacks.callbacks, 4);
    test_runtime_end(runtime);
}

static msp_status use_a_megabyte(msp_cx cx, void *unused)
{
    (void)unused;
    volatile char large[1 << 20];
    for (size_t i = 0; i < sizeof large; i += 512)
        large[i] = 1;
    return msp_yield(cx) + large[0] - 1;
}

Test(fibers, the_stack_size_is_honoured_and_one_too_small_is_refused)
{
    struct bench b = bench_on(test_runtime(1));
    msp_task task = NULL;
    msp_task_options options = {sizeof options, .stack_size = MSP_MIN_STACK - 1};
    assert_status(msp_spawn_fiber(b.scope, tally_finish, NULL, NULL, &options, &task), MSP_STACK_TOO_SMALL);
    cr_assert_null(task);
    options.stack_size = 2 << 20;
    assert_ok(msp_spawn_fiber(b.scope, use_a_megabyte, NULL, NULL, &options, &task));
    assert_ok(test_join(b.cx, task));
    options.stack_size = MSP_MIN_STACK;
    int yields = 0;
    assert_ok(msp_spawn_fiber(b.scope, yield_three_times, NULL, &yields, &options, &task));
    assert_ok(test_join(b.cx, task));
    bench_end(&b);
}

#include "common.h"

static msp_task spawn_blocking(const struct bench *b, msp_blocking_fn call, void *state)
{
    msp_task task;
    assert_ok(msp_spawn_blocking(b->cx, b->scope, call, NULL, state, NULL, &task));
    return task;
}

static msp_status block_and_answer(msp_cx cx, void *answer)
{
    assert_ok(msp_sleep_until(cx, msp_after(MSP_MILLISECOND)));
    assert_ok(msp_cx_set_result(cx, answer, count_call));
    assert_status(msp_cx_release(cx), MSP_BORROWED);
    return MSP_USER_STATUS;
}

Test(blocking, a_call_is_a_task_with_an_outcome_and_a_result)
{
    struct bench b = bench_on(test_hosted_runtime());
    atomic_uint drops = 0;
    msp_task task = spawn_blocking(&b, block_and_answer, &drops);
    void *result;
    assert_ok(msp_task_join(b.cx, task, NULL, &result));
    cr_assert_eq(result, (void *)&drops);
    assert_status(test_join(b.cx, task), MSP_USER_STATUS);
    cr_assert_eq(drops, 1);
    bench_end(&b);
}

Test(blocking, the_pool_grows_to_its_limit_and_submitters_wait_in_order_for_its_queue)
{
    struct bench b = bench_on(
        new_runtime((msp_runtime_options){.workers = 1, .blocking_threads = 3, .blocking_queue = 1}));
    struct hold holds[4] = {0};
    for (size_t i = 0; i < COUNT_OF(holds); i++)
        assert_ok(msp_spawn_blocking(b.cx, b.scope, hold_thread, NULL, &holds[i], NULL, NULL));
    test_eventually(holds[0].holding && holds[1].holding && holds[2].holding);
    assert_ok(test_join(b.cx, spawn_future(b.scope, tally_finish, NULL)), "the worker is free");
    cr_assert_not(holds[3].holding);

    struct test_waker first, second;
    test_waker_start(&first, NULL);
    test_waker_start(&second, NULL);
    assert_status(msp_spawn_blocking(first.cx, b.scope, tally_finish, NULL, NULL, NULL, NULL), MSP_PENDING);
    assert_status(msp_spawn_blocking(second.cx, b.scope, tally_finish, NULL, NULL, NULL, NULL), MSP_PENDING);
    holds[0].let_go = true;
    test_waker_await(&first, 1);
    cr_assert_eq(second.wakes, 0);
    test_waker_end(&first); /* which passes its place on */
    test_waker_await(&second, 1);
    assert_ok(msp_spawn_blocking(second.cx, b.scope, tally_finish, NULL, NULL, NULL, NULL));
    test_waker_end(&second);
    for (size_t i = 0; i < COUNT_OF(holds); i++)
        holds[i].let_go = true;
    bench_end(&b);
}

Test(blocking, cancelling_recalls_a_queued_call_and_reaches_a_running_one_through_its_context)
{
    struct bench b = bench_on(new_runtime((msp_runtime_options){.workers = 1, .blocking_threads = 1}));
    struct tally running = {0}, queued = {0};
    msp_task tasks[] = {spawn_blocking(&b, tally_park, &running), spawn_blocking(&b, tally_park, &queued)};
    test_eventually(running.polls);
    for (size_t i = COUNT_OF(tasks); i--;) {
        assert_ok(msp_task_cancel(tasks[i]));
        assert_status(test_join(b.cx, tasks[i]), MSP_CANCELLED);
    }
    cr_assert_eq(queued.polls, 0);
    bench_end(&b);
}

static pthread_key_t exit_key;

static msp_status count_my_exit(msp_cx cx, void *exits)
{
    (void)cx;
    return pthread_setspecific(exit_key, exits) ? MSP_FAILED : MSP_OK;
}

Test(blocking, idle_threads_end_and_the_pool_starts_again)
{
    struct bench b =
        bench_on(new_runtime((msp_runtime_options){.workers = 1, .blocking_idle = MSP_MILLISECOND}));
    atomic_uint exits = 0;
    cr_assert_eq(pthread_key_create(&exit_key, count_call), 0);
    for (unsigned round = 1; round <= 3; round++) {
        assert_ok(test_join(b.cx, spawn_blocking(&b, count_my_exit, &exits)));
        test_eventually(exits == round);
    }
    bench_end(&b);
}

static msp_status park_once(msp_cx cx, void *state)
{
    (void)state;
    return msp_park(cx);
}

Test(blocking, waking_the_task_ends_a_park_in_its_call)
{
    struct bench b = bench_on(test_runtime(1));
    msp_task task = spawn_blocking(&b, park_once, NULL);
    assert_ok(msp_task_wake(task));
    assert_ok(test_join(b.cx, task));
    bench_end(&b);
}

static msp_status wait_for_a_scope(msp_cx cx, void *tally)
{
    msp_scope scope = new_scope(cx, (msp_scope_options){0});
    assert_ok(msp_spawn(scope, tally_park, tally_drop, tally, NULL, NULL));
    assert_ok(msp_cx_shield(cx));
    return end_scope(cx, scope);
}

Test(blocking, a_scope_that_a_call_makes_is_cancelled_with_the_scope_around_the_call)
{
    struct bench b = bench_on(test_runtime(1));
    msp_scope outer = new_scope(b.cx, (msp_scope_options){0});
    struct tally tally = {0};
    assert_ok(msp_spawn_blocking(b.cx, outer, wait_for_a_scope, NULL, &tally, NULL, NULL));
    test_eventually(tally.polls);
    assert_ok(msp_scope_cancel(outer));
    assert_status(end_scope(b.cx, outer), MSP_CANCELLED);
    cr_assert_eq(tally.drops, 1);
    bench_end(&b);
}

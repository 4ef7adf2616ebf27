/* msp_await inside a poll, beside other waits and on a spent budget. */
#include "common.h"

static msp_status yield_twice(msp_cx cx, void *polls)
{
    (void)cx;
    return ++*(int *)polls < 3 ? MSP_PENDING : MSP_OK;
}

static msp_status park_beside_an_await(msp_cx cx, void *polls)
{
    assert_status(msp_park(cx), MSP_PENDING);
    return msp_await(cx, yield_twice, polls);
}

Test(nesting, an_awaited_poll_that_yields_runs_again_whatever_else_its_context_waits_for)
{
    struct bench b = bench_on(test_hosted_runtime());
    int polls = 0;
    assert_ok(test_join(b.cx, spawn_future(b.scope, park_beside_an_await, &polls)));
    polls = 0;
    assert_ok(msp_await(b.cx, park_beside_an_await, &polls));

    struct test_waker waker;
    test_waker_start(&waker, NULL);
    polls = 0;
    assert_status(park_beside_an_await(waker.cx, &polls), MSP_PENDING);
    cr_assert_eq(waker.wakes, 1);
    test_waker_end(&waker);
    bench_end(&b);
}

static msp_status park_and_finish_an_await(msp_cx cx, void *polls)
{
    ++*(int *)polls;
    msp_status status = msp_park(cx);
    assert_ok(msp_await(cx, tally_finish, NULL));
    return status;
}

static msp_status await_that(msp_cx cx, void *polls)
{
    return msp_await(cx, park_and_finish_an_await, polls);
}

Test(nesting, an_awaited_poll_that_waits_is_not_polled_until_it_is_woken)
{
    struct bench b = bench_on(test_hosted_runtime());
    int polls = 0;
    msp_task task = spawn_future(b.scope, await_that, &polls);
    for (int i = 0; i < 4; i++)
        assert_ok(msp_runtime_step(b.runtime));
    cr_assert_eq(polls, 1);
    assert_ok(msp_task_wake(task));
    assert_ok(test_join(b.cx, task));
    bench_end(&b);
}

static msp_status two_calls(msp_cx cx, void *state)
{
    (void)state;
    msp_status status = msp_sleep_until(cx, 0);
    return status == MSP_OK ? msp_sleep_until(cx, 0) : status;
}

/* An executor of its own, which never lets its task yield. */
static msp_status drive_a_waker(msp_cx cx, void *state)
{
    (void)state;
    while (msp_sleep_until(cx, 0) == MSP_OK)
        continue;
    struct test_waker waker;
    test_waker_start(&waker, NULL);
    int hints = 0;
    while (hints < 10 && msp_await(waker.cx, two_calls, NULL) == MSP_PENDING)
        hints++;
    test_waker_end(&waker);
    cr_assert_eq(hints, 1, "it gives way once, and then gets on");
    return MSP_OK;
}

Test(nesting, a_waker_gets_on_inside_a_task_whose_budget_is_spent)
{
    struct bench b = bench_on(test_hosted_runtime());
    assert_ok(test_join(b.cx, spawn_future(b.scope, drive_a_waker, NULL)));
    bench_end(&b);
}

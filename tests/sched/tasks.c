#include "common.h"

static msp_status answer(msp_cx cx, void *drops)
{
    assert_ok(msp_cx_set_result(cx, drops, count_call));
    assert_ok(msp_cx_set_result(cx, drops, count_call));
    return MSP_USER_STATUS + 7;
}

Test(tasks, a_join_gives_the_outcome_and_a_result_that_lives_until_release)
{
    struct bench b = bench_on(test_runtime(2));
    atomic_uint drops = 0;
    msp_task task = spawn_future(b.scope, answer, &drops);
    for (int i = 0; i < 2; i++) {
        msp_status outcome;
        void *result;
        assert_ok(msp_task_join(b.cx, task, &outcome, &result));
        assert_status(outcome, MSP_USER_STATUS + 7);
        cr_assert_eq(result, (void *)&drops);
        cr_assert_eq(drops, 1, "only the result that was replaced");
    }
    assert_ok(msp_task_release(task));
    cr_assert_eq(drops, 2);
    bench_end(&b);
}

Test(tasks, the_result_of_a_detached_task_is_dropped_before_its_scope_ends)
{
    struct bench b = bench_on(test_runtime(2));
    atomic_uint drops = 0;
    assert_ok(msp_spawn(b.scope, answer, NULL, &drops, NULL, NULL));
    assert_ok(msp_scope_join(b.cx, b.scope, NULL));
    cr_assert_eq(drops, 2);
    bench_end(&b);
}

static msp_status spawn_and_leave(msp_cx cx, void *tally)
{
    for (int i = 0; i < 2000; i++)
        assert_ok(msp_spawn(scope_of(cx), tally_finish, tally_drop, tally, NULL, NULL));
    return MSP_OK;
}

Test(tasks, run_returns_when_all_that_the_root_spawned_has_ended)
{
    msp_runtime runtime = test_runtime(3);
    struct tally tally = {0};
    assert_ok(msp_run(runtime, spawn_and_leave, tally_drop, &tally));
    cr_assert_eq(tally.polls, 2000);
    cr_assert_eq(tally.drops, 2001);
    cr_assert_eq(inspect_runtime(runtime).tasks, 0);
    test_runtime_end(runtime);
}

static msp_status spawn_and_fail(msp_cx cx, void *tally)
{
    assert_ok(msp_spawn(scope_of(cx), tally_park, tally_drop, tally, NULL, NULL));
    return MSP_FAILED;
}

Test(tasks, a_root_that_fails_cancels_the_rest_and_run_returns_its_status)
{
    msp_runtime runtime = test_runtime(2);
    struct tally tally = {0};
    assert_status(msp_run(runtime, spawn_and_fail, NULL, &tally), MSP_FAILED);
    cr_assert_eq(tally.drops, 1);
    test_runtime_end(runtime);
}

Test(tasks, a_cancelled_future_is_not_polled_again_and_is_dropped_once)
{
    struct bench b = bench_on(test_hosted_runtime());
    struct tally tally = {0};
    msp_task task;
    assert_ok(msp_spawn(b.scope, tally_park, tally_drop, &tally, NULL, &task));
    assert_ok(msp_runtime_step(b.runtime));
    assert_ok(msp_task_cancel(task));
    assert_ok(msp_task_wake(task));
    assert_ok(msp_task_cancel(task));
    assert_status(test_join(b.cx, task), MSP_CANCELLED);
    cr_assert_eq(tally.polls, 1);
    cr_assert_eq(tally.drops, 1);
    bench_end(&b);
}

Test(tasks, a_waiting_task_is_polled_only_when_it_is_woken)
{
    struct bench b = bench_on(test_hosted_runtime());
    struct tally tally = {0};
    msp_task task = spawn_future(b.scope, tally_park, &tally);
    for (int i = 0; i < 30; i++)
        assert_ok(msp_runtime_step(b.runtime));
    cr_assert_eq(tally.polls, 1);
    assert_ok(msp_task_wake(task));
    assert_ok(test_join(b.cx, task));
    cr_assert_eq(tally.polls, 2);
    bench_end(&b);
}

static msp_status wake_self_after_parking(msp_cx cx, void *unused)
{
    (void)unused;
    msp_status status = msp_park(cx);
    if (status == MSP_PENDING)
        assert_ok(msp_cx_wake(cx));
    return status;
}

Test(tasks, a_wake_before_the_park_or_during_the_poll_is_not_lost)
{
    struct bench b = bench_on(test_hosted_runtime());
    msp_task early = spawn_future(b.scope, tally_park, NULL);
    assert_ok(msp_task_wake(early));
    assert_ok(test_join(b.cx, early));
    assert_ok(test_join(b.cx, spawn_future(b.scope, wake_self_after_parking, NULL)));
    bench_end(&b);
}

enum { ROUNDS = 3000 };

struct rally {
    msp_cx partner;
    atomic_uint served;
};

static msp_status return_each_wake(msp_cx cx, void *state)
{
    struct rally *rally = state;
    while (rally->served < ROUNDS) {
        msp_status status = msp_park(cx);
        if (status != MSP_OK)
            return status;
        rally->served++;
        assert_ok(msp_cx_wake(rally->partner));
    }
    return MSP_OK;
}

Test(tasks, a_wake_as_the_last_worker_goes_to_sleep_is_not_lost)
{
    for (uint32_t workers = 1; workers <= 2; workers++) {
        struct bench b = bench_on(test_runtime(workers));
        struct rally rally = {.partner = b.cx};
        msp_task task = spawn_future(b.scope, return_each_wake, &rally);
        for (unsigned i = 1; i <= ROUNDS; i++) {
            assert_ok(msp_task_wake(task));
            assert_ok(msp_park(b.cx));
            cr_assert_eq(rally.served, i);
        }
        assert_ok(test_join(b.cx, task));
        bench_end(&b);
    }
}

static msp_status show_cx(msp_cx cx, void *where)
{
    atomic_store((_Atomic(msp_cx) *)where, cx);
    return msp_park(cx);
}

Test(tasks, a_detached_task_is_woken_through_its_context_which_no_one_else_can_wait_on)
{
    struct bench b = bench_on(test_runtime(1));
    _Atomic(msp_cx) cx = NULL;
    msp_task task = spawn_future(b.scope, show_cx, &cx);
    assert_ok(msp_task_release(task));
    assert_status(msp_task_wake(task), MSP_BAD_HANDLE);
    test_eventually(cx);
    assert_status(msp_park(cx), MSP_WRONG_CONTEXT);
    assert_status(msp_cx_release(cx), MSP_BORROWED);
    assert_ok(msp_cx_wake(cx));
    assert_ok(msp_scope_join(b.cx, b.scope, NULL));
    assert_status(msp_cx_wake(cx), MSP_BAD_HANDLE);
    bench_end(&b);
}

Test(tasks, a_wake_after_the_task_and_its_runtime_are_gone_is_harmless)
{
    struct bench b = bench_on(test_runtime(2));
    struct tally tally = {0};
    msp_task task = spawn_future(b.scope, tally_finish, &tally);
    assert_ok(msp_task_join(b.cx, task, NULL, NULL));
    bench_end(&b);
    assert_ok(msp_task_wake(task));
    assert_ok(msp_task_cancel(task));
    msp_cx cx = test_thread_cx(NULL);
    assert_ok(test_join(cx, task));
    cr_assert_eq(tally.polls, 1);
    assert_ok(msp_cx_release(cx));
}

static msp_status join_task(msp_cx cx, void *task)
{
    return msp_task_join(cx, *(msp_task *)task, NULL, NULL);
}

static msp_status have_a_child_join_me(msp_cx cx, void *self)
{
    msp_scope scope = new_scope(cx, (msp_scope_options){0});
    assert_ok(msp_spawn(scope, join_task, NULL, self, NULL, NULL));
    return end_scope(cx, scope);
}

Test(tasks, joining_oneself_or_ones_owner_gets_a_status)
{
    struct bench b = bench_on(test_runtime(2));
    msp_task task;
    assert_ok(msp_spawn(b.scope, join_task, NULL, &task, NULL, &task));
    assert_status(test_join(b.cx, task), MSP_SELF_JOIN);
    assert_ok(msp_spawn_fiber(b.scope, have_a_child_join_me, NULL, &task, NULL, &task));
    assert_status(test_join(b.cx, task), MSP_SELF_JOIN);
    bench_end(&b);
}

Test(tasks, releasing_a_task_wakes_its_joiners_with_closed)
{
    struct bench b = bench_on(test_hosted_runtime());
    msp_task parked = spawn_future(b.scope, tally_park, NULL);
    msp_task joiner = spawn_future(b.scope, join_task, &parked);
    assert_ok(msp_runtime_step(b.runtime));
    assert_ok(msp_task_release(parked));
    assert_status(test_join(b.cx, joiner), MSP_CLOSED);
    bench_end(&b);
}

enum { CHURNERS = 3, CHURNED = 1500 };

struct churned {
    atomic_bool in_poll;
    unsigned polls_left;
    atomic_uint drops;
};

static msp_status poll_alone(msp_cx cx, void *state)
{
    struct churned *task = state;
    cr_assert_not(atomic_exchange(&task->in_poll, true), "polled by two workers at once");
    cr_assert_eq(task->drops, 0, "polled after its end");
    msp_status status = task->polls_left-- ? MSP_PENDING : MSP_OK;
    if (status == MSP_PENDING && task->polls_left % 3 == 0)
        msp_sleep_until(cx, msp_after(20000));
    task->in_poll = false;
    return status;
}

static void drop_churned(void *state)
{
    ((struct churned *)state)->drops++;
}

static void *churn(void *scope)
{
    struct churned states[CHURNED] = {0};
    msp_task tasks[CHURNED];
    struct test_random random = test_random_seeded(5);
    for (size_t i = 0; i < CHURNED; i++) {
        states[i].polls_left = (unsigned)test_random_below(&random, 12);
        assert_ok(msp_spawn(scope, poll_alone, drop_churned, &states[i], NULL, &tasks[i]));
        msp_task victim = tasks[i - test_random_below(&random, i < 8 ? i + 1 : 8)];
        assert_ok(i % 5 ? msp_task_wake(victim) : msp_task_cancel(victim));
    }
    msp_cx cx = test_thread_cx(NULL);
    for (size_t i = 0; i < CHURNED; i++) {
        msp_status outcome = test_join(cx, tasks[i]);
        cr_assert(outcome == MSP_OK || outcome == MSP_CANCELLED);
        cr_assert_eq(states[i].drops, 1);
    }
    assert_ok(msp_cx_release(cx));
    return NULL;
}

Test(tasks, under_wakes_and_cancels_from_many_threads_each_is_polled_alone_and_dropped_once)
{
    msp_runtime runtime = test_runtime(4);
    pthread_t threads[CHURNERS];
    for (size_t i = 0; i < CHURNERS; i++)
        threads[i] = test_thread_start(churn, test_scope(runtime));
    for (size_t i = 0; i < CHURNERS; i++)
        test_thread_join(threads[i]);
    test_runtime_end(runtime);
}

#include "common.h"

Test(contexts, a_past_deadline_means_try_and_is_kept_until_changed)
{
    struct bench b = bench_on(test_runtime(1));
    struct test_waker waker;
    test_waker_start(&waker, NULL);
    msp_cx both[] = {b.cx, waker.cx};
    for (size_t i = 0; i < COUNT_OF(both); i++) {
        assert_ok(msp_cx_set_deadline(both[i], MSP_TRY));
        assert_status(msp_park(both[i]), MSP_TIMED_OUT);
        assert_status(msp_sleep_until(both[i], UINT64_MAX), MSP_TIMED_OUT);
        for (int call = 0; call < 3 * MSP_BUDGET; call++) {
            assert_ok(msp_cx_wake(both[i]));
            assert_ok(msp_park(both[i]));
        }
    }
    test_waker_end(&waker);
    bench_end(&b);
}

static msp_status park_until(msp_cx cx, void *deadline)
{
    assert_ok(msp_cx_set_deadline(cx, *(uint64_t *)deadline));
    msp_status status = msp_park(cx);
    cr_assert(status == MSP_PENDING || msp_now() >= *(uint64_t *)deadline);
    return status;
}

Test(contexts, a_deadline_ends_the_wait_of_every_kind_of_context)
{
    struct bench b = bench_on(test_runtime(2));
    uint64_t deadline = msp_after(5 * (uint64_t)MSP_MILLISECOND);
    msp_task future = spawn_future(b.scope, park_until, &deadline);
    msp_task fiber = spawn_fiber(b.scope, park_until, &deadline);
    struct test_waker waker;
    test_waker_start(&waker, b.runtime);
    if (park_until(waker.cx, &deadline) == MSP_PENDING)
        test_waker_await(&waker, 1);
    assert_status(msp_park(waker.cx), MSP_TIMED_OUT);
    test_waker_end(&waker);
    assert_status(test_join(b.cx, future), MSP_TIMED_OUT);
    assert_status(test_join(b.cx, fiber), MSP_TIMED_OUT);
    deadline = msp_after(MSP_MILLISECOND);
    assert_status(park_until(b.cx, &deadline), MSP_TIMED_OUT);
    bench_end(&b);
}

struct choice {
    msp_task tasks[2];
    size_t watching;
    unsigned polls;
};

static msp_status first_of(msp_cx cx, void *state)
{
    struct choice *choice = state;
    choice->polls++;
    for (size_t i = 0; i < choice->watching; i++)
        if (msp_task_join(cx, choice->tasks[i], NULL, NULL) == MSP_OK)
            return MSP_USER_STATUS + (msp_status)i;
    return MSP_PENDING;
}

static msp_status await_first_of(msp_cx cx, void *choice)
{
    return msp_await(cx, first_of, choice);
}

static struct choice two_parked(const struct bench *b)
{
    return (struct choice){
        {spawn_future(b->scope, tally_park, NULL), spawn_future(b->scope, tally_park, NULL)}, 2, 0};
}

static void end_choice(struct bench *b, struct choice *choice)
{
    for (size_t i = 0; i < 2; i++)
        assert_ok(msp_task_release(choice->tasks[i]));
    bench_end(b);
}

Test(contexts, the_first_of_several_waits_wakes_futures_fibers_and_threads)
{
    struct bench b = bench_on(test_hosted_runtime());
    struct choice choice = two_parked(&b);
    msp_task waiters[] = {spawn_future(b.scope, first_of, &choice),
                          spawn_future(b.scope, await_first_of, &choice),
                          spawn_fiber(b.scope, await_first_of, &choice)};
    assert_ok(msp_runtime_step(b.runtime));
    cr_assert_eq(choice.polls, 3);
    assert_ok(msp_task_wake(choice.tasks[1]));
    assert_status(msp_await(b.cx, first_of, &choice), MSP_USER_STATUS + 1);
    for (size_t i = 0; i < COUNT_OF(waiters); i++)
        assert_status(test_join(b.cx, waiters[i]), MSP_USER_STATUS + 1);
    end_choice(&b, &choice);
}

Test(contexts, a_wait_that_is_not_repeated_is_withdrawn)
{
    struct bench b = bench_on(test_hosted_runtime());
    struct choice choice = two_parked(&b);
    msp_task waiter = spawn_future(b.scope, first_of, &choice);
    assert_ok(msp_runtime_step(b.runtime));
    choice.watching = 1;
    assert_ok(msp_task_wake(waiter));
    assert_ok(msp_runtime_step(b.runtime));
    assert_ok(msp_task_wake(choice.tasks[1]));
    for (int i = 0; i < 5; i++)
        assert_ok(msp_runtime_step(b.runtime));
    cr_assert(has_ended(choice.tasks[1]));
    cr_assert_eq(choice.polls, 2);
    assert_ok(msp_task_release(waiter));
    end_choice(&b, &choice);
}

static msp_status change_deadline_and_yield(msp_cx cx, void *unused)
{
    (void)unused;
    assert_ok(msp_cx_set_deadline(cx, 0));
    return MSP_PENDING;
}

Test(contexts, await_keeps_and_enforces_the_callers_deadline)
{
    msp_cx cx = test_thread_cx(NULL);
    uint64_t deadline = msp_after(MSP_MILLISECOND), kept;
    assert_ok(msp_cx_set_deadline(cx, deadline));
    assert_status(msp_await(cx, change_deadline_and_yield, NULL), MSP_TIMED_OUT);
    assert_ok(msp_cx_deadline(cx, &kept));
    cr_assert_eq(kept, deadline);
    assert_ok(msp_cx_release(cx));
}

Test(contexts, a_wakers_waits_last_until_it_is_reset)
{
    struct bench b = bench_on(test_hosted_runtime());
    struct choice choice = two_parked(&b);
    struct test_waker waker;
    test_waker_start(&waker, NULL);
    assert_status(first_of(waker.cx, &choice), MSP_PENDING);
    assert_ok(msp_task_wake(choice.tasks[0]));
    assert_ok(msp_runtime_step(b.runtime));
    cr_assert_eq(waker.wakes, 1);
    assert_ok(msp_cx_reset(waker.cx));
    assert_ok(msp_task_wake(choice.tasks[1]));
    assert_ok(msp_task_join(b.cx, choice.tasks[1], NULL, NULL));
    cr_assert_eq(waker.wakes, 1);
    test_waker_end(&waker);
    end_choice(&b, &choice);
}

Test(contexts, a_waker_with_no_runtime_cannot_keep_time)
{
    struct test_waker waker;
    test_waker_start(&waker, NULL);
    assert_status(msp_sleep_until(waker.cx, msp_after(60 * (uint64_t)MSP_SECOND)), MSP_NO_RUNTIME);
    test_waker_end(&waker);
}

struct self_release {
    msp_cx cx;
    int wakes, drops;
};

static void release_own_context(void *user)
{
    struct self_release *self = user;
    assert_ok(msp_park(self->cx));
    assert_ok(msp_cx_release(self->cx));
    cr_assert_eq(self->drops, 0);
    self->wakes++;
}

static void note_drop(void *user)
{
    ((struct self_release *)user)->drops++;
}

Test(contexts, a_wake_callback_may_use_and_release_its_context_and_the_drop_comes_last)
{
    struct self_release self = {0};
    msp_waker_options options = {sizeof options, .wake = release_own_context, .user = &self,
                                 .drop = note_drop};
    assert_ok(msp_waker_cx_create(NULL, &options, &self.cx));
    assert_ok(msp_cx_wake(self.cx));
    cr_assert(self.wakes == 1 && self.drops == 1);
}

struct greedy {
    msp_cx through; /* a waker, or null for the task's own */
    unsigned calls;
};

static msp_status always_ready(msp_cx cx, void *state)
{
    struct greedy *greedy = state;
    msp_status status;
    while ((status = msp_sleep_until(greedy->through ? greedy->through : cx, 0)) == MSP_OK)
        greedy->calls++;
    return status;
}

Test(contexts, a_task_whose_calls_keep_finishing_yields_after_its_budget)
{
    struct bench b = bench_on(test_hosted_runtime());
    struct test_waker waker;
    test_waker_start(&waker, NULL);
    struct greedy future = {0}, fiber = {0}, leaf = {.through = waker.cx};
    assert_ok(msp_spawn(b.scope, always_ready, NULL, &future, NULL, NULL));
    assert_ok(msp_spawn_fiber(b.scope, always_ready, NULL, &fiber, NULL, NULL));
    assert_ok(msp_spawn(b.scope, always_ready, NULL, &leaf, NULL, NULL));
    for (unsigned turn = 1; turn <= 3; turn++) {
        assert_ok(msp_runtime_step(b.runtime));
        cr_assert_eq(future.calls, turn * MSP_BUDGET);
        cr_assert_eq(fiber.calls, turn * MSP_BUDGET);
        cr_assert_eq(leaf.calls, turn * MSP_BUDGET);
    }
    bench_end(&b);
    test_waker_end(&waker);
}

Test(contexts, a_waker_outside_any_task_has_a_budget_of_its_own)
{
    struct test_waker waker;
    test_waker_start(&waker, NULL);
    struct greedy greedy = {.through = waker.cx};
    for (unsigned turn = 1; turn <= 3; turn++) {
        assert_status(always_ready(NULL, &greedy), MSP_PENDING);
        cr_assert_eq(waker.wakes, turn);
        cr_assert_leq(greedy.calls, turn * MSP_BUDGET);
    }
    cr_assert_geq(greedy.calls, 2 * MSP_BUDGET);
    test_waker_end(&waker);
}

static msp_status try_to_block(msp_cx cx, void *state)
{
    (void)cx;
    struct bench *b = state;
    assert_ok(msp_sleep_until(b->cx, 0), "a call that need not wait is fine");
    assert_status(msp_run(b->runtime, tally_finish, NULL, NULL), MSP_WOULD_BLOCK_WORKER);
    return msp_park(b->cx);
}

Test(contexts, blocking_a_thread_inside_a_task_is_refused)
{
    struct bench b = bench_on(test_runtime(1));
    assert_status(msp_run(b.runtime, try_to_block, NULL, &b), MSP_WOULD_BLOCK_WORKER);
    assert_status(msp_run_fiber(b.runtime, try_to_block, NULL, &b), MSP_WOULD_BLOCK_WORKER);
    bench_end(&b);
}

struct blocked {
    msp_cx cx;
    msp_status status;
};

static void *block(void *state)
{
    struct blocked *blocked = state;
    blocked->status = msp_park(blocked->cx);
    return NULL;
}

static msp_status interrupted_by(msp_status (*interrupt)(msp_cx), msp_cx cx)
{
    struct blocked blocked = {cx, MSP_OK};
    pthread_t thread = test_thread_start(block, &blocked);
    test_eventually(msp_cx_set_deadline(cx, 0) == MSP_BUSY);
    assert_status(msp_cx_reset(cx), MSP_BUSY);
    assert_ok(interrupt(cx));
    test_thread_join(thread);
    return blocked.status;
}

Test(contexts, a_blocked_thread_can_be_cancelled_or_have_its_context_released)
{
    msp_runtime hosted = test_hosted_runtime();
    msp_runtime runtimes[] = {NULL, hosted};
    for (size_t i = 0; i < COUNT_OF(runtimes); i++) {
        msp_cx cx = test_thread_cx(runtimes[i]);
        assert_status(interrupted_by(msp_cx_cancel, cx), MSP_CANCELLED);
        assert_status(msp_sleep_until(cx, 0), MSP_CANCELLED, "cancellation comes first");
        assert_ok(msp_cx_reset(cx));
        assert_status(interrupted_by(msp_cx_release, cx), MSP_CLOSED);
    }
    test_runtime_end(hosted);
}

static msp_status join_too_many(msp_cx cx, void *state)
{
    msp_task *tasks = state;
    for (size_t i = 0; i < MSP_MAX_WAITS; i++)
        assert_status(msp_task_join(cx, tasks[i], NULL, NULL), MSP_PENDING);
    assert_status(msp_task_join(cx, tasks[0], NULL, NULL), MSP_PENDING, "a repeated wait is not a new one");
    return msp_task_join(cx, tasks[MSP_MAX_WAITS], NULL, NULL);
}

Test(contexts, the_number_of_waits_has_a_stated_limit)
{
    struct bench b = bench_on(test_runtime(1));
    static msp_task tasks[MSP_MAX_WAITS + 1];
    for (size_t i = 0; i < COUNT_OF(tasks); i++)
        tasks[i] = spawn_future(b.scope, tally_park, NULL);
    assert_status(msp_run(b.runtime, join_too_many, NULL, tasks), MSP_LIMIT);
    for (size_t i = 0; i < COUNT_OF(tasks); i++)
        assert_ok(msp_task_release(tasks[i]));
    bench_end(&b);
}

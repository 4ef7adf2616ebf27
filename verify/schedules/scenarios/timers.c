/* Timers against cancellation, release and one another. */
#include "support.h"

FRESH uint64_t soon, later;
FRESH msp_task task;
FRESH msp_scope scope;
FRESH msp_cx waker;
FRESH counter wakes;

static void begin(uint32_t workers)
{
    runtime_begin(workers, 0);
    soon = msp_after(MSP_MILLISECOND);
    later = soon + MSP_MILLISECOND;
}

static msp_status sleep_until_soon(msp_cx cx, void *state)
{
    (void)state;
    msp_status status = msp_sleep_until(cx, soon);
    CHECK(status != MSP_OK || msp_now() >= soon);
    return status;
}

static void cancel_a_sleeper(uint32_t workers)
{
    begin(workers);
    explore(true);
    OK(msp_spawn(root, sleep_until_soon, NULL, NULL, NULL, &task));
    OK(msp_task_cancel(task));
    EITHER(outcome_of(main_cx, task), MSP_OK, MSP_CANCELLED);
    explore(false);
    let_settle();
    runtime_end();
}

SCENARIO(a_cancelled_sleeper_leaves_no_timer_behind, 4)
{
    cancel_a_sleeper(1);
}

SCENARIO(a_timer_fires_on_one_worker_as_its_task_ends_on_another, 2)
{
    cancel_a_sleeper(2);
}

static bool has_slept_until(uint64_t time)
{
    bool slept = EITHER(msp_sleep_until(waker, time), MSP_OK, MSP_PENDING);
    CHECK(!slept || msp_now() >= time);
    return slept;
}

/* Two sleeps at once share the waker's one timer. */
static void sleep_twice(void)
{
    for (bool first_over = false;;) {
        uint32_t seen = atomic_load(&wakes);
        first_over = first_over || has_slept_until(soon);
        if (has_slept_until(later))
            return;
        await_count(&wakes, seen + 1);
    }
}

static void give_a_stray_hint(void)
{
    OK(msp_cx_wake(waker));
}

SCENARIO(a_waker_never_relies_on_a_timer_that_is_firing, 3)
{
    begin(1);
    waker = waker_cx(runtime, &wakes);
    TOGETHER(sleep_twice, give_a_stray_hint);
    OK(msp_cx_release(waker));
    runtime_end();
}

SCENARIO(a_waker_can_be_released_as_its_timer_fires, 4)
{
    begin(1);
    waker = waker_cx(runtime, &wakes);
    explore(true);
    EITHER(msp_sleep_until(waker, soon), MSP_PENDING, MSP_OK);
    OK(msp_cx_release(waker));
    explore(false);
    let_settle();
    runtime_end();
}

static void make_a_scope_with_a_deadline(void)
{
    msp_scope_options options = {.size = sizeof options, .deadline = soon};
    OK(msp_scope_create(main_cx, &options, &scope));
    OK(msp_spawn(scope, park_once, NULL, NULL, NULL, NULL));
}

SCENARIO(a_scopes_deadline_that_was_moved_does_not_cancel_it_early, 3)
{
    begin(1);
    make_a_scope_with_a_deadline();
    explore(true);
    bool moved = EITHER(msp_scope_set_deadline(scope, later), MSP_OK, MSP_SCOPE_ENDED);
    msp_status outcome;
    OK(msp_scope_join(main_cx, scope, &outcome));
    CHECK(outcome == MSP_TIMED_OUT && msp_now() >= (moved ? later : soon));
    explore(false);
    OK(msp_scope_release(scope));
    runtime_end();
}

/* The second scope may get the first one's slot. */
SCENARIO(a_released_scopes_deadline_cancels_no_other, 3)
{
    begin(1);
    make_a_scope_with_a_deadline();
    explore(true);
    OK(msp_scope_release(scope));
    OK(msp_scope_create(main_cx, NULL, &scope));
    explore(false);
    let_settle();
    msp_status outcome;
    OK(msp_scope_join(main_cx, scope, &outcome));
    IS(outcome, MSP_OK);
    OK(msp_scope_release(scope));
    runtime_end();
}

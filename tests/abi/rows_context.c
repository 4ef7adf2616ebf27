#include "table.h"

static void ignore_wake(void *unused)
{
    (void)unused;
}

static msp_status count_poll(msp_cx cx, void *calls)
{
    (void)cx;
    count_call(calls);
    return MSP_OK;
}

ROW(msp_thread_cx_create)
{
    msp_cx cx;
    TRY(msp_thread_cx_create, OPTIONAL_HANDLE(f->runtime), OUT(&cx));
    assert_ok(msp_cx_release(cx));
}

ROW(msp_waker_cx_create)
{
    atomic_int drops = 0;
    msp_waker_options options = {.size = sizeof options, .port = f->port, .user = &drops, .drop = count_call};
    msp_cx cx;
    HANDLE_FIELD(options.port);
    BAD_FIELD(options.port, REFUSED(NULL, MSP_BAD_OPTION));
    BAD_FIELD(options.wake, REFUSED(ignore_wake, MSP_BAD_OPTION));
    TRY(msp_waker_cx_create, OPTIONAL_HANDLE(f->runtime), REQUIRED_OPTIONS(&options), OUT(&cx));
    assert_ok(msp_cx_release(cx));
    test_eventually(drops > 0);
    cr_assert_eq(drops, 1);
}

ROW(msp_cx_reset)
{
    TRY(msp_cx_reset, HANDLE(f->cx));
}

ROW(msp_cx_release)
{
    TRY(msp_cx_release, RELEASED(f->cx));
    f->cx = NULL;
}

ROW(msp_cx_cancel)
{
    TRY(msp_cx_cancel, HANDLE(f->cx));
    assert_status(msp_park(f->cx), MSP_CANCELLED);
}

ROW(msp_cx_wake)
{
    TRY(msp_cx_wake, HANDLE(f->cx));
    assert_ok(msp_park(f->cx));
}

ROW(msp_cx_set_deadline)
{
    TRY(msp_cx_set_deadline, HANDLE(f->cx), MSP_TRY);
    assert_status(msp_park(f->cx), MSP_TIMED_OUT);
}

ROW_IN_TASK(msp_cx_deadline)
{
    uint64_t deadline;
    TRY(msp_cx_deadline, HANDLE(f->cx), OUT(&deadline));
    cr_assert_eq(deadline, 0);
}

ROW(msp_cx_runtime)
{
    msp_runtime runtime;
    TRY(msp_cx_runtime, HANDLE(f->cx), OUT(&runtime));
    cr_assert_eq(runtime, f->runtime);
}

ROW_IN_TASK(msp_cx_shield)
{
    TRY(msp_cx_shield, HANDLE(f->cx));
    assert_ok(msp_cx_unshield(f->cx));
    assert_status(msp_cx_unshield(f->cx), MSP_WRONG_STATE);
}

ROW(msp_cx_unshield)
{
    assert_ok(msp_cx_shield(f->cx));
    TRY(msp_cx_unshield, HANDLE(f->cx));
}

ROW(msp_park)
{
    assert_ok(msp_cx_wake(f->cx));
    TRY(msp_park, HANDLE(f->cx));
}

ROW_IN_TASK(msp_yield)
{
    TRY(msp_yield, HANDLE(f->cx));
}

ROW(msp_await)
{
    atomic_int polls = 0;
    TRY(msp_await, HANDLE(f->cx), POINTER(count_poll), &polls);
    cr_assert_eq(polls, 1);
}

/* The helpers for runtimes, contexts and tasks. */
#include "support.h"

static msp_runtime runtime_with(uint32_t workers, uint32_t flags)
{
    msp_runtime_options options = {.size = sizeof options, .workers = workers, .flags = flags};
    msp_runtime runtime;
    assert_ok(msp_runtime_create(&options, &runtime));
    return runtime;
}

msp_runtime test_runtime(uint32_t workers)
{
    return runtime_with(workers, 0);
}

msp_runtime test_hosted_runtime(void)
{
    return runtime_with(1, MSP_RUNTIME_HOSTED);
}

/* The context is not the runtime's own: the worker that woke it could then be the one to free the
 * runtime, a moment after this had returned. */
void test_runtime_end(msp_runtime runtime)
{
    msp_cx cx = test_thread_cx(NULL);
    assert_ok(msp_runtime_close(cx, runtime));
    assert_ok(msp_cx_release(cx));
    assert_ok(msp_runtime_release(runtime));
}

msp_scope test_scope(msp_runtime runtime)
{
    msp_scope scope;
    assert_ok(msp_runtime_scope(runtime, &scope));
    return scope;
}

msp_cx test_thread_cx(msp_runtime runtime)
{
    msp_cx cx;
    assert_ok(msp_thread_cx_create(runtime, &cx));
    return cx;
}

msp_status test_join(msp_cx cx, msp_task task)
{
    msp_status outcome;
    assert_ok(msp_task_join(cx, task, &outcome, NULL));
    assert_ok(msp_task_release(task));
    return outcome;
}

static void count_wake(void *user)
{
    struct test_waker *waker = user;
    waker->wakes++;
}

static void count_drop(void *user)
{
    struct test_waker *waker = user;
    waker->drops++;
}

void test_waker_start(struct test_waker *waker, msp_runtime runtime)
{
    *waker = (struct test_waker){0};
    msp_waker_options options = {
        .size = sizeof options, .wake = count_wake, .user = waker, .drop = count_drop};
    assert_ok(msp_waker_cx_create(runtime, &options, &waker->cx));
}

void test_waker_await(struct test_waker *waker, unsigned wakes)
{
    test_eventually(waker->wakes >= wakes);
}

void test_waker_end(struct test_waker *waker)
{
    assert_ok(msp_cx_release(waker->cx));
    test_eventually(waker->drops > 0);
}

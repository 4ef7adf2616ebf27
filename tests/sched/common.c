#include "common.h"

#include <poll.h>

msp_status tally_finish(msp_cx cx, void *tally)
{
    (void)cx;
    if (tally)
        ((struct tally *)tally)->polls++;
    return MSP_OK;
}

msp_status tally_park(msp_cx cx, void *tally)
{
    tally_finish(cx, tally);
    return msp_park(cx);
}

msp_status tally_yield_forever(msp_cx cx, void *tally)
{
    tally_finish(cx, tally);
    return MSP_PENDING;
}

void tally_drop(void *tally)
{
    ((struct tally *)tally)->drops++;
}

void count_call(void *counter)
{
    atomic_fetch_add((atomic_uint *)counter, 1);
}

msp_status hold_thread(msp_cx cx, void *hold)
{
    (void)cx;
    ((struct hold *)hold)->holding = true;
    test_eventually(((struct hold *)hold)->let_go);
    return MSP_OK;
}

msp_task spawn_future(msp_scope scope, msp_poll_fn poll, void *state)
{
    msp_task task;
    assert_ok(msp_spawn(scope, poll, NULL, state, NULL, &task));
    return task;
}

msp_task spawn_fiber(msp_scope scope, msp_fiber_fn body, void *state)
{
    msp_task task;
    assert_ok(msp_spawn_fiber(scope, body, NULL, state, NULL, &task));
    return task;
}

msp_scope scope_of(msp_cx cx)
{
    msp_scope scope;
    assert_ok(msp_cx_scope(cx, &scope));
    return scope;
}

msp_scope new_scope(msp_cx cx, msp_scope_options options)
{
    msp_scope scope;
    options.size = sizeof options;
    assert_ok(msp_scope_create(cx, &options, &scope));
    return scope;
}

msp_status end_scope(msp_cx cx, msp_scope scope)
{
    msp_status outcome;
    assert_ok(msp_scope_join(cx, scope, &outcome));
    assert_ok(msp_scope_release(scope));
    return outcome;
}

msp_runtime new_runtime(msp_runtime_options options)
{
    msp_runtime runtime;
    options.size = sizeof options;
    assert_ok(msp_runtime_create(&options, &runtime));
    return runtime;
}

msp_runtime_report inspect_runtime(msp_runtime runtime)
{
    msp_runtime_report report = {.size = sizeof report};
    assert_ok(msp_runtime_inspect(runtime, &report));
    return report;
}

msp_worker_report inspect_worker(msp_runtime runtime, uint32_t worker)
{
    msp_worker_report report = {.size = sizeof report};
    assert_ok(msp_worker_inspect(runtime, worker, &report));
    return report;
}

bool has_ended(msp_task task)
{
    msp_cx cx = test_thread_cx(NULL);
    assert_ok(msp_cx_set_deadline(cx, MSP_TRY));
    msp_status status = msp_task_join(cx, task, NULL, NULL);
    cr_assert(status == MSP_OK || status == MSP_TIMED_OUT);
    assert_ok(msp_cx_release(cx));
    return status == MSP_OK;
}

bool readable(int descriptor, int milliseconds)
{
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, milliseconds) == 1;
}

struct bench bench_on(msp_runtime runtime)
{
    return (struct bench){runtime, test_scope(runtime), test_thread_cx(runtime)};
}

void bench_end(struct bench *bench)
{
    assert_ok(msp_cx_release(bench->cx));
    test_runtime_end(bench->runtime);
}

/* Runtimes, contexts, tasks, scopes and the pool. */
#include "inventory.h"
#include "sweep.h"

#include <stdlib.h>

static void count_drop(void *count)
{
    ++*(atomic_int *)count;
}

static msp_status finish(msp_cx own, void *unused)
{
    (void)own, (void)unused;
    return MSP_OK;
}

static msp_status park(msp_cx own, void *unused)
{
    (void)unused;
    return msp_park(own);
}

static void join(msp_cx own, msp_task task, msp_status expected)
{
    msp_status outcome;
    DO(msp_task_join(own, task, &outcome, NULL));
    assert_status(outcome, expected);
    assert_ok(msp_task_release(task));
}

static void live(const msp_runtime_options *options)
{
    DO(msp_runtime_create(options, &runtime));
    DO(msp_thread_cx_create(runtime, &cx));
    if (options->flags & MSP_RUNTIME_HOSTED) {
        DO(msp_runtime_descriptor(runtime, &(int32_t){0}));
        DO(msp_runtime_step(runtime));
    }
    DO(msp_run(runtime, finish, NULL, NULL));
    DO(msp_sleep_until(cx, msp_after(100 * MSP_MICROSECOND)));
    DO(msp_spawn(test_scope(runtime), park, NULL, NULL, NULL, NULL));
    assert_ok(msp_cx_release(cx));
    DO(msp_thread_cx_create(NULL, &cx));
    DO(msp_runtime_close(cx, runtime));
    assert_ok(msp_runtime_release(runtime));
    assert_ok(msp_cx_release(cx));
}

SCENARIO(a_runtime, ON_EACH_BACK_END)
{
    live(&(msp_runtime_options){.size = sizeof(msp_runtime_options), .workers = 3});
}

SCENARIO(a_hosted_runtime, ON_EACH_BACK_END)
{
    live(&(msp_runtime_options){
        .size = sizeof(msp_runtime_options), .workers = 2, .flags = MSP_RUNTIME_HOSTED});
}

SCENARIO(a_default_runtime_only_released, BARE)
{
    DO(msp_runtime_create(NULL, &runtime));
    DO(msp_spawn(test_scope(runtime), park, NULL, NULL, NULL, NULL));
    assert_ok(msp_runtime_release(runtime));
}

static void ignore_long_poll(const msp_long_poll_report *report, void *user)
{
    (void)user, (void)report;
}

/* A trace is not put in a file whose opening would have to wait. */
static msp_status create_traced(void)
{
    msp_runtime_options options = {.size = sizeof options, .workers = 1};
    msp_status status = msp_runtime_create(&options, &runtime);
    return status == MSP_UNSUPPORTED && injected("open64") ? msp_runtime_create(&options, &runtime) : status;
}

SCENARIO(a_traced_and_watched_runtime, BARE)
{
    static atomic_int drops;
    setenv("MAINSPRING_TRACE", scratch_path, 1);
    DO(create_traced());
    DO(msp_runtime_on_long_poll(runtime, 1, ignore_long_poll, count_drop, &drops));
    DO(msp_run(runtime, finish, NULL, NULL));
    UNHARMED(cx = test_thread_cx(NULL));
    DO(msp_runtime_close(cx, runtime));
    cr_assert_eq(drops, 1);
    assert_ok(msp_runtime_release(runtime));
    assert_ok(msp_cx_release(cx));
    /* The trace's path is kept for later runtimes, and events that cannot be written have nobody to tell. */
    inventory_add(BLOCKS, -1);
    if (injected("pwrite64"))
        inject_explains(injected(NULL)->status);
}

static msp_status sleep_shielded(msp_cx own, void *unused)
{
    (void)unused;
    assert_ok(msp_cx_shield(own));
    return msp_sleep_until(own, msp_after(2 * MSP_MILLISECOND));
}

/* Its task outlasts the release, so it needs a thread to be its last host. */
SCENARIO(a_hosted_runtime_only_released, BARE)
{
    static atomic_int drops;
    UNHARMED(runtime = test_hosted_runtime());
    DO(msp_spawn_fiber(test_scope(runtime), sleep_shielded, count_drop, &drops, NULL, NULL));
    DO(msp_runtime_release(runtime));
    test_eventually(drops == 1);
}

SCENARIO(a_deadlock, BARE)
{
    msp_runtime_options options = {
        .size = sizeof options, .workers = 1, .flags = MSP_RUNTIME_DETECT_DEADLOCK};
    UNHARMED(assert_ok(msp_runtime_create(&options, &runtime)));
    EXPECT(msp_run(runtime, park, NULL, NULL), MSP_DEADLOCK);
    assert_ok(msp_runtime_release(runtime));
}

static msp_status keep_values(msp_cx own, void *drops)
{
    static const char keys[2];
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        DO(msp_task_local_set(own, &keys[i], drops, count_drop));
    DO(msp_worker_local_set(own, keys, NULL, NULL));
    DO(msp_cx_set_result(own, drops, count_drop));
    msp_scope owned;
    DO(msp_scope_create(own, &(msp_scope_options){.size = sizeof(msp_scope_options), .name = "owned"},
                        &owned));
    DO(msp_spawn(owned, park, count_drop, drops, NULL, NULL));
    return msp_scope_release(owned);
}

SCENARIO(futures, ON_A_STAGE)
{
    static atomic_int drops;
    msp_task_options named = {.size = sizeof named, .name = "named"};
    msp_task task;
    DO(msp_spawn(scope, keep_values, count_drop, &drops, &named, &task));
    join(cx, task, MSP_OK);
    test_eventually(drops >= 5);
    DO(msp_spawn(scope, park, count_drop, &drops, NULL, &task));
    WAITS(msp_task_join(waker.cx, task, NULL, NULL));
    assert_ok(msp_task_cancel(task));
    WOKEN(msp_task_join(waker.cx, task, NULL, NULL));
    join(cx, task, MSP_CANCELLED);
    cr_assert_eq(drops, 6);
}

static msp_status join_either(msp_cx own, void *state)
{
    msp_task *tasks = state;
    msp_status status = msp_task_join(own, tasks[0], NULL, NULL);
    if (status == MSP_PENDING && (status = msp_task_join(own, tasks[1], NULL, NULL)) == MSP_PENDING)
        assert_ok(msp_task_wake(tasks[1]));
    return status;
}

static msp_status supervise(msp_cx own, void *drops)
{
    msp_scope inner;
    msp_task tasks[2];
    msp_task_options options = {.size = sizeof options, .stack_size = 1 << 20, .flags = MSP_TASK_PINNED};
    DO(msp_scope_create(own, NULL, &inner));
    DO(msp_spawn_fiber(inner, park, count_drop, drops, &options, &tasks[0]));
    DO(msp_spawn_fiber(inner, park, count_drop, drops, NULL, &tasks[1]));
    DO(msp_await(own, join_either, tasks));
    DO(msp_scope_set_deadline(inner, msp_after(100 * MSP_MICROSECOND)));
    msp_status outcome;
    DO(msp_scope_join(own, inner, &outcome));
    assert_status(outcome, MSP_TIMED_OUT);
    join(own, tasks[0], MSP_CANCELLED);
    join(own, tasks[1], MSP_OK);
    return msp_scope_release(inner);
}

SCENARIO(fibers_and_scopes, ON_A_STAGE)
{
    static atomic_int drops;
    DO(msp_run_fiber(runtime, supervise, NULL, &drops));
    cr_assert_eq(drops, 2);
}

SCENARIO(fibers_on_an_older_kernel, ON_A_STAGE)
{
    kernel_lacks_cheap_guards = true;
    fibers_and_scopes();
}

SCENARIO(the_pool, BARE)
{
    static atomic_int drops;
    msp_runtime_options options = {
        .size = sizeof options, .workers = 1, .blocking_threads = 2, .blocking_queue = 1};
    msp_task_options named = {.size = sizeof named, .name = "named"};
    UNHARMED(assert_ok(msp_runtime_create(&options, &runtime)); cx = test_thread_cx(runtime));
    scope = test_scope(runtime);
    msp_task held, tasks[3];
    DO(msp_spawn_blocking(cx, scope, park, count_drop, &drops, &named, &held));
    DO(msp_spawn_blocking(cx, scope, finish, count_drop, &drops, NULL, &tasks[0]));
    assert_ok(msp_task_cancel(held));
    for (size_t i = 1; i < COUNT_OF(tasks); i++)
        DO(msp_spawn_blocking(cx, scope, finish, count_drop, &drops, NULL, &tasks[i]));
    for (size_t i = 0; i < COUNT_OF(tasks); i++)
        join(cx, tasks[i], MSP_OK);
    join(cx, held, MSP_CANCELLED);
    cr_assert_eq(drops, 4);
    assert_ok(msp_cx_release(cx));
    assert_ok(msp_runtime_release(runtime));
}

SCENARIO(ports_and_tickers, ON_A_STAGE)
{
    msp_waker_options options = {.size = sizeof options, .token = 7};
    msp_cx posting;
    uint64_t token;
    size_t count;
    DO(msp_port_create(&options.port));
    DO(msp_port_descriptor(options.port, &(int32_t){0}));
    DO(msp_waker_cx_create(runtime, &options, &posting));
    WAITS(msp_port_take(waker.cx, options.port, &token, 1, &count));
    assert_ok(msp_cx_wake(posting));
    WOKEN(msp_port_take(waker.cx, options.port, &token, 1, &count));
    cr_assert_eq(token, 7);
    assert_ok(msp_cx_release(posting));
    assert_ok(msp_port_release(options.port));

    msp_ticker ticker;
    DO(msp_ticker_create(3600 * (uint64_t)MSP_SECOND, 0, &ticker));
    WAITS(msp_ticker_wait(waker.cx, ticker, NULL));
    assert_ok(msp_ticker_release(ticker));
    EXPECT(AFTER_WAKES(msp_ticker_wait(waker.cx, ticker, NULL)), MSP_CLOSED);
}

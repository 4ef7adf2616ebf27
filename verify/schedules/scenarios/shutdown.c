/* Shutdown, and the pool for blocking calls. */
#include "support.h"

FRESH counter spawned, dropped, wakes, calls;

static void spawn_if_allowed(msp_drop_fn drop)
{
    msp_status status = msp_spawn(root, park_once, drop, &dropped, NULL, NULL);
    CHECK(status == MSP_OK || status == MSP_SCOPE_ENDED || status == MSP_BAD_HANDLE);
    if (status == MSP_OK)
        COUNT(spawned);
}

static void drop_and_spawn(void *count)
{
    spawn_if_allowed(count_call);
    count_call(count);
}

static void spawn_one(void)
{
    spawn_if_allowed(drop_and_spawn);
}

static void close_it(void)
{
    OK(msp_runtime_close(main_cx, runtime));
}

static void close_beside_a_spawn(uint32_t workers, uint32_t flags)
{
    runtime_begin(workers, flags);
    TOGETHER(spawn_one, close_it);
    CHECK(VALUE(dropped) == VALUE(spawned));
    runtime_end();
}

SCENARIO(a_spawn_during_a_close_is_refused_or_dropped, 3)
{
    close_beside_a_spawn(1, 0);
}

SCENARIO(a_close_ends_two_workers_and_the_monitor, 1)
{
    close_beside_a_spawn(2, 0);
}

SCENARIO(a_host_closes_its_runtime_beside_a_spawn, 3)
{
    close_beside_a_spawn(1, MSP_RUNTIME_HOSTED);
}

SCENARIO(a_worker_never_sleeps_through_the_stop, 3)
{
    runtime_begin(1, 0);
    explore(true);
    OK(msp_spawn(root, finish_at_once, NULL, NULL, NULL, NULL));
    close_it();
    runtime_end();
}

static void close_it_from_afar(void)
{
    msp_cx cx = thread_cx(NULL);
    OK(msp_runtime_close(cx, runtime));
    OK(msp_cx_release(cx));
}

SCENARIO(two_threads_close_a_hosted_runtime_that_has_a_worker, 1)
{
    runtime_begin(2, MSP_RUNTIME_HOSTED);
    spawn_one();
    let_settle();
    TOGETHER(close_it, close_it_from_afar);
    CHECK(VALUE(dropped) == VALUE(spawned));
    runtime_end();
}

FRESH msp_task task;

static void release_it(void *unused)
{
    (void)unused;
    OK(msp_runtime_release(runtime));
}

/* Nothing else refers to the runtime, and the search goes on until the last thread has freed it. */
static void release_beside_a_wake(uint32_t flags)
{
    runtime_begin(1, flags);
    OK(msp_spawn(root, park_once, NULL, NULL, NULL, &task));
    if (flags)
        OK(msp_runtime_step(runtime));
    let_settle();
    when_all_block(NULL);
    OK(msp_cx_release(main_cx));
    explore(true);
    thread_start("releaser", release_it, NULL);
    OK(msp_task_wake(task));
    OK(msp_task_release(task));
    spawn_if_allowed(count_call);
}

SCENARIO(a_wake_as_the_runtime_frees_itself_is_harmless, 2)
{
    release_beside_a_wake(0);
}

SCENARIO(a_released_hosted_runtime_sees_its_tasks_out, 2)
{
    release_beside_a_wake(MSP_RUNTIME_HOSTED);
}

FRESH msp_cx waker;

static void sleep_until_closed(void)
{
    uint64_t time = msp_after(MSP_SECOND);
    for (;;) {
        uint32_t seen = atomic_load(&wakes);
        msp_status status = msp_sleep_until(waker, time);
        if (status != MSP_PENDING) {
            CHECK(status == MSP_CLOSED || (status == MSP_OK && msp_now() >= time));
            return;
        }
        await_count(&wakes, seen + 1);
    }
}

static void give_a_stray_hint(void)
{
    OK(msp_cx_wake(waker));
}

SCENARIO(a_close_ends_a_wakers_sleep, 2)
{
    runtime_begin(1, 0);
    waker = waker_cx(runtime, &wakes);
    TOGETHER(sleep_until_closed, close_it, give_a_stray_hint);
    OK(msp_cx_release(waker));
    runtime_end();
}

static msp_status block_until_cancelled(msp_cx cx, void *state)
{
    (void)state;
    return msp_park(cx);
}

SCENARIO(a_close_recalls_or_cancels_a_blocking_call, 2)
{
    runtime_begin(1, 0);
    explore(true);
    OK(msp_spawn_blocking(main_cx, root, block_until_cancelled, count_call, &dropped, NULL, NULL));
    close_it();
    CHECK(VALUE(dropped) == 1);
    runtime_end();
}

static msp_status count_a_call(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    announce(&calls);
    return MSP_OK;
}

SCENARIO(a_full_pool_takes_every_call_as_its_thread_times_out, 1)
{
    runtime_begin_with((msp_runtime_options){.workers = 1, .blocking_threads = 1, .blocking_queue = 1});
    explore(true);
    for (int i = 0; i < 2; i++)
        OK(msp_spawn_blocking(main_cx, root, count_a_call, NULL, NULL, NULL, NULL));
    await_count(&calls, 2);
    runtime_end();
}

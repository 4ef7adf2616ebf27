/* Ports and hosted runtimes: what another event loop builds on. */
#include "common.h"

static msp_cx waker_on(msp_runtime runtime, msp_port port, uint64_t token)
{
    msp_cx cx;
    msp_waker_options options = {sizeof options, .port = port, .token = token};
    assert_ok(msp_waker_cx_create(runtime, &options, &cx));
    return cx;
}

Test(ports, tokens_come_in_order_once_each_and_the_descriptor_shows_them)
{
    msp_port port;
    int32_t descriptor;
    assert_ok(msp_port_create(&port));
    msp_cx cx = test_thread_cx(NULL);
    msp_cx wakers[] = {waker_on(NULL, port, 10), waker_on(NULL, port, 11), waker_on(NULL, port, 12)};
    assert_ok(msp_cx_wake(wakers[2]));
    assert_ok(msp_port_descriptor(port, &descriptor));
    cr_assert(readable(descriptor, 0));
    assert_ok(msp_cx_wake(wakers[0]));
    assert_ok(msp_cx_wake(wakers[1]));
    assert_ok(msp_cx_wake(wakers[2]));
    assert_ok(msp_cx_release(wakers[0]));

    uint64_t tokens[4];
    size_t count;
    assert_ok(msp_port_take(cx, port, tokens, 1, &count));
    cr_assert(count == 1 && tokens[0] == 12 && readable(descriptor, 0));
    assert_ok(msp_port_take(cx, port, tokens, 4, &count));
    cr_assert(count == 1 && tokens[0] == 11 && !readable(descriptor, 0));

    assert_ok(msp_cx_wake(wakers[1]));
    assert_ok(msp_port_release(port));
    assert_ok(msp_cx_wake(wakers[2]));
    assert_ok(msp_cx_release(wakers[1]));
    assert_ok(msp_cx_release(wakers[2]));
    assert_ok(msp_cx_release(cx));
}

Test(ports, a_host_that_waits_on_one_serves_the_timers_that_fill_it)
{
    struct bench b = bench_on(test_hosted_runtime());
    msp_port port;
    assert_ok(msp_port_create(&port));
    msp_cx waker = waker_on(b.runtime, port, 7);
    uint64_t late = msp_after(6 * (uint64_t)MSP_MILLISECOND), early = late - 3 * (uint64_t)MSP_MILLISECOND;
    /* Two sleeps on one waker: the end of the first must leave the timer to the second. */
    while (msp_sleep_until(waker, late) == MSP_PENDING) {
        msp_sleep_until(waker, early);
        uint64_t token;
        size_t count;
        assert_ok(msp_port_take(b.cx, port, &token, 1, &count));
        cr_assert_eq(token, 7);
    }
    cr_assert_geq(msp_now(), late);
    assert_ok(msp_cx_release(waker));
    assert_ok(msp_port_release(port));
    bench_end(&b);
}

static msp_status note_thread(msp_cx cx, void *thread)
{
    (void)cx;
    *(pthread_t *)thread = pthread_self();
    return MSP_OK;
}

Test(hosted, tasks_run_on_the_callers_thread_and_only_when_it_blocks_or_steps)
{
    struct bench b = bench_on(test_hosted_runtime());
    pthread_t thread;
    msp_task task = spawn_future(b.scope, note_thread, &thread);
    test_nap();
    cr_assert_not(has_ended(task));
    assert_ok(test_join(b.cx, task));
    cr_assert(pthread_equal(thread, pthread_self()));
    bench_end(&b);
}

static msp_status sleep_then_park(msp_cx cx, void *slept)
{
    for (int i = 0; i < 3; i++) {
        assert_ok(msp_sleep_until(cx, msp_after(MSP_MILLISECOND)));
        assert_ok(msp_yield(cx));
    }
    *(atomic_bool *)slept = true;
    return msp_park(cx);
}

static void *wake_task(void *task)
{
    assert_ok(msp_task_wake(task));
    return NULL;
}

Test(hosted, one_descriptor_tells_another_loop_when_to_step)
{
    struct bench b = bench_on(test_hosted_runtime());
    int32_t descriptor;
    assert_ok(msp_runtime_descriptor(b.runtime, &descriptor));
    atomic_bool slept = false;
    msp_task task = spawn_fiber(b.scope, sleep_then_park, &slept);
    while (!slept) {
        cr_assert(readable(descriptor, -1));
        assert_ok(msp_runtime_step(b.runtime));
    }
    for (int steps = 0; readable(descriptor, 5); steps++) {
        cr_assert_lt(steps, 3, "it stays readable with nothing to do");
        assert_ok(msp_runtime_step(b.runtime));
    }
    pthread_t thread = test_thread_start(wake_task, task);
    cr_assert(readable(descriptor, -1));
    assert_ok(msp_runtime_step(b.runtime));
    test_thread_join(thread);
    cr_assert(has_ended(task));
    assert_ok(msp_task_release(task));
    bench_end(&b);
}

Test(hosted, other_workers_carry_on_while_the_host_is_away)
{
    struct bench b = bench_on(new_runtime((msp_runtime_options){.workers = 2, .flags = MSP_RUNTIME_HOSTED}));
    atomic_bool slept[20] = {0};
    for (size_t i = 0; i < COUNT_OF(slept); i++) {
        assert_ok(msp_spawn_fiber(b.scope, sleep_then_park, NULL, &slept[i], NULL, NULL));
        assert_ok(msp_runtime_step(b.runtime));
    }
    for (size_t i = 0; i < COUNT_OF(slept); i++)
        test_eventually(slept[i]);
    bench_end(&b);
}

static msp_status doze(msp_cx cx, void *unused)
{
    (void)unused;
    return msp_sleep_until(cx, msp_after(100000));
}

static void *run_many(void *runtime)
{
    for (int i = 0; i < 100; i++)
        assert_ok(msp_run_fiber(runtime, doze, NULL, NULL));
    return NULL;
}

Test(hosted, threads_that_block_on_one_runtime_take_turns_as_its_host)
{
    msp_runtime runtime = test_hosted_runtime();
    pthread_t threads[] = {test_thread_start(run_many, runtime), test_thread_start(run_many, runtime)};
    run_many(runtime);
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        test_thread_join(threads[i]);
    test_runtime_end(runtime);
}

Test(hosted, a_host_whose_calls_keep_finishing_still_gives_the_tasks_turns)
{
    struct bench b = bench_on(test_hosted_runtime());
    struct tally tally = {0};
    assert_ok(msp_spawn(b.scope, tally_yield_forever, NULL, &tally, NULL, NULL));
    for (int i = 0; i < 4 * MSP_BUDGET; i++)
        assert_ok(msp_sleep_until(b.cx, 0));
    cr_assert_geq(tally.polls, 3);
    bench_end(&b);
}

Test(hosted, only_a_hosted_runtime_can_be_stepped)
{
    msp_runtime runtime = test_runtime(1);
    assert_status(msp_runtime_step(runtime), MSP_UNSUPPORTED);
    test_runtime_end(runtime);
}

/* Shutdown has to wait for it until it is woken. */
static msp_status cancel_the_closer_and_linger(msp_cx cx, void *closer)
{
    assert_ok(msp_cx_shield(cx));
    assert_ok(msp_cx_cancel(closer));
    return msp_park(cx);
}

Test(hosted, a_close_on_a_context_of_no_runtime_hosts_it_and_can_be_cancelled)
{
    msp_runtime runtime = test_hosted_runtime();
    msp_cx closer = test_thread_cx(NULL);
    msp_task task = spawn_fiber(test_scope(runtime), cancel_the_closer_and_linger, closer);
    assert_status(msp_runtime_close(closer, runtime), MSP_CANCELLED);
    assert_ok(msp_cx_reset(closer));
    assert_ok(msp_task_wake(task));
    assert_ok(msp_runtime_close(closer, runtime));
    assert_ok(test_join(closer, task));
    assert_ok(msp_runtime_release(runtime));
    assert_ok(msp_cx_release(closer));
}

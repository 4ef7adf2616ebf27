#include "common.h"

#include <stdlib.h>
#include <string.h>

static void spawn_from_drop(void *scope)
{
    assert_status(msp_spawn(scope, tally_finish, NULL, NULL, NULL, NULL), MSP_SCOPE_ENDED);
}

static msp_status park(msp_cx cx, void *unused)
{
    (void)unused;
    return msp_park(cx);
}

Test(shutdown, it_ends_by_its_deadline_says_what_is_left_and_frees_the_rest)
{
    struct bench b = bench_on(test_runtime(2));
    struct tally tally = {0};
    struct hold hold = {0};
    for (int i = 0; i < 50; i++)
        assert_ok((i % 2 ? msp_spawn : msp_spawn_fiber)(b.scope, tally_park, tally_drop, &tally, NULL, NULL));
    assert_ok(msp_spawn(b.scope, park, spawn_from_drop, b.scope, NULL, NULL));
    assert_ok(msp_spawn_blocking(b.cx, b.scope, hold_thread, NULL, &hold, NULL, NULL));
    test_eventually(hold.holding);

    assert_ok(msp_cx_set_deadline(b.cx, msp_after(10 * (uint64_t)MSP_MILLISECOND)));
    assert_status(msp_runtime_close(b.cx, b.runtime), MSP_TIMED_OUT);
    test_eventually(inspect_runtime(b.runtime).tasks == 1);
    cr_assert_eq(tally.drops, 50);
    cr_assert_eq(inspect_runtime(b.runtime).jobs, 1);
    assert_status(msp_run(b.runtime, tally_finish, tally_drop, &tally), MSP_SCOPE_ENDED);
    cr_assert_eq(tally.drops, 51);

    hold.let_go = true;
    assert_ok(msp_cx_set_deadline(b.cx, 0));
    assert_ok(msp_runtime_close(b.cx, b.runtime));
    cr_assert_eq(inspect_runtime(b.runtime).tasks + inspect_runtime(b.runtime).jobs, 0);
    bench_end(&b);
}

static msp_status linger(msp_cx cx, void *unused)
{
    (void)unused;
    assert_status(msp_park(cx), MSP_CANCELLED);
    assert_ok(msp_cx_shield(cx));
    return msp_sleep_until(cx, msp_after(2 * (uint64_t)MSP_MILLISECOND));
}

Test(shutdown, release_alone_still_ends_every_task)
{
    msp_runtime runtimes[] = {test_runtime(2), test_hosted_runtime(),
                              new_runtime((msp_runtime_options){.workers = 2, .flags = MSP_RUNTIME_HOSTED})};
    for (size_t i = 0; i < COUNT_OF(runtimes); i++) {
        struct tally tally = {0};
        assert_ok(msp_spawn(test_scope(runtimes[i]), tally_park, tally_drop, &tally, NULL, NULL));
        assert_ok(msp_spawn_fiber(test_scope(runtimes[i]), linger, tally_drop, &tally, NULL, NULL));
        msp_scope root = test_scope(runtimes[i]);
        assert_ok(msp_runtime_release(runtimes[i]));
        test_eventually(tally.drops == 2);
        /* The root's handle goes with the runtime's memory. */
        test_eventually(msp_scope_cancel(root) == MSP_BAD_HANDLE);
    }
}

Test(shutdown, close_and_release_leave_no_descriptor_behind)
{
    test_runtime_end(test_runtime(1));
    size_t before = test_open_descriptors();
    for (uint32_t round = 0; round < 100; round++) {
        uint32_t workers = round % 4;
        msp_runtime runtime = workers ? test_runtime(workers) : test_hosted_runtime();
        assert_ok(msp_run(runtime, tally_finish, NULL, NULL));
        msp_cx cx = test_thread_cx(runtime);
        assert_ok(msp_runtime_close(cx, runtime));
        assert_ok(msp_cx_release(cx));
        assert_ok(msp_runtime_release(runtime));
        cr_assert_eq(test_open_descriptors(), before);
    }
}

Test(shutdown, a_waker_that_sleeps_on_the_runtime_is_told)
{
    msp_runtime runtime = test_runtime(1);
    struct test_waker waker;
    test_waker_start(&waker, runtime);
    uint64_t distant = msp_after(3600 * (uint64_t)MSP_SECOND);
    assert_status(msp_sleep_until(waker.cx, distant), MSP_PENDING);
    test_runtime_end(runtime);
    test_waker_await(&waker, 1);
    assert_status(msp_sleep_until(waker.cx, distant), MSP_CLOSED);
    test_waker_end(&waker);
}

static msp_status close_runtime(msp_cx cx, void *runtime)
{
    return msp_runtime_close(cx, runtime);
}

Test(shutdown, a_task_can_close_another_runtime_but_not_its_own)
{
    msp_runtime runtime = test_runtime(1), other = test_runtime(1);
    assert_status(msp_run(runtime, close_runtime, NULL, runtime), MSP_SELF_JOIN);
    assert_ok(msp_run(runtime, close_runtime, NULL, other));
    assert_ok(msp_runtime_release(other));
    test_runtime_end(runtime);
}

Test(options, a_back_end_that_is_not_built_in_is_refused_with_those_that_are)
{
    msp_runtime runtime = NULL;
    msp_runtime_options options = {sizeof options, .backend = "iocp"};
    assert_status(msp_runtime_create(&options, &runtime), MSP_NO_SUCH_BACKEND);
    cr_assert_gt(strlen(msp_backends()), 0);
    cr_assert_not_null(strstr(msp_status_message(MSP_NO_SUCH_BACKEND), msp_backends()));

    runtime = test_runtime(1);
    options.backend = inspect_runtime(runtime).backend;
    test_runtime_end(runtime);
    setenv("MAINSPRING_BACKEND", "iocp", 1);
    assert_status(msp_runtime_create(NULL, &runtime), MSP_NO_SUCH_BACKEND);
    assert_ok(msp_runtime_create(&options, &runtime), "the option comes before the environment");
    test_runtime_end(runtime);
}

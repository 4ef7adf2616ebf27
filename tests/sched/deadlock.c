#include "common.h"

static msp_runtime detecting(uint32_t workers)
{
    uint32_t flags = MSP_RUNTIME_DETECT_DEADLOCK | (workers ? 0 : MSP_RUNTIME_HOSTED);
    return new_runtime((msp_runtime_options){.workers = workers, .flags = flags});
}

static msp_status wait_for_a_parked_child(msp_cx cx, void *tally)
{
    msp_task child;
    assert_ok(msp_sleep_until(cx, msp_after(MSP_MILLISECOND)));
    assert_ok(msp_spawn(scope_of(cx), tally_park, tally_drop, tally, NULL, &child));
    msp_status status = msp_task_join(cx, child, NULL, NULL);
    assert_ok(msp_task_release(child));
    return status;
}

static msp_status park_behind_a_shield(msp_cx cx, void *unused)
{
    (void)unused;
    assert_ok(msp_cx_shield(cx));
    assert_status(msp_park(cx), MSP_CANCELLED);
    return MSP_OK;
}

Test(deadlock, run_unwinds_the_tasks_and_the_runtime_works_on)
{
    for (uint32_t workers = 0; workers <= 3; workers++) {
        msp_runtime runtime = detecting(workers);
        struct tally tally = {0};
        assert_status(msp_run_fiber(runtime, wait_for_a_parked_child, tally_drop, &tally), MSP_DEADLOCK);
        cr_assert_eq(tally.drops, 2);
        assert_status(msp_run_fiber(runtime, park_behind_a_shield, NULL, NULL), MSP_DEADLOCK);
        assert_status(msp_run(runtime, tally_park, NULL, NULL), MSP_DEADLOCK);
        assert_ok(msp_run(runtime, tally_finish, NULL, NULL));
        test_runtime_end(runtime);
    }
}

static msp_status take_a_while(msp_cx cx, void *unused)
{
    (void)unused;
    return msp_sleep_until(cx, msp_after(100000));
}

static msp_status wait_on_time_and_jobs(msp_cx cx, void *unused)
{
    for (int i = 0; i < 10; i++) {
        msp_task job;
        assert_ok(take_a_while(cx, unused));
        assert_ok(msp_spawn_blocking(cx, scope_of(cx), take_a_while, NULL, NULL, NULL, &job));
        assert_ok(test_join(cx, job));
    }
    return MSP_OK;
}

Test(deadlock, timers_and_jobs_are_not_mistaken_for_one)
{
    for (uint32_t workers = 0; workers <= 3; workers++) {
        msp_runtime runtime = detecting(workers);
        for (int i = 0; i < 10; i++)
            assert_ok(msp_run_fiber(runtime, wait_on_time_and_jobs, NULL, NULL));
        test_runtime_end(runtime);
    }
}

static msp_status park_after_a_job(msp_cx cx, void *unused)
{
    assert_ok(msp_spawn_blocking(cx, scope_of(cx), take_a_while, NULL, unused, NULL, NULL));
    return msp_park(cx);
}

Test(deadlock, it_is_found_once_the_last_job_is_over)
{
    msp_runtime runtime = detecting(2);
    for (int i = 0; i < 50; i++)
        assert_status(msp_run_fiber(runtime, park_after_a_job, NULL, NULL), MSP_DEADLOCK);
    test_runtime_end(runtime);
}

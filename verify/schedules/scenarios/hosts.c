/* Hosted runtimes: the seat, its standbys, and the descriptor. */
#include "support.h"

FRESH msp_task task;
FRESH counter done;

static void wake_the_task(void)
{
    OK(msp_task_wake(task));
}

static void join_the_task(void)
{
    OK(msp_task_join(main_cx, task, NULL, NULL));
}

SCENARIO(a_host_never_sleeps_through_a_tasks_wake, 4)
{
    runtime_begin(1, MSP_RUNTIME_HOSTED);
    OK(msp_spawn(root, park_once, NULL, NULL, NULL, &task));
    TOGETHER(join_the_task, wake_the_task);
    OK(msp_task_release(task));
    runtime_end();
}

static void park(void)
{
    OK(msp_park(main_cx));
}

static void wake_the_host(void)
{
    OK(msp_cx_wake(main_cx));
}

SCENARIO(a_host_never_sleeps_through_its_own_wake, 5)
{
    runtime_begin(1, MSP_RUNTIME_HOSTED);
    TOGETHER(park, wake_the_host);
    runtime_end();
}

static void run_a_task(void)
{
    OK(msp_run(runtime, finish_at_once, count_call, &done));
}

SCENARIO(a_standby_takes_the_seat_when_the_host_leaves, 2)
{
    runtime_begin(1, MSP_RUNTIME_HOSTED);
    TOGETHER(run_a_task, run_a_task);
    CHECK(VALUE(done) == 2);
    runtime_end();
}

/* Leaves a task in the host's own queue as it ends the host's wait. */
static msp_status spawn_and_wake_the_host(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    OK(msp_spawn(root, finish_at_once, announce_call, &done, NULL, NULL));
    return msp_cx_wake(main_cx);
}

SCENARIO(a_host_that_leaves_gives_its_tasks_to_the_workers, 2)
{
    runtime_begin(2, MSP_RUNTIME_HOSTED);
    explore(true);
    OK(msp_spawn(root, spawn_and_wake_the_host, NULL, NULL, NULL, NULL));
    park();
    await_count(&done, 1);
    runtime_end();
}

FRESH uint64_t wake_time;

static msp_status sleep_once(msp_cx cx, void *state)
{
    (void)state;
    return msp_sleep_until(cx, wake_time);
}

static void spawn_two(void)
{
    OK(msp_spawn(root, finish_at_once, count_call, &done, NULL, NULL));
    OK(msp_spawn(root, sleep_once, count_call, &done, NULL, NULL));
}

static void step_when_readable(void)
{
    while (VALUE(done) < 2) {
        await_runtime_descriptor();
        OK(msp_runtime_step(runtime));
    }
}

SCENARIO(the_descriptor_is_readable_whenever_a_step_is_due, 3)
{
    runtime_begin(1, MSP_RUNTIME_HOSTED);
    int32_t descriptor;
    OK(msp_runtime_descriptor(runtime, &descriptor));
    wake_time = msp_after(MSP_MILLISECOND);
    TOGETHER(step_when_readable, spawn_two);
    runtime_end();
}

FRESH counter wakes;

/* The waker's timer is the host's, and the task's is the other worker's. */
SCENARIO(an_event_loop_steps_beside_a_worker, 1)
{
    runtime_begin(2, MSP_RUNTIME_HOSTED);
    int32_t descriptor;
    OK(msp_runtime_descriptor(runtime, &descriptor));
    msp_cx waker = waker_cx(runtime, &wakes);
    wake_time = msp_after(MSP_MILLISECOND);
    explore(true);
    spawn_two();
    while (EITHER(msp_sleep_until(waker, wake_time), MSP_PENDING, MSP_OK)) {
        await_runtime_descriptor();
        OK(msp_runtime_step(runtime));
    }
    while (VALUE(done) < 2)
        block_for(MSP_MILLISECOND);
    OK(msp_cx_release(waker));
    runtime_end();
}

static void time_out_and_release_everything(void)
{
    OK(msp_cx_set_deadline(main_cx, msp_after(MSP_MILLISECOND)));
    EITHER(msp_park(main_cx), MSP_OK, MSP_TIMED_OUT);
    when_all_block(NULL);
    OK(msp_runtime_release(runtime));
    OK(msp_cx_release(main_cx));
}

static void wake_the_host_late(void)
{
    EITHER(msp_cx_wake(main_cx), MSP_OK, MSP_BAD_HANDLE);
}

SCENARIO(a_hosts_wake_can_outlast_its_runtime, 4)
{
    runtime_begin(1, MSP_RUNTIME_HOSTED);
    TOGETHER(time_out_and_release_everything, wake_the_host_late);
}

/* Tasks' waits on shared objects: select, deadlines, and several runtimes. */
#include "support.h"

FRESH msp_semaphore semaphores[2];
FRESH msp_task task;
FRESH counter taken;
FRESH uint64_t deadline;

static msp_status take_either(msp_cx cx, void *state)
{
    (void)state;
    OK(msp_cx_set_deadline(cx, deadline));
    msp_status status = msp_semaphore_acquire(cx, semaphores[0], 1);
    if (status == MSP_PENDING)
        status = msp_semaphore_acquire(cx, semaphores[1], 1);
    if (status == MSP_OK)
        COUNT(taken);
    return status;
}

static msp_status await_either(msp_cx cx, void *state)
{
    return msp_await(cx, take_either, state);
}

static void post_both(void)
{
    OK(msp_semaphore_post(semaphores[1], 1));
    OK(msp_semaphore_post(semaphores[0], 1));
}

static void begin(uint32_t workers)
{
    runtime_begin(workers, 0);
    for (int i = 0; i < 2; i++)
        OK(msp_semaphore_create(0, &semaphores[i]));
}

static void end(void)
{
    uint32_t total = VALUE(taken), permits;
    for (int i = 0; i < 2; i++) {
        OK(msp_semaphore_available(semaphores[i], &permits));
        OK(msp_semaphore_release(semaphores[i]));
        total += permits;
    }
    CHECK(total == 2);
    runtime_end();
}

static void cancel_and_join(void)
{
    OK(msp_task_cancel(task));
    msp_status outcome = outcome_of(main_cx, task);
    CHECK(outcome == MSP_OK || outcome == MSP_CANCELLED || outcome == MSP_TIMED_OUT);
    CHECK(VALUE(taken) == (outcome == MSP_OK));
}

static void race_a_select(__typeof__(msp_spawn) *spawn, msp_poll_fn poll)
{
    begin(1);
    deadline = msp_after(2 * MSP_MILLISECOND);
    OK(spawn(root, poll, NULL, NULL, NULL, &task));
    block_for(MSP_MILLISECOND);
    TOGETHER(post_both, cancel_and_join);
    end();
}

SCENARIO(a_futures_select_loses_no_permit_to_a_timeout_or_a_cancel, 2)
{
    race_a_select(msp_spawn, take_either);
}

SCENARIO(a_fibers_select_loses_no_permit_to_a_timeout_or_a_cancel, 2)
{
    race_a_select(msp_spawn_fiber, await_either);
}

static msp_status post_from_a_task(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    post_both();
    return MSP_OK;
}

SCENARIO(a_task_wakes_one_of_another_runtime, 2)
{
    begin(1);
    msp_runtime other;
    OK(msp_runtime_create(&(msp_runtime_options){.size = sizeof(msp_runtime_options), .workers = 1}, &other));
    let_settle();
    explore(true);
    OK(msp_spawn(root, post_from_a_task, NULL, NULL, NULL, NULL));
    OK(msp_run(other, take_either, NULL, NULL));
    OK(msp_runtime_release(other));
    explore(false);
    OK(msp_scope_join(main_cx, root, NULL));
    end();
}

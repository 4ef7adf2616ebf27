/* Deadlock detection. */
#include "support.h"

static msp_status sleep_briefly(msp_cx cx, void *state)
{
    (void)state;
    return msp_sleep_until(cx, msp_after(MSP_MILLISECOND));
}

static void run_detecting_deadlock(msp_fiber_fn body, uint32_t flags, msp_status expected)
{
    runtime_begin(2, MSP_RUNTIME_DETECT_DEADLOCK | flags);
    explore(true);
    IS(msp_run_fiber(runtime, body, NULL, NULL), expected);
    runtime_end();
}

SCENARIO(a_sleeping_task_is_not_taken_for_a_deadlock, 2)
{
    run_detecting_deadlock(sleep_briefly, 0, MSP_OK);
}

static msp_status deadlock_and_clean_up(msp_cx cx, void *state)
{
    IS(msp_park(cx), MSP_CANCELLED);
    OK(msp_cx_shield(cx));
    OK(sleep_briefly(cx, state));
    IS(msp_park(cx), MSP_CANCELLED);
    return MSP_CANCELLED;
}

SCENARIO(a_shield_is_pierced_by_a_second_deadlock_and_no_sooner, 2)
{
    run_detecting_deadlock(deadlock_and_clean_up, 0, MSP_DEADLOCK);
}

SCENARIO(a_host_and_a_worker_find_a_deadlock_once, 1)
{
    run_detecting_deadlock(deadlock_and_clean_up, MSP_RUNTIME_HOSTED, MSP_DEADLOCK);
}

static msp_status join_a_blocking_call(msp_cx cx, void *state)
{
    (void)state;
    msp_task call;
    OK(msp_spawn_blocking(cx, root, finish_at_once, NULL, NULL, NULL, &call));
    return outcome_of(cx, call);
}

SCENARIO(a_blocking_call_is_not_taken_for_a_deadlock, 1)
{
    run_detecting_deadlock(join_a_blocking_call, 0, MSP_OK);
}

/* A task's state word and its end. Tasks' own state is plain memory, so two polls at once would be a race. */
#include "support.h"

FRESH msp_task task;
FRESH counter news, drops, result_drops;
FRESH int polls;
FRESH bool dropped;

static void drop(void *state)
{
    (void)state;
    CHECK(!dropped);
    dropped = true;
    announce(&drops);
}

static msp_status await_two_pieces_of_news(msp_cx cx, void *state)
{
    (void)state;
    CHECK(!dropped);
    polls++;
    while (VALUE(news) < 2)
        if (!EITHER(msp_park(cx), MSP_OK, MSP_PENDING))
            return MSP_PENDING;
    return MSP_OK;
}

static void bring_news(void)
{
    COUNT(news);
    OK(msp_task_wake(task));
}

static void await_the_drop(void)
{
    await_count(&drops, 1);
}

static void wake_twice(uint32_t workers)
{
    runtime_begin(workers, 0);
    OK(msp_spawn(root, await_two_pieces_of_news, drop, NULL, NULL, &task));
    let_settle();
    TOGETHER(bring_news, bring_news, await_the_drop);
    IS(outcome_of(main_cx, task), MSP_OK);
    CHECK(polls <= 3); /* once at first, and at most once for each wake */
    runtime_end();
}

SCENARIO(a_wake_during_a_poll_is_not_lost, 3)
{
    wake_twice(1);
}

SCENARIO(two_workers_never_poll_one_task_at_once, 1)
{
    wake_twice(2);
}

static msp_status park_for_ever(msp_cx cx, void *state)
{
    (void)state;
    CHECK(!dropped);
    polls++;
    msp_status status;
    while ((status = msp_park(cx)) == MSP_OK)
        continue;
    return status;
}

static void cancel_and_join(void)
{
    msp_status outcome;
    OK(msp_task_cancel(task));
    OK(msp_task_join(main_cx, task, &outcome, NULL));
    CHECK(outcome == MSP_CANCELLED && dropped);
}

static void cancel_beside_a_wake(uint32_t workers, __typeof__(msp_spawn) *spawn)
{
    runtime_begin(workers, 0);
    OK(spawn(root, park_for_ever, drop, NULL, NULL, &task));
    let_settle();
    TOGETHER(bring_news, cancel_and_join);
    OK(msp_task_release(task));
    runtime_end();
}

SCENARIO(a_cancelled_future_is_dropped_once_and_before_its_join, 3)
{
    cancel_beside_a_wake(1, msp_spawn);
}

SCENARIO(a_fiber_that_changes_workers_sees_its_cancellation, 2)
{
    cancel_beside_a_wake(2, msp_spawn_fiber);
}

static msp_status give_a_result(msp_cx cx, void *state)
{
    (void)state;
    return msp_cx_set_result(cx, &result_drops, count_call);
}

static void join_it(void)
{
    msp_status status = msp_task_join(main_cx, task, NULL, NULL);
    CHECK(status == MSP_OK || status == MSP_CLOSED || status == MSP_BAD_HANDLE);
    CHECK(status != MSP_OK || dropped);
}

/* The second task may get the first one's slot. */
static void release_it_and_spawn_another(void)
{
    OK(msp_task_release(task));
    OK(msp_spawn(root, finish_at_once, NULL, NULL, NULL, NULL));
}

static void wake_it_late(void)
{
    EITHER(msp_task_wake(task), MSP_OK, MSP_BAD_HANDLE);
}

SCENARIO(an_end_a_join_a_wake_and_a_release_free_a_task_once, 2)
{
    runtime_begin(1, 0);
    OK(msp_spawn(root, give_a_result, drop, NULL, NULL, &task));
    TOGETHER(join_it, release_it_and_spawn_another, wake_it_late);
    OK(msp_scope_join(main_cx, root, NULL));
    CHECK(VALUE(result_drops) == 1);
    runtime_end();
}

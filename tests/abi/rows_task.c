#include "table.h"

/* A future or a fiber. Its state counts its polls and its drops, so one whole life makes two. */
static msp_status finish(msp_cx cx, void *calls)
{
    (void)cx;
    count_call(calls);
    return MSP_OK;
}

ROW(msp_spawn)
{
    atomic_int calls = 0;
    msp_task_options options = {.size = sizeof options, .name = text_of_length(MSP_MAX_NAME)};
    msp_task task;
    FLAGS_FIELD(options.flags);
    BAD_FIELD(options.name, REFUSED(text_of_length(MSP_MAX_NAME + 1), MSP_TOO_LARGE));
    TRY(msp_spawn, HANDLE(f->scope), POINTER(finish), count_call, &calls, OPTIONS(&options),
        OPTIONAL_OUT(&task));
    assert_ok(test_join(f->cx, task));
    cr_assert_eq(calls, 2);
}

ROW(msp_spawn_fiber)
{
    atomic_int calls = 0;
    msp_task_options options = {.size = sizeof options, .name = text_of_length(MSP_MAX_NAME)};
    msp_task task;
    FLAGS_FIELD(options.flags);
    BAD_FIELD(options.name, REFUSED(text_of_length(MSP_MAX_NAME + 1), MSP_TOO_LARGE));
    BAD_FIELD(options.stack_size, REFUSED(1, MSP_STACK_TOO_SMALL),
              REFUSED(MSP_MIN_STACK - 1, MSP_STACK_TOO_SMALL), REFUSED(SIZE_MAX, MSP_BAD_SIZE));
    TRY(msp_spawn_fiber, HANDLE(f->scope), POINTER(finish), count_call, &calls, OPTIONS(&options),
        OPTIONAL_OUT(&task));
    assert_ok(test_join(f->cx, task));
    cr_assert_eq(calls, 2);
}

ROW(msp_spawn_blocking)
{
    atomic_int calls = 0;
    msp_task_options options = {.size = sizeof options, .name = text_of_length(MSP_MAX_NAME)};
    msp_task task;
    FLAGS_FIELD(options.flags);
    BAD_FIELD(options.name, REFUSED(text_of_length(MSP_MAX_NAME + 1), MSP_TOO_LARGE));
    TRY(msp_spawn_blocking, HANDLE(f->cx), HANDLE(f->scope), POINTER(finish), count_call, &calls,
        OPTIONS(&options), OPTIONAL_OUT(&task));
    assert_ok(test_join(f->cx, task));
    cr_assert_eq(calls, 2);
}

ROW(msp_run)
{
    atomic_int calls = 0;
    TRY(msp_run, HANDLE(f->runtime), POINTER(finish), count_call, &calls);
    cr_assert_eq(calls, 2);
}

ROW(msp_run_fiber)
{
    atomic_int calls = 0;
    TRY(msp_run_fiber, HANDLE(f->runtime), POINTER(finish), count_call, &calls);
    cr_assert_eq(calls, 2);
}

ROW_IN_TASK(msp_cx_set_result)
{
    atomic_int drops = 0;
    TRY(msp_cx_set_result, HANDLE(f->cx), &drops, count_call);
    cr_assert_eq(drops, 0);
    assert_ok(msp_cx_set_result(f->cx, NULL, NULL));
    await_call(f->cx, &drops);
}

ROW(msp_task_join)
{
    msp_status outcome;
    void *result;
    assert_ok(msp_task_wake(f->task));
    TRY(msp_task_join, HANDLE(f->cx), HANDLE(f->task), OPTIONAL_OUT(&outcome), OPTIONAL_OUT(&result));
    assert_ok(outcome);
    cr_assert_null(result);
}

ROW(msp_task_cancel)
{
    msp_status outcome;
    TRY(msp_task_cancel, HANDLE(f->task));
    assert_ok(msp_task_join(f->cx, f->task, &outcome, NULL));
    assert_status(outcome, MSP_CANCELLED);
}

ROW(msp_task_wake)
{
    msp_status outcome;
    TRY(msp_task_wake, HANDLE(f->task));
    assert_ok(msp_task_join(f->cx, f->task, &outcome, NULL));
    assert_ok(outcome);
}

ROW(msp_task_release)
{
    TRY(msp_task_release, RELEASED(f->task));
    f->task = NULL;
}

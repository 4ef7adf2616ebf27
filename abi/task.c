#include "mainspring/task.h"

#include "args.h"
#include "os/coroutine.h"
#include "sched/blocking.h"
#include "sched/task.h"

_Static_assert((int)MSP_MIN_STACK == (int)SMALLEST_STACK, "the header states the real limit");

/* Completes `spec`, whose stack size says whether it is a fiber's. */
static msp_status read_options(const msp_task_options *options, struct task_spec *spec)
{
    if (!spec->poll)
        return MSP_NULL_POINTER;
    if (!options)
        return MSP_OK;
    msp_task_options ours;
    msp_status status = OPTIONS_READ(&ours, options);
    if (status != MSP_OK)
        return status;
    if (ours.flags & ~(uint64_t)MSP_TASK_PINNED || (!spec->stack_size && (ours.flags || ours.stack_size)))
        return MSP_BAD_OPTION;
    if (ours.stack_size > LARGEST_STACK)
        return MSP_BAD_SIZE;
    if (ours.stack_size && ours.stack_size < SMALLEST_STACK)
        return MSP_STACK_TOO_SMALL;
    if (ours.stack_size)
        spec->stack_size = ours.stack_size;
    spec->pinned = ours.flags & MSP_TASK_PINNED;
    spec->name = ours.name;
    return text_check(ours.name, MSP_MAX_NAME);
}

static msp_status spawn(msp_scope scope, struct task_spec *spec, const msp_task_options *options,
                        msp_task *task)
{
    msp_status status = read_options(options, spec);
    if (status != MSP_OK)
        return status;
    struct thread *thread = thread_self();
    struct task *created;
    if ((status = task_create(thread, handle_in(scope), spec, &created)) != MSP_OK)
        return status;
    /* Stored first, so that the task can read its own handle there. */
    if (task)
        *task = handle_out(object_handle(&created->cx.object));
    task_schedule(thread, created);
    return MSP_OK;
}

msp_status msp_spawn(msp_scope scope, msp_poll_fn poll, msp_drop_fn drop, void *state,
                     const msp_task_options *options, msp_task *task)
{
    struct task_spec spec = {.poll = poll, .drop = drop, .state = state, .detached = !task};
    return spawn(scope, &spec, options, task);
}

msp_status msp_spawn_fiber(msp_scope scope, msp_fiber_fn body, msp_drop_fn drop, void *state,
                           const msp_task_options *options, msp_task *task)
{
    struct task_spec spec = {
        .poll = body, .drop = drop, .state = state, .stack_size = DEFAULT_STACK, .detached = !task};
    return spawn(scope, &spec, options, task);
}

msp_status msp_spawn_blocking(msp_cx cx, msp_scope scope, msp_blocking_fn call, msp_drop_fn drop, void *state,
                              const msp_task_options *options, msp_task *task)
{
    struct task_spec spec = {.poll = call, .drop = drop, .state = state, .detached = !task};
    msp_status status = read_options(options, &spec);
    uint64_t handle = 0;
    if (status == MSP_OK)
        status = blocking_spawn(handle_in(cx), handle_in(scope), &spec, &handle);
    if (status == MSP_OK && task)
        *task = handle_out(handle);
    return status;
}

msp_status msp_run(msp_runtime runtime, msp_poll_fn poll, msp_drop_fn drop, void *state)
{
    struct task_spec spec = {.poll = poll, .drop = drop, .state = state};
    return poll ? task_run_root(handle_in(runtime), &spec) : MSP_NULL_POINTER;
}

msp_status msp_run_fiber(msp_runtime runtime, msp_fiber_fn body, msp_drop_fn drop, void *state)
{
    struct task_spec spec = {.poll = body, .drop = drop, .state = state, .stack_size = DEFAULT_STACK};
    return body ? task_run_root(handle_in(runtime), &spec) : MSP_NULL_POINTER;
}

msp_status msp_cx_set_result(msp_cx cx, void *result, msp_drop_fn drop)
{
    return task_set_result(handle_in(cx), result, drop);
}

msp_status msp_task_join(msp_cx cx, msp_task task, msp_status *outcome, void **result)
{
    RETURN_STEPS(call, cx, task, task_join(&call, handle_in(task), outcome, result));
}

msp_status msp_task_cancel(msp_task task)
{
    return task_signal(handle_in(task), CX_CANCELLED);
}

msp_status msp_task_wake(msp_task task)
{
    return task_signal(handle_in(task), CX_TOKEN);
}

msp_status msp_task_release(msp_task task)
{
    return task_release(handle_in(task));
}

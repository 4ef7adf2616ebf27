/* A user's blocking call. It is a job, and a future that stands for it in a scope until the job is done.
 * Cancelling that future takes the job out of the queue, or else cancels the context that the job has.
 * Waking it wakes that context. */
#include "sched/blocking.h"

#include "sched/outsider.h"
#include "sched/pool.h"
#include "sched/runtime.h"
#include "sched/scope.h"

#include <stdlib.h>

struct blocking {
    struct job job;

    /* Fixed before the job is queued. */
    struct task_spec spec;
    struct task *task;
    uint64_t cx;

    /* MSP_PENDING until the job has finished with this struct and with the task. */
    _Atomic msp_status outcome;
};

static void run(struct job *job)
{
    struct blocking *blocking = CONTAINER_OF(job, struct blocking, job);
    uint64_t task_cx = handle_as(object_handle(&blocking->task->cx.object), KIND_TASK_CX);
    msp_cx cx = (msp_cx)(uintptr_t)blocking->cx; /* NOLINT(performance-no-int-to-ptr) */
    msp_status outcome = blocking->spec.poll(cx, blocking->spec.state);
    outsider_release(blocking->cx, true);
    atomic_store(&blocking->outcome, outcome == MSP_PENDING ? MSP_FAILED : outcome);
    cx_signal(task_cx, 0);
}

static msp_status poll(msp_cx cx, void *state)
{
    (void)cx;
    struct blocking *blocking = state;
    struct cx *own = &blocking->task->cx;
    msp_status outcome = atomic_load(&blocking->outcome);
    if (outcome != MSP_PENDING)
        return outcome;
    if (atomic_load(&own->state) & CX_CANCELLED) {
        if (pool_recall(own->runtime->pool, &blocking->job)) {
            outsider_release(blocking->cx, true);
            return MSP_CANCELLED;
        }
        cx_signal(blocking->cx, CX_CANCELLED);
    }
    if (atomic_fetch_and(&own->state, ~(uint32_t)CX_TOKEN) & CX_TOKEN)
        cx_signal(blocking->cx, CX_TOKEN);
    own->is.parked = true;
    return MSP_PENDING;
}

static void drop(void *state)
{
    struct blocking *blocking = state;
    callback_run(blocking->spec.drop, blocking->spec.state);
    free(blocking);
}

/* The pool has a place for the job. */
static msp_status start(struct runtime *runtime, uint64_t scope, const struct task_spec *spec, uint64_t *task)
{
    struct blocking *blocking = malloc(sizeof *blocking);
    if (!blocking)
        return MSP_NO_MEMORY;
    *blocking = (struct blocking){.job.run = run, .spec = *spec, .outcome = MSP_PENDING};
    msp_status status = outsider_create(runtime, NULL, &blocking->cx);
    if (status != MSP_OK) {
        free(blocking);
        return status;
    }
    struct thread *thread = thread_self();
    struct task_spec future = {.poll = poll,
                               .drop = drop,
                               .state = blocking,
                               .name = spec->name,
                               .detached = spec->detached,
                               .blocking = true};
    if ((status = task_create(thread, scope, &future, &blocking->task)) != MSP_OK) {
        outsider_release(blocking->cx, true);
        free(blocking);
        return status;
    }
    struct task *stand_in = blocking->task;
    stand_in->cx.shields = 1;
    outsider_give_to_job(blocking->cx, stand_in);
    *task = object_handle(&stand_in->cx.object);
    pool_fill(runtime->pool, &blocking->job);
    task_schedule(thread, stand_in);
    return MSP_OK;
}

/* A step. On success the caller has a place in the pool, and a reference to its runtime. */
static msp_status reserve(struct call *call, uint64_t handle, struct runtime **runtime)
{
    struct scope *scope = object_lock(KIND_SCOPE, handle);
    if (!scope)
        return MSP_BAD_HANDLE;
    msp_status status = MSP_SCOPE_ENDED;
    if (scope->cancelled || scope->finished)
        call_forgo(call);
    else if ((status = pool_reserve(call, scope->runtime->pool)) == MSP_OK)
        runtime_ref(*runtime = scope->runtime);
    object_unlock(&scope->object);
    return status;
}

msp_status blocking_spawn(uint64_t cx, uint64_t scope, const struct task_spec *spec, uint64_t *task)
{
    struct runtime *runtime = NULL;
    RUN_STEPS(call, cx, scope, reserve(&call, scope, &runtime));
    if (!runtime)
        return call.status;
    msp_status status = start(runtime, scope, spec, task);
    if (status != MSP_OK)
        pool_fill(runtime->pool, NULL);
    runtime_unref(runtime);
    return status;
}

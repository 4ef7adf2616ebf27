/* msp_run: a scope, a root task in it, and a thread's context to join it with. */
#include "sched/outsider.h"
#include "sched/runtime.h"
#include "sched/scope.h"
#include "sched/simulation.h"
#include "sched/task.h"

static msp_status join(uint64_t cx, uint64_t scope, msp_status *outcome)
{
    RETURN_STEPS(call, cx, scope, scope_join(&call, scope, outcome));
}

/* Sets `spec->drop` to null once the task has taken it over. */
static msp_status run_in(struct runtime *runtime, uint64_t cx, uint64_t scope, struct task_spec *spec)
{
    struct thread *thread = thread_self();
    struct task *task;
    spec->root = spec->detached = true;
    msp_status status = task_create(thread, scope, spec, &task);
    if (status != MSP_OK)
        return status;
    spec->drop = NULL;
    task_schedule(thread, task);
    struct simulation *simulation = runtime->simulation;
    if (runtime->detects_deadlock || simulation)
        deadlock_note_run(runtime, scope);
    if (simulation)
        simulation->in_run = true;

    /* The tasks may borrow from the caller, so not even a lack of memory for the wait ends it early. */
    msp_status outcome = MSP_OK;
    while (join(cx, scope, &outcome) == MSP_NO_MEMORY)
        if (runtime->hosted || simulation)
            host_step(runtime, &(bool){false});
    if (simulation)
        simulation->in_run = simulation->unwinding = false;
    return outcome;
}

msp_status task_run_root(uint64_t handle, struct task_spec *spec)
{
    if (!thread_may_block(thread_self()))
        return MSP_WOULD_BLOCK_WORKER;
    struct runtime *runtime = runtime_get(handle);
    if (!runtime)
        return MSP_BAD_HANDLE;
    /* A simulation's thread serves no other runtime, and no other thread serves a simulation. */
    if (world_current() != (runtime->simulation ? runtime->simulation->world : NULL) ||
        simulated_job_is_caller()) {
        runtime_unref(runtime);
        return MSP_WRONG_CONTEXT;
    }
    uint64_t cx, scope;
    msp_status status = outsider_create(runtime, NULL, &cx);
    if (status == MSP_OK) {
        status = scope_create(cx, &(msp_scope_options){.flags = MSP_SCOPE_INDEPENDENT}, SCOPE_RUN, &scope);
        if (status == MSP_OK) {
            status = run_in(runtime, cx, scope, spec);
            scope_release(scope, SCOPE_RUN);
        }
        outsider_release(cx, false);
    }
    runtime_unref(runtime);
    callback_run(spec->drop, spec->state);
    return status;
}

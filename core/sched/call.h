/* How an operation that can wait is written: once, as a step.
 *
 * A step either finishes, or registers a wait (sched/wait.h) and returns MSP_PENDING. It never blocks,
 * suspends or runs the user's code, and it may run under its context's lock. What surrounds it checks for
 * cancellation and budget, runs `call->wakeups`, and for a fiber or a thread waits and repeats the step:
 *
 *     msp_status msp_queue_send(msp_cx cx, msp_queue queue, const void *message, size_t size)
 *     {
 *         ...check the arguments...
 *         RETURN_STEPS(call, cx, queue, queue_send(&call, handle_in(queue), message, size));
 *     }
 *
 * A step that finds its target's handle stale returns MSP_BAD_HANDLE; that becomes MSP_CLOSED if the
 * context was waiting on it. When a step returns anything but MSP_PENDING, each wait that it found or
 * registered and did not take is withdrawn.
 */
#ifndef SCHED_CALL_H
#define SCHED_CALL_H

#include "sched/wakeups.h"

struct call {
    msp_status status;
    bool has_waits; /* false only if the context has none */
    bool plain;     /* a task's call that has not waited: its budget is charged, and it holds no lock */
    struct cx *cx;
    struct thread *thread;
    uint64_t target;
    struct waiter *touched;
    struct wakeups wakeups; /* for the step to add to */
};

/* `target` is the handle of the object that the operation is on, or zero. Each returns whether to step;
 * if not, `call->status` is the result. */
bool call_begin(struct call *call, uint64_t cx, uint64_t target);
bool call_continue(struct call *call);

static inline bool call_again(struct call *call)
{
    if (!call->plain || call->status != MSP_OK || call->touched)
        return call_continue(call);
    wakeups_run(&call->wakeups);
    return false;
}

/* Declares `call`, and runs `step` until the operation has a result, which is then `call.status`. */
#define RUN_STEPS(call, cx, target, step)                                                                    \
    struct call call;                                                                                        \
    for (bool go = call_begin(&(call), (uintptr_t)(cx), (uintptr_t)(target)); go; go = call_again(&(call)))  \
    (call).status = (step)

#define RETURN_STEPS(call, cx, target, step)                                                                 \
    RUN_STEPS(call, cx, target, step);                                                                       \
    return (call).status

/* For a step that is about to finish and cannot reach what it waited on: finds all the waits that calls
 * on its target have made, so that they are withdrawn. */
void call_forgo(struct call *call);

/* Whether the context's deadline has passed, so that this step is the last. */
bool call_expired(const struct call *call);

/* The context's runtime, which stays in memory at least until the step ends; or null. */
struct runtime *call_runtime(const struct call *call);

/* The context's handle, which tells one caller from another. */
uint64_t call_caller(const struct call *call);

/* A step: MSP_OK once the clock has reached `time`. Until then it registers a wait for that time. */
msp_status call_sleep_until(struct call *call, uint64_t time);

/* From now on, waits on this context get MSP_WAIT_REFUSED, and its budget does not make it yield. Calls
 * nest. Any thread that holds no lock undoes one by call_caller's handle, which may be stale by then. */
void call_forbid_waiting(struct call *call);
void cx_permit_waiting(uint64_t handle);

#endif

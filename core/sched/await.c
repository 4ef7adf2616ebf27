/* msp_await: lends a poll function a future's context. That is the caller's own, in another mode. */
#include "sched/outsider.h"

#include "mainspring/context.h"

/* A thread's context is unlocked while the user's code runs, and `busy` keeps other threads off it. */
static msp_status poll_lent(struct call *call, uint64_t handle, msp_poll_fn poll, void *state)
{
    struct cx *cx = call->cx;
    uint8_t mode = cx->mode;
    uint64_t deadline = cx->deadline;
    struct outsider *thread_cx = mode == CX_THREAD ? outsider_of(cx) : NULL;
    cx->mode = CX_POLLED;
    if (thread_cx) {
        thread_cx->busy = true;
        thread_cx->lent_to = call->thread;
        object_unlock(&cx->object);
    }
    msp_status status = poll((msp_cx)(uintptr_t)handle, state); /* NOLINT(performance-no-int-to-ptr) */
    if (thread_cx) {
        lock_acquire(&cx->object.lock);
        thread_cx->busy = false;
        thread_cx->lent_to = NULL;
        if (thread_cx->released && (status == MSP_PENDING || status == MSP_BAD_HANDLE))
            status = MSP_CLOSED;
    }
    cx->mode = mode;
    cx->deadline = deadline;
    return status;
}

static msp_status await_blocking(struct call *call, uint64_t handle, msp_poll_fn poll, void *state)
{
    msp_status status = poll_lent(call, handle, poll, state);
    if (status != MSP_PENDING)
        return status;
    if (!cx_waits_for_something(call->cx))
        call_ask_for_another_turn(call);
    return call_may_wait(call);
}

/* The context already returns pending, so `poll` gets it as it is. Its verdict is then a call's. The context
 * may have other waits, so only `pended` tells whether `poll` has waited or yielded. */
static msp_status await_pending(struct call *begun, uint64_t handle, msp_poll_fn poll, void *state)
{
    uint64_t deadline = begun->cx->deadline;
    bool pended_before = begun->cx->is.pended;
    begun->cx->is.pended = false;
    call_leave(begun);
    msp_status status = poll((msp_cx)(uintptr_t)handle, state); /* NOLINT(performance-no-int-to-ptr) */
    struct call call = {.thread = thread_self(), .has_waits = true};
    if (!(call.cx = cx_enter(call.thread, handle, &call.status)))
        return status == MSP_PENDING ? MSP_CLOSED : status;
    struct cx *cx = call.cx;
    cx->deadline = deadline;
    if (status == MSP_PENDING && !(cx->is.pended && cx_waits_for_something(cx)))
        call_ask_for_another_turn(&call);
    cx->is.pended |= pended_before;
    call.status = status == MSP_PENDING ? call_may_wait(&call) : status;
    call_again(&call);
    return call.status;
}

msp_status cx_await(uint64_t handle, msp_poll_fn poll, void *state)
{
    struct call call;
    if (!call_begin(&call, handle, 0))
        return call.status;
    cx_refund(&call);
    if (call.cx->mode == CX_POLLED || call.cx->mode == CX_WAKER)
        return await_pending(&call, handle, poll, state);
    do
        call.status = await_blocking(&call, handle, poll, state);
    while (call_again(&call));
    return call.status;
}

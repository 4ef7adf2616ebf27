#include "sched/outsider.h"

#include "sched/port.h"
#include "sched/runtime.h"
#include "sched/simulation.h"

msp_status outsider_create(struct runtime *runtime, const msp_waker_options *waker, uint64_t *handle)
{
    struct outsider *outsider = object_create(KIND_OUTSIDER, sizeof *outsider);
    if (!outsider)
        return MSP_NO_MEMORY;
    outsider->cx.runtime = runtime;
    outsider->cx.mode = waker ? CX_WAKER : CX_THREAD;
    outsider->cx.budget = MSP_BUDGET;
    outsider->cx.wake_at = NEVER;
    if (waker) {
        outsider->wake = waker->wake;
        outsider->port = (uintptr_t)waker->port;
        outsider->token = waker->token;
        outsider->user = waker->user;
        outsider->drop = waker->drop;
    }
    if (runtime)
        runtime_ref(runtime);
    *handle = object_publish(KIND_OUTSIDER, &outsider->cx.object);
    return MSP_OK;
}

void outsider_give_to_job(uint64_t handle, struct task *task)
{
    struct outsider *outsider = object_lock(KIND_OUTSIDER, handle);
    if (outsider) {
        outsider->job = task;
        object_unlock(&outsider->cx.object);
    }
}

static void destroy(struct outsider *outsider)
{
    msp_drop_fn drop = outsider->drop;
    void *user = outsider->user;
    if (outsider->port)
        port_forget(outsider);
    object_free(KIND_OUTSIDER, &outsider->cx.object);
    callback_run(drop, user);
}

static void signal_thread(struct outsider *outsider)
{
    uint32_t was = atomic_exchange(&outsider->signal, SIGNAL_SET);
    if (was == SIGNAL_SLEEPING)
        host_wake(&outsider->signal);
    if (was == SIGNAL_SIMULATING)
        world_ring();
    if (was != SIGNAL_HOSTING)
        return;
    /* The thread may have woken by itself, and released its context and with that the runtime. */
    lock_acquire(&outsider->cx.object.lock);
    if (outsider->hosting)
        worker_wake(&outsider->hosting->workers[0]);
    object_unlock(&outsider->cx.object);
}

void outsider_deliver(struct outsider *outsider)
{
    do {
        if (atomic_fetch_and(&outsider->cx.state, ~(uint32_t)CX_NOTIFIED) & CX_RELEASED) {
            destroy(outsider);
            return;
        }
        if (outsider->port)
            port_post(outsider);
        else if (outsider->wake)
            callback_run(outsider->wake, outsider->user);
        else
            signal_thread(outsider);
    } while (!cx_disown(&outsider->cx));
}

bool outsider_hosts(const struct outsider *outsider)
{
    return outsider->cx.runtime && outsider->cx.runtime->hosted && !outsider->job;
}

msp_status outsider_block(struct call *call)
{
    struct cx *cx = call->cx;
    struct outsider *outsider = outsider_of(cx);
    waits_withdraw(call->thread, &cx->stale, &call->wakeups);
    if (!outsider->hosting && outsider_hosts(outsider))
        outsider->hosting = cx->runtime;
    struct runtime *hosting = outsider->hosting;
    outsider->busy = true;
    object_unlock(&cx->object);
    wakeups_run(&call->wakeups);

    msp_status status = MSP_OK;
    if (simulation_concerns(cx)) {
        status = simulation_block(outsider);
    } else if (!hosting || !host_serve(hosting, outsider, cx->wake_at)) {
        uint32_t clear = SIGNAL_CLEAR;
        if (atomic_compare_exchange_strong(&outsider->signal, &clear, SIGNAL_SLEEPING))
            host_wait(&outsider->signal, SIGNAL_SLEEPING, cx->wake_at);
        if (hosting)
            host_stand_down(hosting, outsider);
    }
    /* Cleared before the next step looks, so that a wake after that look is kept. */
    atomic_store(&outsider->signal, SIGNAL_CLEAR);

    lock_acquire(&cx->object.lock);
    outsider->busy = false;
    outsider->hosting = NULL;
    cx->budget = MSP_BUDGET;
    cx_begin_poll(cx);
    return outsider->released ? MSP_CLOSED : status;
}

/* The context is locked and retired. Nothing can notify it after this, so RELEASED is its last wake. */
static void dismantle(struct thread *thread, struct outsider *outsider, struct wakeups *wakeups)
{
    cx_withdraw_all(thread, &outsider->cx, wakeups);
    /* Here, since a wake that is under way can put off the rest until after the release has returned. */
    if (outsider->cx.runtime)
        runtime_unref(outsider->cx.runtime);
    cx_notify(&outsider->cx, CX_RELEASED, wakeups);
}

void outsider_leave(struct call *call)
{
    struct outsider *outsider = outsider_of(call->cx);
    if (outsider->released && !outsider->busy)
        dismantle(call->thread, outsider, &call->wakeups);
    object_unlock(&call->cx->object);
}

msp_status outsider_release(uint64_t handle, bool by_job)
{
    struct cx *cx = cx_lock(handle);
    if (!cx)
        return MSP_BAD_HANDLE;
    if (cx->is_task || (outsider_of(cx)->job && !by_job)) {
        object_unlock(&cx->object);
        return MSP_BORROWED;
    }
    struct outsider *outsider = outsider_of(cx);
    struct wakeups wakeups = {0};
    object_retire(&cx->object);
    outsider->released = true;
    if (outsider->busy)
        cx_notify(cx, 0, &wakeups);
    else
        dismantle(thread_self(), outsider, &wakeups);
    object_unlock(&cx->object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

msp_status outsider_reset(uint64_t handle)
{
    struct cx *cx = cx_lock(handle);
    if (!cx)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    msp_status status = MSP_OK;
    if (cx->is_task || outsider_of(cx)->job) {
        status = MSP_WRONG_CONTEXT;
    } else if (outsider_of(cx)->busy) {
        status = MSP_BUSY;
    } else {
        cx_withdraw_all(thread_self(), cx, &wakeups);
        cx->deadline = 0;
        atomic_fetch_and(&cx->state, ~(uint32_t)(CX_CANCELLED | CX_TOKEN));
    }
    object_unlock(&cx->object);
    wakeups_run(&wakeups);
    return status;
}

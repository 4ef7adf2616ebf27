#include "sched/cx.h"

#include "sched/outsider.h"
#include "sched/task.h"

struct cx *cx_lock(uint64_t handle)
{
    if (handle_kind(handle) == KIND_TASK_CX)
        return object_lock(KIND_TASK, handle_as(handle, KIND_TASK));
    return object_lock(KIND_OUTSIDER, handle);
}

struct cx *cx_enter(struct thread *thread, uint64_t handle, msp_status *status)
{
    if (handle_kind(handle) == KIND_TASK_CX) {
        if (thread->task && thread->task_cx == handle)
            return &thread->task->cx;
        *status = object_peek(KIND_TASK, handle_as(handle, KIND_TASK)) ? MSP_WRONG_CONTEXT : MSP_BAD_HANDLE;
        return NULL;
    }
    struct outsider *outsider = object_lock(KIND_OUTSIDER, handle);
    if (!outsider) {
        *status = MSP_BAD_HANDLE;
        return NULL;
    }
    if (outsider->busy && outsider->lent_to != thread) {
        object_unlock(&outsider->cx.object);
        *status = MSP_BUSY;
        return NULL;
    }
    return &outsider->cx;
}

msp_status cx_signal(uint64_t handle, uint32_t bits)
{
    struct cx *cx = cx_lock(handle);
    if (!cx)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    cx_notify(cx, bits, &wakeups);
    object_unlock(&cx->object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

msp_status cx_shield(struct cx *cx)
{
    if (cx->is_task && !task_of(cx)->fiber)
        return MSP_WRONG_CONTEXT;
    if (cx->shields == UINT16_MAX)
        return MSP_LIMIT;
    cx->shields++;
    return MSP_OK;
}

msp_status cx_unshield(struct cx *cx)
{
    if (!cx->shields)
        return MSP_WRONG_STATE;
    cx->shields--;
    return MSP_OK;
}

void cx_permit_waiting(uint64_t handle)
{
    struct cx *cx = cx_lock(handle);
    if (!cx)
        return;
    if (atomic_load(&cx->inside))
        atomic_fetch_sub(&cx->inside, 1);
    object_unlock(&cx->object);
}

void cx_withdraw_all(struct thread *thread, struct cx *cx, struct wakeups *wakeups)
{
    if (cx->stale)
        waits_withdraw(thread, &cx->stale, wakeups);
    if (cx->waits)
        waits_withdraw(thread, &cx->waits, wakeups);
    if (timer_armed(&cx->timer))
        timer_disarm(&cx->timer, cx->runtime);
    cx->yield = YIELD_NONE;
    cx->is.again = cx->is.parked = cx->is.sleeping = false;
    cx->wake_at = NEVER;
}

/* Tasks go first: they are then within reach of other workers, however long the callbacks take. */
__attribute__((noinline)) void wakeups_deliver(struct wakeups *wakeups)
{
    struct thread *thread = &this_thread;
    struct cx *outsiders = NULL, **end = &outsiders;
    struct cx *cx = wakeups->first;
    *wakeups = (struct wakeups){0};
    while (cx) {
        struct cx *next = cx->next;
        if (cx->is_task) {
            task_schedule(thread, task_of(cx));
        } else {
            cx->next = NULL;
            *end = cx;
            end = &cx->next;
        }
        cx = next;
    }
    while (outsiders) {
        cx = outsiders;
        outsiders = cx->next;
        outsider_deliver(outsider_of(cx));
    }
}

/* What surrounds a step: cancellation, budget, and the meaning of "pending" for each kind of context. */
#include "sched/call.h"

#include "mainspring/context.h"
#include "mainspring/time.h"
#include "os/clock.h"
#include "os/coroutine.h"
#include "sched/outsider.h"
#include "sched/runtime.h"
#include "sched/task.h"

/* Whose budget the call counts against. */
static struct cx *payer_of(const struct call *call)
{
    return call->thread->task ? &call->thread->task->cx : call->cx;
}

void call_ask_for_another_turn(struct call *call)
{
    if (call->cx->is_task)
        call->cx->is.again = true;
    else
        cx_notify(call->cx, 0, &call->wakeups);
}

/* Moves up to `most` waits on the call's target from `chain` to the call. Returns whether it moved any. */
static bool touch_target(struct call *call, struct waiter **chain, size_t most)
{
    size_t moved = 0;
    while (*chain && moved < most) {
        struct waiter *wait = *chain;
        if (!call->target || wait->target != call->target) {
            chain = &wait->next;
            continue;
        }
        *chain = wait->next;
        wait->next = call->touched;
        call->touched = wait;
        moved++;
    }
    return moved != 0;
}

/* The payer's budget is spent: whether this call gives way. */
static bool gives_way(struct call *call)
{
    struct cx *cx = call->cx;
    if (atomic_load(&cx->inside) || (cx->mode != CX_FIBER && call_expired(call)))
        return false;
    if (cx->mode == CX_THREAD) {
        /* Only a host has others to give way to. */
        cx->budget = MSP_BUDGET;
        return thread_may_block(call->thread) && outsider_hosts(outsider_of(cx));
    }
    if (cx->mode == CX_WAKER) {
        /* An executor inside a task may never let that task yield. So once the waker has given way, it
         * goes on at its own expense until the task has a budget again. */
        struct outsider *waker = outsider_of(cx);
        bool goes_on = waker->gave_way && cx->budget;
        cx->budget = goes_on ? cx->budget - 1 : MSP_BUDGET;
        waker->gave_way = true;
        return !goes_on;
    }
    return true;
}

/* Whether to step. If not, `call->status` stands in for the step's. */
static bool admit(struct call *call)
{
    if (cx_cancelled(call->cx)) {
        call->status = MSP_CANCELLED;
        return false;
    }
    if (payer_of(call)->budget || !gives_way(call))
        return true;
    /* The call counts as repeated, so that it keeps its place in line. */
    touch_target(call, &call->cx->stale, SIZE_MAX);
    call_ask_for_another_turn(call);
    call->status = MSP_PENDING;
    return false;
}

__attribute__((noinline)) static bool begin_in_general(struct call *call, uint64_t cx)
{
    call->has_waits = true;
    call->cx = cx_enter(call->thread, cx, &call->status);
    return call->cx && (admit(call) || call_continue(call));
}

/* Never inlined, as thread_self is not. The usual caller is a task, with its own context and some budget. */
__attribute__((noinline)) bool call_begin(struct call *call, uint64_t cx, uint64_t target)
{
    struct thread *thread = &this_thread;
    *call = (struct call){.thread = thread, .target = target};
    if (!thread->task || cx != thread->task_cx)
        return begin_in_general(call, cx);
    struct cx *own = call->cx = &thread->task->cx;
    if (!own->budget || (atomic_load(&own->state) & CX_CANCELLED))
        return begin_in_general(call, cx);
    own->budget--;
    call->plain = true;
    call->has_waits = own->stale || own->waits;
    return true;
}

void call_forgo(struct call *call)
{
    touch_target(call, &call->cx->stale, SIZE_MAX);
    touch_target(call, &call->cx->waits, SIZE_MAX);
}

static void keep_touched(struct call *call)
{
    while (call->touched) {
        struct waiter *wait = call->touched;
        call->touched = wait->next;
        wait->next = call->cx->waits;
        call->cx->waits = wait;
    }
}

static void finish(struct call *call)
{
    struct cx *cx = call->cx;
    if (call->status == MSP_BAD_HANDLE &&
        (touch_target(call, &cx->stale, 1) || touch_target(call, &cx->waits, 1)))
        call->status = MSP_CLOSED;
    if (call->touched)
        waits_withdraw(call->thread, &call->touched, &call->wakeups);

    bool cancelled = call->status == MSP_CANCELLED && cx_cancelled(cx);
    bool blocks = cx->mode == CX_FIBER || cx->mode == CX_THREAD;
    if (cancelled || (blocks && !cx_is_bare(cx)))
        cx_withdraw_all(call->thread, cx, &call->wakeups);
    else if (cx->mode == CX_WAKER && !cx_waits_for_something(cx))
        timer_disarm(&cx->timer, cx->runtime);
    if (cancelled && cx->is_task)
        task_cancel_owned(task_of(cx), true);

    struct cx *payer = payer_of(call);
    if (cx->mode == CX_WAKER && payer->budget)
        outsider_of(cx)->gave_way = false;
    payer->budget -= payer->budget && !call->plain;
}

/* A waker's one timer stands at the earliest time that any of its waits needs. */
static bool arm_waker(struct call *call)
{
    struct cx *cx = call->cx;
    uint64_t when = cx->wake_at;
    cx->wake_at = NEVER;
    cx->budget = MSP_BUDGET;
    if (when == NEVER || timer_will_fire_by(&cx->timer, cx->runtime, when))
        return true;
    return timer_arm(&cx->timer, worker_for_timer(call->thread, cx), when);
}

/* Suspends the fiber or blocks the thread, and begins its next poll. Returns whether to step again. */
static inline bool suspend(struct call *call)
{
    struct cx *cx = call->cx;
    if (cx->mode == CX_THREAD) {
        call->status = outsider_block(call);
        return call->status == MSP_OK && admit(call);
    }
    wakeups_run(&call->wakeups);
    coroutine_suspend(task_of(cx)->fiber);
    call->thread = thread_self();
    if (cx_cancelled(cx)) {
        call->status = MSP_CANCELLED;
        return false;
    }
    return true;
}

__attribute__((noinline)) static bool conclude(struct call *call)
{
    if (call->status == MSP_PENDING && !arm_waker(call))
        call->status = MSP_CLOSED;
    if (call->status == MSP_PENDING)
        keep_touched(call);
    else
        finish(call);
    call_leave(call);
    return false;
}

bool call_continue(struct call *call)
{
    struct cx *cx = call->cx;
    if (call->status == MSP_PENDING)
        cx->is.pended = true;
    while (call->status == MSP_PENDING && cx->mode != CX_WAKER) {
        cx_refund(call);
        keep_touched(call);
        if (cx->mode == CX_POLLED) {
            call_leave(call);
            return false;
        }
        if (suspend(call))
            return true;
    }
    /* The usual end of a fiber's wait: it took what it had waited for, and nothing is left to withdraw. */
    if (call->status == MSP_OK && cx->mode == CX_FIBER && !call->touched && cx_is_bare(cx)) {
        cx->budget -= cx->budget && !call->plain;
        wakeups_run(&call->wakeups);
        return false;
    }
    return conclude(call);
}

void call_leave(struct call *call)
{
    if (!call->cx->is_task)
        outsider_leave(call);
    wakeups_run(&call->wakeups);
}

bool call_expired(const struct call *call)
{
    uint64_t deadline = call->cx->deadline;
    return deadline && deadline != NEVER && deadline <= os_now();
}

struct runtime *call_runtime(const struct call *call)
{
    return call->cx->runtime;
}

uint64_t call_caller(const struct call *call)
{
    return handle_as(object_handle(&call->cx->object), call->cx->is_task ? KIND_TASK_CX : KIND_OUTSIDER);
}

void call_forbid_waiting(struct call *call)
{
    atomic_fetch_add(&call->cx->inside, 1);
}

static msp_status wake_no_later_than(struct cx *cx, uint64_t time)
{
    if (time < cx->wake_at) {
        if (cx->mode == CX_WAKER && !cx->runtime)
            return MSP_NO_RUNTIME;
        cx->wake_at = time;
    }
    return MSP_PENDING;
}

msp_status call_check_wait(struct call *call)
{
    struct cx *cx = call->cx;
    if (call_expired(call))
        return MSP_TIMED_OUT;
    if (atomic_load(&cx->inside))
        return MSP_WAIT_REFUSED;
    if (cx->mode == CX_THREAD && !thread_may_block(call->thread))
        return MSP_WOULD_BLOCK_WORKER;
    return cx->deadline ? wake_no_later_than(cx, cx->deadline) : MSP_PENDING;
}

/* Most sleeps are distant timeouts, which the worker's last reading shows without another. After a poll so
 * long that this is wrong, the timer fires at once, and the call has merely yielded. */
static bool has_come(const struct call *call, uint64_t time)
{
    const struct worker *worker = call->thread->worker;
    bool distant = worker && call->cx->is_task && !call->cx->deadline && time > worker->now + MSP_SECOND;
    return !distant && time <= os_now();
}

msp_status call_sleep_until(struct call *call, uint64_t time)
{
    struct cx *cx = call->cx;
    msp_status status = has_come(call, time) ? MSP_OK : call_may_wait(call);
    if (status == MSP_PENDING)
        status = wake_no_later_than(cx, time);
    if (cx->mode != CX_WAKER) {
        cx->is.sleeping |= status == MSP_PENDING;
        return status;
    }
    /* A waker may have several sleeps, and needs its timer until the latest of them has finished. */
    struct outsider *waker = outsider_of(cx);
    if (!cx->is.sleeping || time >= waker->latest_sleep) {
        waker->latest_sleep = time;
        cx->is.sleeping = status == MSP_PENDING;
    }
    return status;
}

msp_status call_park(struct call *call)
{
    struct cx *cx = call->cx;
    bool woken = atomic_load(&cx->state) & CX_TOKEN;
    if (woken)
        atomic_fetch_and(&cx->state, ~(uint32_t)CX_TOKEN);
    msp_status status = woken ? MSP_OK : call_may_wait(call);
    cx->is.parked = status == MSP_PENDING;
    return status;
}

msp_status call_yield(struct call *call)
{
    struct cx *cx = call->cx;
    if (cx->yield == YIELD_SERVED) {
        cx->yield = YIELD_NONE;
        return MSP_OK;
    }
    uint64_t wake_at = cx->wake_at;
    msp_status status = call_may_wait(call);
    cx->wake_at = wake_at; /* the turn comes without a timer */
    if (status != MSP_PENDING && status != MSP_NO_RUNTIME)
        return status;
    cx->yield = cx->mode == CX_WAKER ? YIELD_SERVED : YIELD_ASKED;
    call_ask_for_another_turn(call);
    return MSP_PENDING;
}

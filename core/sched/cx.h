/* What all contexts have in common: a task's (task.h), and a thread's or a waker's (outsider.h).
 *
 * The state word:
 *   NOTIFIED   something happened since the context last looked.
 *   OWNED      one party has the context in hand. For a task that is a batch of wakeups, a run queue or
 *              the worker that polls it; for an outsider, whoever is delivering its wake.
 *   CANCELLED  stays set, until an outsider is reset. FORCED makes it pierce shields.
 *   TOKEN      a wake that no park has taken.
 *   RELEASED   an outsider is to be destroyed by its owner.
 *
 *  1. To wake is to set NOTIFIED and OWNED at once. Whoever finds OWNED clear has become the owner.
 *  2. The owner clears NOTIFIED before it polls or delivers, and gives up OWNED only by a compare-and-swap
 *     that finds NOTIFIED clear. So no wake is lost, and a task is in one place.
 *  3. A task that has ended stays OWNED for ever.
 *  4. A waker reaches a context only under a lock that the context takes before it is freed: that of an
 *     object that it waits on, of a wheel, of its scope, or its own.
 *  5. The fields below "the user's" belong to the worker that polls the task; an outsider's are guarded by
 *     its lock, or while it is `busy` belong to the thread that made it so.
 */
#ifndef SCHED_CX_H
#define SCHED_CX_H

#include "sched/thread.h"
#include "sched/timer.h"
#include "sched/wait.h"

enum {
    CX_NOTIFIED = 1,
    CX_OWNED = 2,
    CX_CANCELLED = 4,
    CX_FORCED = 8,
    CX_TOKEN = 16,
    CX_RELEASED = 32,
};

/* What waiting means. msp_await makes a fiber's or a thread's context CX_POLLED for a while. */
enum cx_mode { CX_POLLED, CX_FIBER, CX_THREAD, CX_WAKER };

enum cx_yield { YIELD_NONE, YIELD_ASKED, YIELD_SERVED };

struct cx {
    struct object object;
    _Atomic uint32_t state;
    _Atomic uint32_t inside; /* protected objects that it is in */
    struct cx *next;         /* the owner's */
    struct runtime *runtime; /* fixed; null for some outsiders */
    bool is_task;            /* fixed */

    /* The user's. */
    uint8_t mode;
    uint8_t budget;
    uint8_t yield;
    uint16_t shields;
    struct {
        uint8_t again : 1;    /* a task is to run again, whatever it waits for */
        uint8_t parked : 1;   /* in this poll; a waker, until its park finishes */
        uint8_t sleeping : 1; /* likewise */
        uint8_t pended : 1;   /* a call has been pending since await.c last cleared this */
    } is;
    uint64_t deadline;    /* zero for none */
    uint64_t wake_at;     /* the earliest time that a wait of this poll needs, or NEVER */
    struct waiter *waits; /* registered in this poll, newest first; all of a waker's */
    struct waiter *stale; /* of the last poll and not yet repeated, oldest first */
    struct timer timer;
};

/* Rule 1. The caller keeps rule 4. */
static inline void cx_notify(struct cx *cx, uint32_t bits, struct wakeups *wakeups)
{
    if (atomic_fetch_or(&cx->state, CX_NOTIFIED | CX_OWNED | bits) & CX_OWNED)
        return;
    cx->next = NULL;
    *(wakeups->last ? &wakeups->last->next : &wakeups->first) = cx;
    wakeups->last = cx;
}

/* Rule 2: false if the context has been notified, and so is still the caller's. */
static inline bool cx_disown(struct cx *cx)
{
    uint32_t state = atomic_load(&cx->state);
    while (!(state & CX_NOTIFIED))
        if (atomic_compare_exchange_weak(&cx->state, &state, state & ~(uint32_t)CX_OWNED))
            return true;
    return false;
}

/* Whether its calls are to return MSP_CANCELLED. */
static inline bool cx_cancelled(const struct cx *cx)
{
    uint32_t state = atomic_load(&cx->state);
    return (state & CX_CANCELLED) && (!cx->shields || (state & CX_FORCED));
}

static inline bool cx_waits_for_something(const struct cx *cx)
{
    return cx->waits || cx->is.parked || cx->is.sleeping;
}

/* Whether there is nothing for cx_withdraw_all to do. */
static inline bool cx_is_bare(const struct cx *cx)
{
    return !cx->stale && !cx_waits_for_something(cx) && !cx->is.again && !cx->yield && cx->wake_at == NEVER &&
           !timer_armed(&cx->timer);
}

/* The context that this thread may use, locked if it is an outsider; or null, and the reason. */
struct cx *cx_enter(struct thread *thread, uint64_t handle, msp_status *status);

static inline void cx_leave(struct cx *cx)
{
    if (!cx->is_task)
        object_unlock(&cx->object);
}

/* Any live context, locked, for any thread; or null. */
struct cx *cx_lock(uint64_t handle);

/* Wakes a context by its handle, and sets `bits`. */
msp_status cx_signal(uint64_t handle, uint32_t bits);

msp_status cx_shield(struct cx *cx);
msp_status cx_unshield(struct cx *cx);

/* Starts a poll: the last poll's waits now have to be repeated. */
static inline void cx_begin_poll(struct cx *cx)
{
    while (cx->waits) {
        struct waiter *wait = cx->waits;
        cx->waits = wait->next;
        wait->next = cx->stale;
        cx->stale = wait;
    }
    cx->yield = cx->yield == YIELD_ASKED ? YIELD_SERVED : YIELD_NONE;
    cx->is.again = cx->is.parked = cx->is.sleeping = false;
    cx->wake_at = NEVER;
}

/* Withdraws and frees a chain of the context's waits. */
void waits_withdraw(struct thread *thread, struct waiter **chain, struct wakeups *wakeups);

/* Withdraws all of the context's waits, its park, its sleep and its timer. */
void cx_withdraw_all(struct thread *thread, struct cx *cx, struct wakeups *wakeups);

/* Takes a call off the short way, which has charged its budget in advance. */
static inline void cx_refund(struct call *call)
{
    call->cx->budget += call->plain;
    call->plain = false;
}

msp_status call_check_wait(struct call *call);

/* The first part of registering any wait: MSP_PENDING if the context may wait, with its deadline noted. */
static inline msp_status call_may_wait(struct call *call)
{
    const struct cx *cx = call->cx;
    /* Whatever the step goes on to return, there may now be something to withdraw. */
    cx_refund(call);
    return !cx->deadline && !atomic_load(&cx->inside) && cx->mode != CX_THREAD ? MSP_PENDING
                                                                               : call_check_wait(call);
}

/* The context is to run again after this poll, whatever else it waits for. */
void call_ask_for_another_turn(struct call *call);

/* Steps. */
msp_status call_park(struct call *call);
msp_status call_yield(struct call *call);

/* Ends a call: unlocks its context, and runs its wakeups. */
void call_leave(struct call *call);

msp_status cx_await(uint64_t handle, msp_status (*poll)(msp_cx, void *), void *state);

#endif

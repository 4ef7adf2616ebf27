/* Contexts that are not a task's: a thread's and a waker's.
 *
 * A call holds the context's lock from start to end, except while it blocks or lends the context; then it
 * is `busy`. A release that finds it busy ends the handle, and leaves the rest to that call.
 */
#ifndef SCHED_OUTSIDER_H
#define SCHED_OUTSIDER_H

#include "mainspring/context.h"
#include "sched/cx.h"

enum { SIGNAL_CLEAR, SIGNAL_SET, SIGNAL_SLEEPING, SIGNAL_HOSTING, SIGNAL_SIMULATING };

struct outsider {
    struct cx cx;

    /* Fixed. A thread's context has neither `wake` nor `port`. */
    msp_wake_fn wake;
    uint64_t port, token;
    void *user;
    msp_drop_fn drop;
    struct task *job; /* the task whose blocking job has this context, or null; set before its first use */

    /* Guarded by the lock. */
    bool busy, released, gave_way;
    struct thread *lent_to;
    /* The runtime that the thread hosts while it blocks. A step may name one other than the context's own,
     * if its call has a reference to that; it holds for one block. */
    struct runtime *hosting;
    uint64_t latest_sleep;

    _Atomic uint32_t signal; /* a thread's: set by a wake; the thread says here how it has to be woken */

    /* In a port, under its lock; or standing by to host, under the seat's. */
    struct link link;
    bool linked;
};

static inline struct outsider *outsider_of(struct cx *cx)
{
    return CONTAINER_OF(cx, struct outsider, cx);
}

/* `runtime` may be null, and so may `waker`, for a thread's context. Takes a reference of its own. */
msp_status outsider_create(struct runtime *runtime, const msp_waker_options *waker, uint64_t *handle);

/* Makes a new thread's context that of a task's blocking job, which alone may release it. */
void outsider_give_to_job(uint64_t handle, struct task *task);

msp_status outsider_reset(uint64_t handle);
msp_status outsider_release(uint64_t handle, bool by_job);

/* Whether blocking on this context makes the thread a worker. */
bool outsider_hosts(const struct outsider *outsider);

/* For the owner (cx.h), with no lock held: carries out the wake, and gives the context up. */
void outsider_deliver(struct outsider *outsider);

/* For call.c. */
msp_status outsider_block(struct call *call);
void outsider_leave(struct call *call);

#endif

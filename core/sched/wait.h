/* Waits. A wait ties a context to an object, and is known by the two of them, a type and a key.
 *
 * The object keeps its waits in a `struct list`, under its lock. To grant one removes it from that list
 * and wakes its context, which repeats the step. A type uses grants in one of two ways:
 *   as a hint      the step simply tries again; `withdraw` is null if every waiter gets the hint;
 *   as a handover  the grant carries the lock or the permit; the step takes it with wait_take, or else
 *                  `withdraw` passes it on.
 *
 * Every function here is called with the object locked, but wait_find, which reads only the context's own
 * chains and the object's handle. A step looks like this:
 *
 *     struct waiter *wait = wait_find(call, &semaphore->object, &acquiring, 0);
 *     if (wait && wait_granted(wait))
 *         wait_take(call, wait);
 *     else if (semaphore->permits)
 *         semaphore->permits--;
 *     else
 *         status = wait_enqueue(call, &semaphore->object, &semaphore->waiters, &acquiring, 0, NULL);
 *
 * Before an object is retired, all of its waits must be granted (wait_grant_all). Nothing of the object
 * but its lock is touched after that, so it can be freed at once.
 */
#ifndef SCHED_WAIT_H
#define SCHED_WAIT_H

#include "base/list.h"
#include "sched/call.h"

struct wait_type {
    const char *name; /* what the context waits for, as a noun: "a mutex" */

    /* Optional. The wait, granted or not, ends without wait_take. It is in no list by now, and the object
     * is locked and still has the handle that the wait was made under. */
    void (*withdraw)(struct object *object, struct waiter *wait, struct wakeups *wakeups);

    /* Something outside the tasks can end this wait (the kernel, a job), so it is never a deadlock. */
    bool external;
    bool simulable; /* but in a simulation that thing is part of it */
};

struct waiter {
    struct object slot;

    /* Fixed. */
    struct cx *cx;
    struct object *object;
    uint64_t handle, target; /* the object's, and that of the call that made the wait */
    const struct wait_type *type;
    uint32_t key;

    /* Guarded by the object's lock. The context also reads `granted` without it. */
    _Atomic bool granted;
    struct list *queue; /* that `link` is in, or null */
    struct link link;
    uint64_t value; /* the type's own; zero at first */

    struct waiter *next; /* the context's own */
};

struct waiter *wait_search(struct call *call, const struct object *object, const struct wait_type *type,
                           uint32_t key);

/* The context's wait on this object, or null. Every step calls this, or wait_enqueue, whatever its
 * result will be: that is how a wait is known to be repeated or finished. */
static inline struct waiter *wait_find(struct call *call, const struct object *object,
                                       const struct wait_type *type, uint32_t key)
{
    return call->has_waits ? wait_search(call, object, type, key) : NULL;
}

/* Registers the wait at the back of `queue`, and returns MSP_PENDING with it in `out` (optional). A wait
 * that is already there keeps its place; one that was granted in vain goes to the front. `queue` may be
 * null for an object that keeps its waits some other way, and removes them in `withdraw`. Any other
 * status, such as MSP_TIMED_OUT, is the step's result. */
msp_status wait_enqueue(struct call *call, struct object *object, struct list *queue,
                        const struct wait_type *type, uint32_t key, struct waiter **out);

static inline bool wait_granted(const struct waiter *wait)
{
    /* Acquire pairs with wait_grant, for the reader without the lock. */
    return atomic_load_explicit(&wait->granted, memory_order_acquire);
}

/* Ends a wait that this step found, granted or not, without `withdraw`. */
void wait_take(struct call *call, struct waiter *wait);

/* The wait may be gone as soon as this returns: set its `value` first. */
void wait_grant(struct waiter *wait, struct wakeups *wakeups);

static inline struct waiter *wait_first(const struct list *queue)
{
    return queue->first ? CONTAINER_OF(queue->first, struct waiter, link) : NULL;
}

static inline void wait_grant_all(struct list *queue, struct wakeups *wakeups)
{
    while (queue->first)
        wait_grant(wait_first(queue), wakeups);
}

#endif

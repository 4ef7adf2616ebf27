/* Contexts: what waiting means.
 *
 * Every operation that can wait takes a context first. When it cannot finish yet,
 *   a future's context returns MSP_PENDING, and the future is polled again when it may finish;
 *   a fiber's context suspends the fiber;
 *   a thread's context blocks the thread;
 *   a waker's context returns MSP_PENDING, and later calls a function or posts a token to a port.
 * After MSP_PENDING, repeat the call: that is what finishes it.
 *
 * A function whose comment says "Waits" may be called by whichever thread may use the context, and
 * besides its own statuses returns
 *   MSP_PENDING, MSP_TIMED_OUT, MSP_CANCELLED  it has consumed nothing, and keeps no pointer of yours;
 *   MSP_CLOSED              the object, the context or the context's runtime ended during the wait;
 *   MSP_WRONG_CONTEXT       a task's context was used outside that task;
 *   MSP_BUSY                another thread is blocked on this context;
 *   MSP_WOULD_BLOCK_WORKER  a thread's context would have to block inside a task;
 *   MSP_NO_RUNTIME          the wait needs a reactor or a timer, and the context has no runtime;
 *   MSP_WAIT_REFUSED        the context is inside a protected object;
 *   MSP_LIMIT               the context already has MSP_MAX_WAITS waits.
 *
 * A task's context belongs to the task, and is for that task alone unless a comment says "any thread".
 * Any thread may use a thread's or a waker's context, one call at a time.
 */
#ifndef MAINSPRING_CONTEXT_H
#define MAINSPRING_CONTEXT_H

#include "base.h"

enum {
    MSP_MAX_WAITS = 4096, /* the waits that one context can have at once */
    MSP_BUDGET = 128      /* the operations that finish at once before a task is made to yield */
};

/* Does what it can without waiting. Returns MSP_PENDING to be polled again, anything else to end. After
 * MSP_BUDGET calls have finished in one poll, the rest are pending: so remember which have finished, or a
 * poll that needs more will never end. */
typedef msp_status (*msp_poll_fn)(msp_cx cx, void *state);

/* Hints that a pending call may now finish. It runs on any thread, perhaps before that call has
 * returned, but never twice at once for one context. It must not block. */
typedef void (*msp_wake_fn)(void *user);

typedef struct msp_waker_options {
    size_t size;
    msp_wake_fn wake; /* either this, */
    msp_port port;    /* or this: `token` is posted to it */
    uint64_t token;
    void *user;       /* for `wake` and `drop` */
    msp_drop_fn drop; /* runs after the context is released and its last `wake` has returned */
} msp_waker_options;

/* Makes a context that blocks its caller. `runtime` is optional: it serves waits on sockets and files,
 * and if it is hosted, blocking runs its tasks. Any thread. The caller releases the context. */
MSP_API msp_status msp_thread_cx_create(msp_runtime runtime, msp_cx *cx);

/* Makes a context for another event loop. Its waits last until they finish, or it is reset or released.
 * `runtime` is optional: it serves waits on sockets, files and time. Any thread. The caller releases the
 * context. MSP_BAD_OPTION unless exactly one of `wake` and `port` is set. */
MSP_API msp_status msp_waker_cx_create(msp_runtime runtime, const msp_waker_options *options, msp_cx *cx);

/* Withdraws the waits of a thread's or a waker's context, and clears its deadline, its cancellation and any
 * wake that no park has taken. Its shields stay. Any thread. MSP_WRONG_CONTEXT for a task's, MSP_BUSY while
 * blocked. */
MSP_API msp_status msp_cx_reset(msp_cx cx);

/* Withdraws the context's waits and ends its handle. Any thread. MSP_BORROWED for a task's context. */
MSP_API msp_status msp_cx_release(msp_cx cx);

/* Cancels the context's task; or makes a thread's or a waker's context return MSP_CANCELLED, from its
 * current wait on, until it is reset. Any thread. */
MSP_API msp_status msp_cx_cancel(msp_cx cx);

/* Ends the context's current msp_park, or else its next; a waker also gets its hint. Wakes do not add
 * up. Any thread. A task's context is valid for this until the task ends, even if it is detached. */
MSP_API msp_status msp_cx_wake(msp_cx cx);

/* Sets the time, on msp_now's clock, past which the context's waits return MSP_TIMED_OUT. Zero is none,
 * and MSP_TRY never waits. It holds until it is changed. Whichever thread may use the context. */
MSP_API msp_status msp_cx_set_deadline(msp_cx cx, uint64_t deadline);

/* Gives the context's deadline. Whichever thread may use the context. */
MSP_API msp_status msp_cx_deadline(msp_cx cx, uint64_t *deadline);

/* Gives the context's runtime, borrowed. Whichever thread may use the context. MSP_NO_RUNTIME if it has
 * none, MSP_CLOSED if that was released. */
MSP_API msp_status msp_cx_runtime(msp_cx cx, msp_runtime *runtime);

/* Between these two calls, which nest, the context's waits ignore cancellation, so that it can clean up.
 * Deadlines still hold. Whichever thread may use the context. MSP_WRONG_CONTEXT for a future, which has
 * its drop function; MSP_LIMIT past 65,535 levels. */
MSP_API msp_status msp_cx_shield(msp_cx cx);

/* Undoes one msp_cx_shield. Whichever thread may use the context. MSP_WRONG_STATE if there is none. */
MSP_API msp_status msp_cx_unshield(msp_cx cx);

/* Waits for msp_cx_wake or msp_task_wake. One that came earlier counts. */
MSP_API msp_status msp_park(msp_cx cx);

/* Waits for the other ready tasks to have a turn. Like any wait, on a future's or a waker's context it
 * is pending first, and succeeds when it is repeated after the wake. */
MSP_API msp_status msp_yield(msp_cx cx);

/* Waits until `poll` returns something other than MSP_PENDING, and returns that. `poll` is lent a future's
 * context, so it can wait for the first of several things; it runs on the caller's stack. On a fiber's or a
 * thread's context, its waits are withdrawn on return; on the others, it is polled once for each call. A
 * waker keeps the waits that did not finish, and any lock that they are granted, until it is reset. The
 * deadline is the caller's at each poll, and is the caller's again afterwards. */
MSP_API msp_status msp_await(msp_cx cx, msp_poll_fn poll, void *state);

#endif

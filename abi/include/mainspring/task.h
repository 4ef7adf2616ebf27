/* Tasks: futures and fibers.
 *
 * A future is a poll function, its state and a drop function. A fiber is a function with a stack of its
 * own. Either moves between workers, and ends with an outcome: MSP_OK, MSP_CANCELLED or a failure.
 *
 * When a task ends, its waits are withdrawn, the scopes that it owns are cancelled and waited for, its
 * drop function runs, and only then does a join finish.
 */
#ifndef MAINSPRING_TASK_H
#define MAINSPRING_TASK_H

#include "context.h"

enum {
    MSP_MAX_NAME = 255, /* bytes in the name of a task or a scope */
    MSP_MIN_STACK = 16384
};

enum {
    /* The fiber stays on the worker that spawned it, or on the one that it was given to when spawned
     * from outside. Nothing rescues it when that worker is stuck. */
    MSP_TASK_PINNED = 1
};

/* The body of a fiber. It always runs, even if cancelled first. What it returns is the task's outcome, but
 * MSP_PENDING becomes MSP_FAILED. */
typedef msp_status (*msp_fiber_fn)(msp_cx cx, void *state);

/* A call that may block its thread. `cx` is a thread's context that lasts as long as the call; it is
 * cancelled and woken with the task, and takes the task's result. What it returns is the task's outcome, as
 * for a fiber. */
typedef msp_status (*msp_blocking_fn)(msp_cx cx, void *state);

typedef struct msp_task_options {
    size_t size;
    const char *name;  /* copied */
    size_t stack_size; /* fibers only: from MSP_MIN_STACK to 1 GiB; default 256 KiB */
    uint64_t flags;    /* fibers only: MSP_TASK_ flags */
} msp_task_options;

/* Starts a future in `scope`. From then on the task owns `state`, and passes it to `drop` (optional) once,
 * at its end. The caller releases `task`; with a null `task` it is detached. Any thread.
 * MSP_SCOPE_ENDED; MSP_TOO_LARGE for the name. */
MSP_API msp_status msp_spawn(msp_scope scope, msp_poll_fn poll, msp_drop_fn drop, void *state,
                             const msp_task_options *options, msp_task *task);

/* Starts a fiber in `scope`, as msp_spawn starts a future. Any thread. Also MSP_STACK_TOO_SMALL,
 * MSP_BAD_SIZE for a stack past 1 GiB, and MSP_LIMIT when the system can guard no more stacks. */
MSP_API msp_status msp_spawn_fiber(msp_scope scope, msp_fiber_fn body, msp_drop_fn drop, void *state,
                                   const msp_task_options *options, msp_task *task);

/* Starts a task in `scope` that makes `call` on the runtime's pool for blocking calls, as msp_spawn starts
 * a future. If the task is cancelled before a thread takes it, `call` is not made; if after, the task ends
 * when `call` returns. Waits, while the pool's queue is full; if `scope` ends meanwhile, it is told when
 * its turn comes. */
MSP_API msp_status msp_spawn_blocking(msp_cx cx, msp_scope scope, msp_blocking_fn call, msp_drop_fn drop,
                                      void *state, const msp_task_options *options, msp_task *task);

/* Runs a future in a new scope, and blocks until it and all that it spawned there have ended. Returns its
 * outcome; if it fails, the others are cancelled. Unless the call is refused for its arguments or its
 * thread, `drop` (optional) has run when it returns. Any thread outside a task: else MSP_WOULD_BLOCK_WORKER.
 * MSP_DEADLOCK if the runtime detects one; MSP_SCOPE_ENDED or MSP_CANCELLED if it is shut down. */
MSP_API msp_status msp_run(msp_runtime runtime, msp_poll_fn poll, msp_drop_fn drop, void *state);

/* Runs a fiber with default options, as msp_run runs a future. Threads and statuses are the same. */
MSP_API msp_status msp_run_fiber(msp_runtime runtime, msp_fiber_fn body, msp_drop_fn drop, void *state);

/* Gives the calling task a result, and drops any earlier one. `drop` (optional) gets it once the task has
 * ended and its handle is released. The task itself. MSP_WRONG_CONTEXT unless `cx` is a task's or a
 * blocking call's. */
MSP_API msp_status msp_cx_set_result(msp_cx cx, void *result, msp_drop_fn drop);

/* Waits for the task's end, and gives its outcome and its result (both optional). The result is borrowed
 * until `task` is released. Any number of contexts may join, any number of times. MSP_SELF_JOIN for the
 * task itself, and for a task in a scope that it owns. */
MSP_API msp_status msp_task_join(msp_cx cx, msp_task task, msp_status *outcome, void **result);

/* A cancelled future is not polled again. A cancelled fiber gets MSP_CANCELLED from its current wait and
 * from every later one that it does not shield. No effect on a task that has ended. Any thread. */
MSP_API msp_status msp_task_cancel(msp_task task);

/* As msp_cx_wake on the task's context. No effect on a task that has ended. Any thread. */
MSP_API msp_status msp_task_wake(msp_task task);

/* Ends the handle. A task that is still running is detached: it runs on. Any thread. */
MSP_API msp_status msp_task_release(msp_task task);

#endif

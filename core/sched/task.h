/* A task: a future or a fiber, with its context.
 *
 * cx.h says who owns a task, and so may queue or poll it. Its slot is freed by whichever comes second of
 * its end and the release of its handle. Until then the slot's handle stays live, so that a detached task
 * can still be woken through its context; `released` is what makes the task's own handle stale.
 */
#ifndef SCHED_TASK_H
#define SCHED_TASK_H

#include "mainspring/task.h"
#include "sched/cx.h"

/* What most tasks do without. The owner's, as the context's fields are. */
struct task_extras {
    struct object slot;
    struct name *name;
    struct locals *locals;
    struct scope *owned; /* a hidden scope, the parent of all that the task owns */
};

struct task {
    struct cx cx;

    /* Fixed. */
    msp_poll_fn poll; /* or a fiber's body */
    msp_drop_fn drop;
    void *state;
    struct scope *scope;
    struct coroutine *fiber;
    uint16_t pinned; /* a worker's number plus one, or zero */

    /* The owner's. Once `ended`, the outcome and the result are fixed. */
    struct {
        uint8_t root : 1;       /* of msp_run: its failure cancels even an independent scope */
        uint8_t ending : 1;     /* it has an outcome, and waits for the scopes that it owns */
        uint8_t propagated : 1; /* its cancellation has been passed on to them */
    } is;
    bool released; /* guarded by the lock */
    msp_status outcome;
    struct task_extras *extras;
    void *result;
    msp_drop_fn drop_result;
    uint64_t since; /* when it last became ready, or began to wait */

    struct link sibling; /* guarded by the scope's lock */

    /* Guarded by the lock. */
    struct list joiners;
    bool ended;
    bool named; /* its extras are there, and have a name */

    bool blocking; /* fixed: it stands for a blocking call */
};

struct task_spec {
    msp_poll_fn poll;
    msp_drop_fn drop;
    void *state;
    const char *name;
    size_t stack_size; /* zero for a future */
    bool pinned, detached, root, blocking;
};

static inline struct task *task_of(struct cx *cx)
{
    return CONTAINER_OF(cx, struct task, cx);
}

/* For a locked task, or its owner. Null if it has no name. */
static inline const struct name *task_name(const struct task *task)
{
    return task->named ? task->extras->name : NULL;
}

/* Makes a task in a scope. The caller owns it, and must pass it to task_schedule. */
msp_status task_create(struct thread *thread, uint64_t scope, const struct task_spec *spec,
                       struct task **out);

/* For the task's owner, with no lock held: hands it to a run queue. */
void task_schedule(struct thread *thread, struct task *task);

/* The entry of a fiber's coroutine. */
void task_fiber_main(void *argument);

/* For the task itself. Null without memory. */
struct task_extras *task_extras(struct thread *thread, struct task *task);

/* For the task's owner: cancels the scopes that it owns, with or without those made under a shield. */
void task_cancel_owned(struct task *task, bool shielded_too);

/* For the task's owner, when nothing is left of it but to run its drop function and tell its joiners. */
void task_end(struct thread *thread, struct task *task);

/* The task that a call is made for: the context's own, or that of its blocking job; or null. */
struct task *call_task(const struct call *call);

msp_status task_set_result(uint64_t cx, void *result, msp_drop_fn drop);
msp_status task_join(struct call *call, uint64_t handle, msp_status *outcome, void **result);
msp_status task_signal(uint64_t handle, uint32_t bits);
msp_status task_release(uint64_t handle);

/* msp_run, for either kind of task. */
msp_status task_run_root(uint64_t handle, struct task_spec *spec);

#endif

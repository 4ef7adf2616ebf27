/* One turn of a task. To the scheduler a fiber is a future whose poll resumes a coroutine. */
#include "sched/task.h"

#include "sched/runtime.h"
#include "sched/scope.h"

static msp_cx cx_handle(const struct task *task)
{
    uint64_t handle = handle_as(object_handle(&task->cx.object), KIND_TASK_CX);
    return (msp_cx)(uintptr_t)handle; /* NOLINT(performance-no-int-to-ptr) */
}

void task_fiber_main(void *argument)
{
    struct task *task = argument;
    msp_status outcome = task->poll(cx_handle(task), task->state);
    task->outcome = outcome == MSP_PENDING ? MSP_FAILED : outcome;
    task->is.ending = true;
}

void task_cancel_owned(struct task *task, bool shielded_too)
{
    if (task->extras && task->extras->owned)
        scope_cancel_children(task->extras->owned, shielded_too);
}

static void resume_fiber(struct thread *thread, struct task *task, uint32_t state)
{
    if ((state & CX_CANCELLED) && !task->is.propagated) {
        task->is.propagated = true;
        task_cancel_owned(task, false);
    }
    for (;;) {
        thread->task = task;
        thread->fiber = task->fiber;
        coroutine_resume(task->fiber);
        thread->fiber = NULL;
        thread->task = NULL;
        msp_drop_fn callback = thread->callback;
        if (!callback)
            return;
        thread->callback = NULL;
        callback(thread->callback_user);
    }
}

static void poll_future(struct thread *thread, struct task *task, uint32_t state)
{
    msp_status status = MSP_CANCELLED;
    /* The only future with a shield is that of a blocking job, which has to see its job out. */
    if (!(state & CX_CANCELLED) || task->cx.shields) {
        thread->task = task;
        status = task->poll(cx_handle(task), task->state);
        thread->task = NULL;
    }
    if (status != MSP_PENDING) {
        task->outcome = status;
        task->is.ending = true;
    }
}

/* After a poll that left the task pending: returns whether it has anything to wait for. */
static bool settle(struct thread *thread, struct cx *cx, struct wakeups *wakeups)
{
    if (cx->stale)
        waits_withdraw(thread, &cx->stale, wakeups);
    if (cx->is.again || !cx_waits_for_something(cx))
        return false;
    bool armed = timer_armed(&cx->timer);
    if (cx->wake_at == NEVER) {
        if (armed)
            timer_disarm(&cx->timer, cx->runtime);
    } else if (!armed || cx->timer.entry.when != cx->wake_at) {
        /* No worker stops while a task lives, so this cannot be refused. */
        timer_arm(&cx->timer, worker_for_timer(thread, cx), cx->wake_at);
    }
    return true;
}

void task_run(struct thread *thread, struct task *task)
{
    struct cx *cx = &task->cx;
    uint32_t state = atomic_load(&cx->state);
    if (state & CX_NOTIFIED)
        state = atomic_fetch_and(&cx->state, ~(uint32_t)CX_NOTIFIED);

    if (!task->is.ending) {
        cx_begin_poll(cx);
        cx->budget = MSP_BUDGET;
        if (task->fiber)
            resume_fiber(thread, task, state);
        else
            poll_future(thread, task, state);
    }

    struct wakeups wakeups = {0};
    bool waits = true;
    if (task->is.ending) {
        cx_withdraw_all(thread, cx, &wakeups);
        wakeups_run(&wakeups);
        if (!task->extras || !task->extras->owned || scope_wind_up(task->extras->owned)) {
            task_end(thread, task);
            return;
        }
    } else {
        waits = settle(thread, cx, &wakeups);
    }
    task->since = thread->worker->now;
    if (!waits || !cx_disown(cx))
        task_schedule(thread, task);
    wakeups_run(&wakeups);
}

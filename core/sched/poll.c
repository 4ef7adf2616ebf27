/* Polling. To the scheduler a fiber is a future whose poll resumes a coroutine. All from the loop down to
 * that resume is inlined, which keeps a fiber's returns predictable: see os/switch.h. */
#include "sched/task.h"

#include "os/clock.h"
#include "sched/runtime.h"
#include "sched/scope.h"
#include "sched/trace.h"

#define IN_THE_LOOP static inline __attribute__((always_inline))

/* Reading the clock costs as much as a short poll, so while a stride of polls takes less than QUICK_STRIDE,
 * it is read once for all of them. */
enum { LONGEST_STRIDE = 8, QUICK_STRIDE = 4000 };

static msp_cx cx_handle(const struct thread *thread)
{
    return (msp_cx)(uintptr_t)thread->task_cx; /* NOLINT(performance-no-int-to-ptr) */
}

void task_fiber_main(void *argument)
{
    struct task *task = argument;
    msp_status outcome = task->poll(cx_handle(thread_self()), task->state);
    task->outcome = outcome == MSP_PENDING ? MSP_FAILED : outcome;
    task->is.ending = true;
}

void task_cancel_owned(struct task *task, bool shielded_too)
{
    if (task->extras && task->extras->owned)
        scope_cancel_children(task->extras->owned, shielded_too);
}

IN_THE_LOOP void resume_fiber(struct thread *thread, struct task *task, uint32_t state)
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

IN_THE_LOOP void poll_future(struct thread *thread, struct task *task, uint32_t state)
{
    msp_status status = MSP_CANCELLED;
    /* The only future with a shield is that of a blocking job, which has to see its job out. */
    if (!(state & CX_CANCELLED) || task->cx.shields) {
        thread->task = task;
        status = task->poll(cx_handle(thread), task->state);
        thread->task = NULL;
    }
    if (status != MSP_PENDING) {
        task->outcome = status;
        task->is.ending = true;
    }
}

/* After a poll that left the task pending: returns whether it has anything to wait for. */
IN_THE_LOOP bool settle(struct thread *thread, struct cx *cx, struct wakeups *wakeups)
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

/* Polls the task, then queues it again, lets it wait, or ends it. */
IN_THE_LOOP void run(struct thread *thread, struct worker *worker, struct task *task)
{
    struct cx *cx = &task->cx;
    uint32_t state = atomic_load(&cx->state);
    if (state & CX_NOTIFIED)
        state = atomic_fetch_and(&cx->state, ~(uint32_t)CX_NOTIFIED);

    if (!task->is.ending) {
        cx_begin_poll(cx);
        cx->budget = MSP_BUDGET;
        thread->task_cx = handle_as(object_handle(&cx->object), KIND_TASK_CX);
        if (task->fiber)
            resume_fiber(thread, task, state);
        else
            poll_future(thread, task, state);
    }

    struct wakeups wakeups = {0};
    bool waits = true;
    if (task->is.ending) {
        if (!cx_is_bare(cx))
            cx_withdraw_all(thread, cx, &wakeups);
        wakeups_run(&wakeups);
        if (!task->extras || !task->extras->owned || scope_wind_up(task->extras->owned)) {
            task_end(thread, task);
            return;
        }
    } else {
        waits = settle(thread, cx, &wakeups);
    }
    task->since = worker->now;
    if (!waits || !cx_disown(cx))
        worker_push(worker, task);
    wakeups_run(&wakeups);
}

static void keep_time(struct worker *worker)
{
    uint64_t now = os_now();
    if (now - worker->now >= QUICK_STRIDE)
        worker->clock_stride = 1;
    else if (worker->clock_stride < LONGEST_STRIDE)
        worker->clock_stride *= 2;
    worker->polls_to_clock = worker->clock_stride;
    worker->now = now;
}

IN_THE_LOOP void set_polling(struct worker *worker, struct task *task)
{
    /* Relaxed: a reader locks the task before it looks inside. */
    atomic_store_explicit(&worker->polling, task, memory_order_relaxed);
}

IN_THE_LOOP bool poll_next(struct thread *thread, struct worker *worker, bool traced)
{
    struct task *task = runq_pop(&worker->queue);
    if (!task) {
        if (!worker->pinned_cycle) {
            set_polling(worker, NULL);
            return false;
        }
        task = task_of(worker->pinned_cycle);
        worker->pinned_cycle = task->cx.next;
    }
    uint64_t longest = count_read(&worker->counts.longest_wait);
    if (worker->now > task->since + longest)
        count_add(&worker->counts.longest_wait, worker->now - task->since - longest);
    set_polling(worker, task);
    count_add(&worker->counts.polls, 1);
    if (traced)
        trace_before_poll(worker, task);
    run(thread, worker, task);
    if (traced)
        trace_after_poll(worker);
    if (--worker->polls_to_clock == 0)
        keep_time(worker);
    return true;
}

bool worker_poll_next(struct thread *thread, struct worker *worker)
{
    bool polled = poll_next(thread, worker, worker->tracer != NULL);
    set_polling(worker, NULL);
    return polled;
}

/* A loop of its own, so that the usual one does not even ask whether it is traced. */
__attribute__((noinline)) static void run_traced_cycles(struct thread *thread, struct worker *worker,
                                                        size_t most)
{
    do {
        while (worker_poll_next(thread, worker))
            continue;
    } while (--most && worker_begin_cycle(worker));
    if (!runq_length(&worker->queue))
        trace_flush(worker);
}

void worker_run_cycles(struct thread *thread, struct worker *worker, size_t most)
{
    if (worker->tracer) {
        run_traced_cycles(thread, worker, most);
        return;
    }
    do {
        while (poll_next(thread, worker, false))
            continue;
    } while (--most && worker_begin_cycle(worker));
}

/* A runtime.
 *
 * Shutdown cancels the root scope. When that goes quiet the runtime stops: its threads leave, and the
 * last of them closes it. Its memory and its reactors last until the last reference goes. References are
 * held by the handle, each thread, each scope and each outsider.
 *
 * The order of locks, outermost first: an outsider; the object of an operation (a connector
 * before its look-up or its attempts); a task; scopes from child
 * to parent; the pool; the runtime; the seat; a reactor; the idle list; a wheel or a task queue.
 */
#ifndef SCHED_RUNTIME_H
#define SCHED_RUNTIME_H

#include "mainspring/runtime.h"
#include "sched/job.h"
#include "sched/task.h"
#include "sched/worker.h"

struct outsider;

struct long_poll_watch {
    uint64_t threshold;
    msp_long_poll_fn callback;
    msp_drop_fn drop;
    void *user;
};

struct runtime { /* NOLINT(clang-analyzer-optin.performance.Padding): grouped by who writes */
    struct object object;
    /* Guarded by the object's lock. */
    uint32_t threads; /* that have not left, the host's seat among them; zero means closed */
    struct list closers;

    /* Fixed, or seldom written. */
    _Alignas(CACHE_LINE) struct worker *workers;
    uint32_t worker_count;
    bool hosted, detects_deadlock;
    _Atomic bool stopped;
    _Atomic bool urgent;           /* the global queue holds rescued tasks */
    _Atomic uint32_t monitor_rest; /* see monitor.c */
    const struct backend *backend;
    struct scope *root;
    struct pool *pool;
    struct simulation *simulation; /* or null */

    _Alignas(CACHE_LINE) struct task_queue global;

    /* See idle.c. The counts change under the lock, and are read without it. */
    _Alignas(CACHE_LINE) struct lock idle_lock;
    _Atomic uint32_t sleeper_count, called;
    struct list sleepers;

    _Alignas(CACHE_LINE) _Atomic size_t refs;
    _Atomic uint64_t tasks_started_outside;
    _Atomic uint32_t turn, workers_left;

    /* See deadlock.c. */
    _Atomic size_t holds;
    _Atomic uint64_t runs;
    _Atomic uint64_t runs_settled;

    /* The watch is set under the object's lock, and fixed once the flag is. */
    _Atomic bool watches_polls;
    struct long_poll_watch long_poll;

    /* See hosted.c. Guarded by `lock`; `watched` belongs to whoever has the seat. */
    struct {
        struct lock lock;
        bool taken, gone, watched;
        struct list standby;
    } seat;
};

msp_status runtime_create(const msp_runtime_options *options, uint64_t *handle);
msp_status runtime_close(uint64_t cx, uint64_t handle);
msp_status runtime_release(uint64_t handle);

/* The runtime with this handle and a reference to it, or null. */
struct runtime *runtime_get(uint64_t handle);

/* The time by the runtime's clock, on any thread. Asking does not disturb a simulation. */
uint64_t runtime_now(const struct runtime *runtime);

void runtime_report(struct runtime *runtime, msp_runtime_report *report);
void worker_report(struct worker *worker, msp_worker_report *report);

/* The root scope is cancelled and quiet. */
void runtime_stop(struct runtime *runtime);

/* Starts a thread that the runtime's close waits for. It ends with runtime_thread_end, after which it may
 * not touch the runtime. The runtime is not closed yet. */
msp_status runtime_thread_start(struct runtime *runtime, const char *name, void (*run)(void *),
                                void *argument);
void runtime_thread_end(struct runtime *runtime);

/* The calling thread's worker, if that is one of this runtime's. */
static inline struct worker *worker_in(const struct thread *thread, const struct runtime *runtime)
{
    return thread->worker && thread->worker->runtime == runtime ? thread->worker : NULL;
}

/* placement.c: which worker gets a timer, a source or a pinned fiber. */
struct worker *worker_in_turn(struct runtime *runtime);
struct worker *worker_near(const struct thread *thread, struct runtime *runtime, uint64_t handle);
struct worker *worker_for_timer(const struct thread *thread, struct cx *cx);
struct worker *worker_for_source(const struct thread *thread, struct cx *cx);

/* idle.c: there is a backlog, so some worker should be awake for it. */
void runtime_call_worker(struct runtime *runtime);
bool runtime_has_backlog(const struct runtime *runtime);

/* balance.c: for a task that its worker's queue has no room for; for one that goes to no such queue. */
void worker_overflow(struct worker *worker, struct task *task);
void task_send(struct task *task);

/* task_schedule, for the thread that serves one of the task's workers. */
static inline void worker_push(struct worker *worker, struct task *task)
{
    if (task->pinned) {
        task_send(task);
        return;
    }
    uint32_t length = runq_push(&worker->queue, task);
    if (length == 0)
        worker_overflow(worker, task);
    if (length != 1 && !worker->queue.solitary)
        runtime_call_worker(worker->runtime);
}

/* monitor.c */
void monitor_main(void *argument);
void monitor_wake(struct runtime *runtime);

/* long_poll.c. A watch gives a runtime with one worker a monitor too, which makes the other two calls: one at
 * each tick once `watches_polls` is set, and one as it ends. */
msp_status long_poll_watch(struct runtime *runtime, const struct long_poll_watch *watch);
void long_poll_check(struct worker *worker);
void long_poll_unwatch(struct runtime *runtime);

/* hosted.c. host_serve makes the thread that blocks on `cx` the host until that is signalled or
 * `deadline` passes. If it returns false, the thread stands by instead, until host_stand_down. */
bool host_serve(struct runtime *runtime, struct outsider *cx, uint64_t deadline);
void host_stand_down(struct runtime *runtime, struct outsider *cx);
msp_status host_step(struct runtime *runtime, bool *polled);
msp_status host_descriptor(struct runtime *runtime, int32_t *descriptor);

/* deadlock.c. Between a hold and its unhold, something outside the tasks may yet wake one. */
void deadlock_note_run(struct runtime *runtime, uint64_t handle);
void deadlock_recheck(struct runtime *runtime);

/* For a dozing worker: the number of the last msp_run if all tasks are deadlocked, else zero. Once it is
 * roused, the worker passes that to deadlock_unwind. */
uint64_t deadlock_find(struct runtime *runtime);
void deadlock_unwind(struct runtime *runtime, uint64_t last_run);

/* The next stage of unwinding. Returns whether it woke a task. */
bool deadlock_break(struct runtime *runtime, uint64_t last_run);

static inline void deadlock_hold(struct runtime *runtime)
{
    if (runtime->detects_deadlock)
        atomic_fetch_add(&runtime->holds, 1);
}

static inline void deadlock_unhold(struct runtime *runtime)
{
    if (runtime->detects_deadlock && atomic_fetch_sub(&runtime->holds, 1) == 1)
        deadlock_recheck(runtime);
}

#endif

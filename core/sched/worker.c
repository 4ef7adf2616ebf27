/* A worker's loop: cycles, looks at the reactor and the timers, and sleep. */
#include "sched/worker.h"

#include "os/clock.h"
#include "sched/local.h"
#include "sched/outsider.h"
#include "sched/runtime.h"
#include "sched/source.h"
#include "sched/task.h"
#include "sched/trace.h"

enum {
    /* Between looks at the reactor while there are tasks to poll. A look costs about a hundredth of it. */
    LOOK_INTERVAL = 50000,
    LINGER_PAUSES = 512, /* about 15 us on x86-64 */
};

void worker_read_clock(struct worker *worker)
{
    worker->now = os_now();
    worker->clock_stride = worker->polls_to_clock = 1;
}

static void dispatch(const struct reactor_event *events, int count)
{
    struct wakeups wakeups = {0};
    sources_dispatch(events, count, &wakeups);
    wakeups_run(&wakeups);
}

int worker_take_events(struct worker *worker)
{
    if (!lock_try(&worker->reactor_lock))
        return 0;
    struct reactor_event events[REACTOR_BATCH];
    /* A wake that is meant for a sleeper must stay in the reactor. */
    bool awake = atomic_load(&worker->asleep_until) == AWAKE;
    int count = awake ? worker->runtime->backend->wait(worker->reactor, 0, events) : 0;
    lock_release(&worker->reactor_lock);
    dispatch(events, count);
    return count;
}

/* A full batch means that more is waiting, so the next cycle looks again. */
static void plan_next_look(struct worker *worker, int events)
{
    worker->next_look = events == REACTOR_BATCH ? 0 : worker->now + LOOK_INTERVAL;
}

void worker_look(struct worker *worker)
{
    plan_next_look(worker, worker_take_events(worker));
}

/* Whether the worker is going to poll, and not to sleep, which looks at the reactor anyway. */
static bool expects_work(const struct worker *worker)
{
    return runq_length(&worker->queue) || worker->stole || atomic_load(&worker->runtime->global.length) ||
           atomic_load(&worker->pinned.length);
}

/* Whatever has to come before a cycle, besides counting it. */
__attribute__((noinline)) static void prepare_cycle(struct worker *worker)
{
    struct runtime *runtime = worker->runtime;
    /* Wakes come first. They can overflow the queue, and must not find tasks there that have just come
     * from the global one. */
    if (worker->now >= worker->next_look) {
        if (!atomic_load(&worker->sources))
            plan_next_look(worker, 0);
        else if (expects_work(worker))
            worker_look(worker);
    }
    timers_fire(worker, worker->now);

    /* A batch of pinned fibers counts as a cycle of its own, or their polls would not advance the global
     * queue as S1 needs. */
    uint32_t pinned = atomic_load(&worker->pinned.length) ? worker_take_pinned(worker) : 0;
    if (worker->cycles + (pinned != 0) >= worker->exchange_period) {
        worker_exchange(worker);
        worker->cycles = worker->longest_cycle = 0;
    }
    worker->cycles += pinned != 0;
    if (pinned > worker->longest_cycle)
        worker->longest_cycle = pinned;
    bool refilled = false;
    if (atomic_load(&runtime->urgent)) {
        atomic_store(&runtime->urgent, false);
        refilled = worker_pull(worker, RUNQ_CAPACITY - runq_length(&worker->queue));
    }
    worker->stole = false;
    if (!runq_length(&worker->queue)) {
        size_t share = atomic_load(&runtime->global.length) / runtime->worker_count + 1;
        refilled = worker_pull(worker, share < RUNQ_CAPACITY / 2 ? share : RUNQ_CAPACITY / 2) ||
                   (!worker->pinned_cycle && (worker->stole = worker_steal(worker)));
    }
    /* Calls are dropped while one is under way (idle.c), so its receiver passes on what it cannot take. */
    if (refilled || worker->was_called) {
        worker->was_called = false;
        if (atomic_load(&runtime->sleeper_count) && runtime_has_backlog(runtime))
            runtime_call_worker(runtime);
    }
}

bool worker_begin_cycle(struct worker *worker)
{
    struct runtime *runtime = worker->runtime;
    bool exchange = ++worker->cycles == worker->exchange_period;
    uint32_t length = runq_begin_cycle(&worker->queue);
    if (!length || worker->now >= worker->next_look || worker->now >= atomic_load(&worker->timers.next) ||
        (exchange && atomic_load(&runtime->global.length)) || atomic_load(&runtime->urgent) ||
        atomic_load(&worker->pinned.length) || worker->was_called) {
        runq_cancel_cycle(&worker->queue);
        prepare_cycle(worker);
        length = runq_begin_cycle(&worker->queue);
    }
    if (worker->cycles == worker->exchange_period)
        worker->cycles = worker->longest_cycle = 0;
    if (length > worker->longest_cycle)
        worker->longest_cycle = length;
    return length || worker->pinned_cycle;
}

void worker_sleep(struct worker *worker, uint64_t deadline, const _Atomic uint32_t *signal)
{
    struct runtime *runtime = worker->runtime;
    struct reactor_event events[REACTOR_BATCH];
    int count = -1;
    uint64_t until = worker_doze(worker, true);
    uint64_t deadlocked = until == NEVER && runtime->detects_deadlock ? deadlock_find(runtime) : 0;
    if (until && !deadlocked && !(signal && atomic_load(signal) == SIGNAL_SET)) {
        lock_acquire(&worker->reactor_lock);
        /* The monitor may have been in the reactor, and taken a wake out of it. */
        if (atomic_load(&worker->asleep_until) > WOKEN) {
            count_add(&worker->counts.sleeps, 1);
            count = runtime->backend->wait(worker->reactor, until < deadline ? until : deadline, events);
        }
        lock_release(&worker->reactor_lock);
    }
    worker_rouse(worker, true);
    worker_read_clock(worker);
    if (count >= 0) {
        plan_next_look(worker, count);
        dispatch(events, count);
    }
    if (deadlocked)
        deadlock_unwind(runtime, deadlocked);
}

void worker_finish(struct worker *worker)
{
    struct runtime *runtime = worker->runtime;
    locals_release(worker->locals);
    worker->locals = NULL;
    if (worker->tracer)
        trace_flush(worker);
    timers_close(worker);
    if (atomic_fetch_sub(&runtime->workers_left, 1) == 1)
        sources_evict(runtime);
    struct thread *thread = thread_self();
    if (thread->worker == worker)
        thread->worker = NULL;
    stack_cache_drain(&worker->stack_cache);
    object_cache_drain(&worker->task_cache, KIND_TASK);
    object_cache_drain(&worker->extras_cache, KIND_TASK_EXTRAS);
    object_cache_drain(&worker->wait_cache, KIND_WAIT);
    runtime_thread_end(runtime);
}

static void linger(struct worker *worker)
{
    for (int i = 0; i < LINGER_PAUSES; i++)
        host_relax();
    worker_read_clock(worker);
}

void worker_main(void *argument)
{
    struct worker *worker = argument;
    struct thread *thread = thread_self();
    thread->worker = worker;
    worker_read_clock(worker);
    while (!atomic_load(&worker->runtime->stopped)) {
        uint64_t steals = count_read(&worker->counts.steals);
        if (worker_begin_cycle(worker))
            worker_run_cycles(thread, worker, SIZE_MAX);
        /* A thief that has run dry is often just ahead of a spawner. A pause lets a batch gather, and spares
         * the spawner a system call to wake it. */
        if (count_read(&worker->counts.steals) == steals)
            worker_sleep(worker, NEVER, NULL);
        else
            linger(worker);
    }
    worker_finish(worker);
}

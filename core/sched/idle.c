/* How workers sleep and are woken.
 *
 * A worker announces its sleep first, and then looks once more for work. A producer publishes its work
 * first, and then looks for sleepers. All four steps are sequentially consistent, so one sees the other.
 *
 * Work that only one worker can do (a pinned fiber, a timer) wakes that worker through `asleep_until`.
 * For a backlog, which any can take, a sleeper is called from the list. One call is under way at a time:
 * the worker that was called passes it on if it leaves a backlog behind.
 *
 * A backlog is a task in the global queue, or two in a local one. A single local task is about to be
 * polled by its own worker; if that is stuck, the monitor moves it.
 */
#include "sched/runtime.h"

void worker_wake(struct worker *worker)
{
    uint64_t until = atomic_load(&worker->asleep_until);
    while (until > WOKEN) {
        if (atomic_compare_exchange_weak(&worker->asleep_until, &until, WOKEN)) {
            worker->runtime->backend->wake(worker->reactor);
            return;
        }
    }
}

static void unlist(struct runtime *runtime, struct worker *worker)
{
    list_remove(&runtime->sleepers, &worker->sleeper);
    worker->listed = false;
    atomic_fetch_sub(&runtime->sleeper_count, 1);
}

void runtime_call_worker(struct runtime *runtime)
{
    if (runtime->worker_count == 1) {
        worker_wake(&runtime->workers[0]);
        return;
    }
    if (!atomic_load(&runtime->sleeper_count) || atomic_load(&runtime->called))
        return;
    struct worker *worker = NULL;
    lock_acquire(&runtime->idle_lock);
    if (runtime->sleepers.last && !atomic_load(&runtime->called)) {
        worker = CONTAINER_OF(runtime->sleepers.last, struct worker, sleeper); /* the warmest */
        atomic_store(&runtime->called, 1);
        unlist(runtime, worker);
    }
    lock_release(&runtime->idle_lock);
    if (worker)
        worker_wake(worker);
}

bool runtime_has_backlog(const struct runtime *runtime)
{
    if (atomic_load(&runtime->global.length))
        return true;
    for (uint32_t i = 0; i < runtime->worker_count; i++)
        if (runq_length(&runtime->workers[i].queue) > 1)
            return true;
    return false;
}

/* A lone worker is woken directly, and needs the list only for deadlock detection to read. */
static bool lists_sleepers(const struct runtime *runtime)
{
    return runtime->worker_count > 1 || runtime->detects_deadlock;
}

uint64_t worker_doze(struct worker *worker, bool callable)
{
    struct runtime *runtime = worker->runtime;
    atomic_store(&worker->asleep_until, NEVER);
    if (callable && lists_sleepers(runtime)) {
        lock_acquire(&runtime->idle_lock);
        list_append(&runtime->sleepers, &worker->sleeper);
        worker->listed = true;
        atomic_fetch_add(&runtime->sleeper_count, 1);
        lock_release(&runtime->idle_lock);
    }
    bool takes_backlog = callable || runtime->worker_count == 1;
    if (runq_length(&worker->queue) || atomic_load(&worker->pinned.length) ||
        atomic_load(&runtime->stopped) || (takes_backlog && runtime_has_backlog(runtime)))
        return 0;
    uint64_t until = timers_next(worker);
    uint64_t announced = NEVER;
    if (until == NEVER || atomic_compare_exchange_strong(&worker->asleep_until, &announced, until))
        return until;
    return 0;
}

void worker_rouse(struct worker *worker, bool callable)
{
    struct runtime *runtime = worker->runtime;
    atomic_store(&worker->asleep_until, AWAKE);
    if (callable && lists_sleepers(runtime)) {
        lock_acquire(&runtime->idle_lock);
        if (worker->listed) {
            unlist(runtime, worker);
        } else {
            atomic_store(&runtime->called, 0);
            worker->was_called = true;
        }
        lock_release(&runtime->idle_lock);
    }
    if (atomic_load(&runtime->monitor_rest))
        monitor_wake(runtime);
}

/* The monitor: a thread that notices a worker stuck in one poll, and serves its queue, reactor and timers.
 *
 * It looks every TICK, so work waits two ticks at most for the first rescue and one for each later one.
 * When a whole tick finds every worker asleep it rests, so that an idle runtime has no wake-ups. It sets
 * `monitor_rest` and then looks at the workers; a worker clears `asleep_until` and then looks at that.
 */
#include "sched/runtime.h"

#include "os/clock.h"

enum { TICK = 4000000, MOST_BATCHES = 256 };

enum { MONITOR_TICKING, MONITOR_RESTING, MONITOR_DISMISSED };

void monitor_wake(struct runtime *runtime)
{
    uint32_t resting = MONITOR_RESTING;
    if (atomic_load(&runtime->stopped))
        atomic_store(&runtime->monitor_rest, MONITOR_DISMISSED);
    else if (!atomic_compare_exchange_strong(&runtime->monitor_rest, &resting, MONITOR_TICKING))
        return;
    host_wake(&runtime->monitor_rest);
}

static void rescue(struct worker *worker)
{
    deadlock_hold(worker->runtime);
    timers_fire(worker, os_now());
    for (int i = 0; i < MOST_BATCHES && atomic_load(&worker->sources); i++)
        if (worker_take_events(worker) < REACTOR_BATCH)
            break;
    worker_evacuate(worker);
    deadlock_unhold(worker->runtime);
}

/* Returns whether the worker has slept through the whole tick. */
static bool check(struct worker *worker)
{
    uint64_t progress = count_read(&worker->counts.polls) + count_read(&worker->counts.sleeps);
    bool still = progress == worker->seen_progress;
    bool asleep = atomic_load(&worker->asleep_until) != AWAKE;
    /* A lone worker has nobody to be rescued by, and its queue allows no thief. */
    bool stuck = still && !asleep && worker->runtime->worker_count > 1;
    if (stuck && !worker->seen_stuck)
        count_add(&worker->counts.rescues, 1);
    if (stuck)
        rescue(worker);
    worker->seen_progress = progress;
    worker->seen_stuck = stuck;
    return still && asleep;
}

static void rest(struct runtime *runtime)
{
    uint32_t ticking = MONITOR_TICKING;
    if (!atomic_compare_exchange_strong(&runtime->monitor_rest, &ticking, MONITOR_RESTING))
        return;
    for (uint32_t i = 0; i < runtime->worker_count; i++)
        if (atomic_load(&runtime->workers[i].asleep_until) == AWAKE)
            monitor_wake(runtime);
    while (atomic_load(&runtime->monitor_rest) == MONITOR_RESTING)
        host_wait(&runtime->monitor_rest, MONITOR_RESTING, NEVER);
}

void monitor_main(void *argument)
{
    struct runtime *runtime = argument;
    struct thread *thread = thread_self();
    thread->monitor = true;
    for (;;) {
        host_wait(&runtime->monitor_rest, MONITOR_TICKING, os_now() + TICK);
        if (atomic_load(&runtime->stopped))
            break;
        bool all_slept = true;
        for (uint32_t i = 0; i < runtime->worker_count; i++)
            all_slept &= check(&runtime->workers[i]);
        for (uint32_t i = 0; i < runtime->worker_count && atomic_load(&runtime->watches_polls); i++)
            long_poll_check(&runtime->workers[i]);
        if (all_slept)
            rest(runtime);
    }
    long_poll_unwatch(runtime);
    runtime_thread_end(runtime);
}

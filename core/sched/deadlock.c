/* Deadlock detection. The last worker to doze looks for anything that could still wake a task.
 *
 * Each msp_run takes a number once its root task is queued. A worker reads the count before it looks, so
 * it never blames a run that began meanwhile. Unwinding has two stages: cancel the runs; and if the tasks
 * deadlock again behind their shields, pierce those. When neither finds anything to do, the runs so far
 * are settled, and workers sleep in peace until there is another.
 */
#include "sched/runtime.h"

#include "sched/scope.h"
#include "sched/task.h"

void deadlock_recheck(struct runtime *runtime)
{
    /* A worker that is awake looks for itself before it sleeps. */
    if (atomic_load(&runtime->sleeper_count) == runtime->worker_count)
        worker_wake(&runtime->workers[0]);
}

void deadlock_note_run(struct runtime *runtime, uint64_t handle)
{
    struct scope *scope = object_lock(KIND_SCOPE, handle);
    /* Numbered before it is counted, under a lock that keeps the two in step. */
    lock_acquire(&runtime->object.lock);
    atomic_store(&scope->run_number, atomic_load(&runtime->runs) + 1);
    atomic_fetch_add(&runtime->runs, 1);
    object_unlock(&runtime->object);
    object_unlock(&scope->object);
    deadlock_recheck(runtime);
}

uint64_t deadlock_find(struct runtime *runtime)
{
    uint64_t last_run = atomic_load(&runtime->runs);
    if (last_run == atomic_load(&runtime->runs_settled))
        return 0;
    /* The lock keeps the sleepers asleep. Other threads hold, then take a timer or finish a job, then
     * queue a task, then unhold: looking in that same order cannot miss them. */
    lock_acquire(&runtime->idle_lock);
    bool stuck = atomic_load(&runtime->sleeper_count) == runtime->worker_count;
    for (uint32_t i = 0; stuck && i < runtime->worker_count; i++)
        stuck = timers_next(&runtime->workers[i]) == NEVER;
    stuck = stuck && !atomic_load(&runtime->holds) && !atomic_load(&runtime->global.length);
    for (uint32_t i = 0; stuck && i < runtime->worker_count; i++)
        stuck = !atomic_load(&runtime->workers[i].pinned.length);
    /* Until it is unwound. Another dozing worker would take the same deadlock for the next stage. */
    if (stuck)
        deadlock_hold(runtime);
    lock_release(&runtime->idle_lock);
    return stuck ? last_run : 0;
}

static bool pierce_shields(struct runtime *runtime)
{
    bool found = false;
    struct object *object;
    for (uint32_t slot = 0; (object = object_at(KIND_TASK, slot)); slot++) {
        struct cx *cx = object_lock(KIND_TASK, object_handle(object));
        if (!cx)
            continue;
        struct wakeups wakeups = {0};
        uint32_t state = atomic_load(&cx->state) & (CX_CANCELLED | CX_FORCED | CX_OWNED);
        if (cx->runtime == runtime && state == CX_CANCELLED) {
            cx_notify(cx, CX_FORCED, &wakeups);
            found = true;
        }
        object_unlock(object);
        wakeups_run(&wakeups);
    }
    return found;
}

bool deadlock_break(struct runtime *runtime, uint64_t last_run)
{
    return scope_cancel_deadlocked(runtime->root, last_run) || pierce_shields(runtime);
}

void deadlock_unwind(struct runtime *runtime, uint64_t last_run)
{
    if (!deadlock_break(runtime, last_run))
        atomic_store(&runtime->runs_settled, last_run);
    deadlock_unhold(runtime);
}

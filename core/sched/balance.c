/* How ready tasks move between queues. The limits on overflow and exchange are what bound a task's wait
 * for its turn: docs/scheduler.md has the argument. */
#include "sched/runtime.h"

#include "os/clock.h"
#include "sched/task.h"

static void append_locked(struct task_queue *queue, struct task *const *tasks, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        struct cx *cx = &tasks[i]->cx;
        cx->next = NULL;
        *(queue->tasks.last ? &queue->tasks.last->next : &queue->tasks.first) = cx;
        queue->tasks.last = cx;
    }
    atomic_fetch_add(&queue->length, count);
}

static uint32_t take_locked(struct task_queue *queue, struct task **tasks, size_t most)
{
    uint32_t count = 0;
    for (; count < most && queue->tasks.first; count++) {
        tasks[count] = task_of(queue->tasks.first);
        queue->tasks.first = queue->tasks.first->next;
    }
    if (!queue->tasks.first)
        queue->tasks.last = NULL;
    atomic_fetch_sub(&queue->length, count);
    return count;
}

static void append(struct task_queue *queue, struct task *const *tasks, size_t count)
{
    lock_acquire(&queue->lock);
    append_locked(queue, tasks, count);
    lock_release(&queue->lock);
}

/* The newest tasks go, and `task` behind them. */
void worker_overflow(struct worker *worker, struct task *task)
{
    struct task *tasks[RUNQ_CAPACITY / 2 + 1];
    int count = runq_shed(&worker->queue, tasks);
    if (count < 0) {
        runq_push(&worker->queue, task);
        return;
    }
    tasks[count++] = task;
    append(&worker->runtime->global, tasks, (size_t)count);
    count_add(&worker->counts.overflows, (uint64_t)count);
    count_add(&worker->counts.global_operations, 1);
}

void task_send(struct task *task)
{
    struct runtime *runtime = task->cx.runtime;
    /* Once it is queued the task may end, and the runtime after it. */
    runtime_ref(runtime);
    if (task->pinned) {
        struct worker *home = &runtime->workers[task->pinned - 1];
        append(&home->pinned, &task, 1);
        worker_wake(home);
    } else {
        append(&runtime->global, &task, 1);
        runtime_call_worker(runtime);
    }
    runtime_unref(runtime);
}

void task_schedule(struct thread *thread, struct task *task)
{
    struct worker *worker = worker_in(thread, task->cx.runtime);
    if (worker) {
        task->since = worker->now;
        worker_push(worker, task);
    } else {
        task->since = os_now();
        task_send(task);
    }
}

uint32_t worker_take_pinned(struct worker *worker)
{
    struct task_queue *queue = &worker->pinned;
    struct task *tasks[RUNQ_CAPACITY];
    lock_acquire(&queue->lock);
    uint32_t count = take_locked(queue, tasks, RUNQ_CAPACITY);
    lock_release(&queue->lock);
    if (count) {
        worker->pinned_cycle = &tasks[0]->cx;
        tasks[count - 1]->cx.next = NULL;
    }
    return count;
}

bool worker_pull(struct worker *worker, size_t most)
{
    struct task_queue *global = &worker->runtime->global;
    if (!atomic_load(&global->length))
        return false;
    struct task *tasks[RUNQ_CAPACITY];
    lock_acquire(&global->lock);
    uint32_t count = take_locked(global, tasks, most);
    lock_release(&global->lock);
    count_add(&worker->counts.global_operations, 1);
    runq_push_all(&worker->queue, tasks, count);
    return count != 0;
}

void worker_exchange(struct worker *worker)
{
    struct task_queue *global = &worker->runtime->global;
    if (!atomic_load(&global->length))
        return;
    struct task *taken[RUNQ_CAPACITY], *given[RUNQ_CAPACITY];
    uint32_t held = runq_length(&worker->queue), gave = 0;
    lock_acquire(&global->lock);
    uint32_t took = take_locked(global, taken, held > worker->longest_cycle ? held : worker->longest_cycle);
    /* If that has emptied the global queue and all fits, giving would only make others wait there. */
    if (global->tasks.first || held + took > RUNQ_CAPACITY) {
        uint64_t end = atomic_load(&worker->queue.tail);
        while (gave < took && (given[gave] = runq_pop_below(&worker->queue, end)))
            gave++;
        append_locked(global, given, gave);
    }
    lock_release(&global->lock);
    count_add(&worker->counts.global_operations, 1);
    runq_push_all(&worker->queue, taken, took);
    /* A worker may have found no backlog while these were in neither queue. */
    runtime_call_worker(worker->runtime);
}

bool worker_steal(struct worker *worker)
{
    struct runtime *runtime = worker->runtime;
    worker->random = worker->random * 1664525 + 1013904223;
    uint32_t first = (uint32_t)((uint64_t)worker->random * runtime->worker_count >> 32);
    for (uint32_t i = 0; i < runtime->worker_count; i++) {
        struct worker *victim = &runtime->workers[(first + i) % runtime->worker_count];
        struct task *tasks[RUNQ_CAPACITY / 2];
        uint32_t count = victim == worker ? 0 : runq_steal(&victim->queue, tasks);
        if (count) {
            runq_push_all(&worker->queue, tasks, count);
            count_add(&worker->counts.steals, count);
            return true;
        }
    }
    return false;
}

void worker_evacuate(struct worker *worker)
{
    struct runtime *runtime = worker->runtime;
    struct task *tasks[RUNQ_CAPACITY / 2];
    uint32_t count;
    /* Bounded, in case the worker has come back to life and is filling its queue. */
    for (uint32_t moved = 0; moved < RUNQ_CAPACITY && (count = runq_steal(&worker->queue, tasks));
         moved += count)
        append(&runtime->global, tasks, count);
    if (atomic_load(&runtime->global.length)) {
        atomic_store(&runtime->urgent, true);
        runtime_call_worker(runtime);
    }
}

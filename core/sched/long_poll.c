/* Telling the user of a task that holds its worker. The monitor looks at each of its ticks, so polls pay
 * nothing for it: one that it sees twice has lasted at least from the first look to the second. */
#include "sched/runtime.h"

#include "base/text.h"
#include "os/clock.h"
#include "sched/name.h"

msp_status long_poll_watch(struct runtime *runtime, const struct long_poll_watch *watch)
{
    if (runtime->simulation)
        return MSP_UNSUPPORTED;
    msp_status status = MSP_OK;
    lock_acquire(&runtime->object.lock);
    /* The monitor takes this lock after it has seen `stopped`, and so finds the watch or has it refused. */
    if (atomic_load(&runtime->stopped)) {
        status = MSP_CLOSED;
    } else if (atomic_load(&runtime->watches_polls)) {
        status = MSP_WRONG_STATE;
    } else if (runtime->worker_count == 1 &&
               (status = os_thread_start("msp-monitor", monitor_main, runtime)) == MSP_OK) {
        /* It cannot end before it has had this lock. */
        runtime_ref(runtime);
        runtime->threads++;
    }
    if (status == MSP_OK) {
        runtime->long_poll = *watch;
        atomic_store(&runtime->watches_polls, true);
    }
    object_unlock(&runtime->object);
    return status;
}

void long_poll_unwatch(struct runtime *runtime)
{
    lock_acquire(&runtime->object.lock);
    struct long_poll_watch watch = runtime->long_poll;
    object_unlock(&runtime->object);
    callback_run(watch.drop, watch.user);
}

static void report(struct worker *worker, uint64_t held)
{
    char name[ESCAPED_SIZE(MSP_MAX_NAME)] = "";
    uint64_t handle = object_handle(&worker->seen_poll.task->cx.object);
    struct task *task = object_lock(KIND_TASK, handle);
    if (!task)
        return;
    if (task_name(task))
        text_escape(task_name(task)->text, name);
    /* Else the slot may have become another task's. */
    bool same = count_read(&worker->counts.polls) == worker->seen_poll.number &&
                atomic_load(&worker->polling) == task;
    object_unlock(&task->cx.object);
    const struct long_poll_watch *watch = &worker->runtime->long_poll;
    msp_long_poll_report report = {
        .size = sizeof report, .task = handle, .worker = worker->number, .held = held, .name = name};
    if (same)
        watch->callback(&report, watch->user);
}

void long_poll_check(struct worker *worker)
{
    uint64_t now = os_now();
    uint64_t number = count_read(&worker->counts.polls);
    struct task *task = atomic_load(&worker->polling);
    if (number != worker->seen_poll.number || task != worker->seen_poll.task) {
        worker->seen_poll = (struct seen_poll){.number = number, .task = task, .since = os_now()};
    } else if (task && !worker->seen_poll.told &&
               now - worker->seen_poll.since >= worker->runtime->long_poll.threshold) {
        worker->seen_poll.told = true;
        report(worker, now - worker->seen_poll.since);
    }
}

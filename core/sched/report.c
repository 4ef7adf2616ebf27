#include "sched/runtime.h"

#include "os/clock.h"
#include "sched/pool.h"
#include "sched/simulation.h"

uint64_t runtime_now(const struct runtime *runtime)
{
    return runtime->simulation ? atomic_load(&runtime->simulation->world->now) : os_real_now();
}

void runtime_report(struct runtime *runtime, msp_runtime_report *report)
{
    /* Ends are counted first, so that a task which comes and goes meanwhile cannot make this negative. */
    uint64_t tasks = 0;
    for (uint32_t i = 0; i < runtime->worker_count; i++)
        tasks -= count_read(&runtime->workers[i].counts.tasks_ended);
    for (uint32_t i = 0; i < runtime->worker_count; i++)
        tasks += count_read(&runtime->workers[i].counts.tasks_started);
    *report = (msp_runtime_report){
        .backend = runtime->backend->name,
        .workers = runtime->worker_count,
        .tasks = tasks + atomic_load(&runtime->tasks_started_outside),
        .jobs = pool_jobs(runtime->pool),
    };
}

void worker_report(struct worker *worker, msp_worker_report *report)
{
    const struct worker_counts *counts = &worker->counts;
    *report = (msp_worker_report){
        .polls = count_read(&counts->polls),
        .tasks_ended = count_read(&counts->tasks_ended),
        .steals = count_read(&counts->steals),
        .overflows = count_read(&counts->overflows),
        .global_operations = count_read(&counts->global_operations),
        .sleeps = count_read(&counts->sleeps),
        .rescues = count_read(&counts->rescues),
        .queue_depth = runq_length(&worker->queue) + atomic_load(&worker->pinned.length),
        .longest_wait = count_read(&counts->longest_wait),
    };
}

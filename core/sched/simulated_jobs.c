/* A simulation's blocking jobs. Each runs, taking no virtual time, until it ends or waits on a context. */
#include "sched/simulation.h"

#include "sched/pool.h"

#include <stdlib.h>

enum { WITH_JOB, WITH_SEAT, JOB_ENDED };

/* Belongs to whoever has the baton. */
struct turn {
    _Atomic uint32_t baton;
    struct runtime *runtime;
    struct link link;
    struct outsider *blocked_on;
    uint64_t until;
};

static _Thread_local struct turn *own_turn;

/* A job that cannot have a thread yet is tried again this much later. */
enum { RETRY_NANOSECONDS = 1000000 };

static void pass(struct turn *turn, uint32_t to)
{
    atomic_store(&turn->baton, to);
    host_wake(&turn->baton);
}

static void wait_while(struct turn *turn, uint32_t holder)
{
    while (atomic_load(&turn->baton) == holder)
        host_wait(&turn->baton, holder, NEVER);
}

static void job_main(void *argument)
{
    struct turn *turn = own_turn = argument;
    world_bind(turn->runtime->simulation->world);
    pool_run_one(turn->runtime->pool);
    world_bind(NULL);
    own_turn = NULL;
    pass(turn, JOB_ENDED);
}

bool simulated_job_is_caller(void)
{
    return own_turn != NULL;
}

bool simulated_job_block(struct outsider *outsider)
{
    struct turn *turn = own_turn;
    if (!turn)
        return false;
    turn->blocked_on = outsider;
    turn->until = outsider->cx.wake_at;
    uint32_t clear = SIGNAL_CLEAR;
    atomic_compare_exchange_strong(&outsider->signal, &clear, SIGNAL_SIMULATING);
    pass(turn, WITH_SEAT);
    wait_while(turn, WITH_SEAT);
    world_bind(turn->runtime->simulation->world); /* a release meanwhile has evicted it */
    return true;
}

/* The job has the baton. */
static void await_return(struct simulation *simulation, struct turn *turn)
{
    wait_while(turn, WITH_JOB);
    if (atomic_load(&turn->baton) == WITH_SEAT) {
        list_append(&simulation->jobs, &turn->link);
    } else {
        simulation->job_count--;
        free(turn);
    }
}

static bool begin(struct runtime *runtime)
{
    struct turn *turn = calloc(1, sizeof *turn);
    if (!turn)
        return false;
    turn->runtime = runtime;
    if (os_thread_start("msp-blocking", job_main, turn) != MSP_OK) {
        free(turn);
        return false;
    }
    runtime->simulation->job_count++;
    await_return(runtime->simulation, turn);
    return true;
}

uint64_t simulated_jobs_run(struct runtime *runtime)
{
    struct simulation *simulation = runtime->simulation;
    uint64_t next = NEVER;
    for (size_t left = simulation->job_count; left; left--) {
        struct turn *turn = CONTAINER_OF(list_pop(&simulation->jobs), struct turn, link);
        uint64_t due = atomic_load(&turn->blocked_on->signal) == SIGNAL_SET ? 0 : turn->until;
        if (due <= atomic_load(&simulation->world->now)) {
            due = 0;
            pass(turn, WITH_JOB);
            await_return(simulation, turn);
        } else {
            list_append(&simulation->jobs, &turn->link);
        }
        next = due < next ? due : next;
    }
    if (!pool_can_run_one(runtime->pool))
        return next;
    /* Not always at once, so that seeds differ in what happens while a job is queued. */
    if (chance_next(&simulation->chance) % 2 || begin(runtime))
        return 0;
    uint64_t retry = atomic_load(&simulation->world->now) + RETRY_NANOSECONDS;
    return retry < next ? retry : next;
}

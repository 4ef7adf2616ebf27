#include "sched/simulation.h"

#include "os/virtual.h"
#include "reactor/simulated.h"
#include "sched/dump.h"
#include "sched/pool.h"
#include "sched/scope.h"

#include <stdlib.h>

/* The runtime of the thread's world, with a reference; or null. */
static struct runtime *bound_runtime(void)
{
    struct world *world = world_current();
    return world ? runtime_get(world->runtime) : NULL;
}

msp_status simulation_make_way(void)
{
    if (!world_current())
        return MSP_OK;
    struct runtime *runtime = bound_runtime();
    bool closed = runtime && atomic_load(&runtime->simulation->finished);
    if (runtime)
        runtime_unref(runtime);
    if (closed)
        world_bind(NULL);
    return closed ? MSP_OK : MSP_WRONG_STATE;
}

msp_status simulation_create(struct runtime *runtime, const msp_simulation_options *options)
{
    if (!thread_may_block(thread_self()))
        return MSP_WRONG_CONTEXT;
    struct simulation *simulation =
        calloc(1, sizeof *simulation + runtime->worker_count * sizeof(struct worker *));
    if (!simulation)
        return MSP_NO_MEMORY;
    msp_status status = world_create(options ? options : &(msp_simulation_options){0}, &simulation->world);
    if (status != MSP_OK) {
        free(simulation);
        return status;
    }
    simulation->chance = chance_next(&simulation->world->entropy);
    simulation->world->runtime = handle_as(object_handle(&runtime->object), KIND_RUNTIME);
    runtime->simulation = simulation;
    world_bind(simulation->world);
    return MSP_OK;
}

static void unbind(struct simulation *simulation)
{
    if (world_current() == simulation->world)
        world_bind(NULL);
}

void simulation_free(struct simulation *simulation)
{
    (void)dump_release(atomic_load(&simulation->deadlock));
    unbind(simulation);
    world_evict(simulation->world);
    world_unref(simulation->world);
    free(simulation);
}

/* Whoever has the seat keeps its clock until it leaves. */
static void evict_if_abandoned(struct simulation *simulation)
{
    if (atomic_load(&simulation->released) && !atomic_exchange(&simulation->seated, true)) {
        unbind(simulation);
        world_evict(simulation->world);
        atomic_store(&simulation->seated, false);
        world_ring();
    }
}

void simulation_release(struct simulation *simulation)
{
    atomic_store(&simulation->released, true);
    evict_if_abandoned(simulation);
}

static msp_status take_seat(struct simulation *simulation)
{
    struct world *own = world_current();
    if (own != simulation->world && (own || !atomic_load(&simulation->released)))
        return MSP_WRONG_CONTEXT;
    if (atomic_exchange(&simulation->seated, true))
        return MSP_BUSY;
    if (!world_current())
        world_bind(simulation->world);
    return MSP_OK;
}

static void leave_seat(struct simulation *simulation)
{
    if (atomic_load(&simulation->released))
        unbind(simulation);
    atomic_store(&simulation->seated, false);
    evict_if_abandoned(simulation);
    world_ring();
}

/* The time at which a worker next has something to do. AWAKE and WOKEN are times long past. */
static uint64_t due_at(const struct worker *worker)
{
    return simulated_has_events(worker->reactor) ? 0 : atomic_load(&worker->asleep_until);
}

/* One worker's part of a round: worker_main, cut into polls. Returns whether it polled. */
static bool take_turn(struct thread *thread, struct worker *worker)
{
    if (atomic_load(&worker->asleep_until) != AWAKE) {
        worker_rouse(worker, true);
        worker_read_clock(worker);
        worker_look(worker);
    }
    if (worker_poll_next(thread, worker) || (worker_begin_cycle(worker) && worker_poll_next(thread, worker)))
        return true;
    if (worker_doze(worker, true))
        count_add(&worker->counts.sleeps, 1);
    else
        atomic_store(&worker->asleep_until, WOKEN);
    return false;
}

static uint64_t earlier(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

/* Returns the time at which a worker next has something to do, or zero if one had now. */
static uint64_t run_workers(struct runtime *runtime)
{
    struct simulation *simulation = runtime->simulation;
    uint64_t now = atomic_load(&simulation->world->now), next = NEVER;
    uint32_t count = 0;
    for (uint32_t i = 0; i < runtime->worker_count; i++) {
        uint64_t due = due_at(&runtime->workers[i]);
        next = earlier(next, due);
        if (due <= now) {
            uint64_t place = (chance_next(&simulation->chance) >> 32) * ++count >> 32;
            simulation->due[count - 1] = simulation->due[place];
            simulation->due[place] = &runtime->workers[i];
        }
    }
    struct thread *thread = thread_self();
    uint64_t fingerprint = atomic_load(&simulation->fingerprint);
    for (uint32_t i = 0; i < count; i++) {
        thread->worker = simulation->due[i];
        if (take_turn(thread, thread->worker)) {
            fingerprint ^= now * MSP_MAX_WORKERS + simulation->due[i]->number;
            fingerprint = chance_next(&fingerprint);
        }
    }
    thread->worker = NULL;
    atomic_store(&simulation->fingerprint, fingerprint);
    return count ? 0 : next;
}

static void finish(struct runtime *runtime)
{
    atomic_store(&runtime->simulation->finished, true);
    for (uint32_t i = 0; i < runtime->worker_count; i++) {
        thread_self()->worker = &runtime->workers[i];
        worker_finish(&runtime->workers[i]);
    }
}

/* One round. Returns zero if anything happened, else the time at which something will, or NEVER. */
static uint64_t run_round(struct runtime *runtime)
{
    struct simulation *simulation = runtime->simulation;
    struct world *world = simulation->world;
    uint64_t next = atomic_load(&world->next_arrival);
    if (next <= atomic_load(&world->now)) {
        virtual_deliver(world);
        next = 0;
    }
    if (!atomic_load(&simulation->finished)) {
        next = earlier(next, simulated_jobs_run(runtime));
        if (!atomic_load(&runtime->stopped)) {
            next = earlier(next, run_workers(runtime));
        } else if (!pool_jobs(runtime->pool)) {
            finish(runtime);
            next = 0;
        }
    }
    if (!next)
        world_advance(world, earlier(atomic_load(&world->now) + world->options.poll_time, NEVER - 1));
    return next;
}

static void record_deadlock(struct simulation *simulation, uint64_t dump)
{
    atomic_fetch_add(&simulation->deadlocks, 1);
    (void)dump_release(atomic_exchange(&simulation->deadlock, dump));
}

/* Nothing in the simulation will ever happen. MSP_OK if this has changed that; MSP_PENDING if something
 * outside it may; else the result of the thread's call. */
static msp_status resolve_stall(struct runtime *runtime, struct outsider *outsider)
{
    struct simulation *simulation = runtime->simulation;
    if (atomic_load(&simulation->finished) || simulation->world->options.flags & MSP_SIMULATION_AWAIT_THREADS)
        return MSP_PENDING;
    uint64_t dump = 0;
    msp_status status = dump_create(runtime, &outsider->cx, &dump);
    if (status != MSP_OK)
        return status;
    bool real = dump_awaits_reality(dump);
    if (real || simulation->unwinding)
        (void)dump_release(dump);
    else
        record_deadlock(simulation, dump);
    if (real)
        return MSP_PENDING;
    if (!simulation->in_run && !atomic_load(&simulation->released))
        return MSP_DEADLOCK;
    /* msp_run may not return before its tasks have ended, and a released runtime has nobody to tell. */
    simulation->unwinding = true;
    return deadlock_break(runtime, NEVER) ? MSP_OK : MSP_PENDING;
}

static msp_status serve(struct runtime *runtime, struct outsider *outsider)
{
    struct world *world = runtime->simulation->world;
    uint64_t deadline = outsider->cx.wake_at;
    /* At least one round: a context that is signalled already is yielding. */
    do {
        uint32_t bell = world_bell();
        uint64_t next = earlier(run_round(runtime), deadline);
        if (!next || atomic_load(&outsider->signal) == SIGNAL_SET)
            continue;
        if (next != NEVER) {
            world_advance(world, next);
            continue;
        }
        msp_status status = resolve_stall(runtime, outsider);
        if (status == MSP_PENDING)
            world_await_bell(bell);
        else if (status != MSP_OK)
            return status;
    } while (atomic_load(&outsider->signal) != SIGNAL_SET && atomic_load(&world->now) < deadline);
    return MSP_OK;
}

msp_status simulation_block(struct outsider *outsider)
{
    if (simulated_job_block(outsider))
        return MSP_OK;
    /* A context of any other runtime, or of none, drives the thread's own simulation. */
    struct runtime *runtime = bound_runtime();
    if (!runtime) {
        runtime = outsider->cx.runtime;
        if (!runtime || !runtime->simulation)
            return MSP_OK; /* released just now, so the thread is about to be evicted */
        runtime_ref(runtime);
    }
    uint32_t bell = world_bell(), clear = SIGNAL_CLEAR;
    bool waits = atomic_compare_exchange_strong(&outsider->signal, &clear, SIGNAL_SIMULATING);
    msp_status status = take_seat(runtime->simulation);
    if (status == MSP_OK) {
        status = serve(runtime, outsider);
        leave_seat(runtime->simulation);
    } else if (status == MSP_BUSY) {
        if (waits)
            world_await_bell(bell);
        status = MSP_OK;
    }
    runtime_unref(runtime);
    return status;
}

msp_status simulation_step(struct runtime *runtime, bool *polled)
{
    struct simulation *simulation = runtime->simulation;
    if (atomic_load(&simulation->finished))
        return MSP_CLOSED;
    if (!thread_may_block(thread_self()) || simulated_job_is_caller())
        return MSP_WRONG_CONTEXT;
    msp_status status = take_seat(simulation);
    if (status != MSP_OK)
        return status;
    /* Enough rounds for each task that is ready now, if none of them makes more. */
    uint64_t rounds = atomic_load(&runtime->global.length);
    for (uint32_t i = 0; i < runtime->worker_count; i++)
        rounds += runq_length(&runtime->workers[i].queue) + atomic_load(&runtime->workers[i].pinned.length);
    uint64_t next = run_round(runtime);
    if (next != NEVER)
        world_advance(simulation->world, next);
    *polled = next != NEVER;
    while (rounds-- > 1 && !next)
        next = run_round(runtime);
    leave_seat(simulation);
    return MSP_OK;
}

static msp_status get_simulated(uint64_t handle, struct runtime **runtime)
{
    if (!(*runtime = runtime_get(handle)))
        return MSP_BAD_HANDLE;
    if ((*runtime)->simulation)
        return MSP_OK;
    runtime_unref(*runtime);
    return MSP_UNSUPPORTED;
}

msp_status simulation_report(uint64_t handle, msp_simulation_report *report)
{
    struct runtime *runtime;
    msp_status status = get_simulated(handle, &runtime);
    if (status != MSP_OK)
        return status;
    const struct simulation *simulation = runtime->simulation;
    *report = (msp_simulation_report){
        .seed = simulation->world->options.seed,
        .elapsed = atomic_load(&simulation->world->now) - WORLD_START,
        .fingerprint = atomic_load(&simulation->fingerprint),
        .resets = atomic_load(&simulation->world->resets),
        .deadlocks = atomic_load(&simulation->deadlocks),
    };
    for (uint32_t i = 0; i < runtime->worker_count; i++)
        report->ticks += count_read(&runtime->workers[i].counts.polls);
    runtime_unref(runtime);
    return MSP_OK;
}

msp_status simulation_take_deadlock(uint64_t handle, uint64_t *dump)
{
    struct runtime *runtime;
    msp_status status = get_simulated(handle, &runtime);
    if (status != MSP_OK)
        return status;
    *dump = atomic_exchange(&runtime->simulation->deadlock, 0);
    runtime_unref(runtime);
    return *dump ? MSP_OK : MSP_NOT_FOUND;
}

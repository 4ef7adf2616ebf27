#include "sched/runtime.h"

#include "os/clock.h"
#include "os/thread.h"
#include "reactor/simulated.h"
#include "sched/outsider.h"
#include "sched/pool.h"
#include "sched/scope.h"
#include "sched/simulation.h"
#include "sched/task.h"
#include "sched/trace.h"

#include <stdlib.h>
#include <string.h>

/* The cycles that a release gives a hosted runtime's tasks on the caller's thread. */
enum { CYCLES_AT_RELEASE = 100000 };

/* A release that can start no thread for the rest is their host itself, but for a second at most. */
enum { SHORTAGE_PAUSE = 1000000, TRIES_FOR_A_HOST = 1000 };

static const struct wait_type closing = {
    .name = "a runtime to shut down", .external = true, .simulable = true};

void runtime_ref(struct runtime *runtime)
{
    atomic_fetch_add(&runtime->refs, 1);
}

static void destroy(struct runtime *runtime)
{
    for (uint32_t i = 0; runtime->workers && i < runtime->worker_count; i++)
        if (runtime->workers[i].reactor)
            runtime->backend->destroy(runtime->workers[i].reactor);
    trace_stop(runtime);
    free(runtime->workers);
    if (runtime->root)
        scope_free_root(runtime->root);
    if (runtime->pool)
        pool_free(runtime->pool);
    if (runtime->simulation)
        simulation_free(runtime->simulation);
    object_free(KIND_RUNTIME, &runtime->object);
}

void runtime_unref(struct runtime *runtime)
{
    if (atomic_fetch_sub(&runtime->refs, 1) == 1)
        destroy(runtime);
}

struct runtime *runtime_get(uint64_t handle)
{
    struct runtime *runtime = object_lock(KIND_RUNTIME, handle);
    if (runtime) {
        runtime_ref(runtime);
        object_unlock(&runtime->object);
    }
    return runtime;
}

static void count_thread(struct runtime *runtime)
{
    runtime_ref(runtime);
    lock_acquire(&runtime->object.lock);
    runtime->threads++;
    object_unlock(&runtime->object);
}

msp_status runtime_thread_start(struct runtime *runtime, const char *name, void (*run)(void *),
                                void *argument)
{
    count_thread(runtime);
    msp_status status = os_thread_start(name, run, argument);
    if (status != MSP_OK)
        runtime_thread_end(runtime);
    return status;
}

void runtime_thread_end(struct runtime *runtime)
{
    struct wakeups wakeups = {0};
    lock_acquire(&runtime->object.lock);
    if (--runtime->threads == 0)
        wait_grant_all(&runtime->closers, &wakeups);
    /* Under the lock, so that a release after a close is what frees the runtime, before it returns. */
    bool last = atomic_fetch_sub(&runtime->refs, 1) == 1;
    object_unlock(&runtime->object);
    if (last)
        destroy(runtime);
    wakeups_run(&wakeups);
}

void runtime_stop(struct runtime *runtime)
{
    pool_stop(runtime->pool);
    atomic_store(&runtime->stopped, true);
    for (uint32_t i = 0; i < runtime->worker_count; i++)
        worker_wake(&runtime->workers[i]);
    monitor_wake(runtime);
}

static void begin_shutdown(struct runtime *runtime)
{
    struct wakeups wakeups = {0};
    lock_acquire(&runtime->root->object.lock);
    scope_cancel_and_unlock(runtime->root, MSP_CANCELLED, &wakeups);
    wakeups_run(&wakeups);
}

static msp_status make_workers(struct runtime *runtime)
{
    size_t size = runtime->worker_count * sizeof *runtime->workers;
    if (!(runtime->workers = aligned_alloc(CACHE_LINE, size)))
        return MSP_NO_MEMORY;
    memset(runtime->workers, 0, size);
    for (uint32_t i = 0; i < runtime->worker_count; i++) {
        struct worker *worker = &runtime->workers[i];
        struct reactor *reactor;
        msp_status status = runtime->backend->create(&reactor);
        if (status != MSP_OK)
            return status;
        worker->reactor = reactor;
        worker->runtime = runtime;
        worker->number = worker->random = worker->turn = i;
        worker->queue.solitary = runtime->worker_count == 1;
        /* The longest that keeps a task's wait within its bound: docs/scheduler.md has the sum. */
        worker->exchange_period = 9 * runtime->worker_count / (runtime->worker_count + 1);
        atomic_init(&worker->timers.next, NEVER);
        atomic_init(&worker->asleep_until, runtime->hosted && i == 0 ? WOKEN : AWAKE);
    }
    return MSP_OK;
}

/* On failure the runtime is shut down, and the workers that have no thread are finished here. */
static msp_status start_threads(struct runtime *runtime)
{
    msp_status status = MSP_OK;
    uint32_t started = 0;
    atomic_store(&runtime->workers_left, runtime->worker_count);
    if (runtime->simulation) {
        for (; started < runtime->worker_count; started++) {
            count_thread(runtime);
            worker_read_clock(&runtime->workers[started]);
        }
        return MSP_OK;
    }
    if (runtime->worker_count > 1)
        status = runtime_thread_start(runtime, "msp-monitor", monitor_main, runtime);
    if (runtime->hosted)
        started++;
    while (status == MSP_OK && started < runtime->worker_count)
        if ((status = runtime_thread_start(runtime, "msp-worker", worker_main, &runtime->workers[started])) ==
            MSP_OK)
            started++;
    if (status == MSP_OK) {
        if (runtime->hosted)
            count_thread(runtime);
        return MSP_OK;
    }
    begin_shutdown(runtime);
    for (uint32_t i = 0; i < runtime->worker_count; i++) {
        if (i >= started || (runtime->hosted && i == 0)) {
            count_thread(runtime);
            worker_finish(&runtime->workers[i]);
        }
    }
    return status;
}

msp_status runtime_create(const msp_runtime_options *options, uint64_t *handle)
{
    bool named = options->backend && *options->backend;
    const struct backend *backend =
        options->simulation && !named ? &simulated_backend : backend_find(options->backend);
    if (!backend)
        return MSP_NO_SUCH_BACKEND;
    bool simulated = backend == &simulated_backend;
    if (options->simulation && !simulated)
        return MSP_BAD_OPTION;
    msp_status status = simulation_make_way();
    if (status != MSP_OK)
        return status;
    struct runtime *runtime = object_create(KIND_RUNTIME, sizeof *runtime);
    if (!runtime)
        return MSP_NO_MEMORY;
    threads_prepare();
    atomic_init(&runtime->refs, 1);
    runtime->backend = backend;
    /* A simulation has its own way with both. */
    runtime->hosted = !simulated && options->flags & MSP_RUNTIME_HOSTED;
    runtime->detects_deadlock = !simulated && options->flags & MSP_RUNTIME_DETECT_DEADLOCK;
    runtime->worker_count = options->workers;
    if (!options->workers) {
        uint32_t count = runtime->hosted || simulated ? 1 : os_processor_count();
        runtime->worker_count = count < MSP_MAX_WORKERS ? count : MSP_MAX_WORKERS;
    }
    runtime->root = scope_create_root(runtime);
    runtime->pool = pool_create(runtime, options);
    status = runtime->root && runtime->pool ? MSP_OK : MSP_NO_MEMORY;
    if (status == MSP_OK && simulated)
        status = simulation_create(runtime, options->simulation);
    if (status == MSP_OK)
        status = make_workers(runtime);
    if (status == MSP_OK)
        status = trace_start(runtime);
    if (status == MSP_OK)
        status = start_threads(runtime);
    if (status == MSP_OK)
        *handle = object_publish(KIND_RUNTIME, &runtime->object);
    else
        runtime_unref(runtime);
    return status;
}

/* A step. `handle` is zero for the runtime's own wait, which goes on after a release. */
static msp_status await_closed(struct call *call, struct runtime *runtime, uint64_t handle)
{
    msp_status status = MSP_OK;
    lock_acquire(&runtime->object.lock);
    wait_find(call, &runtime->object, &closing, 0);
    if (handle && object_handle(&runtime->object) != handle)
        status = MSP_CLOSED;
    else if (runtime->threads)
        status = wait_enqueue(call, &runtime->object, &runtime->closers, &closing, 0, NULL);
    object_unlock(&runtime->object);
    /* Whatever the context's own runtime is, this one may have nobody else to run its tasks. */
    if (status == MSP_PENDING && call->cx->mode == CX_THREAD && runtime->hosted)
        outsider_of(call->cx)->hosting = runtime;
    return status;
}

static msp_status wait_until_closed(uint64_t cx, struct runtime *runtime, uint64_t handle)
{
    RETURN_STEPS(call, cx, handle, await_closed(&call, runtime, handle));
}

static msp_status close_with(uint64_t cx, struct runtime *runtime, uint64_t handle)
{
    struct call call = {.thread = thread_self()};
    if (!(call.cx = cx_enter(call.thread, cx, &call.status)))
        return call.status;
    bool own_task = call_task(&call) && call.cx->runtime == runtime;
    bool blocks = call.cx->mode == CX_THREAD;
    bool foreign = runtime->simulation && world_current() != runtime->simulation->world &&
                   !atomic_load(&runtime->simulation->finished);
    bool cancelled = cx_cancelled(call.cx);
    cx_leave(call.cx);
    if (own_task)
        return MSP_SELF_JOIN;
    if (blocks && foreign)
        return MSP_WRONG_CONTEXT;
    if (!cancelled)
        begin_shutdown(runtime);
    return wait_until_closed(cx, runtime, handle);
}

msp_status runtime_close(uint64_t cx, uint64_t handle)
{
    struct runtime *runtime = runtime_get(handle);
    if (!runtime) {
        RETURN_STEPS(call, cx, handle, MSP_BAD_HANDLE);
    }
    msp_status status = close_with(cx, runtime, handle);
    runtime_unref(runtime);
    return status;
}

/* In a shortage of memory or threads, no event says when to try again. Returns whether there is need to. */
static bool step_after_pause(struct runtime *runtime)
{
    _Atomic uint32_t nothing = 0;
    host_wait(&nothing, 0, os_now() + SHORTAGE_PAUSE);
    return host_step(runtime, &(bool){false}) != MSP_CLOSED;
}

static msp_status host_until_closed(struct runtime *runtime)
{
    uint64_t own;
    msp_status status = outsider_create(runtime, NULL, &own);
    if (status == MSP_OK) {
        status = wait_until_closed(own, runtime, 0);
        outsider_release(own, false);
    }
    return status;
}

static void last_host(void *runtime)
{
    while (host_until_closed(runtime) == MSP_NO_MEMORY && step_after_pause(runtime))
        continue;
    runtime_unref(runtime);
}

/* No one will step a released runtime. What its tasks can do without waiting they do here; for the rest
 * it gets a thread of its own. */
static void see_out(struct runtime *runtime)
{
    msp_status status = MSP_OK;
    bool polled = true;
    for (int i = 0; i < CYCLES_AT_RELEASE && status == MSP_OK && (polled || atomic_load(&runtime->stopped));
         i++)
        status = host_step(runtime, &polled);
    if (status == MSP_CLOSED)
        return;
    runtime_ref(runtime);
    for (int tries = 1; os_thread_start("msp-host", last_host, runtime) != MSP_OK; tries++) {
        if (tries == TRIES_FOR_A_HOST || !step_after_pause(runtime)) {
            runtime_unref(runtime);
            return;
        }
    }
}

msp_status runtime_release(uint64_t handle)
{
    struct runtime *runtime = object_lock(KIND_RUNTIME, handle);
    if (!runtime)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    wait_grant_all(&runtime->closers, &wakeups);
    object_retire(&runtime->object);
    object_unlock(&runtime->object);
    wakeups_run(&wakeups);
    begin_shutdown(runtime);
    if (runtime->simulation)
        simulation_release(runtime->simulation);
    if (runtime->hosted || runtime->simulation)
        see_out(runtime);
    runtime_unref(runtime);
    return MSP_OK;
}

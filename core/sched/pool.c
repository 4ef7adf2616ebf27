/* The pool for blocking calls.
 *
 * A place in the queue is handed to waiting submitters in order. A thread is started whenever there are
 * more jobs than idle threads, up to the limit. One that has been idle for long enough leaves, unless it
 * is the last and a place is reserved. The most recently idle thread is woken first, so that under a
 * light load the others do run out their time.
 */
#include "sched/pool.h"

#include "os/clock.h"
#include "os/world.h"
#include "sched/runtime.h"

enum { DEFAULT_THREADS = 64, DEFAULT_QUEUE = 1024 };
static const uint64_t DEFAULT_IDLE = 10000000000;

struct pool {
    struct object object;

    /* Fixed. */
    struct runtime *runtime;
    size_t most_threads, most_queued;
    uint64_t idle_time;

    /* Guarded by the lock. */
    struct list jobs, submitters, idlers;
    size_t places; /* jobs queued, and places granted or reserved */
    size_t queued, running, threads;
    bool stopped;
};

/* On an idle thread's stack. Guarded by the pool's lock. */
struct idler {
    struct link link;
    _Atomic uint32_t woken;
};

static void free_place(struct pool *pool, struct wakeups *wakeups)
{
    struct waiter *next = wait_first(&pool->submitters);
    if (next && pool->places <= pool->most_queued)
        wait_grant(next, wakeups);
    else
        pool->places--;
}

static void withdraw(struct object *object, struct waiter *wait, struct wakeups *wakeups)
{
    if (wait_granted(wait))
        free_place(CONTAINER_OF(object, struct pool, object), wakeups);
}

static const struct wait_type submitting = {
    .name = "room in the pool for blocking calls", .withdraw = withdraw, .external = true, .simulable = true};

struct pool *pool_create(struct runtime *runtime, const msp_runtime_options *options)
{
    struct pool *pool = object_create(KIND_POOL, sizeof *pool);
    if (!pool)
        return NULL;
    pool->runtime = runtime;
    pool->most_threads = options->blocking_threads ? options->blocking_threads : DEFAULT_THREADS;
    pool->most_queued = options->blocking_queue ? options->blocking_queue : DEFAULT_QUEUE;
    pool->idle_time = options->blocking_idle ? options->blocking_idle : DEFAULT_IDLE;
    object_publish(KIND_POOL, &pool->object);
    return pool;
}

void pool_free(struct pool *pool)
{
    /* No submitter is left: a thread leaves only an empty queue, and emptying it grants them all. */
    lock_acquire(&pool->object.lock);
    object_retire(&pool->object);
    object_unlock(&pool->object);
    object_free(KIND_POOL, &pool->object);
}

static bool wake_idler(struct pool *pool)
{
    struct link *link = list_pop(&pool->idlers);
    if (!link)
        return false;
    struct idler *idler = CONTAINER_OF(link, struct idler, link);
    atomic_store(&idler->woken, 1);
    host_wake(&idler->woken);
    return true;
}

/* Unlocks the pool while it waits. Returns false if the time ran out. */
static bool idle(struct pool *pool)
{
    struct idler idler = {0};
    uint64_t now = os_now();
    uint64_t until = pool->idle_time < NEVER - now ? now + pool->idle_time : NEVER;
    list_prepend(&pool->idlers, &idler.link);
    object_unlock(&pool->object);
    while (!atomic_load(&idler.woken) && os_now() < until)
        host_wait(&idler.woken, 0, until);
    lock_acquire(&pool->object.lock);
    if (atomic_load(&idler.woken))
        return true;
    list_remove(&pool->idlers, &idler.link);
    return false;
}

static struct job *unqueue(struct pool *pool, struct job *job, struct wakeups *wakeups)
{
    list_remove(&pool->jobs, &job->link);
    job->link.next = &job->link; /* marks it as taken */
    pool->queued--;
    free_place(pool, wakeups);
    return job;
}

static void run_first(struct pool *pool)
{
    struct wakeups wakeups = {0};
    struct job *job = unqueue(pool, CONTAINER_OF(pool->jobs.first, struct job, link), &wakeups);
    pool->running++;
    object_unlock(&pool->object);
    wakeups_run(&wakeups);
    job->run(job);
    deadlock_unhold(pool->runtime);
    lock_acquire(&pool->object.lock);
    pool->running--;
}

static void thread_main(void *argument)
{
    struct pool *pool = argument;
    struct runtime *runtime = pool->runtime;
    lock_acquire(&pool->object.lock);
    for (bool wanted = true; wanted;) {
        if (pool->jobs.first)
            run_first(pool);
        else if (pool->stopped || !idle(pool))
            wanted = pool->jobs.first || (!pool->stopped && pool->places && pool->threads == 1);
    }
    pool->threads--;
    object_unlock(&pool->object);
    runtime_thread_end(runtime);
}

static msp_status start_thread(struct pool *pool)
{
    msp_status status = runtime_thread_start(pool->runtime, "msp-blocking", thread_main, pool);
    pool->threads += status == MSP_OK;
    return status;
}

static msp_status ensure_thread(struct pool *pool)
{
    if (pool->runtime->simulation)
        return pool->stopped && !pool->running ? MSP_CLOSED : MSP_OK;
    if (pool->threads)
        return MSP_OK;
    return pool->stopped ? MSP_CLOSED : start_thread(pool);
}

/* The job has a place, and the pool a thread: if no other can be started, the job waits for that one. */
static void enqueue(struct pool *pool, struct job *job)
{
    deadlock_hold(pool->runtime);
    list_append(&pool->jobs, &job->link);
    pool->queued++;
    if (pool->runtime->simulation)
        world_ring();
    else if (!wake_idler(pool) && pool->queued + pool->running > pool->threads &&
             pool->threads < pool->most_threads)
        start_thread(pool);
}

static msp_status reserve(struct call *call, struct pool *pool)
{
    struct waiter *wait = wait_find(call, &pool->object, &submitting, 0);
    msp_status status = ensure_thread(pool);
    if (status != MSP_OK)
        return status;
    if (wait && wait_granted(wait))
        wait_take(call, wait);
    else if (pool->places < pool->most_queued)
        pool->places++;
    else
        return wait_enqueue(call, &pool->object, &pool->submitters, &submitting, 0, NULL);
    return MSP_OK;
}

msp_status pool_reserve(struct call *call, struct pool *pool)
{
    lock_acquire(&pool->object.lock);
    msp_status status = reserve(call, pool);
    object_unlock(&pool->object);
    return status;
}

void pool_fill(struct pool *pool, struct job *job)
{
    struct wakeups wakeups = {0};
    lock_acquire(&pool->object.lock);
    if (job)
        enqueue(pool, job);
    else
        free_place(pool, &wakeups);
    object_unlock(&pool->object);
    wakeups_run(&wakeups);
}

msp_status job_submit(struct call *call, struct job *job)
{
    struct runtime *runtime = call_runtime(call);
    if (!runtime)
        return MSP_NO_RUNTIME;
    struct pool *pool = runtime->pool;
    lock_acquire(&pool->object.lock);
    msp_status status = reserve(call, pool);
    if (status == MSP_OK)
        enqueue(pool, job);
    object_unlock(&pool->object);
    return status;
}

msp_status job_force(struct runtime *runtime, struct job *job)
{
    struct pool *pool = runtime->pool;
    lock_acquire(&pool->object.lock);
    msp_status status = ensure_thread(pool);
    if (status == MSP_OK) {
        pool->places++;
        enqueue(pool, job);
    }
    object_unlock(&pool->object);
    return status;
}

bool pool_recall(struct pool *pool, struct job *job)
{
    struct wakeups wakeups = {0};
    lock_acquire(&pool->object.lock);
    bool queued = job->link.next != &job->link;
    if (queued)
        unqueue(pool, job, &wakeups);
    object_unlock(&pool->object);
    wakeups_run(&wakeups);
    if (queued)
        deadlock_unhold(pool->runtime);
    return queued;
}

void pool_stop(struct pool *pool)
{
    lock_acquire(&pool->object.lock);
    pool->stopped = true;
    while (wake_idler(pool))
        continue;
    object_unlock(&pool->object);
}

bool pool_can_run_one(struct pool *pool)
{
    lock_acquire(&pool->object.lock);
    bool can = pool->queued && pool->running < pool->most_threads;
    object_unlock(&pool->object);
    return can;
}

void pool_run_one(struct pool *pool)
{
    lock_acquire(&pool->object.lock);
    if (pool->jobs.first)
        run_first(pool);
    object_unlock(&pool->object);
}

size_t pool_jobs(struct pool *pool)
{
    lock_acquire(&pool->object.lock);
    size_t jobs = pool->queued + pool->running;
    object_unlock(&pool->object);
    return jobs;
}

#include "os/world.h"

#include "os/virtual.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

enum { DEFAULT_POLL_TIME = 1000 };

FAST_THREAD_LOCAL struct world *world_bound;
static _Thread_local uint64_t bound_epoch;

/* Holds what `world_bound` does, so that a thread which ends gives up its reference. */
static pthread_key_t at_exit;
static bool has_key;

static _Atomic uint32_t bell, bell_waiters;

static void thread_ends(void *unused)
{
    (void)unused;
    world_bind(NULL);
}

static void forget_in_child(void)
{
    world_bound = NULL;
}

static void prepare(void)
{
    has_key = pthread_key_create(&at_exit, thread_ends) == 0;
    os_after_fork(forget_in_child);
}

static msp_status default_seed(uint64_t *seed)
{
    const char *text = getenv("MAINSPRING_SEED");
    *seed = 1;
    if (!text || !*text)
        return MSP_OK;
    char *end;
    errno = 0;
    *seed = strtoull(text, &end, 10);
    return *text < '0' || *text > '9' || *end || errno ? MSP_BAD_OPTION : MSP_OK;
}

msp_status world_create(const msp_simulation_options *options, struct world **world)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, prepare);
    uint64_t seed = options->seed;
    if (!seed && default_seed(&seed) != MSP_OK)
        return MSP_BAD_OPTION;
    struct world *made = calloc(1, sizeof *made);
    if (!made)
        return MSP_NO_MEMORY;
    made->options = *options;
    made->options.seed = seed;
    if (!options->poll_time)
        made->options.poll_time = DEFAULT_POLL_TIME;
    atomic_init(&made->refs, 1);
    atomic_init(&made->now, WORLD_START);
    atomic_init(&made->next_arrival, NEVER);
    made->entropy = chance_next(&seed);
    made->chance = chance_next(&seed);
    *world = made;
    return MSP_OK;
}

void world_unref(struct world *world)
{
    if (atomic_fetch_sub(&world->refs, 1) != 1)
        return;
    virtual_drop_packets(world);
    free(world);
}

void world_bind(struct world *world)
{
    struct world *before = world_bound;
    if (world) {
        atomic_fetch_add(&world->refs, 1);
        bound_epoch = atomic_load(&world->epoch);
    }
    world_bound = world;
    if (has_key)
        (void)pthread_setspecific(at_exit, world);
    if (before)
        world_unref(before);
}

void world_evict(struct world *world)
{
    atomic_fetch_add(&world->epoch, 1);
}

struct world *world_confirm(void)
{
    if (bound_epoch != atomic_load(&world_bound->epoch))
        world_bind(NULL);
    return world_bound;
}

uint32_t world_bell(void)
{
    return atomic_load(&bell);
}

void world_await_bell(uint32_t seen)
{
    atomic_fetch_add(&bell_waiters, 1);
    host_wait(&bell, seen, NEVER);
    atomic_fetch_sub(&bell_waiters, 1);
}

void world_ring(void)
{
    atomic_fetch_add(&bell, 1);
    if (atomic_load(&bell_waiters))
        host_wake_all(&bell);
}

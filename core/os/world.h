/* A world is what a simulation has in place of the system: a clock, chance and a network (os/virtual.h).
 *
 * On a thread that is bound to one, os_now and host_entropy are the world's, and so are new sockets. Of the
 * threads that are bound to a world, only one runs at a time. */
#ifndef OS_WORLD_H
#define OS_WORLD_H

#include "base/list.h"
#include "base/lock.h"
#include "mainspring/simulation.h"
#include "os/thread.h"

/* When each world's clock starts. */
#define WORLD_START ((uint64_t)1000 * 1000000000)

struct world {
    /* Fixed. */
    msp_simulation_options options; /* with the defaults filled in */
    uint64_t runtime;               /* a handle, set before the runtime is used */

    _Atomic size_t refs;    /* its runtime, each socket, and each bound thread */
    _Atomic uint64_t epoch; /* a binding from an earlier one is void */
    _Atomic uint64_t now;   /* written by the bound thread that runs */
    uint64_t entropy;       /* that thread's */

    /* The network. Guarded by `lock`; `next_arrival` and `resets` are also read without it. */
    struct lock lock;
    _Atomic uint64_t next_arrival, resets;
    struct packet *packets; /* in flight: a heap */
    uint64_t packets_sent, chance;
    struct list listeners;
    uint16_t next_port;
};

/* MSP_BAD_OPTION if the seed is to come from MAINSPRING_SEED, and that is no number. */
msp_status world_create(const msp_simulation_options *options, struct world **world);
void world_unref(struct world *world);

/* Binds the calling thread, which leaves any other world. Null binds it to none. */
void world_bind(struct world *world);

/* Any thread. Ends every thread's binding to this world. */
void world_evict(struct world *world);

extern FAST_THREAD_LOCAL struct world *world_bound __attribute__((visibility("hidden")));
struct world *world_confirm(void);

/* The calling thread's world, or null. */
static inline struct world *world_current(void)
{
    return __builtin_expect(world_bound != NULL, 0) ? world_confirm() : NULL;
}

/* Moves the clock on to `time`, if that is later. */
static inline void world_advance(struct world *world, uint64_t time)
{
    if (time > atomic_load(&world->now))
        atomic_store(&world->now, time);
}

/* The next number of the sequence whose state this is (SplitMix64). */
static inline uint64_t chance_next(uint64_t *state)
{
    uint64_t bits = *state += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return bits ^ bits >> 31;
}

/* One bell for all worlds, so that ringing needs no pointer to any. A simulation with nothing to do reads it,
 * looks for work once more, and waits until it has changed. Any thread that gives it work then rings. */
uint32_t world_bell(void);
void world_await_bell(uint32_t seen);
void world_ring(void);

#endif

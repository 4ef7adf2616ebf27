/* The "simulated" back end runs a program deterministically, from a seed.
 *
 * Its workers are the real scheduler's, but take turns on the thread that made the runtime, whenever that
 * thread blocks on any context or calls msp_runtime_step. Until the runtime is released, that thread has a
 * virtual clock, which jumps whenever nothing is ready, and the stream sockets that it makes belong to a
 * network in memory. Blocking calls take turns with the workers. Files, signals and processes stay real.
 *
 * When nothing is left that could wake anything, the thread's call returns MSP_DEADLOCK.
 *
 * MSP_UNSUPPORTED: datagram sockets, a wait on a real descriptor, asking for a simulated one,
 * msp_runtime_descriptor. MSP_WRONG_CONTEXT: another thread blocks on the runtime or steps it.
 */
#ifndef MAINSPRING_SIMULATION_H
#define MAINSPRING_SIMULATION_H

#include "dump.h"

enum {
    /* Other threads may wake tasks, at the cost of determinism: wait for them, and report no deadlock. */
    MSP_SIMULATION_AWAIT_THREADS = 1
};

enum { MSP_MAX_SIMULATED_SECONDS = 86400 }; /* in each of the times below */

/* Times are in nanoseconds. */
typedef struct msp_simulation_options {
    size_t size;
    uint64_t seed;          /* default: MAINSPRING_SEED, else 1 */
    uint64_t flags;         /* MSP_SIMULATION_ flags */
    uint64_t poll_time;     /* that each poll takes; default 1,000 */
    uint64_t delay;         /* that whatever crosses the network takes, each way; default none */
    uint64_t jitter;        /* up to this much more, at random; a connection keeps its order */
    uint32_t largest_piece; /* each write takes from one to this many bytes, which arrive by themselves */
    uint32_t resets;        /* of each million writes, how many reset their connection instead */
} msp_simulation_options;

typedef struct msp_simulation_report {
    size_t size;
    uint64_t seed;
    uint64_t elapsed;     /* virtual nanoseconds */
    uint64_t ticks;       /* polls, by all workers */
    uint64_t fingerprint; /* a hash of which worker polled when: equal for equal runs */
    uint64_t resets;      /* that the option of that name has caused */
    uint64_t deadlocks;
} msp_simulation_report;

/* Describes a simulation so far. Any thread. MSP_UNSUPPORTED unless the runtime is simulated. */
MSP_API msp_status msp_simulation_inspect(msp_runtime runtime, msp_simulation_report *report);

/* Takes the dump that was made at the latest deadlock, before anything was cancelled. Any thread. The caller
 * releases it. MSP_NOT_FOUND if there is none to take; MSP_UNSUPPORTED unless the runtime is simulated. */
MSP_API msp_status msp_simulation_take_deadlock(msp_runtime runtime, msp_dump *dump);

#endif

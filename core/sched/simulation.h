/* A simulated runtime has no threads for its workers. Whichever thread has its seat runs them in rounds: the
 * workers that are awake poll one task each, in an order drawn from the seed, and the clock moves on by one
 * poll. When all sleep, the clock jumps to whatever is due next.
 *
 * The thread that made it is bound to its world (os/world.h), and alone may take the seat. Once the runtime
 * is released any thread may, and is bound only while it sits there.
 *
 * A blocking job needs a stack that the user's language accepts, so it has a real thread. That thread and
 * the seat's pass a baton, and never run at once.
 */
#ifndef SCHED_SIMULATION_H
#define SCHED_SIMULATION_H

#include "os/world.h"
#include "sched/outsider.h"
#include "sched/runtime.h"

struct simulation {
    struct world *world; /* fixed, and referenced */
    _Atomic bool seated, released, finished;
    _Atomic uint64_t fingerprint, deadlocks; /* written from the seat */
    _Atomic uint64_t deadlock;               /* a dump that nobody has taken, or zero */

    /* The seat's, or the baton's. */
    uint64_t chance;
    bool in_run, unwinding; /* the seat's thread is in msp_run; and that has deadlocked */
    struct list jobs;       /* that have begun, and wait on their contexts */
    size_t job_count;
    struct worker *due[]; /* the workers of this round */
};

/* Before a runtime is made on this thread: MSP_WRONG_STATE if it is bound to a simulation that is not closed.
 */
msp_status simulation_make_way(void);

/* Makes the runtime's simulation, before its workers, and binds the thread. MSP_WRONG_CONTEXT in a task. */
msp_status simulation_create(struct runtime *runtime, const msp_simulation_options *options);
void simulation_free(struct simulation *simulation);

/* The runtime's handle has ended. */
void simulation_release(struct simulation *simulation);

/* Whether blocking on this context is a simulation's business. */
static inline bool simulation_concerns(const struct cx *cx)
{
    return world_current() || (cx->runtime && cx->runtime->simulation);
}

/* Blocks a thread's context, which is busy and not locked, until it is signalled or its `wake_at` passes.
 * May return early. MSP_DEADLOCK; MSP_WRONG_CONTEXT. */
msp_status simulation_block(struct outsider *outsider);

/* As host_step. With nothing ready it moves the clock on, which counts as having polled. */
msp_status simulation_step(struct runtime *runtime, bool *polled);

msp_status simulation_report(uint64_t handle, msp_simulation_report *report);
msp_status simulation_take_deadlock(uint64_t handle, uint64_t *dump);

/* simulated_jobs.c. Gives a turn to each job that can go on, and perhaps begins one. Returns the time at
 * which there is more to do: zero, or NEVER, or in between. */
uint64_t simulated_jobs_run(struct runtime *runtime);

/* If the calling thread is a simulated job's: blocks as simulation_block does, and returns true. */
bool simulated_job_block(struct outsider *outsider);
bool simulated_job_is_caller(void);

#endif

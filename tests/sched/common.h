/* Small tasks that many of the scheduler's tests use. */
#ifndef TESTS_SCHED_COMMON_H
#define TESTS_SCHED_COMMON_H

#include "support/support.h"

/* What a task has been through. */
struct tally {
    atomic_uint polls, drops;
};

/* Futures and fibers over a struct tally, which may be null. */
msp_status tally_finish(msp_cx cx, void *tally);
msp_status tally_park(msp_cx cx, void *tally);
msp_status tally_yield_forever(msp_cx cx, void *tally);
void tally_drop(void *tally);

/* Adds one to an atomic_uint. */
void count_call(void *counter);

/* Holds its thread until it is let go. */
struct hold {
    atomic_bool holding, let_go;
};
msp_status hold_thread(msp_cx cx, void *hold);

msp_task spawn_future(msp_scope scope, msp_poll_fn poll, void *state);
msp_task spawn_fiber(msp_scope scope, msp_fiber_fn body, void *state);
msp_scope scope_of(msp_cx cx);
msp_scope new_scope(msp_cx cx, msp_scope_options options);

/* Joins and releases the scope, and returns its outcome. */
msp_status end_scope(msp_cx cx, msp_scope scope);

msp_runtime new_runtime(msp_runtime_options options);
msp_runtime_report inspect_runtime(msp_runtime runtime);
msp_worker_report inspect_worker(msp_runtime runtime, uint32_t worker);

/* Whether the task has ended, without waiting. */
bool has_ended(msp_task task);

/* Whether the descriptor is readable within the time, which is without limit if negative. */
bool readable(int descriptor, int milliseconds);

/* A runtime and a thread's context on it. */
struct bench {
    msp_runtime runtime;
    msp_scope scope;
    msp_cx cx;
};
struct bench bench_on(msp_runtime runtime);
void bench_end(struct bench *bench);

#endif

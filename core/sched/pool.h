/* The pool's own side of job.h. */
#ifndef SCHED_POOL_H
#define SCHED_POOL_H

#include "mainspring/runtime.h"
#include "sched/job.h"

struct pool *pool_create(struct runtime *runtime, const msp_runtime_options *options);
void pool_free(struct pool *pool);

/* Its threads finish the jobs that there are, and leave. */
void pool_stop(struct pool *pool);

/* Jobs that are queued or running. */
size_t pool_jobs(struct pool *pool);

/* job_submit in two parts, for a job that is made in between. The step pool_reserve takes a place in the
 * queue, and makes sure of a thread; pool_fill uses the place, or with a null job gives it back. */
msp_status pool_reserve(struct call *call, struct pool *pool);
void pool_fill(struct pool *pool, struct job *job);

/* A simulated runtime's pool starts no threads. Its simulation asks whether a job is waiting and within the
 * limit on threads, and has a thread of its own run it. */
bool pool_can_run_one(struct pool *pool);
void pool_run_one(struct pool *pool);

/* Takes a job out of the queue. False if a thread has taken it already. */
bool pool_recall(struct pool *pool, struct job *job);

#endif

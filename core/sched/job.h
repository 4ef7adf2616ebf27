/* The pool for blocking calls. It grows to a limit, and shrinks when idle. */
#ifndef SCHED_JOB_H
#define SCHED_JOB_H

#include "sched/wait.h"

struct job {
    struct link link; /* the pool's */
    /* Runs once, on a thread of the pool, with no lock held. From then on the job is its own: it may free
     * or submit it again. A runtime's shutdown waits for it. */
    void (*run)(struct job *job);
};

/* A step, which may be made with one object locked: queues the job in the pool of the context's runtime.
 * While the queue is full it registers a wait instead, and the job is still the caller's. MSP_NO_RUNTIME;
 * MSP_CLOSED once the runtime has stopped; MSP_LIMIT if the pool has no thread and cannot start one. */
msp_status job_submit(struct call *call, struct job *job);

/* Queues a job that cannot wait its turn, such as the last flush of a released file, past the queue's
 * bound. Any thread that has a reference to the runtime. Fails as job_submit does. */
msp_status job_force(struct runtime *runtime, struct job *job);

/* A reference keeps a runtime's memory, and nothing else of it. */
void runtime_ref(struct runtime *runtime);
void runtime_unref(struct runtime *runtime);

#endif

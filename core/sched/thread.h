/* What the calling thread is doing for the scheduler. Only that thread touches it. */
#ifndef SCHED_THREAD_H
#define SCHED_THREAD_H

#include "base/status.h"
#include "os/thread.h"

#include <stdbool.h>

struct thread {
    struct worker *worker;   /* that this thread is */
    struct task *task;       /* that it is polling */
    uint64_t task_cx;        /* the handle of that task's context */
    struct coroutine *fiber; /* whose stack it is on */
    bool monitor;            /* it serves for stuck workers, so it may not block either */

    /* What a fiber has left its stack to have called. */
    msp_drop_fn callback;
    void *callback_user;
};

/* Only for a function that is never inlined, and does not name it after anything that can suspend. */
extern FAST_THREAD_LOCAL struct thread this_thread __attribute__((visibility("hidden")));

/* A fiber may go on on another thread: ask again after anything that can suspend it. */
struct thread *thread_self(void);

static inline bool thread_may_block(const struct thread *thread)
{
    return !thread->worker && !thread->monitor;
}

/* Call before a thread first becomes a worker. */
void threads_prepare(void);

#endif

/* A worker: a run queue, a reactor and timers, and one thread at a time that serves them. */
#ifndef SCHED_WORKER_H
#define SCHED_WORKER_H

#include "os/coroutine.h"
#include "reactor/reactor.h"
#include "sched/runq.h"
#include "sched/thread.h"
#include "sched/timer.h"

/* An unbounded queue of ready tasks, linked through their contexts. All zeroes is empty. */
struct task_queue {
    struct lock lock;
    _Atomic size_t length; /* changed under `lock` */
    struct wakeups tasks;  /* guarded by `lock` */
};

/* Each has one writer, and is read by anyone. */
struct worker_counts {
    _Atomic uint64_t polls, tasks_started, tasks_ended, steals, overflows, global_operations, sleeps,
        longest_wait;
    _Atomic uint64_t rescues; /* written by the monitor */
};

static inline uint64_t count_read(const _Atomic uint64_t *count)
{
    /* Acquire and release, so that whoever has counted a task's end can also count its start. */
    return atomic_load_explicit(count, memory_order_acquire);
}

static inline void count_add(_Atomic uint64_t *count, uint64_t more)
{
    atomic_store_explicit(count, count_read(count) + more, memory_order_release);
}

/* Values of `asleep_until` that are not times. A worker that is WOKEN needs no further wake. */
enum { AWAKE, WOKEN };

/* Grouped by who writes, so that the groups share no cache line. */
struct worker { /* NOLINT(clang-analyzer-optin.performance.Padding) */
    /* Fixed. */
    _Alignas(CACHE_LINE) struct runtime *runtime;
    struct reactor *reactor;
    struct tracer *tracer; /* or null: see trace.h */
    uint32_t number;

    /* See runq.h. */
    _Alignas(CACHE_LINE) struct runq queue;

    /* The serving thread's own. */
    _Alignas(CACHE_LINE) uint64_t now; /* the clock, read every `clock_stride` polls */
    uint64_t next_look;                /* at the reactor */
    uint32_t clock_stride, polls_to_clock;
    uint32_t cycles, longest_cycle; /* since the last exchange */
    uint32_t exchange_period;       /* in cycles; fixed */
    uint32_t random, turn;
    bool stole, was_called;
    struct cx *pinned_cycle;      /* the pinned fibers still to poll in this cycle */
    struct task *_Atomic polling; /* or null; anyone may read it, as a hint */
    struct locals *locals;
    struct worker_counts counts;
    struct stack_cache stack_cache;
    struct object_cache task_cache, extras_cache, wait_cache;

    /* Shared. */
    _Alignas(CACHE_LINE) _Atomic uint64_t asleep_until; /* see idle.c */
    struct lock reactor_lock;                           /* held around the reactor's `wait` */
    _Atomic size_t sources;                             /* in the reactor */
    struct task_queue pinned;
    struct link sleeper; /* guarded by the runtime's idle lock, with `listed` */
    bool listed;
    uint64_t seen_progress; /* the monitor's own, with `seen_stuck` */
    bool seen_stuck;
    struct seen_poll {
        uint64_t number, since;
        struct task *task;
        bool told;
    } seen_poll; /* likewise: see long_poll.c */

    _Alignas(CACHE_LINE) struct timers timers;
};

/* worker.c, for the serving thread. A worker's life is: while a cycle begins, poll it to its end; else
 * sleep. */
bool worker_begin_cycle(struct worker *worker);
void worker_look(struct worker *worker);
void worker_read_clock(struct worker *worker);
void worker_main(void *argument);

/* poll.c. The first polls the cycle's next task, if there is one. The second polls the rest of the cycle,
 * and goes on while there is work, to `most` cycles in all. */
bool worker_poll_next(struct thread *thread, struct worker *worker);
void worker_run_cycles(struct thread *thread, struct worker *worker, size_t most);

/* Sleeps until there may be work, `deadline` passes, or `signal` (optional) is SIGNAL_SET. */
void worker_sleep(struct worker *worker, uint64_t deadline, const _Atomic uint32_t *signal);

/* After the runtime has stopped: gives back what the worker holds, and counts its thread out. */
void worker_finish(struct worker *worker);

/* Any thread with no lock held. Passes on what the reactor has now, unless another thread is in it or
 * the worker is asleep. Returns how many events that was. */
int worker_take_events(struct worker *worker);

/* balance.c, for the serving thread, between cycles. */
void worker_exchange(struct worker *worker);
bool worker_pull(struct worker *worker, size_t most);
bool worker_steal(struct worker *worker);

/* Fills the empty `pinned_cycle` with no more fibers than an exchange can match, and returns how many. */
uint32_t worker_take_pinned(struct worker *worker);

/* Any thread. Moves the worker's whole queue to the global one. */
void worker_evacuate(struct worker *worker);

/* idle.c. worker_doze announces a sleep, and returns the time to sleep until, or zero if there is work.
 * worker_rouse follows in either case. Any thread may call worker_wake. */
uint64_t worker_doze(struct worker *worker, bool callable);
void worker_rouse(struct worker *worker, bool callable);
void worker_wake(struct worker *worker);

#endif

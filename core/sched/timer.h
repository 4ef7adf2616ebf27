/* Timers: each context and each scope has one, which lies in at most one worker's wheel.
 *
 * Its owner serialises arming and disarming. Whoever fires it does so under the wheel's lock, and clears
 * `home` last; so once timer_disarm returns, no other thread has a pointer to the timer's owner.
 */
#ifndef SCHED_TIMER_H
#define SCHED_TIMER_H

#include "sched/wakeups.h"
#include "sched/wheel.h"

struct runtime;
struct worker;

struct timer {
    struct wheel_entry entry; /* guarded by the wheel's lock; the owner may read `when` */
    _Atomic uint32_t home;    /* the worker's number plus one, or zero; changed under the wheel's lock */
    bool of_scope;            /* fixed; else of a context */
};

struct timers {
    struct lock lock;
    bool closed;           /* guarded by `lock` */
    _Atomic uint64_t next; /* changed under `lock`: nothing is due before it */
    struct wheel wheel;    /* guarded by `lock` */
};

static inline bool timer_armed(const struct timer *timer)
{
    /* Acquire pairs with the store that ends a firing. */
    return atomic_load_explicit(&timer->home, memory_order_acquire) != 0;
}

/* Moves the timer to `worker` and `when`, which is not NEVER. False if that worker has stopped. */
bool timer_arm(struct timer *timer, struct worker *worker, uint64_t when);

void timer_disarm(struct timer *timer, struct runtime *runtime);

/* For the owner: whether the timer has yet to give its wake, and is set for `when` or earlier. */
bool timer_will_fire_by(struct timer *timer, struct runtime *runtime, uint64_t when);

/* Any thread with no lock held. Fires the worker's timers that are due at `now`. */
void timers_fire(struct worker *worker, uint64_t now);

/* As wheel_next. */
uint64_t timers_next(struct worker *worker);

/* Fires all timers at once, as hints that the runtime is gone, and accepts no more. */
void timers_close(struct worker *worker);

#endif

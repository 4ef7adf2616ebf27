#include "sched/timer.h"

#include "sched/cx.h"
#include "sched/runtime.h"
#include "sched/scope.h"

/* Timers fired under one hold of the lock. */
enum { FIRING_BATCH = 128 };

bool timer_arm(struct timer *timer, struct worker *worker, uint64_t when)
{
    struct timers *timers = &worker->timers;
    timer_disarm(timer, worker->runtime);
    lock_acquire(&timers->lock);
    bool open = !timers->closed;
    if (open) {
        timer->entry.when = when;
        wheel_add(&timers->wheel, &timer->entry);
        /* Relaxed: others read it only under the lock. */
        atomic_store_explicit(&timer->home, worker->number + 1, memory_order_relaxed);
        if (when < atomic_load(&timers->next))
            atomic_store(&timers->next, when);
    }
    lock_release(&timers->lock);
    if (when < atomic_load(&worker->asleep_until))
        worker_wake(worker);
    return open;
}

void timer_disarm(struct timer *timer, struct runtime *runtime)
{
    uint32_t home = atomic_load(&timer->home);
    if (!home)
        return;
    struct timers *timers = &runtime->workers[home - 1].timers;
    lock_acquire(&timers->lock);
    if (timer_armed(timer)) {
        wheel_remove(&timers->wheel, &timer->entry);
        /* Relaxed: this is the owner, and others read it only under the lock. */
        atomic_store_explicit(&timer->home, 0, memory_order_relaxed);
    }
    lock_release(&timers->lock);
}

bool timer_will_fire_by(struct timer *timer, struct runtime *runtime, uint64_t when)
{
    uint32_t home = atomic_load(&timer->home);
    if (!home || timer->entry.when > when)
        return false;
    /* It may still look armed though its wake has been given, and even delivered by another thread. */
    struct timers *timers = &runtime->workers[home - 1].timers;
    lock_acquire(&timers->lock);
    bool armed = timer_armed(timer);
    lock_release(&timers->lock);
    return armed;
}

/* Returns whether more may be due. A scope's lock comes before a wheel's, so a scope ends the batch. */
static bool fire_batch(struct timers *timers, uint64_t now)
{
    struct wakeups wakeups = {0};
    struct wheel_entry *entry = NULL;
    uint64_t scope = 0;
    lock_acquire(&timers->lock);
    for (int i = 0; i < FIRING_BATCH && !scope && (entry = wheel_pop_due(&timers->wheel, now)); i++) {
        struct timer *timer = CONTAINER_OF(entry, struct timer, entry);
        if (timer->of_scope)
            scope = object_handle(&CONTAINER_OF(timer, struct scope, timer)->object);
        else
            cx_notify(CONTAINER_OF(timer, struct cx, timer), 0, &wakeups);
        /* Release: the owner may free the timer as soon as it sees this. */
        atomic_store_explicit(&timer->home, 0, memory_order_release);
    }
    atomic_store(&timers->next, wheel_next(&timers->wheel));
    lock_release(&timers->lock);
    if (scope)
        scope_expire(scope, now);
    wakeups_run(&wakeups);
    return entry != NULL;
}

void timers_fire(struct worker *worker, uint64_t now)
{
    while (atomic_load(&worker->timers.next) <= now && fire_batch(&worker->timers, now))
        continue;
}

uint64_t timers_next(struct worker *worker)
{
    struct timers *timers = &worker->timers;
    if (atomic_load(&timers->next) == NEVER)
        return NEVER;
    lock_acquire(&timers->lock);
    uint64_t next = wheel_next(&timers->wheel);
    atomic_store(&timers->next, next);
    lock_release(&timers->lock);
    return next;
}

void timers_close(struct worker *worker)
{
    lock_acquire(&worker->timers.lock);
    worker->timers.closed = true;
    lock_release(&worker->timers.lock);
    timers_fire(worker, NEVER);
}

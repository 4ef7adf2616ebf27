/* A mutex is free or taken, and has a line of waiters, under one lock. It is never free while anyone waits.
 *
 * A caller takes a free mutex, and otherwise joins the line. Giving it up hands it to the first in line: it
 * stays taken and that wait is granted, so no newcomer gets in between. The repeated step takes the grant. If
 * a granted wait is withdrawn instead, the mutex is handed on in the same way.
 *
 * The holder gets a guard, which is the one right to give the mutex up. A mutex keeps one slot of the guards'
 * table, and each guard is that slot's next generation: locking allocates nothing, and an old guard is as
 * stale as any released handle. The guard's handle changes under the mutex's lock, not its own.
 *
 * Releasing the mutex grants every wait, whose steps find the handle stale, and ends the guard. */
#include "sync/mutex.h"

#include "sched/wait.h"

enum { GENERATION_MASK = (1 << GENERATION_BITS) - 1 };

struct guard {
    _Alignas(CACHE_LINE) struct object object;
    _Atomic(struct mutex *) mutex; /* fixed while the mutex keeps the slot; a stale guard may read it */
};

struct mutex {
    _Alignas(CACHE_LINE) struct object object;
    /* Guarded by the lock. */
    struct guard *guard; /* or null, until one is needed */
    struct list waiters;
    bool taken;
};

static inline void hand_on(struct mutex *mutex, struct wakeups *wakeups)
{
    struct waiter *next = wait_first(&mutex->waiters);
    if (next)
        wait_grant(next, wakeups);
    else
        mutex->taken = false;
}

static void withdraw(struct object *object, struct waiter *wait, struct wakeups *wakeups)
{
    if (wait_granted(wait))
        hand_on((struct mutex *)object, wakeups);
}

static const struct wait_type locking = {.name = "a mutex", .withdraw = withdraw};

msp_status mutex_create(uint64_t *handle)
{
    struct mutex *mutex = object_create(KIND_MUTEX, sizeof *mutex);
    if (!mutex)
        return MSP_NO_MEMORY;
    *handle = object_publish(KIND_MUTEX, &mutex->object);
    return MSP_OK;
}

static bool take_guard_slot(struct mutex *mutex)
{
    /* Not object_create, whose plain writes would race with the user of a stale guard. */
    mutex->guard = object_take(NULL, KIND_GUARD, sizeof(struct guard));
    if (mutex->guard)
        atomic_store(&mutex->guard->mutex, mutex);
    return mutex->guard;
}

static void give_guard_slot(struct mutex *mutex)
{
    object_retire(&mutex->guard->object);
    object_free(KIND_GUARD, &mutex->guard->object);
    mutex->guard = NULL;
}

msp_status mutex_lock(struct call *call, uint64_t handle, uint64_t *guard_handle)
{
    struct mutex *mutex = object_lock(KIND_MUTEX, handle);
    if (!mutex)
        return MSP_BAD_HANDLE;
    struct waiter *wait = wait_find(call, &mutex->object, &locking, 0);
    msp_status status = MSP_OK;
    if (wait ? !wait_granted(wait) : mutex->taken) {
        status = wait_enqueue(call, &mutex->object, &mutex->waiters, &locking, 0, NULL);
    } else if (mutex->guard || take_guard_slot(mutex)) {
        if (wait)
            wait_take(call, wait);
        mutex->taken = true;
        *guard_handle = object_publish(KIND_GUARD, &mutex->guard->object);
    } else {
        status = MSP_NO_MEMORY;
    }
    object_unlock(&mutex->object);
    return status;
}

msp_status guard_release(uint64_t handle)
{
    struct guard *guard = object_peek(KIND_GUARD, handle);
    if (!guard)
        return MSP_BAD_HANDLE;
    struct mutex *mutex = atomic_load(&guard->mutex);
    struct wakeups wakeups = {0};
    lock_acquire(&mutex->object.lock);
    bool held = object_handle(&guard->object) == handle;
    if (held) {
        if ((handle & GENERATION_MASK) == GENERATION_MASK)
            give_guard_slot(mutex); /* the table rests a slot that has been through every generation */
        else                        /* Release, as in object_retire. */
            atomic_store_explicit(&guard->object.handle, handle_as(handle + 1, KIND_NONE),
                                  memory_order_release);
        hand_on(mutex, &wakeups);
    }
    object_unlock(&mutex->object);
    wakeups_run(&wakeups);
    return held ? MSP_OK : MSP_BAD_HANDLE;
}

msp_status mutex_release(uint64_t handle)
{
    struct mutex *mutex = object_lock(KIND_MUTEX, handle);
    if (!mutex)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    wait_grant_all(&mutex->waiters, &wakeups);
    if (mutex->guard)
        give_guard_slot(mutex);
    object_retire(&mutex->object);
    object_unlock(&mutex->object);
    object_free(KIND_MUTEX, &mutex->object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

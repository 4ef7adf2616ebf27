/* A semaphore is a count of free permits and a line of waiters, under one lock.
 *
 * A caller takes its permits if nobody waits and there are enough; otherwise it joins the line. Whenever the
 * first in line can have all that it asks for, they are set aside and its wait is granted: a handover. Nobody
 * behind it is served first, so a large request is not starved by small ones.
 *
 * A wait that is withdrawn frees what was set aside for it, and the line is served again. That is so even if
 * it had nothing, since it may have been holding up smaller requests.
 *
 * Closing grants every wait with nothing. From then on every caller is refused, and so withdraws. */
#include "sync/semaphore.h"

#include "sched/wait.h"

struct semaphore {
    _Alignas(CACHE_LINE) struct object object;
    /* Guarded by the lock. A wait's key is what it asks for, and its value what is set aside for it. */
    uint32_t available, set_aside; /* their sum fits too */
    struct list waiters;
    bool closed;
};

static void serve(struct semaphore *semaphore, struct wakeups *wakeups)
{
    for (struct waiter *wait;
         (wait = wait_first(&semaphore->waiters)) && wait->key <= semaphore->available;) {
        semaphore->available -= wait->key;
        semaphore->set_aside += wait->key;
        wait->value = wait->key;
        wait_grant(wait, wakeups);
    }
}

static void withdraw(struct object *object, struct waiter *wait, struct wakeups *wakeups)
{
    struct semaphore *semaphore = (struct semaphore *)object;
    semaphore->set_aside -= (uint32_t)wait->value;
    semaphore->available += (uint32_t)wait->value;
    serve(semaphore, wakeups);
}

static const struct wait_type acquiring = {.name = "a semaphore", .withdraw = withdraw};

msp_status semaphore_create(uint32_t permits, uint64_t *handle)
{
    struct semaphore *semaphore = object_create(KIND_SEMAPHORE, sizeof *semaphore);
    if (!semaphore)
        return MSP_NO_MEMORY;
    semaphore->available = permits;
    *handle = object_publish(KIND_SEMAPHORE, &semaphore->object);
    return MSP_OK;
}

msp_status semaphore_acquire(struct call *call, uint64_t handle, uint32_t permits)
{
    struct semaphore *semaphore = object_lock(KIND_SEMAPHORE, handle);
    if (!semaphore)
        return MSP_BAD_HANDLE;
    struct waiter *wait = wait_find(call, &semaphore->object, &acquiring, permits);
    msp_status status = MSP_OK;
    if (semaphore->closed) {
        status = MSP_CLOSED;
    } else if (wait && wait_granted(wait)) {
        semaphore->set_aside -= permits;
        wait_take(call, wait);
    } else if (!semaphore->waiters.first && permits <= semaphore->available) {
        semaphore->available -= permits;
    } else {
        status = wait_enqueue(call, &semaphore->object, &semaphore->waiters, &acquiring, permits, NULL);
    }
    object_unlock(&semaphore->object);
    return status;
}

msp_status semaphore_post(uint64_t handle, uint32_t permits)
{
    struct semaphore *semaphore = object_lock(KIND_SEMAPHORE, handle);
    if (!semaphore)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    bool fits = permits <= UINT32_MAX - semaphore->available - semaphore->set_aside;
    if (fits) {
        semaphore->available += permits;
        serve(semaphore, &wakeups);
    }
    object_unlock(&semaphore->object);
    wakeups_run(&wakeups);
    return fits ? MSP_OK : MSP_LIMIT;
}

msp_status semaphore_available(uint64_t handle, uint32_t *permits)
{
    struct semaphore *semaphore = object_lock(KIND_SEMAPHORE, handle);
    if (!semaphore)
        return MSP_BAD_HANDLE;
    *permits = semaphore->available;
    object_unlock(&semaphore->object);
    return MSP_OK;
}

static msp_status end_semaphore(uint64_t handle, bool release)
{
    struct semaphore *semaphore = object_lock(KIND_SEMAPHORE, handle);
    if (!semaphore)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    semaphore->closed = true;
    wait_grant_all(&semaphore->waiters, &wakeups);
    if (release)
        object_retire(&semaphore->object);
    object_unlock(&semaphore->object);
    if (release)
        object_free(KIND_SEMAPHORE, &semaphore->object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

msp_status semaphore_close(uint64_t handle)
{
    return end_semaphore(handle, false);
}

msp_status semaphore_release(uint64_t handle)
{
    return end_semaphore(handle, true);
}

/* A promise is an outcome, a value and a broadcast. It is settled exactly when the broadcast is signalled.
 *
 * To settle, store the outcome and the value, then signal. To await, look for the signal; without it,
 * register a wait with the broadcast, which is the only place where the promise keeps its waits. The signal
 * grants each as a hint, and the repeated step finds the signal. A withdrawn wait cancels its registration,
 * so its cell serves the next one. It held nothing, and has nothing to pass on.
 *
 * Which parts take the handle's lock:
 *   - Awaiting a settled promise does not, and writes nothing that is shared. It reads the signal, the
 *     outcome and the value, and then the handle again, which shows that all were this promise's.
 *   - Registering, withdrawing, granting and finishing a wait do, because the scheduler's waits are guarded
 *     by their object's lock. So settling does, which also picks one winner among several settlers.
 *   - Releasing does. It ends the handle, and then signals, so that waiters wake and find it stale.
 * The broadcast itself relies on none of this locking. */
#include "sync/promise.h"

#include "sched/wait.h"
#include "sync/broadcast.h"

struct promise {
    struct object object;
    struct broadcast broadcast;
    /* Written under the lock, before the signal. Atomic for a reader whose handle is going stale. */
    _Atomic msp_status outcome;
    _Atomic(void *) value;
    msp_drop_fn drop; /* guarded by the lock */
};

/* A wait's value is its cell plus one, or zero while it has none. */
static void withdraw(struct object *object, struct waiter *wait, struct wakeups *wakeups)
{
    (void)wakeups;
    if (wait->value)
        broadcast_cancel(&((struct promise *)object)->broadcast, (uint32_t)(wait->value - 1));
}

static const struct wait_type awaiting = {.name = "a promise", .withdraw = withdraw};

static void grant(void *wait, void *wakeups)
{
    wait_grant(wait, wakeups);
}

msp_status promise_create(uint64_t *handle)
{
    /* Not object_create, whose plain writes would race with a reader of the slot's last promise. */
    struct promise *promise = object_take(NULL, KIND_PROMISE, sizeof *promise);
    if (!promise)
        return MSP_NO_MEMORY;
    broadcast_init(&promise->broadcast);
    promise->drop = NULL;
    *handle = object_publish(KIND_PROMISE, &promise->object);
    return MSP_OK;
}

msp_status promise_settle(uint64_t handle, struct settlement settlement, msp_drop_fn drop)
{
    struct promise *promise = object_lock(KIND_PROMISE, handle);
    if (!promise)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    bool first = !broadcast_signalled(&promise->broadcast);
    if (first) {
        atomic_store(&promise->outcome, settlement.outcome);
        atomic_store(&promise->value, settlement.value);
        promise->drop = drop;
        broadcast_signal(&promise->broadcast, grant, &wakeups);
    }
    object_unlock(&promise->object);
    wakeups_run(&wakeups);
    return first ? MSP_OK : MSP_ALREADY_RESOLVED;
}

static bool read_settlement(struct promise *promise, struct settlement *settlement)
{
    if (!broadcast_signalled(&promise->broadcast))
        return false;
    *settlement = (struct settlement){atomic_load(&promise->outcome), atomic_load(&promise->value)};
    return true;
}

static msp_status await_locked(struct call *call, struct promise *promise, struct settlement *settlement)
{
    struct waiter *wait = wait_find(call, &promise->object, &awaiting, 0);
    while (!read_settlement(promise, settlement)) {
        msp_status status = wait_enqueue(call, &promise->object, NULL, &awaiting, 0, &wait);
        if (status != MSP_PENDING || wait->value)
            return status;
        uint32_t cell;
        status = broadcast_register(&promise->broadcast, wait, &cell);
        if (status == MSP_PENDING)
            wait->value = (uint64_t)cell + 1;
        if (status != MSP_OK)
            return status;
    }
    if (wait)
        wait_take(call, wait);
    return MSP_OK;
}

msp_status promise_await(struct call *call, uint64_t handle, struct settlement *settlement)
{
    struct promise *promise = object_peek(KIND_PROMISE, handle);
    if (!promise)
        return MSP_BAD_HANDLE;
    /* Finding a wait needs no lock, since it looks only at the context's own. */
    bool waited = wait_find(call, &promise->object, &awaiting, 0);
    if (!waited && read_settlement(promise, settlement) && object_handle(&promise->object) == handle)
        return MSP_OK;

    if (!object_lock(KIND_PROMISE, handle))
        return waited ? MSP_CLOSED : MSP_BAD_HANDLE;
    msp_status status = await_locked(call, promise, settlement);
    object_unlock(&promise->object);
    return status;
}

msp_status promise_release(uint64_t handle)
{
    struct promise *promise = object_lock(KIND_PROMISE, handle);
    if (!promise)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    msp_drop_fn drop = promise->drop;
    void *value = atomic_load(&promise->value);
    object_retire(&promise->object);
    broadcast_signal(&promise->broadcast, grant, &wakeups);
    object_unlock(&promise->object);
    broadcast_destroy(&promise->broadcast);
    object_free(KIND_PROMISE, &promise->object);
    wakeups_run(&wakeups);
    callback_run(drop, value);
    return MSP_OK;
}

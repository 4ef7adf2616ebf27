#include "io/ticker.h"

#include "os/clock.h"
#include "sched/wait.h"

/* Guarded by the object's lock. */
struct ticker {
    struct object object;
    uint64_t period, next;
    struct list waiters;
};

/* It is the context's sleep that wakes a waiter for a tick. This wait is for the ticker's release, and its
 * value is the time of that sleep. */
static const struct wait_type ticking = {.name = "a tick"};

static uint64_t later(uint64_t time, uint64_t nanoseconds)
{
    return nanoseconds > NEVER - time ? NEVER : time + nanoseconds;
}

msp_status ticker_create(uint64_t period, uint64_t first, uint64_t *handle)
{
    struct ticker *ticker = object_create(KIND_TICKER, sizeof *ticker);
    if (!ticker)
        return MSP_NO_MEMORY;
    ticker->period = period;
    ticker->next = first ? first : later(os_now(), period);
    *handle = object_publish(KIND_TICKER, &ticker->object);
    return MSP_OK;
}

msp_status ticker_wait(struct call *call, uint64_t handle, uint64_t *missed)
{
    for (;;) {
        struct ticker *ticker = object_lock(KIND_TICKER, handle);
        if (!ticker)
            return MSP_BAD_HANDLE;
        struct waiter *wait = wait_find(call, &ticker->object, &ticking, 0);
        uint64_t slept_until = wait ? wait->value : 0;
        uint64_t now = os_now();
        msp_status status = MSP_OK;
        if (now >= ticker->next) {
            *missed = (now - ticker->next) / ticker->period;
            ticker->next = later(ticker->next + *missed * ticker->period, ticker->period);
        } else {
            status = wait_enqueue(call, &ticker->object, &ticker->waiters, &ticking, 0, &wait);
            if (status == MSP_PENDING)
                wait->value = ticker->next;
        }
        uint64_t next = ticker->next;
        object_unlock(&ticker->object);

        /* A waker's sleep lasts until it is repeated, even if another waiter took the tick. */
        if (slept_until && slept_until != next)
            call_sleep_until(call, slept_until);
        if (status != MSP_PENDING)
            return status;
        status = call_sleep_until(call, next);
        if (status != MSP_OK)
            return status;
    }
}

msp_status ticker_release(uint64_t handle)
{
    struct ticker *ticker = object_lock(KIND_TICKER, handle);
    if (!ticker)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    wait_grant_all(&ticker->waiters, &wakeups);
    object_retire(&ticker->object);
    object_unlock(&ticker->object);
    object_free(KIND_TICKER, &ticker->object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

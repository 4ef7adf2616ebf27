/* A handle has a signal to give when the catcher has counted more arrivals than the handle has seen, so a
 * step needs nobody's help to find one. A handler cannot take locks; waiters are woken by a thread, the
 * herald, which lives while any handle does. */
#include "io/signals.h"

#include "os/catcher.h"
#include "os/thread.h"
#include "sched/wait.h"

#include <stdlib.h>

struct interest {
    int number;
    uint64_t seen;
};

struct signals {
    struct object object;
    struct link link; /* guarded by `herald.lock` */

    /* Guarded by the object's lock. */
    struct interest *interests;
    size_t count;
    size_t turn; /* the interest to look at first, so that a storm of one signal hides no other */
    struct list waiters;
};

/* Guarded by `lock`, which also serialises the catcher, and is taken before an object's. */
static struct herald {
    struct lock lock;
    struct list handles;
    bool running;
} herald;

static const struct wait_type catching = {.name = "a signal", .external = true};

static struct interest *first_arrived(const struct signals *signals)
{
    for (size_t i = 0; i < signals->count; i++) {
        struct interest *interest = &signals->interests[(signals->turn + i) % signals->count];
        if (catcher_arrivals(interest->number) != interest->seen)
            return interest;
    }
    return NULL;
}

static void run_herald(void *unused)
{
    (void)unused;
    for (;;) {
        struct wakeups wakeups = {0};
        lock_acquire(&herald.lock);
        catcher_admit();
        LIST_EACH (link, &herald.handles) {
            struct signals *signals = CONTAINER_OF(link, struct signals, link);
            lock_acquire(&signals->object.lock);
            if (first_arrived(signals))
                wait_grant_all(&signals->waiters, &wakeups);
            object_unlock(&signals->object);
        }
        bool needed = herald.handles.first != NULL;
        herald.running = needed;
        lock_release(&herald.lock);
        if (!needed)
            return;
        wakeups_run(&wakeups);
        catcher_await_bell();
    }
}

static void forget_after_fork(void)
{
    catcher_forget();
    herald = (struct herald){0};
}

static void stop_catching(const struct signals *signals)
{
    for (size_t i = 0; i < signals->count; i++)
        catcher_remove(signals->interests[i].number);
}

static msp_status add_interest(struct signals *signals, int number)
{
    if (number < 1 || number > LAST_SIGNAL)
        return MSP_BAD_ARGUMENT;
    for (size_t i = 0; i < signals->count; i++)
        if (signals->interests[i].number == number)
            return MSP_OK;
    /* Counted first: a signal that comes as soon as the handler is in place is this handle's. */
    signals->interests[signals->count] = (struct interest){number, catcher_arrivals(number)};
    msp_status status = catcher_add(number);
    if (status == MSP_OK)
        signals->count++;
    return status;
}

static msp_status start_catching(struct signals *signals, const int32_t *numbers, size_t count)
{
    static _Atomic bool fork_is_handled;
    if (!atomic_exchange(&fork_is_handled, true))
        os_after_fork(forget_after_fork);

    msp_status status = MSP_OK;
    lock_acquire(&herald.lock);
    for (size_t i = 0; i < count && status == MSP_OK; i++)
        status = add_interest(signals, numbers[i]);
    if (status == MSP_OK && !herald.running)
        status = os_thread_start("msp-signals", run_herald, NULL);
    if (status == MSP_OK) {
        herald.running = true;
        list_append(&herald.handles, &signals->link);
        catcher_ring_bell();
    } else {
        stop_catching(signals);
    }
    lock_release(&herald.lock);
    return status;
}

static void destroy(struct signals *signals)
{
    free(signals->interests);
    object_free(KIND_SIGNALS, &signals->object);
}

msp_status signals_create(const int32_t *numbers, size_t count, uint64_t *handle)
{
    struct signals *signals = object_create(KIND_SIGNALS, sizeof *signals);
    if (!signals)
        return MSP_NO_MEMORY;
    signals->interests = calloc(count, sizeof *signals->interests);
    msp_status status = signals->interests ? start_catching(signals, numbers, count) : MSP_NO_MEMORY;
    if (status == MSP_OK)
        *handle = object_publish(KIND_SIGNALS, &signals->object);
    else
        destroy(signals);
    return status;
}

msp_status signals_wait(struct call *call, uint64_t handle, int32_t *number)
{
    struct signals *signals = object_lock(KIND_SIGNALS, handle);
    if (!signals)
        return MSP_BAD_HANDLE;
    msp_status status = MSP_OK;
    struct interest *interest = first_arrived(signals);
    if (interest) {
        wait_find(call, &signals->object, &catching, 0);
        interest->seen = catcher_arrivals(interest->number);
        signals->turn = (size_t)(interest - signals->interests) + 1;
        *number = interest->number;
    } else {
        status = wait_enqueue(call, &signals->object, &signals->waiters, &catching, 0, NULL);
    }
    object_unlock(&signals->object);
    return status;
}

msp_status signals_release(uint64_t handle)
{
    struct signals *signals = object_lock(KIND_SIGNALS, handle);
    if (!signals)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    wait_grant_all(&signals->waiters, &wakeups);
    object_retire(&signals->object);
    object_unlock(&signals->object);

    lock_acquire(&herald.lock);
    list_remove(&herald.handles, &signals->link);
    stop_catching(signals);
    catcher_ring_bell();
    lock_release(&herald.lock);
    destroy(signals);
    wakeups_run(&wakeups);
    return MSP_OK;
}

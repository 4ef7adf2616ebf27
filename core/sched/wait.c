#include "sched/wait.h"

#include "mainspring/context.h"
#include "sched/cx.h"
#include "sched/runtime.h"

static struct object_cache *cache_of(const struct thread *thread)
{
    return thread->worker ? &thread->worker->wait_cache : NULL;
}

static inline void wait_free(struct thread *thread, struct waiter *wait)
{
    if (wait->type->external && wait->cx->runtime)
        deadlock_unhold(wait->cx->runtime);
    object_give(cache_of(thread), KIND_WAIT, &wait->slot);
}

static void unqueue(struct waiter *wait)
{
    if (wait->queue)
        list_remove(wait->queue, &wait->link);
    wait->queue = NULL;
}

/* Looks for a wait in one chain, and moves it to the front of the call's. Counts those that it passes. */
static inline struct waiter *touch_in(struct call *call, struct waiter **chain, const struct waiter *like,
                                      size_t *passed)
{
    for (struct waiter *wait; (wait = *chain); chain = &wait->next, ++*passed) {
        if (wait->handle == like->handle && wait->type == like->type && wait->key == like->key) {
            *chain = wait->next;
            wait->next = call->touched;
            call->touched = wait;
            return wait;
        }
    }
    return NULL;
}

/* The last poll's waits come first, since a poll tends to repeat them in order. They are on their way out
 * unless it does, so they are not among the `others`. */
static inline __attribute__((always_inline)) struct waiter *touch(struct call *call,
                                                                  const struct object *object,
                                                                  const struct wait_type *type, uint32_t key,
                                                                  size_t *others)
{
    const struct waiter like = {.handle = object_handle(object), .type = type, .key = key};
    size_t stale = 0;
    struct waiter *wait = touch_in(call, &call->cx->stale, &like, &stale);
    if (!wait)
        wait = touch_in(call, &call->touched, &like, others);
    return wait ? wait : touch_in(call, &call->cx->waits, &like, others);
}

struct waiter *wait_search(struct call *call, const struct object *object, const struct wait_type *type,
                           uint32_t key)
{
    size_t others = 0;
    return touch(call, object, type, key, &others);
}

static struct waiter *wait_create(struct call *call, struct object *object, const struct wait_type *type,
                                  uint32_t key)
{
    struct waiter *wait = object_take(cache_of(call->thread), KIND_WAIT, sizeof *wait);
    if (!wait)
        return NULL;
    wait->cx = call->cx;
    wait->object = object;
    wait->handle = object_handle(object);
    wait->target = call->target;
    wait->type = type;
    wait->key = key;
    atomic_init(&wait->granted, false);
    wait->queue = NULL;
    wait->value = 0;
    wait->next = call->touched;
    call->touched = wait;
    call->has_waits = true;
    if (type->external && call->cx->runtime)
        deadlock_hold(call->cx->runtime);
    return wait;
}

msp_status wait_enqueue(struct call *call, struct object *object, struct list *queue,
                        const struct wait_type *type, uint32_t key, struct waiter **out)
{
    size_t others = 0;
    struct waiter *wait = touch(call, object, type, key, &others);
    if (!wait && others >= MSP_MAX_WAITS)
        return MSP_LIMIT;
    msp_status status = call_may_wait(call);
    if (status != MSP_PENDING)
        return status;

    if (!wait) {
        if (!(wait = wait_create(call, object, type, key)))
            return MSP_NO_MEMORY;
        if (queue)
            list_append(queue, &wait->link);
        wait->queue = queue;
    } else if (wait_granted(wait)) {
        /* Relaxed: this is the context, and it has the object's lock. */
        atomic_store_explicit(&wait->granted, false, memory_order_relaxed);
        if (queue)
            list_prepend(queue, &wait->link);
        wait->queue = queue;
    }
    if (out)
        *out = wait;
    return MSP_PENDING;
}

void wait_take(struct call *call, struct waiter *wait)
{
    struct waiter **at = &call->touched;
    while (*at != wait)
        at = &(*at)->next;
    *at = wait->next;
    unqueue(wait);
    wait_free(call->thread, wait);
}

void wait_grant(struct waiter *wait, struct wakeups *wakeups)
{
    unqueue(wait);
    cx_notify(wait->cx, 0, wakeups);
    /* Release, and last: a context that sees it may free the wait, and itself, without the lock. */
    atomic_store_explicit(&wait->granted, true, memory_order_release);
}

void waits_withdraw(struct thread *thread, struct waiter **chain, struct wakeups *wakeups)
{
    while (*chain) {
        struct waiter *wait = *chain;
        *chain = wait->next;
        if (wait->type->withdraw || !wait_granted(wait)) {
            lock_acquire(&wait->object->lock);
            unqueue(wait);
            if (wait->type->withdraw && object_handle(wait->object) == wait->handle)
                wait->type->withdraw(wait->object, wait, wakeups);
            object_unlock(wait->object);
        }
        wait_free(thread, wait);
    }
}

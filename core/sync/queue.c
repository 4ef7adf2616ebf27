/* A queue is a ring of messages under one lock. A message enters or leaves only in the step that returns
 * MSP_OK for it, so the queue is linearizable, and a wait that ends in any other way has moved nothing.
 *
 * Receivers wait in one line for messages, and senders in another for room; call either a unit. While a line
 * has more units than claims, its first waiter is granted a claim. A caller goes ahead if it has a claim or
 * some unit is unclaimed, and otherwise joins the line, so waiters are served in the order that they came.
 * A withdrawn wait gives up its claim, which goes to the next in line.
 *
 * A claim is a turn, not a particular unit. A caller that cannot wait, as on its last try before a deadline,
 * takes a unit even if all are claimed: "timed out" then always means that the queue really was empty, or
 * full. A claimant that finds no unit goes back to the front of the line.
 *
 * Closing grants every wait, with no claim. Senders are then refused, and receivers take what is left
 * without regard to claims. */
#include "sync/queue.h"

#include "sched/wait.h"
#include "sync/ring.h"

#include <string.h>

struct entry {
    size_t size;
    char bytes[];
};

struct line {
    size_t units;
    size_t claims; /* waits whose value is one; at least `units` while there are waiters */
    struct list waiters;
    struct entry *next; /* that its callers use */
};

struct queue {
    _Alignas(CACHE_LINE) struct object object;
    /* Guarded by the lock. */
    struct line receivers, senders;
    bool closed;
    struct ring ring;
};

static inline void serve(struct line *line, struct wakeups *wakeups)
{
    for (struct waiter *wait; line->claims < line->units && (wait = wait_first(&line->waiters));) {
        wait->value = 1;
        line->claims++;
        wait_grant(wait, wakeups);
    }
}

static void drop_claim(struct line *line, struct waiter *wait)
{
    line->claims -= wait->value;
    wait->value = 0;
}

static void withdraw(struct object *object, struct waiter *wait, struct wakeups *wakeups);

static const struct wait_type receiving = {.name = "a queue's message", .withdraw = withdraw};
static const struct wait_type sending = {.name = "room in a queue", .withdraw = withdraw};

static void withdraw(struct object *object, struct waiter *wait, struct wakeups *wakeups)
{
    struct queue *queue = (struct queue *)object;
    struct line *line = wait->type == &receiving ? &queue->receivers : &queue->senders;
    drop_claim(line, wait);
    serve(line, wakeups);
}

/* MSP_OK if the caller, whose wait if any is `wait`, may take a unit now. */
static inline msp_status await_turn(struct call *call, struct queue *queue, struct line *line,
                                    const struct wait_type *type, struct waiter *wait)
{
    if (line->units > line->claims || (line->units && wait && wait->value))
        return MSP_OK;
    if (wait)
        drop_claim(line, wait);
    msp_status status = wait_enqueue(call, &queue->object, &line->waiters, type, 0, NULL);
    return status != MSP_PENDING && line->units ? MSP_OK : status;
}

/* A unit of one line has become a unit of the other. */
static inline void end_turn(struct call *call, struct queue *queue, struct line *line, struct line *other,
                            struct waiter *wait)
{
    if (wait) {
        drop_claim(line, wait);
        wait_take(call, wait);
    }
    line->next = ring_after(&queue->ring, line->next);
    line->units--;
    other->units++;
    serve(other, &call->wakeups);
}

msp_status queue_create(size_t capacity, size_t message_size, uint64_t *handle)
{
    struct ring ring;
    msp_status status = ring_init(&ring, capacity, sizeof(struct entry), message_size);
    if (status != MSP_OK)
        return status;
    struct queue *queue = object_create(KIND_QUEUE, sizeof *queue);
    if (!queue) {
        ring_destroy(&ring);
        return MSP_NO_MEMORY;
    }
    queue->ring = ring;
    queue->senders.units = capacity;
    queue->senders.next = queue->receivers.next = (void *)ring.first;
    *handle = object_publish(KIND_QUEUE, &queue->object);
    return MSP_OK;
}

/* One word is the usual message, a number or a handle, and is worth saving the call for. */
static inline void copy(void *to, const void *from, size_t size)
{
    if (size == sizeof(uint64_t))
        memcpy(to, from, sizeof(uint64_t));
    else if (size)
        memcpy(to, from, size);
}

msp_status queue_send(struct call *call, uint64_t handle, const void *message, size_t size)
{
    struct queue *queue = object_lock(KIND_QUEUE, handle);
    if (!queue)
        return MSP_BAD_HANDLE;
    struct waiter *wait = wait_find(call, &queue->object, &sending, 0);
    msp_status status;
    if (queue->closed)
        status = MSP_CLOSED;
    else if (size > queue->ring.message_size)
        status = MSP_TOO_LARGE;
    else
        status = await_turn(call, queue, &queue->senders, &sending, wait);
    if (status == MSP_OK) {
        queue->senders.next->size = size;
        copy(queue->senders.next->bytes, message, size);
        end_turn(call, queue, &queue->senders, &queue->receivers, wait);
    }
    object_unlock(&queue->object);
    return status;
}

msp_status queue_receive(struct call *call, uint64_t handle, void *buffer, size_t capacity, size_t *size)
{
    struct queue *queue = object_lock(KIND_QUEUE, handle);
    if (!queue)
        return MSP_BAD_HANDLE;
    struct waiter *wait = wait_find(call, &queue->object, &receiving, 0);
    msp_status status;
    if (queue->closed)
        status = queue->receivers.units ? MSP_OK : MSP_CLOSED;
    else
        status = await_turn(call, queue, &queue->receivers, &receiving, wait);
    if (status == MSP_OK) {
        const struct entry *entry = queue->receivers.next;
        *size = entry->size;
        if (entry->size <= capacity) {
            copy(buffer, entry->bytes, entry->size);
            end_turn(call, queue, &queue->receivers, &queue->senders, wait);
        } else {
            status = MSP_BUFFER_TOO_SMALL;
        }
    }
    object_unlock(&queue->object);
    return status;
}

msp_status queue_inspect(uint64_t handle, msp_queue_report *report)
{
    struct queue *queue = object_lock(KIND_QUEUE, handle);
    if (!queue)
        return MSP_BAD_HANDLE;
    *report = (msp_queue_report){.capacity = queue->ring.capacity,
                                 .message_size = queue->ring.message_size,
                                 .length = queue->receivers.units,
                                 .closed = queue->closed};
    object_unlock(&queue->object);
    return MSP_OK;
}

static msp_status end_queue(uint64_t handle, bool release)
{
    struct queue *queue = object_lock(KIND_QUEUE, handle);
    if (!queue)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    queue->closed = true;
    wait_grant_all(&queue->receivers.waiters, &wakeups);
    wait_grant_all(&queue->senders.waiters, &wakeups);
    if (release)
        object_retire(&queue->object);
    object_unlock(&queue->object);
    if (release) {
        ring_destroy(&queue->ring);
        object_free(KIND_QUEUE, &queue->object);
    }
    wakeups_run(&wakeups);
    return MSP_OK;
}

msp_status queue_close(uint64_t handle)
{
    return end_queue(handle, false);
}

msp_status queue_release(uint64_t handle)
{
    return end_queue(handle, true);
}

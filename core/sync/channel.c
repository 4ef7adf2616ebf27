/* A channel is a ring of the latest messages. Publishers take turns under its lock, which makes the one
 * order, and overwrite the oldest slot whoever has yet to read it.
 *
 * A message has a position, which counts the messages before it, and a serial, which also counts those that
 * were skipped. A subscription has the position to read next and the serial that it has accounted for. What
 * it missed is the distance from that to the serial of the message that it gets; both move only on delivery.
 * So each message is seen or missed, once. What is skipped after the last message is counted with MSP_CLOSED.
 *
 * To receive, lock the subscription alone and copy the slot (channel_slot.h). If the slot does not hold that
 * position, before or after, the message is either not there yet or overwritten. Then lock the channel too,
 * which holds publishers off, move up to the oldest message kept, and copy again: that cannot be overtaken.
 * If there is still nothing, register a wait on the subscription and put it on the channel's list of those
 * that wait, before unlocking, so that no message falls in between.
 *
 * Publishing and closing empty that list and grant every wait on it, as a hint. A subscription that is not
 * on it costs a publisher nothing. A withdrawn wait held nothing, and passes nothing on; its subscription
 * stays on the list until the next message.
 *
 * A channel's lock comes before a subscription's. Releasing a channel closes it; the ring stays until the
 * last subscription is released. */
#include "sync/channel.h"

#include "sched/wait.h"
#include "sync/channel_slot.h"
#include "sync/ring.h"

/* Leaves room for more messages than can ever be published, so that serials do not wrap. */
#define MOST_SKIPPED ((uint64_t)1 << 63)

struct channel {
    struct object object;

    /* Guarded by the lock. */
    uint64_t published, skipped, subscribers;
    struct slot *head;   /* for the next message */
    struct list waiting; /* of subscriptions */
    bool closed;

    _Alignas(CACHE_LINE) struct ring ring; /* fixed, and apart from what publishers write */
};

struct subscription {
    _Alignas(CACHE_LINE) struct object object;
    struct channel *channel; /* fixed */

    /* Guarded by the subscription's lock. */
    struct slot *slot; /* of `position` */
    uint64_t position, serial;
    struct list waiters;

    /* Guarded by the channel's lock. */
    struct link link;
    bool listed;
};

static const struct wait_type receiving = {.name = "a channel's message"};

msp_status channel_create(size_t capacity, size_t message_size, uint64_t *handle)
{
    struct ring ring;
    msp_status status = ring_init(&ring, capacity, sizeof(struct slot), message_size);
    if (status != MSP_OK)
        return status;
    struct channel *channel = object_create(KIND_CHANNEL, sizeof *channel);
    if (!channel) {
        ring_destroy(&ring);
        return MSP_NO_MEMORY;
    }
    channel->ring = ring;
    channel->head = (void *)ring.first;
    *handle = object_publish(KIND_CHANNEL, &channel->object);
    return MSP_OK;
}

static void wake_subscribers(struct channel *channel, struct wakeups *wakeups)
{
    for (struct link *link; (link = list_pop(&channel->waiting));) {
        struct subscription *subscription = CONTAINER_OF(link, struct subscription, link);
        subscription->listed = false;
        lock_acquire(&subscription->object.lock);
        wait_grant_all(&subscription->waiters, wakeups);
        object_unlock(&subscription->object);
    }
}

/* Unlocks, and frees the channel if that was its last use. */
static void leave(struct channel *channel)
{
    bool unused = !channel->subscribers && handle_kind(object_handle(&channel->object)) == KIND_NONE;
    object_unlock(&channel->object);
    if (unused) {
        ring_destroy(&channel->ring);
        object_free(KIND_CHANNEL, &channel->object);
    }
}

msp_status channel_publish(uint64_t handle, const char *bytes, const size_t *sizes, size_t count)
{
    struct channel *channel = object_lock(KIND_CHANNEL, handle);
    if (!channel)
        return MSP_BAD_HANDLE;
    msp_status status = channel->closed ? MSP_CLOSED : MSP_OK;
    for (size_t i = 0; i < count && status == MSP_OK; i++)
        if (sizes[i] > channel->ring.message_size)
            status = MSP_TOO_LARGE;
    struct wakeups wakeups = {0};
    if (status == MSP_OK && count) {
        for (size_t i = 0; i < count; bytes += sizes[i++]) {
            slot_write(channel->head, channel->published, channel->published + channel->skipped, bytes,
                       sizes[i]);
            channel->head = ring_after(&channel->ring, channel->head);
            channel->published++;
        }
        wake_subscribers(channel, &wakeups);
    }
    object_unlock(&channel->object);
    wakeups_run(&wakeups);
    return status;
}

msp_status channel_skip(uint64_t handle, uint64_t count)
{
    struct channel *channel = object_lock(KIND_CHANNEL, handle);
    if (!channel)
        return MSP_BAD_HANDLE;
    msp_status status = MSP_OK;
    if (channel->closed)
        status = MSP_CLOSED;
    else if (count > MOST_SKIPPED - channel->skipped)
        status = MSP_LIMIT;
    else
        channel->skipped += count;
    object_unlock(&channel->object);
    return status;
}

msp_status channel_inspect(uint64_t handle, msp_channel_report *report)
{
    struct channel *channel = object_lock(KIND_CHANNEL, handle);
    if (!channel)
        return MSP_BAD_HANDLE;
    *report = (msp_channel_report){.capacity = channel->ring.capacity,
                                   .message_size = channel->ring.message_size,
                                   .published = channel->published,
                                   .skipped = channel->skipped,
                                   .subscribers = channel->subscribers,
                                   .closed = channel->closed};
    object_unlock(&channel->object);
    return MSP_OK;
}

static msp_status end_channel(uint64_t handle, bool release)
{
    struct channel *channel = object_lock(KIND_CHANNEL, handle);
    if (!channel)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    channel->closed = true;
    wake_subscribers(channel, &wakeups);
    if (release)
        object_retire(&channel->object);
    leave(channel);
    wakeups_run(&wakeups);
    return MSP_OK;
}

msp_status channel_close(uint64_t handle)
{
    return end_channel(handle, false);
}

msp_status channel_release(uint64_t handle)
{
    return end_channel(handle, true);
}

msp_status channel_subscribe(uint64_t handle, uint64_t *subscription_handle)
{
    struct channel *channel = object_lock(KIND_CHANNEL, handle);
    if (!channel)
        return MSP_BAD_HANDLE;
    struct subscription *subscription = object_create(KIND_SUBSCRIPTION, sizeof *subscription);
    if (subscription) {
        subscription->channel = channel;
        subscription->slot = channel->head;
        subscription->position = channel->published;
        subscription->serial = channel->published + channel->skipped;
        channel->subscribers++;
        *subscription_handle = object_publish(KIND_SUBSCRIPTION, &subscription->object);
    }
    object_unlock(&channel->object);
    return subscription ? MSP_OK : MSP_NO_MEMORY;
}

/* Adds the channel's lock to the subscription's. Null, with neither held, if the subscription was released
 * while it had to be let go. */
static struct channel *lock_channel_too(struct subscription *subscription, uint64_t handle)
{
    struct channel *channel = subscription->channel;
    if (lock_try(&channel->object.lock))
        return channel;
    object_unlock(&subscription->object);
    lock_acquire(&channel->object.lock);
    if (object_lock(KIND_SUBSCRIPTION, handle))
        return channel;
    object_unlock(&channel->object);
    return NULL;
}

/* Takes the message at the subscription's position, if it is whole in its slot (else MSP_PENDING) and fits.
 * With a null `missed`, only if none was missed before it. */
__attribute__((always_inline)) static inline msp_status take(struct subscription *subscription, char *buffer,
                                                             size_t capacity, size_t *size, uint64_t *missed)
{
    struct slot *slot = subscription->slot;
    uint64_t position = subscription->position;
    if (!slot_holds(slot, position))
        return MSP_PENDING;
    uint64_t serial = slot_load(&slot->serial);
    size_t length = slot_load(&slot->size);
    if (!missed && serial != subscription->serial)
        return MSP_PENDING;
    if (length <= capacity)
        slot_copy(slot, buffer, length);
    if (!slot_holds(slot, position))
        return MSP_PENDING;
    *size = length;
    if (length > capacity)
        return MSP_BUFFER_TOO_SMALL;
    if (missed)
        *missed = serial - subscription->serial;
    subscription->serial = serial + 1;
    subscription->position = position + 1;
    subscription->slot = ring_after(&subscription->channel->ring, slot);
    return MSP_OK;
}

__attribute__((always_inline)) static inline msp_status take_first(struct subscription *subscription,
                                                                   struct delivery *delivery)
{
    return take(subscription, delivery->buffer, delivery->capacity, delivery->sizes, &delivery->missed);
}

static void take_rest(struct subscription *subscription, struct delivery *delivery)
{
    for (size_t used = delivery->sizes[0], size; delivery->count < delivery->limit; used += size) {
        if (take(subscription, delivery->buffer + used, delivery->capacity - used, &size, NULL) != MSP_OK)
            return;
        delivery->sizes[delivery->count++] = size;
    }
}

/* With both locks. */
static msp_status take_or_wait(struct call *call, struct subscription *subscription,
                               struct delivery *delivery)
{
    struct channel *channel = subscription->channel;
    if (channel->published - subscription->position > channel->ring.capacity) {
        subscription->position = channel->published - channel->ring.capacity;
        subscription->slot = channel->head;
    }
    if (subscription->position != channel->published)
        return take_first(subscription, delivery);
    if (channel->closed) {
        delivery->missed = channel->published + channel->skipped - subscription->serial;
        subscription->serial += delivery->missed;
        return MSP_CLOSED;
    }
    msp_status status =
        wait_enqueue(call, &subscription->object, &subscription->waiters, &receiving, 0, NULL);
    if (status == MSP_PENDING && !subscription->listed) {
        list_append(&channel->waiting, &subscription->link);
        subscription->listed = true;
    }
    return status;
}

msp_status subscription_receive(struct call *call, uint64_t handle, struct delivery *delivery)
{
    struct subscription *subscription = object_lock(KIND_SUBSCRIPTION, handle);
    if (!subscription)
        return MSP_BAD_HANDLE;
    struct waiter *wait = wait_find(call, &subscription->object, &receiving, 0);
    msp_status status = take_first(subscription, delivery);
    if (status == MSP_PENDING) {
        struct channel *channel = lock_channel_too(subscription, handle);
        if (!channel)
            return wait ? MSP_CLOSED : MSP_BAD_HANDLE;
        status = take_or_wait(call, subscription, delivery);
        object_unlock(&channel->object);
    }
    if (status == MSP_OK) {
        delivery->count = 1;
        if (delivery->limit > 1)
            take_rest(subscription, delivery);
        if (wait)
            wait_take(call, wait);
    }
    object_unlock(&subscription->object);
    return status;
}

msp_status subscription_release(uint64_t handle)
{
    struct subscription *subscription = object_lock(KIND_SUBSCRIPTION, handle);
    struct channel *channel = subscription ? lock_channel_too(subscription, handle) : NULL;
    if (!channel)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    wait_grant_all(&subscription->waiters, &wakeups);
    if (subscription->listed)
        list_remove(&channel->waiting, &subscription->link);
    object_retire(&subscription->object);
    object_unlock(&subscription->object);
    channel->subscribers--;
    leave(channel);
    object_free(KIND_SUBSCRIPTION, &subscription->object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

#include "topics.h"

#include "resp.h"

enum {
    FRAGMENT = 512,
    KEPT_FRAGMENTS = 16384, /* 8 MiB: a subscriber that is further behind is cut off, as Redis would */
    BATCH = 128,
};

struct topic {
    struct text name;
    msp_channel channel;
    size_t members;
    char bytes[];
};

struct membership {
    struct topic *topic;
    msp_subscription subscription;
};

msp_status topics_open(struct topics *topics)
{
    msp_status status = msp_mutex_create(&topics->mutex);
    return status == MSP_OK ? index_create(MOST_TOPICS, &topics->topics) : status;
}

void topics_close(struct topics *topics)
{
    (void)msp_map_release(topics->topics);
    (void)msp_mutex_release(topics->mutex);
}

static msp_status publish(msp_channel channel, struct text name, struct text message)
{
    struct buffer reply = {0}, sizes = {0};
    reply_line(&reply, "*3\r\n$7\r\nmessage");
    reply_text(&reply, name);
    reply_text(&reply, message);
    size_t count = reply.size / FRAGMENT + 1;
    for (size_t i = 1; i <= count; i++)
        buffer_add(&sizes, &(size_t){i < count ? FRAGMENT : reply.size % FRAGMENT}, sizeof(size_t));
    msp_status status = reply.failed || sizes.failed
                            ? MSP_NO_MEMORY
                            : msp_channel_publish_batch(channel, reply.bytes, (void *)sizes.bytes, count);
    free(reply.bytes);
    free(sizes.bytes);
    return status;
}

msp_status topics_publish(msp_cx cx, struct topics *topics, struct text name, struct text message,
                          int64_t *receivers)
{
    msp_mutex_guard guard;
    msp_status status = msp_mutex_lock(cx, topics->mutex, &guard);
    if (status != MSP_OK)
        return status;
    struct topic *topic = index_find(topics->topics, name);
    *receivers = topic ? (int64_t)topic->members : 0;
    if (topic)
        status = publish(topic->channel, name, message);
    (void)msp_mutex_guard_release(guard);
    return status;
}

static void forget_if_unused(struct topics *topics, struct topic *topic)
{
    if (topic->members)
        return;
    (void)msp_map_delete(topics->topics, &topic->name, sizeof topic->name, NULL);
    (void)msp_channel_release(topic->channel);
    free(topic);
}

size_t memberships_count(const struct memberships *client)
{
    return client->list.size / sizeof(struct membership);
}

static struct membership *membership_at(const struct memberships *client, size_t index)
{
    return (struct membership *)(void *)client->list.bytes + index;
}

static msp_status join(struct topics *topics, struct text name, struct memberships *client)
{
    struct topic *topic = index_find(topics->topics, name);
    for (size_t i = 0; topic && i < memberships_count(client); i++)
        if (membership_at(client, i)->topic == topic)
            return MSP_OK;
    if (memberships_count(client) == MOST_SUBSCRIPTIONS)
        return MSP_FULL;
    if (!buffer_reserve(&client->list, sizeof(struct membership)))
        return MSP_NO_MEMORY;

    msp_status status = MSP_OK;
    if (!topic) {
        if (!(topic = malloc(sizeof *topic + name.size)))
            return MSP_NO_MEMORY;
        *topic = (struct topic){.name = {topic->bytes, name.size}};
        memcpy(topic->bytes, name.bytes, name.size);
        if ((status = msp_channel_create(KEPT_FRAGMENTS, FRAGMENT, &topic->channel)) == MSP_OK)
            status = msp_map_insert(topics->topics, &topic->name, sizeof topic->name, &topic);
    }
    struct membership membership = {.topic = topic};
    if (status == MSP_OK &&
        (status = msp_channel_subscribe(topic->channel, &membership.subscription)) == MSP_OK) {
        buffer_add(&client->list, &membership, sizeof membership);
        topic->members++;
    }
    forget_if_unused(topics, topic);
    return status;
}

msp_status topics_join(msp_cx cx, struct topics *topics, struct text name, struct memberships *client)
{
    msp_mutex_guard guard;
    msp_status status = msp_mutex_lock(cx, topics->mutex, &guard);
    if (status != MSP_OK)
        return status;
    status = join(topics, name, client);
    (void)msp_mutex_guard_release(guard);
    return status;
}

void topics_leave_all(msp_cx cx, struct topics *topics, struct memberships *client)
{
    msp_mutex_guard guard;
    (void)msp_cx_shield(cx);
    if (memberships_count(client) && msp_mutex_lock(cx, topics->mutex, &guard) == MSP_OK) {
        for (size_t i = 0; i < memberships_count(client); i++) {
            struct membership *membership = membership_at(client, i);
            (void)msp_subscription_release(membership->subscription);
            membership->topic->members--;
            forget_if_unused(topics, membership->topic);
        }
        (void)msp_mutex_guard_release(guard);
    }
    (void)msp_cx_unshield(cx);
    free(client->list.bytes);
    *client = (struct memberships){0};
}

static msp_status receive(msp_cx cx, msp_subscription subscription, struct buffer *out,
                          msp_subscription *unfinished)
{
    size_t sizes[BATCH], count = 0;
    uint64_t missed = 0;
    if (!buffer_reserve(out, 16 * FRAGMENT))
        return MSP_NO_MEMORY;
    msp_status status = msp_subscription_receive_batch(
        cx, subscription, out->bytes + out->size, out->capacity - out->size, sizes, BATCH, &count, &missed);
    if (status != MSP_OK || missed)
        return missed ? MSP_FULL : status;
    for (size_t i = 0; i < count; i++)
        out->size += sizes[i];
    *unfinished = sizes[count - 1] == FRAGMENT ? subscription : NULL;
    return MSP_OK;
}

msp_status memberships_poll(msp_cx cx, struct memberships *client, struct buffer *out,
                            msp_subscription *unfinished)
{
    msp_status status = MSP_PENDING;
    for (size_t left = memberships_count(client); left && status == MSP_PENDING; left--) {
        client->next = (client->next + 1) % memberships_count(client);
        status = receive(cx, membership_at(client, client->next)->subscription, out, unfinished);
    }
    return status;
}

msp_status memberships_finish(msp_cx cx, msp_subscription *unfinished, struct buffer *out)
{
    msp_status status = MSP_OK;
    while (*unfinished && status == MSP_OK)
        status = receive(cx, *unfinished, out, unfinished);
    return status;
}

#include "relay.h"

#include "link.h"

#include <string.h>
#include <sys/random.h>

enum {
    HEADER = 17, /* the sender, the serial, and whether a message follows */
    HEARTBEAT = 250 * MSP_MILLISECOND,
    SILENT_HEARTBEATS = 40, /* our own come back on both links, so this much silence means a dead one */
    MOST_UNACKNOWLEDGED = 256,
};

struct relay {
    struct relay_options options;
    uint64_t name, serial;
    msp_map next_serials; /* by sender */
    msp_status failure;
    bool drained, refused;

    /* Of the present connection. A subscribed Redis connection can do nothing else, so there are two. */
    struct redis_link publisher, subscriber;
    bool up;
    size_t unacknowledged;
    uint64_t next_heartbeat;

    /* What the last poll took from the outgoing channel. */
    msp_status taken;
    uint64_t missed;
    size_t size;
    unsigned char frame[HEADER + RELAY_MESSAGE_SIZE];
};

static void put_number(unsigned char *bytes, uint64_t number)
{
    for (int i = 0; i < 8; i++)
        bytes[i] = (unsigned char)(number >> 8 * i);
}

static uint64_t get_number(const unsigned char *bytes)
{
    uint64_t number = 0;
    for (int i = 0; i < 8; i++)
        number |= (uint64_t)bytes[i] << 8 * i;
    return number;
}

/* Whatever else is published on the topic is ignored. */
static msp_status deliver(struct relay *relay, const unsigned char *frame, size_t size)
{
    if (size < HEADER || size > sizeof relay->frame || frame[16] > 1)
        return MSP_OK;
    uint64_t sender = get_number(frame), serial = get_number(frame + 8), expected = 0;
    (void)msp_map_get(relay->next_serials, &sender, sizeof sender, &expected);
    if (sender == relay->name || serial < expected || serial >> 48)
        return MSP_OK;
    uint64_t next = serial + frame[16];
    msp_status status = msp_map_insert(relay->next_serials, &sender, sizeof sender, &next);
    if (status == MSP_OK)
        status = msp_channel_skip(relay->options.incoming, serial - expected);
    if (status == MSP_OK && frame[16])
        status = msp_channel_publish(relay->options.incoming, frame + HEADER, size - HEADER);
    return status;
}

static void on_subscribed(redisAsyncContext *redis, void *answer, void *unused)
{
    (void)unused;
    struct relay *relay = redis->data;
    const redisReply *reply = answer;
    if (!reply || reply->type != REDIS_REPLY_ARRAY || reply->elements != 3)
        return;
    const redisReply *last = reply->element[2];
    if (last->type == REDIS_REPLY_STRING && relay->failure == MSP_OK) {
        relay->failure = deliver(relay, (const unsigned char *)last->str, last->len);
    } else if (!relay->up) {
        relay->up = true;
        relay->options.on_link(true);
    }
}

static void on_published(redisAsyncContext *redis, void *answer, void *unused)
{
    (void)unused;
    struct relay *relay = redis->data;
    const redisReply *reply = answer;
    if (reply && reply->type == REDIS_REPLY_INTEGER)
        relay->unacknowledged--;
    else
        relay->refused = true;
}

static void send_frame(struct relay *relay, bool message)
{
    put_number(relay->frame, relay->name);
    put_number(relay->frame + 8, relay->serial);
    relay->frame[16] = message;
    relay->serial += message;
    relay->unacknowledged++;
    if (!relay->publisher.redis ||
        redisAsyncCommand(relay->publisher.redis, on_published, NULL, "PUBLISH %s %b", relay->options.topic,
                          relay->frame, HEADER + (message ? relay->size : 0)) != REDIS_OK)
        relay->refused = true;
}

static msp_status any_event(msp_cx cx, void *state)
{
    struct relay *relay = state;
    msp_status statuses[] = {link_poll(cx, &relay->publisher), link_poll(cx, &relay->subscriber),
                             msp_sleep_until(cx, relay->next_heartbeat)};
    relay->taken = MSP_PENDING;
    if (relay->up && !relay->drained && relay->unacknowledged < MOST_UNACKNOWLEDGED)
        relay->taken = msp_subscription_receive(cx, relay->options.outgoing, relay->frame + HEADER,
                                                RELAY_MESSAGE_SIZE, &relay->size, &relay->missed);
    msp_status result = relay->taken == MSP_CLOSED ? MSP_OK : relay->taken;
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++)
        if (statuses[i] != MSP_PENDING && (result == MSP_PENDING || result == MSP_OK))
            result = statuses[i];
    return result;
}

static bool alive(const struct redis_link *link)
{
    return link->redis && msp_now() - link->heard_at < (uint64_t)SILENT_HEARTBEATS * HEARTBEAT;
}

/* MSP_NOT_CONNECTED when it is time to connect again. */
static msp_status serve(msp_cx cx, struct relay *relay)
{
    redisAsyncCommand(relay->subscriber.redis, on_subscribed, NULL, "SUBSCRIBE %s", relay->options.topic);
    send_frame(relay, false);
    while (alive(&relay->publisher) && alive(&relay->subscriber) && !relay->refused) {
        if (relay->drained && !relay->unacknowledged)
            return MSP_OK;
        msp_status status = msp_await(cx, any_event, relay);
        if (status != MSP_OK)
            return status;
        if (relay->taken != MSP_PENDING) {
            relay->serial += relay->missed;
            relay->drained = relay->taken == MSP_CLOSED;
            send_frame(relay, !relay->drained);
        }
        if (msp_now() >= relay->next_heartbeat) {
            relay->next_heartbeat = msp_after(HEARTBEAT);
            if (!relay->drained)
                send_frame(relay, false);
        }
        link_serve(&relay->subscriber);
        link_serve(&relay->publisher);
        if (relay->failure != MSP_OK)
            return relay->failure;
    }
    return MSP_NOT_CONNECTED;
}

static msp_status connect_and_serve(msp_cx cx, struct relay *relay)
{
    const struct relay_options *options = &relay->options;
    relay->up = relay->refused = false;
    relay->unacknowledged = 0;
    bool opened = link_open(&relay->publisher, options->host, options->port, relay) == MSP_OK &&
                  link_open(&relay->subscriber, options->host, options->port, relay) == MSP_OK;
    msp_status status = opened ? serve(cx, relay) : MSP_NOT_CONNECTED;
    link_close(&relay->publisher);
    link_close(&relay->subscriber);
    if (relay->up && status == MSP_NOT_CONNECTED)
        options->on_link(false);
    return status;
}

msp_status relay_run(msp_cx cx, void *options)
{
    struct relay relay = {.options = *(struct relay_options *)options};
    const msp_map_options senders = {
        .size = sizeof senders, .capacity = RELAY_MOST_SENDERS, .value_size = sizeof(uint64_t)};
    if (getentropy(&relay.name, sizeof relay.name) != 0)
        return MSP_SYSTEM_ERROR;
    msp_status status = msp_map_create(&senders, &relay.next_serials);
    while (status == MSP_OK && (status = connect_and_serve(cx, &relay)) == MSP_NOT_CONNECTED)
        status = msp_sleep_until(cx, msp_after(HEARTBEAT));
    (void)msp_map_release(relay.next_serials);
    return status;
}

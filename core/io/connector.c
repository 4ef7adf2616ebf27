/* A round makes one connection, or fails. It looks the name up, if there is one, and then races attempts:
 * streams that only the connector knows until one wins. Whichever context steps next drives the round, and
 * the one that ends it wakes the others to start their own.
 *
 * The connector's lock is taken before that of its lookup or of an attempt. */
#include "io/connector.h"

#include "io/address.h"
#include "io/lookup.h"
#include "io/readiness.h"
#include "io/socket_stream.h"
#include "os/clock.h"
#include "os/socket.h"

#include <stdlib.h>
#include <string.h>

enum { HEAD_START_NANOSECONDS = 250000000 };

/* Guarded by the object's lock. */
struct connector {
    struct object object;
    struct list waiters;
    msp_socket_options options;
    char *host; /* or null, and then `addresses` is the same for every round */
    uint16_t port;
    msp_address *addresses; /* in the order to try them; null until the lookup has answered */
    size_t count;

    /* The round. */
    uint64_t lookup;    /* or zero */
    uint64_t *attempts; /* a stream or zero for each address, in the allocation of `addresses` */
    size_t started, running;
    uint64_t next_start; /* when the next address gets its turn */
    msp_status failure;  /* the most telling so far */
};

static const struct wait_type connecting = {.name = "a connection", .external = true, .simulable = true};

static msp_status set_addresses(struct connector *connector, const msp_address *addresses, size_t count)
{
    connector->addresses = calloc(count, sizeof *addresses + sizeof *connector->attempts);
    if (!connector->addresses)
        return MSP_NO_MEMORY;
    connector->attempts = (uint64_t *)(void *)(connector->addresses + count);
    connector->count = count;
    memcpy(connector->addresses, addresses, count * sizeof *addresses);
    addresses_interleave(connector->addresses, count);
    return MSP_OK;
}

static msp_status finish_creating(struct connector *connector, msp_status status, uint64_t *handle)
{
    if (status == MSP_OK)
        *handle = object_publish(KIND_CONNECTOR, &connector->object);
    else
        object_free(KIND_CONNECTOR, &connector->object);
    return status;
}

msp_status connector_create(const msp_address *addresses, size_t count, const msp_socket_options *options,
                            uint64_t *handle)
{
    struct connector *connector = object_create(KIND_CONNECTOR, sizeof *connector);
    if (!connector)
        return MSP_NO_MEMORY;
    connector->options = *options;
    return finish_creating(connector, set_addresses(connector, addresses, count), handle);
}

msp_status connector_create_by_name(const char *host, uint16_t port, const msp_socket_options *options,
                                    uint64_t *handle)
{
    struct connector *connector = object_create(KIND_CONNECTOR, sizeof *connector);
    if (!connector)
        return MSP_NO_MEMORY;
    connector->options = *options;
    connector->host = strdup(host);
    connector->port = port;
    return finish_creating(connector, connector->host ? MSP_OK : MSP_NO_MEMORY, handle);
}

static void end_round(struct connector *connector, struct wakeups *wakeups)
{
    for (size_t i = 0; i < connector->started; i++) {
        if (connector->attempts[i])
            (void)stream_release(connector->attempts[i], wakeups);
        connector->attempts[i] = 0;
    }
    if (connector->lookup)
        (void)lookup_release(connector->lookup, wakeups);
    if (connector->host) {
        free(connector->addresses);
        connector->addresses = NULL;
    }
    connector->lookup = connector->next_start = 0;
    connector->started = connector->running = 0;
    connector->failure = MSP_OK;
    wait_grant_all(&connector->waiters, wakeups);
}

static msp_status look_up(struct call *call, struct connector *connector)
{
    msp_status status = MSP_OK;
    if (!connector->lookup)
        status = lookup_create(connector->host, connector->port, &connector->lookup);
    size_t count = 0;
    /* Too much for the smallest fiber's stack. */
    msp_address *addresses = status == MSP_OK ? malloc(MSP_MAX_ADDRESSES * sizeof *addresses) : NULL;
    if (!addresses)
        return MSP_NO_MEMORY;
    status = lookup_addresses(call, connector->lookup, addresses, MSP_MAX_ADDRESSES, &count);
    if (status == MSP_OK)
        status = set_addresses(connector, addresses, count);
    free(addresses);
    return status;
}

/* That this machine lacks a family says less than anything that happened on the other. */
static void note_failure(struct connector *connector, msp_status status)
{
    if (connector->failure == MSP_OK || connector->failure == MSP_UNREACHABLE ||
        connector->failure == MSP_ADDRESS_UNAVAILABLE)
        connector->failure = status;
    connector->next_start = 0;
}

static void start_next(struct connector *connector, uint64_t now)
{
    const msp_address *address = &connector->addresses[connector->started];
    struct stream *stream = stream_create();
    int descriptor = -1;
    msp_status status = stream ? os_socket_connect(address, &connector->options, &descriptor) : MSP_NO_MEMORY;
    if (status == MSP_OK) {
        connector->attempts[connector->started++] =
            socket_stream_publish(stream, descriptor, address->family);
        connector->running++;
        connector->next_start = now + HEAD_START_NANOSECONDS;
        return;
    }
    if (stream)
        object_free(KIND_STREAM, &stream->source.object);
    if (status == MSP_BUSY && connector->started + 1 == connector->count) {
        /* A Unix listener is there, with a full queue, and no other address is left to try instead. */
        connector->next_start = now + PAUSE_NANOSECONDS;
        return;
    }
    connector->started++;
    note_failure(connector, status == MSP_BUSY ? MSP_CONNECTION_REFUSED : status);
}

/* Looks at one attempt, and returns whether it has connected. If it is still under way, it waits for it
 * unless `*waiting` already says why the step cannot. */
static bool check_attempt(struct call *call, struct connector *connector, size_t index, msp_status *waiting)
{
    struct stream *stream;
    msp_status status = stream_lock(connector->attempts[index], &stream);
    if (status == MSP_OK) {
        struct source *source = &stream->source;
        status = MSP_PENDING;
        if (source_worth_trying(call, source, READY_WRITE))
            status = os_socket_connected(source->watch.descriptor);
        if (status != MSP_PENDING)
            source_end_wait(call, source, READY_WRITE);
        else if (*waiting == MSP_PENDING)
            *waiting = source_wait(call, source, READY_WRITE);
        object_unlock(&source->object);
    }
    if (status != MSP_OK && status != MSP_PENDING) {
        (void)stream_release(connector->attempts[index], &call->wakeups);
        connector->attempts[index] = 0;
        connector->running--;
        note_failure(connector, status);
    }
    return status == MSP_OK;
}

/* Ends this context's waits on the attempts, so that closing the losers does not wake it. */
static void leave_attempts(struct call *call, struct connector *connector)
{
    for (size_t i = 0; i < connector->started; i++) {
        struct stream *stream;
        if (stream_lock(connector->attempts[i], &stream) == MSP_OK) {
            source_end_wait(call, &stream->source, READY_WRITE);
            object_unlock(&stream->source.object);
        }
    }
}

/* Sets `*over` if the status is the round's result, rather than the reason why it cannot go on now. */
static msp_status race(struct call *call, struct connector *connector, uint64_t *stream, bool *over)
{
    msp_status waiting = MSP_PENDING;
    for (size_t checked = 0;;) {
        for (; checked < connector->started; checked++) {
            if (connector->attempts[checked] && check_attempt(call, connector, checked, &waiting)) {
                *stream = connector->attempts[checked];
                connector->attempts[checked] = 0;
                *over = true;
                return MSP_OK;
            }
        }
        if (connector->started == connector->count) {
            *over = connector->running == 0;
            return *over ? connector->failure : waiting;
        }
        uint64_t now = os_now();
        if (now >= connector->next_start) {
            start_next(connector, now);
            /* Other contexts have no wait on the new attempt, and this one may never come back. */
            wait_grant_all(&connector->waiters, &call->wakeups);
            continue;
        }
        if (waiting != MSP_PENDING)
            return waiting;
        msp_status slept = call_sleep_until(call, connector->next_start);
        if (slept != MSP_OK)
            return slept;
    }
}

msp_status connector_connect(struct call *call, uint64_t handle, uint64_t *stream)
{
    struct connector *connector = object_lock(KIND_CONNECTOR, handle);
    if (!connector)
        return MSP_BAD_HANDLE;
    struct waiter *wait = wait_find(call, &connector->object, &connecting, 0);
    if (wait)
        wait_take(call, wait);
    msp_status status = connector->addresses ? MSP_OK : look_up(call, connector);
    bool over = status != MSP_OK && status != MSP_PENDING && status != MSP_TIMED_OUT;
    if (status == MSP_OK)
        status = race(call, connector, stream, &over);
    if (over) {
        leave_attempts(call, connector);
        end_round(connector, &call->wakeups);
    } else if (status == MSP_PENDING) {
        status = wait_enqueue(call, &connector->object, &connector->waiters, &connecting, 0, NULL);
    }
    object_unlock(&connector->object);
    return status;
}

msp_status connector_release(uint64_t handle)
{
    struct connector *connector = object_lock(KIND_CONNECTOR, handle);
    if (!connector)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    end_round(connector, &wakeups);
    free(connector->addresses);
    free(connector->host);
    object_retire(&connector->object);
    object_unlock(&connector->object);
    object_free(KIND_CONNECTOR, &connector->object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

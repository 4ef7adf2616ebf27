#include "load.h"

#include <stdlib.h>
#include <string.h>

enum { DIALERS = 64, PHASE_SECONDS = 120 };

struct client {
    struct load *load;
    uint32_t index;
    msp_stream stream;
};

/* No two requests are alike, so a reply that goes astray or comes twice is noticed. */
static void fill(uint64_t *words, size_t count, uint64_t seed)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t mixed = (seed * count + i + 1) * 0x9e3779b97f4a7c15U;
        words[i] = mixed ^ mixed >> 29;
    }
}

static msp_status exchange(msp_cx cx, const struct client *client, uint32_t round, uint64_t *latency)
{
    uint64_t request[LOAD_MESSAGE / sizeof(uint64_t)];
    char reply[LOAD_MESSAGE];
    fill(request, sizeof request / sizeof *request, (uint64_t)round << 32 | client->index);
    size_t done = 0;
    uint64_t start = msp_now();
    msp_status status = msp_write_all(cx, client->stream, request, sizeof request, &done);
    if (status == MSP_OK)
        status = msp_read_exact(cx, client->stream, reply, sizeof reply);
    *latency = msp_now() - start;
    return status == MSP_OK && memcmp(request, reply, sizeof reply) != 0 ? LOAD_WRONG_BYTES : status;
}

/* Connects every DIALERS-th client from this one on. A reply shows that the server has accepted it. */
static msp_status dial(msp_cx cx, void *state)
{
    struct client *first = state;
    const struct load *load = first->load;
    const msp_address address = {.family = MSP_IPV4, .port = load->port, .bytes = {127, 0, 0, 1}};
    const msp_socket_options options = {.size = sizeof options, .flags = MSP_SOCKET_NO_DELAY};
    msp_connector connector;
    msp_status status = msp_connector_create(&address, 1, &options, &connector);
    if (status != MSP_OK)
        return status;
    for (uint32_t i = 0; status == MSP_OK && first->index + i < load->connections; i += DIALERS) {
        uint64_t latency;
        status = msp_connect(cx, connector, &first[i].stream);
        if (status == MSP_OK)
            status = exchange(cx, &first[i], load->rounds, &latency);
    }
    (void)msp_connector_release(connector);
    return status;
}

static msp_status converse(msp_cx cx, void *state)
{
    const struct client *client = state;
    uint64_t *latencies = client->load->latencies + (size_t)client->index * client->load->rounds;
    msp_status status = MSP_OK;
    for (uint32_t round = 0; status == MSP_OK && round < client->load->rounds; round++)
        status = exchange(cx, client, round, &latencies[round]);
    return status;
}

/* The server must have nothing more to say than it was told. */
static msp_status take_leave(msp_cx cx, void *state)
{
    const struct client *client = state;
    char extra;
    size_t count;
    msp_status status = msp_stream_close_write(cx, client->stream);
    if (status == MSP_OK)
        status = msp_read(cx, client->stream, &extra, 1, &count);
    if (status == MSP_OK)
        return LOAD_WRONG_BYTES;
    return status == MSP_END_OF_STREAM ? MSP_OK : status;
}

/* Runs a fiber for each of `count` clients. The first to fail cancels the others. */
static msp_status phase(msp_cx cx, msp_fiber_fn body, struct client *clients, uint32_t count)
{
    const msp_scope_options options = {.size = sizeof options,
                                       .deadline = msp_after((uint64_t)PHASE_SECONDS * MSP_SECOND)};
    const msp_task_options fiber = {.size = sizeof fiber, .stack_size = 65536};
    msp_scope scope;
    msp_status status = msp_scope_create(cx, &options, &scope), outcome = MSP_OK;
    if (status != MSP_OK)
        return status;
    for (uint32_t i = 0; status == MSP_OK && i < count; i++)
        status = msp_spawn_fiber(scope, body, NULL, &clients[i], &fiber, NULL);
    if (status != MSP_OK)
        (void)msp_scope_cancel(scope);
    /* The fibers borrow `clients`, so even a cancelled load waits for them. */
    (void)msp_cx_shield(cx);
    msp_status joined = msp_scope_join(cx, scope, &outcome);
    (void)msp_cx_unshield(cx);
    (void)msp_scope_release(scope);
    if (status != MSP_OK && status != MSP_SCOPE_ENDED)
        return status;
    return joined == MSP_OK ? outcome : joined;
}

msp_status load_run(msp_cx cx, void *state)
{
    struct load *load = state;
    uint32_t count = load->connections;
    struct client *clients = calloc(count, sizeof *clients);
    if (!clients)
        return MSP_NO_MEMORY;
    for (uint32_t i = 0; i < count; i++)
        clients[i] = (struct client){.load = load, .index = i};

    uint64_t start = msp_now();
    msp_status status = phase(cx, dial, clients, count < DIALERS ? count : DIALERS);
    load->connecting = msp_now() - start;
    if (status == MSP_OK)
        status = phase(cx, converse, clients, count);
    load->echoing = msp_now() - start - load->connecting;
    if (status == MSP_OK)
        status = phase(cx, take_leave, clients, count);

    for (uint32_t i = 0; i < count; i++)
        (void)msp_stream_release(clients[i].stream);
    free(clients);
    return status;
}

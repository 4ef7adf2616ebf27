/* Making, connecting and closing virtual sockets. */
#include "os/virtual_state.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    DEFAULT_WINDOW = 65536,
    DEFAULT_BACKLOG = 4096,
    FIRST_FREE_PORT = 32768,
    FREE_PORTS = 32768,
    RETRY_NANOSECONDS = 1000000000, /* for a connection that finds the listener's queue full */
};

static msp_address loopback(uint16_t family)
{
    if (family == MSP_IPV4)
        return (msp_address){.family = family, .bytes = {127, 0, 0, 1}};
    return (msp_address){.family = family, .bytes[15] = family == MSP_IPV6};
}

msp_status virtual_look_up(const char *name, msp_address *addresses, size_t *count)
{
    if (strcasecmp(name, "localhost") != 0)
        return MSP_NAME_NOT_FOUND;
    addresses[0] = loopback(MSP_IPV6);
    addresses[1] = loopback(MSP_IPV4);
    *count = 2;
    return MSP_OK;
}

/* Without what the caller left in the unused bytes, so that addresses compare as bytes. */
static msp_address tidy(const msp_address *address)
{
    msp_address result = {.family = address->family};
    size_t size = address->family == MSP_IPV4 ? 4 : 16;
    if (address->family == MSP_UNIX)
        size = 1 + strnlen((const char *)address->bytes + 1, MSP_MAX_UNIX_PATH);
    else
        result.port = address->port;
    memcpy(result.bytes, address->bytes, size);
    return result;
}

static bool is_wildcard(const msp_address *address)
{
    static const uint8_t zeroes[16];
    return address->family != MSP_UNIX && memcmp(address->bytes, zeroes, sizeof zeroes) == 0;
}

static bool serves(const struct virtual_socket *listener, const msp_address *address)
{
    const msp_address *own = &listener->address;
    if (!is_wildcard(own))
        return memcmp(own, address, sizeof *own) == 0;
    bool both = own->family == MSP_IPV6 && !(listener->options.flags & MSP_SOCKET_IPV6_ONLY);
    return own->port == address->port &&
           (own->family == address->family || (both && address->family == MSP_IPV4));
}

static struct virtual_socket *linked(struct link *link)
{
    return CONTAINER_OF(link, struct virtual_socket, link);
}

static int descriptor_of(const struct virtual_socket *socket)
{
    return -2 - (int)handle_slot(object_handle(&socket->object));
}

static struct virtual_socket *make(struct world *world, const msp_socket_options *options)
{
    struct packet *end = calloc(1, sizeof *end), *reset = calloc(1, sizeof *reset);
    struct virtual_socket *socket = end && reset ? object_create(KIND_VIRTUAL_SOCKET, sizeof *socket) : NULL;
    if (!socket) {
        free(end);
        free(reset);
        return NULL;
    }
    atomic_fetch_add(&world->refs, 1);
    socket->world = world;
    socket->options = *options;
    socket->end = end;
    socket->reset = reset;
    object_publish(KIND_VIRTUAL_SOCKET, &socket->object);
    return socket;
}

/* The caller has a reference to the world besides this one. */
static void destroy(struct virtual_socket *socket)
{
    virtual_unwatch(socket);
    for (struct link *link; (link = list_pop(&socket->unread));)
        free(CONTAINER_OF(link, struct packet, link));
    free(socket->end);
    free(socket->reset);
    atomic_fetch_sub(&socket->world->refs, 1);
    object_retire(&socket->object);
    object_free(KIND_VIRTUAL_SOCKET, &socket->object);
}

static void introduce(struct virtual_socket *socket, const struct virtual_socket *peer)
{
    socket->peer = object_handle(&peer->object);
    socket->room = (size_t)socket->options.send_buffer + peer->options.receive_buffer;
    if (!socket->room)
        socket->room = DEFAULT_WINDOW;
}

static uint16_t next_port(struct world *world)
{
    return (uint16_t)(FIRST_FREE_PORT + world->next_port++ % FREE_PORTS);
}

static bool in_use(struct world *world, const struct virtual_socket *socket, bool may_share)
{
    LIST_EACH (link, &world->listeners) {
        const struct virtual_socket *other = linked(link);
        bool shared = may_share && (socket->options.flags & other->options.flags & MSP_SOCKET_REUSE_PORT);
        if (!shared && (serves(other, &socket->address) || serves(socket, &other->address)))
            return true;
    }
    return false;
}

msp_status virtual_listen(struct world *world, const msp_address *address, const msp_socket_options *options,
                          int *descriptor)
{
    lock_acquire(&world->lock);
    struct virtual_socket *socket = make(world, options);
    if (!socket)
        return virtual_unlock(world, MSP_NO_MEMORY);
    socket->state = LISTENING;
    socket->address = tidy(address);
    bool is_ip = address->family != MSP_UNIX, any_port = is_ip && !address->port;
    bool taken = any_port || in_use(world, socket, is_ip);
    for (int i = 0; any_port && taken && i < FREE_PORTS; i++) {
        socket->address.port = next_port(world);
        taken = in_use(world, socket, false);
    }
    if (taken) {
        destroy(socket);
        return virtual_unlock(world, MSP_ADDRESS_IN_USE);
    }
    list_append(&world->listeners, &socket->link);
    *descriptor = descriptor_of(socket);
    return virtual_unlock(world, MSP_OK);
}

msp_status virtual_connect(struct world *world, const msp_address *address, const msp_socket_options *options,
                           int *descriptor)
{
    lock_acquire(&world->lock);
    struct packet *packet = calloc(1, sizeof *packet);
    struct virtual_socket *socket = packet ? make(world, options) : NULL;
    if (!socket) {
        free(packet);
        return virtual_unlock(world, MSP_NO_MEMORY);
    }
    socket->address = loopback(address->family);
    socket->peer_address = tidy(address);
    if (is_wildcard(&socket->peer_address))
        memcpy(socket->peer_address.bytes, socket->address.bytes, sizeof socket->address.bytes);
    if (address->family != MSP_UNIX)
        socket->address.port = next_port(world);
    wire_send(socket, packet, PACKET_OPEN, 0);
    *descriptor = descriptor_of(socket);
    return virtual_unlock(world, MSP_OK);
}

/* One of those that serve the address, each as likely as another. */
static struct virtual_socket *choose_listener(struct world *world, const msp_address *address)
{
    struct virtual_socket *chosen = NULL;
    uint64_t seen = 0;
    LIST_EACH (link, &world->listeners)
        if (serves(linked(link), address) && chance_next(&world->chance) % ++seen == 0)
            chosen = linked(link);
    return chosen;
}

void virtual_answer(struct world *world, struct packet *packet)
{
    struct virtual_socket *client = virtual_find(packet->from);
    struct virtual_socket *listener = client ? choose_listener(world, &client->peer_address) : NULL;
    if (listener &&
        listener->queued >= (listener->options.backlog ? listener->options.backlog : DEFAULT_BACKLOG)) {
        wire_launch(world, packet, RETRY_NANOSECONDS);
        return;
    }
    if (!listener) {
        wire_refuse(world, packet);
        return;
    }
    struct virtual_socket *server = make(world, &listener->options);
    if (!server) {
        wire_launch(world, packet, RETRY_NANOSECONDS);
        return;
    }
    server->state = CONNECTED;
    server->address = client->peer_address;
    server->peer_address = client->address;
    introduce(server, client);
    introduce(client, server);
    wire_send(server, packet, PACKET_OPENED, 0);
    list_append(&listener->queue, &server->link);
    listener->queued++;
    virtual_announce(listener, MSP_READABLE);
}

msp_status virtual_accept(int listener, int *descriptor, msp_address *peer)
{
    struct virtual_socket *socket = virtual_lock(listener);
    struct link *first = list_pop(&socket->queue);
    if (!first)
        return virtual_unlock(socket->world, MSP_PENDING);
    socket->queued--;
    *descriptor = descriptor_of(linked(first));
    if (peer)
        *peer = linked(first)->peer_address;
    return virtual_unlock(socket->world, MSP_OK);
}

msp_status virtual_connected(int descriptor)
{
    struct virtual_socket *socket = virtual_lock(descriptor);
    msp_status status = socket->broken ? MSP_CONNECTION_REFUSED : MSP_PENDING;
    return virtual_unlock(socket->world, socket->state == CONNECTED ? MSP_OK : status);
}

msp_status virtual_pair(struct world *world, int descriptors[2])
{
    const msp_socket_options options = {0};
    lock_acquire(&world->lock);
    struct virtual_socket *ends[2] = {make(world, &options), make(world, &options)};
    bool made = ends[0] && ends[1];
    for (int i = 0; i < 2; i++) {
        if (made) {
            ends[i]->state = CONNECTED;
            ends[i]->address = ends[i]->peer_address = loopback(MSP_UNIX);
            introduce(ends[i], ends[1 - i]);
            descriptors[i] = descriptor_of(ends[i]);
        } else if (ends[i]) {
            destroy(ends[i]);
        }
    }
    return virtual_unlock(world, made ? MSP_OK : MSP_NO_MEMORY);
}

msp_status virtual_address(int descriptor, bool of_peer, msp_address *address)
{
    struct virtual_socket *socket = virtual_lock(descriptor);
    if (of_peer && (socket->state != CONNECTED || socket->broken))
        return virtual_unlock(socket->world, MSP_NOT_CONNECTED);
    *address = of_peer ? socket->peer_address : socket->address;
    return virtual_unlock(socket->world, MSP_OK);
}

/* As in TCP, closing with data unread is a reset. */
static void hang_up(struct virtual_socket *socket, bool abruptly)
{
    bool resets = abruptly || socket->available;
    struct packet **last = resets ? &socket->reset : &socket->end;
    if (socket->peer && !socket->broken && *last) {
        wire_send(socket, *last, resets ? PACKET_RESET : PACKET_END, 0);
        *last = NULL;
    }
    destroy(socket);
}

void virtual_close(int descriptor)
{
    struct virtual_socket *socket = virtual_lock(descriptor);
    struct world *world = socket->world;
    atomic_fetch_add(&world->refs, 1);
    if (socket->state == LISTENING)
        list_remove(&world->listeners, &socket->link);
    for (struct link *link; (link = list_pop(&socket->queue));)
        hang_up(linked(link), true);
    hang_up(socket, false);
    lock_release(&world->lock);
    world_unref(world);
}

/* The virtual network's packets in flight, and the news that their arrival makes. */
#include "os/virtual_state.h"

#include <stdlib.h>

static bool earlier(const struct packet *one, const struct packet *other)
{
    return one->arrival != other->arrival ? one->arrival < other->arrival : one->number < other->number;
}

/* A skew heap, which needs no memory of its own. */
static struct packet *merge(struct packet *one, struct packet *other)
{
    struct packet *root = NULL, **at = &root;
    while (one && other) {
        struct packet *first = earlier(one, other) ? one : other;
        one = first == one ? other : one;
        other = first->right;
        *at = first;
        first->right = first->left;
        at = &first->left;
    }
    *at = one ? one : other;
    return root;
}

static void set_heap(struct world *world, struct packet *heap)
{
    world->packets = heap;
    atomic_store(&world->next_arrival, heap ? heap->arrival : NEVER);
}

static struct packet *pop(struct world *world)
{
    struct packet *first = world->packets;
    set_heap(world, merge(first->left, first->right));
    return first;
}

/* Short of NEVER, however far the clock has jumped. */
static uint64_t later_by(uint64_t time, uint64_t more)
{
    return more < NEVER - 1 - time ? time + more : NEVER - 1;
}

static void launch(struct world *world, struct packet *packet, uint64_t wait, uint64_t earliest)
{
    wait += world->options.delay + chance_next(&world->chance) % (world->options.jitter + 1);
    packet->arrival = later_by(atomic_load(&world->now), wait);
    if (packet->arrival < earliest)
        packet->arrival = earliest;
    packet->number = world->packets_sent++;
    packet->left = packet->right = NULL;
    set_heap(world, merge(world->packets, packet));
    world_ring();
}

void wire_launch(struct world *world, struct packet *packet, uint64_t wait)
{
    launch(world, packet, wait, 0);
}

void wire_send(struct virtual_socket *socket, struct packet *packet, enum packet_kind kind, uint64_t gap)
{
    packet->kind = kind;
    packet->from = object_handle(&socket->object);
    packet->to = socket->peer;
    launch(socket->world, packet, 0, later_by(socket->last_arrival, gap));
    socket->last_arrival = packet->arrival;
}

void wire_refuse(struct world *world, struct packet *packet)
{
    packet->kind = PACKET_RESET;
    packet->to = packet->from;
    /* After the longest that anything sent before it can take. */
    wire_launch(world, packet, world->options.jitter);
}

static void arrive(struct world *world, struct packet *packet)
{
    struct virtual_socket *socket = virtual_find(packet->to);
    if (packet->kind == PACKET_OPEN) {
        virtual_answer(world, packet);
    } else if (!socket && packet->kind == PACKET_DATA) {
        wire_refuse(world, packet);
    } else if (!socket || socket->broken) {
        free(packet);
    } else if (packet->kind == PACKET_DATA) {
        list_append(&socket->unread, &packet->link);
        socket->available += packet->size;
        virtual_announce(socket, MSP_READABLE);
    } else {
        if (packet->kind == PACKET_OPENED)
            socket->state = CONNECTED;
        socket->peer_ended |= packet->kind == PACKET_END;
        socket->broken = packet->kind == PACKET_RESET;
        virtual_announce(socket, virtual_flags(socket));
        free(packet);
    }
}

void virtual_deliver(struct world *world)
{
    lock_acquire(&world->lock);
    while (world->packets && world->packets->arrival <= atomic_load(&world->now))
        arrive(world, pop(world));
    lock_release(&world->lock);
}

void virtual_drop_packets(struct world *world)
{
    while (world->packets)
        free(pop(world));
}

void virtual_announce(struct virtual_socket *socket, uint32_t flags)
{
    if (!socket->inbox || !flags)
        return;
    if (!socket->news) {
        list_append(&socket->inbox->sockets, &socket->in_inbox);
        atomic_fetch_add(&socket->inbox->count, 1);
        world_ring();
    }
    socket->news |= flags;
}

static uint32_t take_news(struct virtual_socket *socket)
{
    uint32_t news = socket->news;
    if (news) {
        list_remove(&socket->inbox->sockets, &socket->in_inbox);
        atomic_fetch_sub(&socket->inbox->count, 1);
    }
    socket->news = 0;
    return news;
}

void virtual_unwatch(struct virtual_socket *socket)
{
    take_news(socket);
    socket->inbox = NULL;
}

bool virtual_watch(struct world *world, int descriptor, struct inbox *inbox, uint64_t token,
                   uint32_t interest)
{
    struct virtual_socket *socket = virtual_lock(descriptor);
    bool ours = socket->world == world;
    if (ours && inbox) {
        socket->inbox = inbox;
        socket->token = token;
        if (virtual_flags(socket) & interest)
            virtual_announce(socket, virtual_flags(socket));
    } else if (ours) {
        virtual_unwatch(socket);
    }
    lock_release(&socket->world->lock);
    return ours;
}

uint32_t virtual_take_news(struct world *world, struct inbox *inbox, uint64_t *token)
{
    if (!atomic_load(&inbox->count))
        return 0;
    uint32_t news = 0;
    lock_acquire(&world->lock);
    if (inbox->sockets.first) {
        struct virtual_socket *socket = CONTAINER_OF(inbox->sockets.first, struct virtual_socket, in_inbox);
        *token = socket->token;
        news = take_news(socket);
    }
    lock_release(&world->lock);
    return news;
}

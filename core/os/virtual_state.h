/* What the files of the virtual network share. All of it is guarded by the world's lock.
 *
 * Sockets affect each other only through packets, but for the room that a read makes, which the writer has at
 * once. Packets name sockets by handle, and so outlive them. One that is refused turns round as the answer,
 * and a socket is born with the two that end it, so that closing needs no memory. */
#ifndef OS_VIRTUAL_STATE_H
#define OS_VIRTUAL_STATE_H

#include "base/object.h"
#include "os/virtual.h"

enum packet_kind { PACKET_OPEN, PACKET_OPENED, PACKET_DATA, PACKET_END, PACKET_RESET };

struct packet {
    struct packet *left, *right; /* in the heap */
    struct link link;            /* in its receiver's `unread` */
    uint64_t arrival, number;
    uint64_t from, to;
    enum packet_kind kind;
    size_t size, taken;
    char bytes[];
};

struct virtual_socket {
    struct object object;
    struct world *world; /* fixed, and referenced */
    enum { CONNECTING, CONNECTED, LISTENING } state;
    msp_address address, peer_address;
    msp_socket_options options;
    struct link link; /* in the world's listeners, or in a listener's queue */

    struct list queue; /* a listener's connections */
    size_t queued;

    uint64_t peer;
    struct list unread;
    size_t available;
    size_t room;                /* for more that the peer has not read */
    uint64_t last_arrival;      /* of what it has sent */
    struct packet *end, *reset; /* until they are sent */
    bool peer_ended, broken;

    struct inbox *inbox; /* or null */
    struct link in_inbox;
    uint64_t token;
    uint32_t news;
};

enum { EVERY_FLAG = MSP_READABLE | MSP_WRITABLE | MSP_PEER_CLOSED | MSP_HAS_ERROR };

/* Locks the world of an open socket. */
static inline struct virtual_socket *virtual_lock(int descriptor)
{
    struct object *object = object_at(KIND_VIRTUAL_SOCKET, (uint32_t)(-2 - descriptor));
    struct virtual_socket *socket = CONTAINER_OF(object, struct virtual_socket, object);
    lock_acquire(&socket->world->lock);
    return socket;
}

/* Returns `status`. */
static inline msp_status virtual_unlock(struct world *world, msp_status status)
{
    lock_release(&world->lock);
    return status;
}

static inline struct virtual_socket *virtual_find(uint64_t handle)
{
    return object_peek(KIND_VIRTUAL_SOCKET, handle);
}

/* virtual_wire.c */

/* Sends a packet to the socket's peer, to arrive at least `gap` after the one before. */
void wire_send(struct virtual_socket *socket, struct packet *packet, enum packet_kind kind, uint64_t gap);

/* Has the packet arrive at its `to` after `wait` and the network's delay. */
void wire_launch(struct world *world, struct packet *packet, uint64_t wait);

/* Turns a packet round as a reset. */
void wire_refuse(struct world *world, struct packet *packet);

void virtual_announce(struct virtual_socket *socket, uint32_t flags);
void virtual_unwatch(struct virtual_socket *socket);

/* virtual_socket.c: a PACKET_OPEN has arrived. */
void virtual_answer(struct world *world, struct packet *packet);

/* virtual_transfer.c */
uint32_t virtual_flags(const struct virtual_socket *socket);

#endif

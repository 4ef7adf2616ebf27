/* Moving bytes through virtual sockets. */
#include "os/virtual_state.h"

#include <stdlib.h>
#include <string.h>

/* The polls between two pieces, which is enough for an idle reader to see each by itself. */
enum { POLLS_BETWEEN_PIECES = 8, MILLION = 1000000 };

uint32_t virtual_flags(const struct virtual_socket *socket)
{
    if (socket->broken)
        return EVERY_FLAG;
    return (socket->queued || socket->available ? MSP_READABLE : 0) |
           (socket->peer_ended ? MSP_READABLE | MSP_PEER_CLOSED : 0) |
           (socket->state == CONNECTED && (socket->room || !socket->end) ? MSP_WRITABLE : 0);
}

msp_ready_report virtual_ready(int descriptor)
{
    struct virtual_socket *socket = virtual_lock(descriptor);
    msp_ready_report report = {
        .flags = virtual_flags(socket), .available = socket->available, .room = socket->room + !socket->room};
    lock_release(&socket->world->lock);
    return report;
}

static size_t least(size_t one, size_t other)
{
    return one < other ? one : other;
}

msp_status virtual_read(int descriptor, void *buffer, size_t capacity, size_t *count)
{
    struct virtual_socket *socket = virtual_lock(descriptor);
    if (!socket->available) {
        msp_status status = socket->broken ? MSP_CONNECTION_RESET : MSP_PENDING;
        return virtual_unlock(socket->world, socket->peer_ended ? MSP_END_OF_STREAM : status);
    }
    *count = least(capacity, socket->available);
    struct link *next = socket->unread.first;
    for (size_t done = 0; next && done < *count;) {
        struct packet *packet = CONTAINER_OF(next, struct packet, link);
        next = next->next;
        size_t part = least(*count - done, packet->size - packet->taken);
        memcpy((char *)buffer + done, packet->bytes + packet->taken, part);
        done += part;
        packet->taken += part;
        if (packet->taken == packet->size) {
            socket->unread.first = next;
            *(next ? &next->previous : &socket->unread.last) = NULL;
            free(packet);
        }
    }
    socket->available -= *count;
    struct virtual_socket *peer = virtual_find(socket->peer);
    if (peer) {
        if (!peer->room)
            virtual_announce(peer, MSP_WRITABLE);
        peer->room += *count;
    }
    return virtual_unlock(socket->world, MSP_OK);
}

static msp_status send_some(struct virtual_socket *socket, const msp_slice *slices, size_t slice_count,
                            size_t *count)
{
    struct world *world = socket->world;
    size_t most = socket->room, size = 0;
    if (world->options.largest_piece)
        most = least(most, 1 + chance_next(&world->chance) % world->options.largest_piece);
    for (size_t i = 0; i < slice_count; i++)
        size += least(slices[i].size, most - size);
    struct packet *packet = size ? malloc(sizeof *packet + size) : NULL;
    if (size && !packet)
        return MSP_NO_MEMORY;
    *count = size;
    if (!size)
        return MSP_OK;
    packet->size = packet->taken = 0;
    for (const msp_slice *slice = slices; packet->size < size; slice++) {
        size_t part = least(slice->size, size - packet->size);
        if (part)
            memcpy(packet->bytes + packet->size, slice->data, part);
        packet->size += part;
    }
    socket->room -= size;
    wire_send(socket, packet, PACKET_DATA,
              world->options.largest_piece ? POLLS_BETWEEN_PIECES * world->options.poll_time : 0);
    return MSP_OK;
}

msp_status virtual_write(int descriptor, const msp_slice *slices, size_t slice_count, size_t *count)
{
    struct virtual_socket *socket = virtual_lock(descriptor);
    struct world *world = socket->world;
    if (!socket->end || (socket->broken && socket->peer_ended))
        return virtual_unlock(world, MSP_BROKEN_PIPE);
    if (socket->broken)
        return virtual_unlock(world, MSP_CONNECTION_RESET);
    if (!socket->room)
        return virtual_unlock(world, MSP_PENDING);
    if (chance_next(&world->chance) % MILLION >= world->options.resets)
        return virtual_unlock(world, send_some(socket, slices, slice_count, count));
    atomic_fetch_add(&world->resets, 1);
    wire_send(socket, socket->reset, PACKET_RESET, 0);
    socket->reset = NULL;
    socket->broken = true;
    virtual_announce(socket, EVERY_FLAG);
    return virtual_unlock(world, MSP_CONNECTION_RESET);
}

void virtual_close_write(int descriptor)
{
    struct virtual_socket *socket = virtual_lock(descriptor);
    if (socket->end && !socket->broken) {
        wire_send(socket, socket->end, PACKET_END, 0);
        socket->end = NULL;
        virtual_announce(socket, MSP_WRITABLE);
    }
    lock_release(&socket->world->lock);
}

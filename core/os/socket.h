/* Every system call on a socket. Sockets made here do not block, are close-on-exec and raise no signal.
 * "Would block" is MSP_PENDING. Addresses and options have been checked. On a thread that is bound to a
 * world, new sockets are virtual: see os/virtual.h. */
#ifndef OS_SOCKET_H
#define OS_SOCKET_H

#include "mainspring/socket.h"

#include <stdbool.h>

msp_status os_socket_listen(const msp_address *address, const msp_socket_options *options, int *descriptor);

/* Skips connections that failed in the queue. The new socket has the listener's options. `peer` is
 * optional. */
msp_status os_socket_accept(int listener, int *descriptor, msp_address *peer);

/* Starts to connect. MSP_BUSY if a Unix listener's queue is full, of whose end no event tells. */
msp_status os_socket_connect(const msp_address *address, const msp_socket_options *options, int *descriptor);

/* How the attempt has ended, or MSP_PENDING until the socket is writable. */
msp_status os_socket_connected(int descriptor);

msp_status os_socket_pair(int descriptors[2]);

/* The most that one read or write moves, so that every system takes the size. */
enum { OS_LARGEST_TRANSFER = 1 << 30 };

/* `capacity` is from one to OS_LARGEST_TRANSFER. MSP_END_OF_STREAM. */
msp_status os_socket_read(int descriptor, void *buffer, size_t capacity, size_t *count);
msp_status os_socket_write(int descriptor, const msp_slice *slices, size_t slice_count, size_t *count);
msp_status os_socket_close_write(int descriptor);

msp_status os_datagram_create(const msp_address *address, const msp_socket_options *options, int *descriptor);
msp_status os_datagram_set_peer(int descriptor, const msp_address *peer);

/* `to` and `from` are optional. MSP_BUSY if there is no room, and no event will tell when there is. */
msp_status os_datagram_send(int descriptor, const void *data, size_t size, const msp_address *to);
msp_status os_datagram_receive(int descriptor, void *buffer, size_t capacity, size_t *count,
                               msp_address *from);

msp_status os_socket_address(int descriptor, msp_address *address);
msp_status os_socket_peer_address(int descriptor, msp_address *address);
msp_status os_socket_set_no_delay(int descriptor, bool enabled);
msp_status os_socket_set_keep_alive(int descriptor, uint64_t idle);
void os_socket_close(int descriptor);

/* The rest take any descriptor, socket or not. */

/* What holds now: MSP_READABLE, MSP_WRITABLE, MSP_PEER_CLOSED and MSP_HAS_ERROR. */
msp_status os_ready_flags(int descriptor, uint32_t *flags);
uint64_t os_ready_available(int descriptor);

/* For a descriptor that is writable. At least one. */
uint64_t os_ready_room(int descriptor);

/* A close-on-exec duplicate for os_socket_close to end. Nothing that the two share is changed. */
msp_status os_ready_duplicate(int descriptor, int *duplicate);

#endif

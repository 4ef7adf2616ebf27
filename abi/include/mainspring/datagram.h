/* Datagram sockets: UDP, or Unix, as the address decides. After msp_datagram_close every function but
 * close and release returns MSP_CLOSED. */
#ifndef MAINSPRING_DATAGRAM_H
#define MAINSPRING_DATAGRAM_H

#include "socket.h"

typedef struct msp_datagram_handle *msp_datagram;

/* Makes a socket with `address`; port zero picks a free one, and a Unix address may have no name. Any
 * thread. The caller releases it. Statuses as msp_listen. */
MSP_API msp_status msp_datagram_create(const msp_address *address, const msp_socket_options *options,
                                       msp_datagram *datagram);

/* From now on the socket receives from `peer` alone, and sends there by default. A later send or receive
 * may report MSP_CONNECTION_REFUSED. Any thread. MSP_BAD_ADDRESS, also for another family;
 * MSP_UNREACHABLE; MSP_NOT_FOUND for a Unix path. */
MSP_API msp_status msp_datagram_set_peer(msp_datagram datagram, const msp_address *peer);

/* Waits for room, and sends one datagram, which may be empty, to `to` or if that is null to the peer.
 * MSP_TOO_LARGE; MSP_NOT_CONNECTED with neither; the statuses of msp_datagram_set_peer. */
MSP_API msp_status msp_datagram_send(msp_cx cx, msp_datagram datagram, const void *data, size_t size,
                                     const msp_address *to);

/* Waits for one datagram, and takes it. An empty one is MSP_OK with a `count` of zero. One that is longer
 * than `capacity` is MSP_TRUNCATED, with its first bytes, `count` and `from` (optional) given as usual. */
MSP_API msp_status msp_datagram_receive(msp_cx cx, msp_datagram datagram, void *buffer, size_t capacity,
                                        size_t *count, msp_address *from);

/* Waits for readiness as msp_watch_ready does. `available` is enough for the next datagram. */
MSP_API msp_status msp_datagram_ready(msp_cx cx, msp_datagram datagram, uint32_t interest,
                                      msp_ready_report *report);

/* Gives the address that the socket has. Any thread. */
MSP_API msp_status msp_datagram_address(msp_datagram datagram, msp_address *address);

/* Gives the socket's descriptor, as msp_stream_descriptor does: for multicast, say. Any thread. */
MSP_API msp_status msp_datagram_descriptor(msp_datagram datagram, int32_t *descriptor);

/* Closes the socket. Closing again succeeds. Any thread. */
MSP_API msp_status msp_datagram_close(msp_datagram datagram);

/* Closes the socket if it is open, and ends the handle. Any thread. */
MSP_API msp_status msp_datagram_release(msp_datagram datagram);

#endif

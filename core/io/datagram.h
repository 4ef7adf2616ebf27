/* Sending and receiving datagrams. The rest of a datagram socket is in io/endpoint.h. */
#ifndef IO_DATAGRAM_H
#define IO_DATAGRAM_H

#include "io/endpoint.h"

msp_status datagram_set_peer(uint64_t handle, const msp_address *peer);

/* Steps. `to` and `from` are optional. */
msp_status datagram_send(struct call *call, uint64_t handle, const void *data, size_t size,
                         const msp_address *to);
msp_status datagram_receive(struct call *call, uint64_t handle, void *buffer, size_t capacity, size_t *count,
                            msp_address *from);

#endif

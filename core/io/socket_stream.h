/* Streams that are connected sockets. */
#ifndef IO_SOCKET_STREAM_H
#define IO_SOCKET_STREAM_H

#include "io/stream.h"
#include "mainspring/socket.h"

/* As stream_publish, for a socket of this family, which the stream then owns. */
uint64_t socket_stream_publish(struct stream *stream, int descriptor, uint16_t family);

msp_status socket_stream_pair(uint64_t handles[2]);
msp_status socket_stream_address(uint64_t handle, msp_address *address);
msp_status socket_stream_peer_address(uint64_t handle, msp_address *address);
msp_status socket_stream_set_no_delay(uint64_t handle, bool enabled);
msp_status socket_stream_set_keep_alive(uint64_t handle, uint64_t idle);

#endif

/* Connecting to one of several addresses, in the manner of Happy Eyeballs (RFC 8305). */
#ifndef IO_CONNECTOR_H
#define IO_CONNECTOR_H

#include "mainspring/socket.h"
#include "sched/call.h"

msp_status connector_create(const msp_address *addresses, size_t count, const msp_socket_options *options,
                            uint64_t *handle);
msp_status connector_create_by_name(const char *host, uint16_t port, const msp_socket_options *options,
                                    uint64_t *handle);

/* A step. */
msp_status connector_connect(struct call *call, uint64_t handle, uint64_t *stream);

msp_status connector_release(uint64_t handle);

#endif

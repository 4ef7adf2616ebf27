/* Accepting connections. The rest of a listener is in io/endpoint.h. */
#ifndef IO_LISTENER_H
#define IO_LISTENER_H

#include "io/endpoint.h"

/* A step. `peer` is optional. */
msp_status listener_accept(struct call *call, uint64_t handle, uint64_t *stream, msp_address *peer);

#endif

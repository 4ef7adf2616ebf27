/* What listeners, datagram sockets and watches share: each is a source that owns its descriptor. */
#ifndef IO_ENDPOINT_H
#define IO_ENDPOINT_H

#include "mainspring/socket.h"
#include "sched/source.h"

/* An object of KIND_LISTENER, KIND_DATAGRAM or KIND_WATCH. Guarded by the object's lock. */
struct endpoint {
    struct source source;
    uint16_t family; /* zero for a watch */
    bool closed;
    uint64_t paused_until; /* for pause_begin */
    struct stream *spare;  /* a listener's next stream, not yet published; or null */
};

/* Makes a listener or a datagram socket, as `kind` says. */
msp_status endpoint_create_socket(enum kind kind, const msp_address *address,
                                  const msp_socket_options *options, uint64_t *handle);
msp_status endpoint_create_watch(int descriptor, uint64_t *handle);

/* Locks an endpoint that is not closed. MSP_BAD_HANDLE; MSP_CLOSED. */
msp_status endpoint_lock(enum kind kind, uint64_t handle, struct endpoint **endpoint);

/* Returns `status`. */
static inline msp_status endpoint_unlock(struct endpoint *endpoint, msp_status status)
{
    object_unlock(&endpoint->source.object);
    return status;
}

/* A step. `report` is zeroed, or null. */
msp_status endpoint_ready(struct call *call, enum kind kind, uint64_t handle, uint32_t interest,
                          msp_ready_report *report);

msp_status endpoint_address(enum kind kind, uint64_t handle, msp_address *address);
msp_status endpoint_descriptor(enum kind kind, uint64_t handle, int32_t *descriptor);
msp_status endpoint_close(enum kind kind, uint64_t handle);
msp_status endpoint_release(enum kind kind, uint64_t handle);

#endif

/* Looking a host's name up without blocking a worker. */
#ifndef IO_LOOKUP_H
#define IO_LOOKUP_H

#include "mainspring/address.h"
#include "sched/call.h"

msp_status lookup_create(const char *host, uint16_t port, uint64_t *handle);

/* A step. */
msp_status lookup_addresses(struct call *call, uint64_t handle, msp_address *addresses, size_t capacity,
                            size_t *count);

/* The caller runs `wakeups`. */
msp_status lookup_release(uint64_t handle, struct wakeups *wakeups);

#endif

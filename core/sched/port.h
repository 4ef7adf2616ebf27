/* A port: a queue of the woken contexts themselves, so that posting needs no memory and cannot fail. */
#ifndef SCHED_PORT_H
#define SCHED_PORT_H

#include "sched/outsider.h"

msp_status port_create(uint64_t *handle);
msp_status port_take(struct call *call, uint64_t handle, uint64_t *tokens, size_t capacity, size_t *count);
msp_status port_descriptor(uint64_t handle, int32_t *descriptor);
msp_status port_release(uint64_t handle);

/* For the owner of a waker (cx.h), with no lock held. */
void port_post(struct outsider *waker);
void port_forget(struct outsider *waker);

#endif

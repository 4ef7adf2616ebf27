/* Bounded queues. mainspring/queue.h has the contracts; queue_send and queue_receive are steps. */
#ifndef SYNC_QUEUE_H
#define SYNC_QUEUE_H

#include "mainspring/queue.h"
#include "sched/call.h"

msp_status queue_create(size_t capacity, size_t message_size, uint64_t *handle);
msp_status queue_send(struct call *call, uint64_t handle, const void *message, size_t size);
msp_status queue_receive(struct call *call, uint64_t handle, void *buffer, size_t capacity, size_t *size);
msp_status queue_inspect(uint64_t handle, msp_queue_report *report);
msp_status queue_close(uint64_t handle);
msp_status queue_release(uint64_t handle);

#endif

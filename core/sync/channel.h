/* Pub/sub. mainspring/channel.h has the contracts; subscription_receive is a step. */
#ifndef SYNC_CHANNEL_H
#define SYNC_CHANNEL_H

#include "mainspring/channel.h"
#include "sched/call.h"

/* Where messages are received, end to end. */
struct delivery {
    char *buffer;
    size_t capacity;
    size_t *sizes;
    size_t limit; /* of messages; at least one */
    /* Results, zero at first. */
    size_t count;
    uint64_t missed;
};

msp_status channel_create(size_t capacity, size_t message_size, uint64_t *handle);
msp_status channel_publish(uint64_t handle, const char *bytes, const size_t *sizes, size_t count);
msp_status channel_skip(uint64_t handle, uint64_t count);
msp_status channel_inspect(uint64_t handle, msp_channel_report *report);
msp_status channel_close(uint64_t handle);
msp_status channel_release(uint64_t handle);

msp_status channel_subscribe(uint64_t handle, uint64_t *subscription_handle);
msp_status subscription_receive(struct call *call, uint64_t handle, struct delivery *delivery);
msp_status subscription_release(uint64_t handle);

#endif

/* Promises. mainspring/promise.h has the contracts; promise_await is a step. */
#ifndef SYNC_PROMISE_H
#define SYNC_PROMISE_H

#include "sched/call.h"

struct settlement {
    msp_status outcome;
    void *value;
};

msp_status promise_create(uint64_t *handle);
msp_status promise_settle(uint64_t handle, struct settlement settlement, msp_drop_fn drop);
msp_status promise_await(struct call *call, uint64_t handle, struct settlement *settlement);
msp_status promise_release(uint64_t handle);

#endif

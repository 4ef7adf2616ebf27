/* Periodic timers. mainspring/ticker.h has the contracts. */
#ifndef IO_TICKER_H
#define IO_TICKER_H

#include "sched/call.h"

msp_status ticker_create(uint64_t period, uint64_t first, uint64_t *handle);
msp_status ticker_wait(struct call *call, uint64_t handle, uint64_t *missed);
msp_status ticker_release(uint64_t handle);

#endif

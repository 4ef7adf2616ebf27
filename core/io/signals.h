/* Signals, as something to wait for. mainspring/signal.h has the contracts. */
#ifndef IO_SIGNALS_H
#define IO_SIGNALS_H

#include "sched/call.h"

msp_status signals_create(const int32_t *numbers, size_t count, uint64_t *handle);
msp_status signals_wait(struct call *call, uint64_t handle, int32_t *number);
msp_status signals_release(uint64_t handle);

#endif

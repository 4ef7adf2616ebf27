/* Semaphores. mainspring/semaphore.h has the contracts; semaphore_acquire is a step. */
#ifndef SYNC_SEMAPHORE_H
#define SYNC_SEMAPHORE_H

#include "sched/call.h"

msp_status semaphore_create(uint32_t permits, uint64_t *handle);
msp_status semaphore_acquire(struct call *call, uint64_t handle, uint32_t permits);
msp_status semaphore_post(uint64_t handle, uint32_t permits);
msp_status semaphore_available(uint64_t handle, uint32_t *permits);
msp_status semaphore_close(uint64_t handle);
msp_status semaphore_release(uint64_t handle);

#endif

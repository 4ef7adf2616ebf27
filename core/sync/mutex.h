/* Mutexes. mainspring/mutex.h has the contracts; mutex_lock is a step. */
#ifndef SYNC_MUTEX_H
#define SYNC_MUTEX_H

#include "sched/call.h"

msp_status mutex_create(uint64_t *handle);
msp_status mutex_lock(struct call *call, uint64_t handle, uint64_t *guard_handle);
msp_status mutex_release(uint64_t handle);
msp_status guard_release(uint64_t handle);

#endif

/* Ticket locks behind handles. mainspring/ticket_lock.h has the contracts. */
#ifndef SYNC_TICKET_LOCK_H
#define SYNC_TICKET_LOCK_H

#include "base/status.h"

msp_status ticket_lock_create(uint64_t *handle);
msp_status ticket_lock_enter(uint64_t handle, uint32_t *ticket);
msp_status ticket_lock_try_enter(uint64_t handle, uint32_t *ticket);
msp_status ticket_lock_leave(uint64_t handle, uint32_t ticket);
msp_status ticket_lock_waiting(uint64_t handle, uint32_t *threads);
msp_status ticket_lock_release(uint64_t handle);

#endif

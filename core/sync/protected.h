/* Protected objects. protected.c has the protocol, and mainspring/protected.h the contracts. */
#ifndef SYNC_PROTECTED_H
#define SYNC_PROTECTED_H

#include "sched/call.h"

/* `caller` is the context that owns a Ravenscar entry, or zero to leave that to the first call. */
msp_status protected_create(const void *initial, size_t size, uint32_t entries, bool ravenscar,
                            uint64_t caller, uint64_t *handle);
msp_status protected_size(uint64_t handle, size_t *size);
msp_status protected_release(uint64_t handle);

/* Steps. `guard` is set only with MSP_OK. */
msp_status protected_function(struct call *call, uint64_t handle, uint64_t *guard);
msp_status protected_procedure(struct call *call, uint64_t handle, uint64_t *guard);
msp_status protected_entry(struct call *call, uint64_t handle, uint32_t entry, uint64_t *guard);

/* These take a guard's handle. */
msp_status protected_read(uint64_t handle, size_t offset, void *buffer, size_t size);
msp_status protected_write(uint64_t handle, size_t offset, const void *bytes, size_t size);
msp_status protected_set_barrier(uint64_t handle, uint32_t entry, bool open);
msp_status protected_barrier(uint64_t handle, uint32_t entry, uint32_t *open, size_t *waiting);
msp_status protected_leave(uint64_t handle);

#endif

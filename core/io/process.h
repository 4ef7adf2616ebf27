/* Child processes. mainspring/process.h has the contracts. */
#ifndef IO_PROCESS_H
#define IO_PROCESS_H

#include "mainspring/process.h"
#include "sched/call.h"

msp_status process_spawn(const char *const *arguments, const msp_process_options *options, uint64_t *handle);
msp_status process_take_stream(uint64_t handle, uint32_t which, uint64_t *stream);
msp_status process_wait(struct call *call, uint64_t handle, int32_t *code, int32_t *signal);
msp_status process_kill(uint64_t handle, int32_t signal);
msp_status process_id(uint64_t handle, int64_t *id);
msp_status process_release(uint64_t handle);

#endif

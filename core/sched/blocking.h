#ifndef SCHED_BLOCKING_H
#define SCHED_BLOCKING_H

#include "sched/task.h"

/* msp_spawn_blocking: `spec->poll` is the function to run on the pool. */
msp_status blocking_spawn(uint64_t cx, uint64_t scope, const struct task_spec *spec, uint64_t *task);

#endif

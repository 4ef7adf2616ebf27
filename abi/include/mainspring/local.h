/* Values that belong to a task or to a worker. A key is any address that the program owns. */
#ifndef MAINSPRING_LOCAL_H
#define MAINSPRING_LOCAL_H

#include "base.h"

enum { MSP_MAX_LOCALS = 256 /* keys for one task, and for one worker */ };

/* Sets a value for the calling task, and for the tasks that it spawns from now on. They share it, and
 * `drop` (optional) gets it when none of them has it any more. The task itself. MSP_WRONG_CONTEXT unless
 * `cx` is a future's or a fiber's; MSP_LIMIT past MSP_MAX_LOCALS. */
MSP_API msp_status msp_task_local_set(msp_cx cx, const void *key, void *value, msp_drop_fn drop);

/* Gives the calling task's value, borrowed. The task itself. MSP_NOT_FOUND, MSP_WRONG_CONTEXT. */
MSP_API msp_status msp_task_local_get(msp_cx cx, const void *key, void **value);

/* Sets a value for the worker that is running the calling task. `drop` (optional) gets it when it is
 * replaced, or the runtime has shut down. Threads and statuses as msp_task_local_set. */
MSP_API msp_status msp_worker_local_set(msp_cx cx, const void *key, void *value, msp_drop_fn drop);

/* Gives that worker's value, which is the task's alone until it next waits or yields. The task itself.
 * MSP_NOT_FOUND, MSP_WRONG_CONTEXT. */
MSP_API msp_status msp_worker_local_get(msp_cx cx, const void *key, void **value);

/* Gives the number of the worker that is running the calling task. The task itself. MSP_WRONG_CONTEXT. */
MSP_API msp_status msp_cx_worker(msp_cx cx, uint32_t *worker);

#endif

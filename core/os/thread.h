#ifndef OS_THREAD_H
#define OS_THREAD_H

#include "base/status.h"

/* Starts a detached thread that takes no asynchronous signal. `name` is cut to what the system keeps. */
msp_status os_thread_start(const char *name, void (*run)(void *), void *argument);

/* How many processors this process can keep busy, given its affinity and its CPU quota. At least one. */
uint32_t os_processor_count(void);

/* Has `forget` run in every forked child, while it has one thread. Call it once for each function. */
void os_after_fork(void (*forget)(void));

/* Declares a small thread-local variable that is read often. */
#ifdef __GLIBC__
#define FAST_THREAD_LOCAL _Thread_local __attribute__((tls_model("initial-exec")))
#else
#define FAST_THREAD_LOCAL _Thread_local
#endif

#endif

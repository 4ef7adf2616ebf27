/* A mutex may be held across waits, and serves those who wait for it strictly in the order that they came. It
 * is held by a guard, not by a task or a thread. It belongs to no runtime. */
#ifndef MAINSPRING_MUTEX_H
#define MAINSPRING_MUTEX_H

#include "base.h"

typedef struct msp_mutex_handle *msp_mutex;
typedef struct msp_mutex_guard_handle *msp_mutex_guard;

/* Makes a mutex. Any thread. The caller releases it. */
MSP_API msp_status msp_mutex_create(msp_mutex *mutex);

/* Waits for the mutex. The caller releases the guard: the end of its task does not. The mutex is not
 * recursive, so a caller that has its guard waits like any other. */
MSP_API msp_status msp_mutex_lock(msp_cx cx, msp_mutex mutex, msp_mutex_guard *guard);

/* Unlocks the guard's mutex, and ends the guard: a second release gets MSP_BAD_HANDLE, whoever holds the
 * mutex by then. Any thread. */
MSP_API msp_status msp_mutex_guard_release(msp_mutex_guard guard);

/* Ends the mutex, and its guard if it is held. Any thread. */
MSP_API msp_status msp_mutex_release(msp_mutex mutex);

#endif

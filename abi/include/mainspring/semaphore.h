/* A semaphore counts permits, and serves those who wait for them strictly in the order that they came. It
 * belongs to no runtime. */
#ifndef MAINSPRING_SEMAPHORE_H
#define MAINSPRING_SEMAPHORE_H

#include "base.h"

typedef struct msp_semaphore_handle *msp_semaphore;

/* Makes a semaphore with `permits`, which may be zero. Any thread. The caller releases it. */
MSP_API msp_status msp_semaphore_create(uint32_t permits, msp_semaphore *semaphore);

/* Waits for `permits`, and takes them all at once. MSP_BAD_ARGUMENT for zero, MSP_CLOSED. */
MSP_API msp_status msp_semaphore_acquire(msp_cx cx, msp_semaphore semaphore, uint32_t permits);

/* Adds permits, whether or not the caller acquired any, and also after a close. Any thread. MSP_LIMIT if the
 * semaphore would have more than UINT32_MAX. */
MSP_API msp_status msp_semaphore_post(msp_semaphore semaphore, uint32_t permits);

/* Gives the permits that are neither taken nor granted to a waiter. Any thread. */
MSP_API msp_status msp_semaphore_available(msp_semaphore semaphore, uint32_t *permits);

/* Makes every acquire, waiting or later, return MSP_CLOSED. No effect a second time. Any thread. */
MSP_API msp_status msp_semaphore_close(msp_semaphore semaphore);

/* Ends the semaphore. Any thread. */
MSP_API msp_status msp_semaphore_release(msp_semaphore semaphore);

#endif

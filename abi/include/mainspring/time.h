/* Time is nanoseconds on a monotonic clock. */
#ifndef MAINSPRING_TIME_H
#define MAINSPRING_TIME_H

#include "base.h"

enum { MSP_TRY = 1 /* a deadline that has always passed */ };

/* The units have 64 bits, so that their multiples do not overflow. */
#define MSP_MICROSECOND 1000ULL
#define MSP_MILLISECOND 1000000ULL
#define MSP_SECOND 1000000000ULL

/* The time. Any thread. */
MSP_API uint64_t msp_now(void);

/* The time `nanoseconds` from now, or UINT64_MAX, which is never, if that would overflow. Any thread. */
MSP_API uint64_t msp_after(uint64_t nanoseconds);

/* Waits until the clock has reached `time`, and never less. */
MSP_API msp_status msp_sleep_until(msp_cx cx, uint64_t time);

#endif

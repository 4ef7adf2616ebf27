#ifndef OS_CLOCK_H
#define OS_CLOCK_H

#include <stdint.h>

/* The monotonic clock, in nanoseconds. Always above one. */
uint64_t os_now(void);

#endif

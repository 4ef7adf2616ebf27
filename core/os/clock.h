#ifndef OS_CLOCK_H
#define OS_CLOCK_H

#include <stdint.h>
#include <time.h>

/* The monotonic clock, in nanoseconds. Always above one. It is the clock that the system's own timeouts
 * run on, unless the thread is bound to a world (os/world.h). */
uint64_t os_now(void);

/* The system's clock, on any thread. */
uint64_t os_real_now(void);

/* The nanoseconds left until `deadline`, or zero. At most a day, since systems refuse or overflow on much
 * longer timeouts: whoever sleeps for this long may wake early. */
uint64_t os_time_until(uint64_t deadline);

static inline struct timespec os_timespec(uint64_t nanoseconds)
{
    return (struct timespec){(time_t)(nanoseconds / 1000000000), (long)(nanoseconds % 1000000000)};
}

#endif

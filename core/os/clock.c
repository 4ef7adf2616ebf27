#include "os/clock.h"

#include "os/world.h"

/* macOS's CLOCK_MONOTONIC has only microseconds, and runs on while the machine sleeps. Its timeouts do not.
 */
#ifdef __APPLE__
#define OUR_CLOCK CLOCK_UPTIME_RAW
#else
#define OUR_CLOCK CLOCK_MONOTONIC
#endif

/* Reading a virtual clock takes time too, so that a loop which waits for it ends. */
enum { VIRTUAL_READING = 10 };

uint64_t os_now(void)
{
    struct world *world = world_current();
    if (!world)
        return os_real_now();
    uint64_t now = atomic_load(&world->now);
    if (now < NEVER - VIRTUAL_READING)
        world_advance(world, now + VIRTUAL_READING);
    return now;
}

uint64_t os_real_now(void)
{
    struct timespec now;
    clock_gettime(OUR_CLOCK, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

uint64_t os_time_until(uint64_t deadline)
{
    const uint64_t day = (uint64_t)24 * 60 * 60 * 1000000000;
    if (deadline == 0)
        return 0;
    uint64_t now = os_now();
    if (deadline <= now)
        return 0;
    return deadline - now < day ? deadline - now : day;
}

#include "os/cgroup.h"
#include "os/thread.h"

#include <unistd.h>

#if defined(__linux__)
#include <sched.h>
#elif defined(__FreeBSD__)
#include <sys/param.h>

#include <sys/cpuset.h>
#endif

static long allowed_processors(void)
{
#if defined(__linux__)
    cpu_set_t sets[8192 / CPU_SETSIZE]; /* as many as a kernel can be built for */
    if (sched_getaffinity(0, sizeof sets, sets) == 0)
        return CPU_COUNT_S(sizeof sets, sets);
#elif defined(__FreeBSD__)
    cpuset_t set;
    if (cpuset_getaffinity(CPU_LEVEL_WHICH, CPU_WHICH_TID, -1, sizeof set, &set) == 0)
        return CPU_COUNT(&set);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

uint32_t os_processor_count(void)
{
    long count = allowed_processors();
#ifdef __linux__
    uint32_t quota = cgroup_processor_quota("/proc/self/cgroup", "/proc/self/mountinfo");
    if (quota < count)
        count = quota;
#endif
    return count > 1 ? (uint32_t)count : 1;
}

/* The CPU quota of a Linux control group, of version 1 or 2. */
#ifndef OS_CGROUP_H
#define OS_CGROUP_H

#include <stdint.h>

#define NO_QUOTA UINT32_MAX

/* The tightest quota of a process's group and the groups above it, in processors, rounded up. The paths name
 * its "cgroup" and "mountinfo" files. Whatever is missing or malformed sets no quota. */
uint32_t cgroup_processor_quota(const char *groups_path, const char *mounts_path);

#endif

/* Child processes. A child's number is ours until os_process_reap. */
#ifndef OS_PROCESS_H
#define OS_PROCESS_H

#include "base/status.h"

#include <stdbool.h>

enum { STANDARD_STREAMS = 3, LAUNCH_INHERIT = -1, LAUNCH_NULL = -2, LAUNCH_OUTPUT = -3 };

struct launch {
    const char *const *arguments;
    const char *const *environment; /* or null */
    const char *directory;          /* or null */
    int streams[STANDARD_STREAMS];  /* a descriptor above the standard ones, or a LAUNCH_ choice */
    bool new_group;
};

struct ending {
    int32_t code, signal;
};

msp_status os_process_spawn(const struct launch *launch, int64_t *id);

/* Blocks until the child has ended, and leaves it unreaped. False if someone else has reaped it. */
bool os_process_await(int64_t id);

/* After os_process_await. False if someone else has reaped it. */
bool os_process_reap(int64_t id, struct ending *ending);

bool os_is_signal(int number);
msp_status os_process_signal(int64_t id, bool whole_group, int number);

#endif

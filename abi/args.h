/* What the exported functions share: handles as integers, and structs that begin with their size. */
#ifndef ABI_ARGS_H
#define ABI_ARGS_H

#include "base/status.h"
#include "first_sizes.h"

#include <string.h>

static inline uint64_t handle_in(const void *handle)
{
    return (uint64_t)(uintptr_t)handle;
}

static inline void *handle_out(uint64_t handle)
{
    return (void *)(uintptr_t)handle; /* NOLINT(performance-no-int-to-ptr): never dereferenced */
}

msp_status options_copy(void *ours, size_t size, size_t first_size, const void *theirs);

static inline msp_status options_read(void *ours, size_t size, size_t first_size, const void *theirs)
{
    if (theirs)
        return options_copy(ours, size, first_size, theirs);
    memset(ours, 0, size);
    return MSP_OK;
}

/* Fills `ours` from the caller's options, which may be null, or older or newer than this library. */
#define OPTIONS_READ(ours, theirs) options_read(ours, sizeof *(ours), FIRST_SIZE(ours), theirs)

msp_status report_check(const void *theirs, size_t first_size);

/* Whether the caller's report can be written. Ask before anything changes. */
#define REPORT_CHECK(theirs) report_check(theirs, FIRST_SIZE(theirs))

/* Writes as much of `ours` as a checked report holds, zeroes its rest, and keeps its size. */
void report_write(void *theirs, const void *ours, size_t size);

/* Checks optional text against a limit in bytes, reading no further than that: MSP_TOO_LARGE. */
msp_status text_check(const char *text, size_t limit);

#endif

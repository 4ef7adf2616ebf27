/* Pages that fault when they are touched. Any thread. */
#ifndef OS_GUARD_H
#define OS_GUARD_H

#include "base/status.h"

#include <stdbool.h>

/* Whether the kernel can guard pages without splitting their mapping. */
bool guards_are_cheap(void);

/* Guards whole pages of a private anonymous mapping, until they are unmapped. Adds one to `*costly` if that
 * split the mapping. MSP_LIMIT rather than take the last mappings that the process may have. */
msp_status guard_install(void *pages, size_t size, uint32_t *costly);

/* This many costly guards have been unmapped. */
void guards_unmapped(uint32_t costly);

#endif

/* The descriptors that one reactor has watches on, for back ends whose system would let a second watch
 * silently replace the first. Any thread. All zeroes is empty. */
#ifndef REACTOR_CLAIMS_H
#define REACTOR_CLAIMS_H

#include "base/lock.h"
#include "base/status.h"

#include <sys/stat.h>

struct claims {
    struct lock lock;
    uint64_t *bits; /* guarded by `lock`, like `words` */
    size_t words;
};

/* Also describes the file. MSP_BUSY; MSP_BAD_DESCRIPTOR; MSP_UNSUPPORTED for a file that is always ready. */
msp_status claims_add(struct claims *claims, int descriptor, struct stat *file);

void claims_remove(struct claims *claims, int descriptor);
void claims_destroy(struct claims *claims);

#endif

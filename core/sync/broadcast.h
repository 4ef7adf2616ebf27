/* A broadcast wakes all of its waiters, once. It is lock-free, and knows nothing of the scheduler. */
#ifndef SYNC_BROADCAST_H
#define SYNC_BROADCAST_H

#include "base/status.h"

#include <stdatomic.h>
#include <stdbool.h>

struct broadcast_segment;

struct broadcast {
    _Atomic uint32_t state;  /* the number of cells in use or spare, and BROADCAST_SIGNALLED */
    _Atomic uint64_t spares; /* a stack: how often it changed, then its top cell plus one */
    _Atomic(struct broadcast_segment *) segments;
};

enum { BROADCAST_SIGNALLED = 1 << 30 };

void broadcast_init(struct broadcast *broadcast);

/* Frees its memory. No other call overlaps this, or follows it, but broadcast_signalled. */
void broadcast_destroy(struct broadcast *broadcast);

/* MSP_PENDING: `waiter`, which is not null, has the place `cell`, and will be woken unless it is cancelled.
 * MSP_OK: the signal has been given, and it will not be woken. MSP_NO_MEMORY, MSP_LIMIT. */
msp_status broadcast_register(struct broadcast *broadcast, void *waiter, uint32_t *cell);

/* At most once for each registration. True: the waiter will never be woken. False: it has been, or is
 * about to be, so it must stay valid for that. */
bool broadcast_cancel(struct broadcast *broadcast, uint32_t cell);

/* Calls `wake` for every waiter. Only the first signal does anything, and returns true. */
bool broadcast_signal(struct broadcast *broadcast, void (*wake)(void *waiter, void *user), void *user);

/* If so, the caller sees all that was written before the signal. */
static inline bool broadcast_signalled(const struct broadcast *broadcast)
{
    return atomic_load(&broadcast->state) & BROADCAST_SIGNALLED;
}

#endif

/* Wakes are decided under an object's lock and carried out after it, since they may make a system call
 * or run the user's code. This is the batch in between. All zeroes is empty. */
#ifndef SCHED_WAKEUPS_H
#define SCHED_WAKEUPS_H

#include "base/object.h"
#include "base/status.h"

struct cx;

struct wakeups {
    struct cx *first, *last;
};

void wakeups_deliver(struct wakeups *wakeups);

/* Carries out the batch, and leaves it empty. The caller holds no lock, and is not inside a step. */
static inline void wakeups_run(struct wakeups *wakeups)
{
    if (wakeups->first)
        wakeups_deliver(wakeups);
}

/* Runs a function of the user's (null is allowed) off any fiber's stack. The caller holds no lock, and
 * is not inside a step. */
void callback_run(msp_drop_fn callback, void *user);

#endif

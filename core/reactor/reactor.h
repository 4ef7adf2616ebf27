/* A reactor tells one worker which descriptors have become ready. This is all that a back end supplies. */
#ifndef REACTOR_REACTOR_H
#define REACTOR_REACTOR_H

#include "base/host.h"
#include "base/status.h"

enum {
    READY_READ = 1,
    READY_WRITE = 2,
    /* More than plain data is waiting: the peer's close, an error, or urgent data. A short read no longer
     * shows that the descriptor is drained. Comes with READY_READ. */
    READY_BEYOND_DATA = 4,
};

enum { REACTOR_BATCH = 128 };

/* A hint: the descriptor may be ready. An error or a hang-up makes it ready both ways. The token may
 * belong to a watch that has just been forgotten. */
struct reactor_event {
    uint64_t token;
    uint32_t ready;
};

/* One descriptor in one reactor. Its owner sets the first two fields, zeroes the rest, and serialises
 * `arm` and `forget` for it. A back end keeps no pointer to it. */
struct watch {
    uint64_t token; /* at least 256, and never UINT64_MAX: the others are for a back end's own use */
    int descriptor;
    uint32_t armed; /* the back end's */
    void *backing;  /* the back end's */
};

/* The first member of each back end's own struct. */
struct reactor {
    const struct backend *backend;
};

struct backend {
    const char *name;

    msp_status (*create)(struct reactor **reactor);

    /* No other call is under way, and every watch has been forgotten. */
    void (*destroy)(struct reactor *reactor);

    /* Any thread. The caller has just found the descriptor not ready for `interest` (READY_READ,
     * READY_WRITE or both): at least one event follows once it is, even if it became so before this call.
     * An edge-triggered back end asks the kernel only the first time. A descriptor that stays ready, or
     * hung up, does not keep producing events. MSP_UNSUPPORTED if it cannot be polled; MSP_BUSY if the
     * reactor already has a watch on it. */
    msp_status (*arm)(struct reactor *reactor, struct watch *watch, uint32_t interest);

    /* Any thread. On return the descriptor may be closed, and the watch armed in any reactor. */
    void (*forget)(struct reactor *reactor, struct watch *watch);

    /* One thread at a time, not always the same. Waits for events, a wake or the monotonic `deadline`
     * (zero: only look; NEVER), as precisely as the system allows, and may return early. Returns how many
     * of up to REACTOR_BATCH events it stored. It calls nothing of the scheduler's. */
    int (*wait)(struct reactor *reactor, uint64_t deadline, struct reactor_event *events);

    /* Any thread. Ends the current `wait`, or else the next. */
    void (*wake)(struct reactor *reactor);

    /* For another event loop to poll, serialised with `wait`. It is readable while `wait` has an event or
     * a wake to take, and from the time last given to `alarm` until the next `wait`. Always the same
     * descriptor, which the reactor owns. */
    msp_status (*descriptor)(struct reactor *reactor, int *descriptor);

    /* Only after `descriptor` has succeeded, and serialised with `wait`. NEVER clears the alarm. */
    void (*alarm)(struct reactor *reactor, uint64_t deadline);
};

/* The back end with this name. A null or empty name means MAINSPRING_BACKEND, and failing that the
 * platform's default. Null if it is not built in. */
const struct backend *backend_find(const char *name);

#endif

/* Transactional variables: what one attempt can do to one of them. variable.c has the protocol. */
#ifndef SYNC_VARIABLE_H
#define SYNC_VARIABLE_H

#include "sync/gate.h"

enum {
    VERSION_MARK = 1, /* a version is twice the tick of its commit, plus this while another is committing */
    INLINE_WORDS = 4,
};

struct variable {
    struct object object;

    /* Changed under the lock, or before publication. Read without it, even after the slot is reused. */
    _Atomic uint64_t version;
    _Atomic uint32_t size;
    _Atomic(struct chunk *) rest; /* of the value, after `words` */
    _Atomic uint64_t words[INLINE_WORDS];

    /* Guarded by the lock. */
    struct seat *owner; /* the attempt that has written it, or null */
    struct list watchers;
};

/* What an attempt knows of one variable. Guarded by the transaction's lock, but where it says. */
struct touch {
    struct variable *variable;
    uint64_t handle;
    uint64_t version; /* if `read` */
    size_t offset;    /* if `written`: of the new value in the log */
    uint32_t next;    /* the log's own */
    bool read, written;

    /* During a retry, guarded by the variable's lock: `link` is among its watchers unless this is null. */
    struct seat *watcher;
    struct link link;
};

msp_status variable_create(const void *initial, size_t size, uint64_t *handle);
msp_status variable_release(uint64_t handle);

/* The variable and its size, as of a moment ago; or null. Writes nothing shared. */
struct variable *variable_find(uint64_t handle, size_t *size);

/* Copies a whole committed value, and gives its version. False if a commit or a release got in the way;
 * `value` then holds nonsense. Writes nothing shared. */
bool variable_load(const struct touch *touch, void *value, size_t size, uint64_t *version);

/* Whether a read still holds. `marked` says that this attempt has marked its own writes. */
static inline bool variable_unchanged(const struct touch *touch, bool marked)
{
    uint64_t expected = touch->version | (marked && touch->written ? VERSION_MARK : 0);
    return atomic_load(&touch->variable->version) == expected &&
           object_handle(&touch->variable->object) == touch->handle;
}

/* Makes `seat` the owner. False if there is another, unless it may `steal`; or if its read is stale. */
bool variable_own(const struct touch *touch, struct seat *seat, bool steal);

/* Starts to commit the variable. False if it was released, or is another's by now. */
bool variable_mark(const struct touch *touch, struct seat *seat);

/* Ends the commit of a marked variable, frees it of its owner, and wakes its watchers. */
void variable_store(const struct touch *touch, const void *value, uint64_t version, struct wakeups *wakeups);

/* Takes away the ownership and the mark of `seat`, if it has them. */
void variable_disown(const struct touch *touch, const struct seat *seat);

/* Has `seat` notified of the next change. False, and does nothing, if the read is stale already. The
 * touch must not move until variable_unwatch. */
bool variable_watch(struct touch *touch, struct seat *seat);
void variable_unwatch(struct touch *touch);

#endif

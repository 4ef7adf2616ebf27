/* Protected objects.
 *
 * The object is held by one writer, by any number of readers, or by nobody. Functions and procedures that
 * cannot enter wait at the door, in one queue; each entry has a queue of its own. Every waiter takes a
 * ticket, so that arrivals can be compared across queues.
 *
 * Whenever a holder or a waiter goes, `admit` hands the object to whoever is next, under the same lock, so
 * no new caller can slip in between. Next is the oldest waiter of any entry whose barrier is open, or else
 * the first at the door. A reader is admitted beside other readers; a writer that is next holds up all
 * behind it, so readers cannot starve it. A new caller enters at once only if nobody is next.
 *
 * Entries that keep one another open would starve the door. So when an entry overtakes a caller there, a
 * round starts: every entry call that is waiting by then may overtake too, but later ones go after those
 * who were at the door.
 *
 * Cancellation. A grant is a handover: the waiter holds the object from then on, and gets its guard when
 * it repeats the call. If its wait is withdrawn first, it leaves as if it had done nothing inside. A
 * waiter that is withdrawn before its grant may have held up others, so that too is followed by `admit`.
 *
 * Release. Waiters are woken, and find the handle stale. Guards keep the memory: the last one frees it.
 * A guard is locked while it is used, so it cannot be released under a copy. Locks: guard, then object.
 *
 * verify/models/protected.pml mirrors this file.
 */
#include "sync/protected.h"

#include "sched/wait.h"

#include <stdlib.h>
#include <string.h>

struct entry {
    struct list waiters;
    bool open;
};

struct protected_object {
    struct object object;

    /* Fixed. One allocation holds the entries and then the data. */
    struct entry *entries; /* their fields are guarded by the lock */
    unsigned char *data;   /* guarded by holding the object */
    size_t size;
    uint32_t entry_count;
    bool ravenscar;

    /* Guarded by the lock. */
    bool writer; /* holders include waiters that were granted and have no guard yet */
    uint32_t readers;
    uint32_t guards;
    struct list door;
    uint64_t tickets; /* the next one; a wait keeps its own in `value` */
    uint64_t round;   /* the first ticket that was not yet out when the latest round started */
    uint64_t caller;  /* of a Ravenscar entry, or zero */
};

/* Fixed. */
struct protected_guard {
    struct object object;
    struct protected_object *held;
    uint64_t caller;
    bool writer;
};

/* A wait's key. */
enum { WAY_FUNCTION, WAY_PROCEDURE, WAY_FIRST_ENTRY };

static void withdraw(struct object *object, struct waiter *wait, struct wakeups *wakeups);

static const struct wait_type at_door = {.name = "a protected object", .withdraw = withdraw};
static const struct wait_type at_entry = {.name = "an entry of a protected object", .withdraw = withdraw};

static bool has_room(const struct protected_object *self, bool writer)
{
    return !self->writer && !(writer && self->readers);
}

static void hold(struct protected_object *self, bool writer)
{
    if (writer)
        self->writer = true;
    else
        self->readers++;
}

static void let_go(struct protected_object *self, bool writer)
{
    if (writer)
        self->writer = false;
    else
        self->readers--;
}

/* Meaningful only while no writer is inside, since until it leaves the barriers may change. */
static struct waiter *next_waiter(const struct protected_object *self)
{
    struct waiter *oldest = NULL;
    for (uint32_t i = 0; i < self->entry_count; i++) {
        struct waiter *first = self->entries[i].open ? wait_first(&self->entries[i].waiters) : NULL;
        if (first && (!oldest || first->value < oldest->value))
            oldest = first;
    }
    struct waiter *door = wait_first(&self->door);
    bool overtaken_enough = oldest && door && door->value < self->round && oldest->value >= self->round;
    return oldest && !overtaken_enough ? oldest : door;
}

static void admit(struct protected_object *self, struct wakeups *wakeups)
{
    while (!self->writer) {
        struct waiter *next = next_waiter(self);
        if (!next || !has_room(self, next->key != WAY_FUNCTION))
            return;
        const struct waiter *door = wait_first(&self->door);
        if (door && door != next && door->value >= self->round)
            self->round = self->tickets;
        hold(self, next->key != WAY_FUNCTION);
        wait_grant(next, wakeups);
    }
}

static void withdraw(struct object *object, struct waiter *wait, struct wakeups *wakeups)
{
    struct protected_object *self = CONTAINER_OF(object, struct protected_object, object);
    if (wait_granted(wait))
        let_go(self, wait->key != WAY_FUNCTION);
    admit(self, wakeups);
}

static msp_status enter(struct call *call, struct protected_object *self, uint32_t way, uint64_t *handle)
{
    bool by_entry = way >= WAY_FIRST_ENTRY;
    struct entry *entry = by_entry ? &self->entries[way - WAY_FIRST_ENTRY] : NULL;
    const struct wait_type *type = by_entry ? &at_entry : &at_door;
    bool writer = way != WAY_FUNCTION;

    struct waiter *wait = wait_find(call, &self->object, type, way);
    bool may_enter = wait ? wait_granted(wait)
                          : has_room(self, writer) && (!by_entry || entry->open) && !next_waiter(self);
    if (!may_enter) {
        bool arriving = !wait;
        msp_status status =
            wait_enqueue(call, &self->object, by_entry ? &entry->waiters : &self->door, type, way, &wait);
        if (status == MSP_PENDING && arriving)
            wait->value = self->tickets++;
        return status;
    }

    struct protected_guard *guard = object_create(KIND_PROTECTED_GUARD, sizeof *guard);
    if (!guard)
        return MSP_NO_MEMORY;
    if (wait)
        wait_take(call, wait);
    else
        hold(self, writer);
    self->guards++;
    guard->held = self;
    guard->caller = call_caller(call);
    guard->writer = writer;
    call_forbid_waiting(call);
    *handle = object_publish(KIND_PROTECTED_GUARD, &guard->object);
    return MSP_OK;
}

static msp_status enter_by_door(struct call *call, uint64_t handle, uint32_t way, uint64_t *guard)
{
    struct protected_object *self = object_lock(KIND_PROTECTED, handle);
    if (!self)
        return MSP_BAD_HANDLE;
    msp_status status = enter(call, self, way, guard);
    object_unlock(&self->object);
    return status;
}

msp_status protected_function(struct call *call, uint64_t handle, uint64_t *guard)
{
    return enter_by_door(call, handle, WAY_FUNCTION, guard);
}

msp_status protected_procedure(struct call *call, uint64_t handle, uint64_t *guard)
{
    return enter_by_door(call, handle, WAY_PROCEDURE, guard);
}

msp_status protected_entry(struct call *call, uint64_t handle, uint32_t entry, uint64_t *guard)
{
    struct protected_object *self = object_lock(KIND_PROTECTED, handle);
    if (!self)
        return MSP_BAD_HANDLE;
    msp_status status;
    if (entry >= self->entry_count) {
        status = MSP_BAD_ARGUMENT;
    } else if (self->caller && self->caller != call_caller(call)) {
        status = MSP_WRONG_CALLER;
    } else {
        status = enter(call, self, WAY_FIRST_ENTRY + entry, guard);
        /* A call that was refused changes nothing, so it is not the first. */
        if (self->ravenscar && (status == MSP_OK || status == MSP_PENDING || status == MSP_TIMED_OUT))
            self->caller = call_caller(call);
    }
    object_unlock(&self->object);
    return status;
}

static void destroy(struct protected_object *self)
{
    free(self->entries);
    object_free(KIND_PROTECTED, &self->object);
}

msp_status protected_leave(uint64_t handle)
{
    struct protected_guard *guard = object_lock(KIND_PROTECTED_GUARD, handle);
    if (!guard)
        return MSP_BAD_HANDLE;
    object_retire(&guard->object);
    object_unlock(&guard->object);
    cx_permit_waiting(guard->caller);

    struct protected_object *self = guard->held;
    struct wakeups wakeups = {0};
    lock_acquire(&self->object.lock);
    let_go(self, guard->writer);
    admit(self, &wakeups);
    bool last = --self->guards == 0 && handle_kind(object_handle(&self->object)) == KIND_NONE;
    object_unlock(&self->object);

    object_free(KIND_PROTECTED_GUARD, &guard->object);
    if (last)
        destroy(self);
    wakeups_run(&wakeups);
    return MSP_OK;
}

msp_status protected_create(const void *initial, size_t size, uint32_t entries, bool ravenscar,
                            uint64_t caller, uint64_t *handle)
{
    struct protected_object *self = object_create(KIND_PROTECTED, sizeof *self);
    if (!self)
        return MSP_NO_MEMORY;
    self->entries = calloc(1, entries * sizeof *self->entries + size);
    if (!self->entries) {
        destroy(self);
        return MSP_NO_MEMORY;
    }
    self->data = (unsigned char *)(self->entries + entries);
    if (initial)
        memcpy(self->data, initial, size);
    self->size = size;
    self->entry_count = entries;
    self->ravenscar = ravenscar;
    self->caller = caller;
    *handle = object_publish(KIND_PROTECTED, &self->object);
    return MSP_OK;
}

msp_status protected_size(uint64_t handle, size_t *size)
{
    struct protected_object *self = object_lock(KIND_PROTECTED, handle);
    if (!self)
        return MSP_BAD_HANDLE;
    *size = self->size;
    object_unlock(&self->object);
    return MSP_OK;
}

msp_status protected_release(uint64_t handle)
{
    struct protected_object *self = object_lock(KIND_PROTECTED, handle);
    if (!self)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    wait_grant_all(&self->door, &wakeups);
    for (uint32_t i = 0; i < self->entry_count; i++)
        wait_grant_all(&self->entries[i].waiters, &wakeups);
    object_retire(&self->object);
    bool last = self->guards == 0;
    object_unlock(&self->object);
    if (last)
        destroy(self);
    wakeups_run(&wakeups);
    return MSP_OK;
}

static msp_status check_range(const struct protected_object *self, size_t offset, size_t size)
{
    return offset <= self->size && size <= self->size - offset ? MSP_OK : MSP_BAD_SIZE;
}

msp_status protected_read(uint64_t handle, size_t offset, void *buffer, size_t size)
{
    struct protected_guard *guard = object_lock(KIND_PROTECTED_GUARD, handle);
    if (!guard)
        return MSP_BAD_HANDLE;
    msp_status status = check_range(guard->held, offset, size);
    if (status == MSP_OK)
        memcpy(buffer, guard->held->data + offset, size);
    object_unlock(&guard->object);
    return status;
}

msp_status protected_write(uint64_t handle, size_t offset, const void *bytes, size_t size)
{
    struct protected_guard *guard = object_lock(KIND_PROTECTED_GUARD, handle);
    if (!guard)
        return MSP_BAD_HANDLE;
    msp_status status = guard->writer ? check_range(guard->held, offset, size) : MSP_READ_ONLY;
    if (status == MSP_OK)
        memcpy(guard->held->data + offset, bytes, size);
    object_unlock(&guard->object);
    return status;
}

msp_status protected_set_barrier(uint64_t handle, uint32_t entry, bool open)
{
    struct protected_guard *guard = object_lock(KIND_PROTECTED_GUARD, handle);
    if (!guard)
        return MSP_BAD_HANDLE;
    struct protected_object *self = guard->held;
    msp_status status = MSP_OK;
    if (!guard->writer) {
        status = MSP_READ_ONLY;
    } else if (entry >= self->entry_count) {
        status = MSP_BAD_ARGUMENT;
    } else {
        lock_acquire(&self->object.lock);
        self->entries[entry].open = open;
        object_unlock(&self->object);
    }
    object_unlock(&guard->object);
    return status;
}

msp_status protected_barrier(uint64_t handle, uint32_t entry, uint32_t *open, size_t *waiting)
{
    struct protected_guard *guard = object_lock(KIND_PROTECTED_GUARD, handle);
    if (!guard)
        return MSP_BAD_HANDLE;
    struct protected_object *self = guard->held;
    msp_status status = entry < self->entry_count ? MSP_OK : MSP_BAD_ARGUMENT;
    if (status == MSP_OK) {
        lock_acquire(&self->object.lock);
        if (open)
            *open = self->entries[entry].open;
        if (waiting) {
            *waiting = 0;
            LIST_EACH (link, &self->entries[entry].waiters)
                ++*waiting;
        }
        object_unlock(&self->object);
    }
    object_unlock(&guard->object);
    return status;
}

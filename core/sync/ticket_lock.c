/* Puts the protocol of ticket.c behind a handle, which any thread may release at any time.
 *
 * A ticket is taken, and the next is served, under the handle's lock: a few instructions, which make sure
 * that the memory is still this lock's. A caller's place in line is fixed when it takes its ticket. It waits
 * without the handle's lock, counted in `waiting`, which keeps the memory; once served it locks again to
 * become the holder. Only the holder's ticket can leave.
 *
 * Releasing ends the handle and leaves on the holder's behalf. Each waiter is then served in turn, finds the
 * handle ended, serves the next and returns MSP_CLOSED. Whoever is last frees the lock. */
#include "sync/ticket_lock.h"

#include "base/object.h"
#include "sync/ticket.h"

/* Every lock wraps early in its life, so that a program which mishandles that finds out at once. */
#define FIRST_TICKET (UINT32_MAX - 255)

struct ticket_lock {
    _Alignas(CACHE_LINE) struct object object;
    /* Guarded by the lock. */
    uint32_t waiting;
    bool held;
    struct tickets tickets;
};

msp_status ticket_lock_create(uint64_t *handle)
{
    struct ticket_lock *lock = object_create(KIND_TICKET_LOCK, sizeof *lock);
    if (!lock)
        return MSP_NO_MEMORY;
    atomic_store(&lock->tickets.next, FIRST_TICKET);
    atomic_store(&lock->tickets.serving, FIRST_TICKET);
    *handle = object_publish(KIND_TICKET_LOCK, &lock->object);
    return MSP_OK;
}

/* Unlocks a lock whose handle has ended. */
static void abandon(struct ticket_lock *lock, bool has_turn)
{
    _Atomic uint32_t *bell = has_turn ? ticket_serve_next(&lock->tickets) : NULL;
    bool last = !lock->waiting;
    object_unlock(&lock->object);
    ticket_ring(bell);
    if (last)
        object_free(KIND_TICKET_LOCK, &lock->object);
}

msp_status ticket_lock_enter(uint64_t handle, uint32_t *ticket)
{
    struct ticket_lock *lock = object_lock(KIND_TICKET_LOCK, handle);
    if (!lock)
        return MSP_BAD_HANDLE;
    uint32_t number = ticket_take(&lock->tickets);
    if (!ticket_is_served(&lock->tickets, number)) {
        lock->waiting++;
        object_unlock(&lock->object);
        ticket_await(&lock->tickets, number);
        lock_acquire(&lock->object.lock);
        lock->waiting--;
        if (object_handle(&lock->object) != handle) {
            abandon(lock, true);
            return MSP_CLOSED;
        }
    }
    lock->held = true;
    object_unlock(&lock->object);
    *ticket = number;
    return MSP_OK;
}

msp_status ticket_lock_try_enter(uint64_t handle, uint32_t *ticket)
{
    struct ticket_lock *lock = object_lock(KIND_TICKET_LOCK, handle);
    if (!lock)
        return MSP_BAD_HANDLE;
    bool entered = ticket_try(&lock->tickets, ticket);
    if (entered)
        lock->held = true;
    object_unlock(&lock->object);
    return entered ? MSP_OK : MSP_BUSY;
}

msp_status ticket_lock_leave(uint64_t handle, uint32_t ticket)
{
    struct ticket_lock *lock = object_lock(KIND_TICKET_LOCK, handle);
    if (!lock)
        return MSP_BAD_HANDLE;
    _Atomic uint32_t *bell = NULL;
    bool holder = lock->held && ticket_is_served(&lock->tickets, ticket);
    if (holder) {
        lock->held = false;
        bell = ticket_serve_next(&lock->tickets);
    }
    object_unlock(&lock->object);
    ticket_ring(bell);
    return holder ? MSP_OK : MSP_WRONG_STATE;
}

msp_status ticket_lock_waiting(uint64_t handle, uint32_t *threads)
{
    struct ticket_lock *lock = object_lock(KIND_TICKET_LOCK, handle);
    if (!lock)
        return MSP_BAD_HANDLE;
    *threads = lock->waiting;
    object_unlock(&lock->object);
    return MSP_OK;
}

msp_status ticket_lock_release(uint64_t handle)
{
    struct ticket_lock *lock = object_lock(KIND_TICKET_LOCK, handle);
    if (!lock)
        return MSP_BAD_HANDLE;
    object_retire(&lock->object);
    abandon(lock, lock->held);
    return MSP_OK;
}

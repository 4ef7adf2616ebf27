/* The gate.
 *
 * A transaction needs a pass for the moment in which it commits writes. Any number of passes may be out.
 * The fair lock excludes them all, so nothing that its holder reads can change. While nobody has or wants
 * the fair lock the gate is open, and a pass costs one atomic step each way. Otherwise it is closed, and
 * both kinds of request are served from one queue in order of arrival, so neither starves.
 *
 * A retry waits here too, in no queue, for a variable to call gate_notify. That makes it one wait,
 * whatever the number of variables.
 *
 * A transaction has one seat, so one wait at a time. The wait is on the gate, with the transaction's handle
 * as its value, because a wake then needs no transaction's lock. Locks: transaction, variable, gate.
 *
 * Cancellation. A grant is a handover, noted in the seat until the waiter repeats its call. A seat is
 * vacated when its wait is withdrawn, when it asks for something else, and when its transaction is aborted
 * or released; what it had been granted then goes to the next in line. A wait that outlives its seat has
 * been granted nothing, and is only a hint to repeat the call.
 *
 * verify/models/transaction_progress.pml mirrors this file.
 */
#include "sync/gate.h"

/* In `passes`. Changed under the lock, and set exactly while the fair lock is held or a seat is queued. */
enum { CLOSED = 1 << 30 };

static void withdraw(struct object *object, struct waiter *wait, struct wakeups *wakeups);

static const struct wait_type at_gate = {.name = "another transaction", .withdraw = withdraw};

/* The gate is the first slot of its kind, not a static, so that a forked child gets a new one. */
struct gate *gate_get(void)
{
    struct object *first = object_at(KIND_GATE, 0);
    if (!first) {
        /* A new slot is zero. One that loses a race to be the first is simply never used. */
        if (!object_take(NULL, KIND_GATE, sizeof(struct gate)))
            return NULL;
        first = object_at(KIND_GATE, 0);
    }
    if (handle_kind(object_handle(first)) != KIND_GATE) {
        lock_acquire(&first->lock);
        object_publish(KIND_GATE, first);
        object_unlock(first);
    }
    return CONTAINER_OF(first, struct gate, object);
}

/* Differs between live transactions, and between those that follow one another in a slot. */
static uint32_t key_of(uint64_t transaction)
{
    return (uint32_t)transaction << SLOT_BITS | handle_slot(transaction);
}

/* A seat has no wait yet if it is served during its own request. */
static void grant(struct seat *seat, struct wakeups *wakeups)
{
    seat->granted = true;
    if (seat->wait)
        wait_grant(seat->wait, wakeups);
}

static void serve(struct gate *gate, struct wakeups *wakeups)
{
    while (!gate->locked) {
        if (!gate->queue.first) {
            atomic_fetch_and(&gate->passes, ~(uint32_t)CLOSED);
            return;
        }
        struct seat *seat = CONTAINER_OF(gate->queue.first, struct seat, link);
        if (seat->want == WANT_PASS)
            atomic_fetch_add(&gate->passes, 1);
        else if (atomic_load(&gate->passes) == CLOSED)
            gate->locked = true;
        else
            return; /* the last pass to come back serves it */
        list_remove(&gate->queue, &seat->link);
        grant(seat, wakeups);
    }
}

static bool wants_turn(enum want want)
{
    return want == WANT_PASS || want == WANT_FAIR;
}

/* Undoes `request`, granted or not. */
static void vacate(struct seat *seat, struct wakeups *wakeups)
{
    struct gate *gate = seat->gate;
    seat->wait = NULL;
    if (!wants_turn(seat->want))
        return;
    if (!seat->granted)
        list_remove(&gate->queue, &seat->link);
    else if (seat->want == WANT_PASS)
        atomic_fetch_sub(&gate->passes, 1);
    else
        gate->locked = false;
    serve(gate, wakeups);
}

static void request(struct seat *seat, enum want want, struct wakeups *wakeups)
{
    struct gate *gate = seat->gate;
    seat->want = want;
    seat->granted = want == WANT_NOTHING || (want == WANT_CHANGE && atomic_load(&seat->changed));
    if (wants_turn(want)) {
        atomic_fetch_or(&gate->passes, CLOSED);
        list_append(&gate->queue, &seat->link);
        serve(gate, wakeups);
    }
}

static void withdraw(struct object *object, struct waiter *wait, struct wakeups *wakeups)
{
    (void)object;
    /* Transactions are retired under the gate's lock, so one that is found here stays. */
    struct seat *seat = object_peek(KIND_TRANSACTION, wait->value);
    if (seat && seat->wait == wait)
        vacate(seat, wakeups);
}

bool gate_try(struct seat *seat, enum want want)
{
    if (seat->asked)
        return false;
    if (want != WANT_PASS)
        return want == WANT_NOTHING;
    uint32_t passes = 0;
    while (!atomic_compare_exchange_strong(&seat->gate->passes, &passes, passes + 1))
        if (passes & CLOSED)
            return false;
    return true;
}

static msp_status ask(struct call *call, struct seat *seat, enum want want)
{
    struct object *gate = &seat->gate->object;
    uint64_t handle = object_handle(&seat->object);
    struct waiter *wait = wait_find(call, gate, &at_gate, key_of(handle));
    if (seat->wait && seat->wait != wait)
        return MSP_BUSY;
    if (seat->wait && seat->want != want)
        vacate(seat, &call->wakeups);
    if (!seat->wait)
        request(seat, want, &call->wakeups);

    if (seat->granted) {
        seat->wait = NULL;
        if (wait)
            wait_take(call, wait);
        return MSP_OK;
    }
    msp_status status = wait_enqueue(call, gate, NULL, &at_gate, key_of(handle), &wait);
    if (status == MSP_PENDING) {
        wait->value = handle;
        seat->wait = wait;
    } else {
        vacate(seat, &call->wakeups);
    }
    return status;
}

msp_status gate_ask(struct call *call, struct seat *seat, enum want want)
{
    if (gate_try(seat, want))
        return MSP_OK;
    lock_acquire(&seat->gate->object.lock);
    msp_status status = ask(call, seat, want);
    seat->asked = seat->wait != NULL;
    object_unlock(&seat->gate->object);
    return status;
}

void gate_forget(struct call *call, struct seat *seat)
{
    if (!seat->asked)
        return;
    lock_acquire(&seat->gate->object.lock);
    if (!seat->wait)
        seat->asked = ask(call, seat, WANT_NOTHING) != MSP_OK;
    object_unlock(&seat->gate->object);
}

static void revoke_seat(struct seat *seat, struct wakeups *wakeups)
{
    if (!seat->wait)
        return;
    if (!seat->granted)
        wait_grant(seat->wait, wakeups);
    vacate(seat, wakeups);
}

void gate_revoke(struct seat *seat, struct wakeups *wakeups)
{
    if (!seat->asked)
        return;
    lock_acquire(&seat->gate->object.lock);
    revoke_seat(seat, wakeups);
    object_unlock(&seat->gate->object);
}

void gate_retire(struct seat *seat, struct wakeups *wakeups)
{
    lock_acquire(&seat->gate->object.lock);
    revoke_seat(seat, wakeups);
    object_retire(&seat->object);
    object_unlock(&seat->gate->object);
}

void gate_leave(struct gate *gate, struct wakeups *wakeups)
{
    if (atomic_fetch_sub(&gate->passes, 1) != CLOSED + 1)
        return;
    lock_acquire(&gate->object.lock);
    serve(gate, wakeups);
    object_unlock(&gate->object);
}

void gate_unlock(struct gate *gate, struct wakeups *wakeups)
{
    lock_acquire(&gate->object.lock);
    gate->locked = false;
    serve(gate, wakeups);
    object_unlock(&gate->object);
}

void gate_notify(struct seat *seat, struct wakeups *wakeups)
{
    if (atomic_exchange(&seat->changed, true))
        return;
    lock_acquire(&seat->gate->object.lock);
    if (seat->wait && seat->want == WANT_CHANGE && !seat->granted)
        grant(seat, wakeups);
    object_unlock(&seat->gate->object);
}

/* Transactions.
 *
 * An attempt has a snapshot: a tick of the gate's clock at which all its reads hold together. A read
 * records the variable's version. If that is no newer than the snapshot, the value held then too, and the
 * earlier reads need no second look. If it is newer, all reads are validated and the snapshot moves up to
 * the present. So an attempt sees only consistent states, aborts only if something that it read was
 * written, and costs time linear in its variables, whatever unrelated attempts commit meanwhile. Reads
 * also validate whenever the clock has moved and that is cheap on average, to stop a doomed attempt early.
 *
 * A write makes the attempt the variable's owner, by try-lock, and goes to the log. A commit of writes
 * gets a pass from the gate, marks its variables, ticks the clock, validates its reads and stores its
 * values. It takes effect at the tick: from then on nobody can read one of its old values unawares.
 * When attempts conflict on one variable alone, only its owner can mark it, so the owner fails only
 * if another has committed.
 *
 * After a few conflicts in a row, an attempt begins by taking the gate's fair lock. Then no other commits
 * writes until it ends, and it takes variables from their owners, so it meets no conflict. It commits
 * even if some of them were released meanwhile, or else a body with a temporary variable never would.
 *
 * A retry drops the attempt's writes, watches the variables that it read, and waits at the gate.
 *
 * Cancellation. Only begin, commit and retry wait, each at the gate. A begin or a commit changes nothing
 * until it has been served. A retry that stops waiting keeps watching, so it can be repeated. Abort and
 * release give back everything, from any thread: every function here runs under the transaction's lock,
 * and between them nothing is marked and no pass is held, but one that waits in the seat.
 *
 * verify/models/transaction_opacity.pml and transaction_progress.pml mirror this file.
 */
#include "sync/transaction.h"

#include "sync/touch_log.h"

#include <string.h>

/* Each read pays for this many looks at earlier ones that are not strictly needed. */
enum { CREDIT_PER_READ = 8 };

enum phase { IDLE, RUNNING, CONFLICTED, WATCHING };

/* Guarded by the lock of the seat's object. */
struct transaction {
    _Alignas(CACHE_LINE) struct seat seat;
    enum phase phase;
    bool fair, has_read, has_written;
    uint32_t conflicts; /* in a row */
    uint64_t snapshot;
    uint64_t credit;
    struct touch_log log;
};

static void unlock_and_wake(struct transaction *self, struct wakeups *wakeups)
{
    object_unlock(&self->seat.object);
    wakeups_run(wakeups);
}

/* Gives back what could hold up others. */
static void let_go(struct transaction *self, struct wakeups *wakeups)
{
    for (uint32_t i = 0; self->has_written && i < self->log.count; i++)
        if (self->log.touches[i].written)
            variable_disown(&self->log.touches[i], &self->seat);
    self->has_written = false;
    if (self->fair)
        gate_unlock(self->seat.gate, wakeups);
    self->fair = false;
}

/* Ends the attempt or the retry, if there is one. The seat is the caller's concern. */
static void finish(struct transaction *self, enum phase phase, struct wakeups *wakeups)
{
    let_go(self, wakeups);
    for (uint32_t i = 0; self->phase == WATCHING && i < self->log.count; i++)
        variable_unwatch(&self->log.touches[i]);
    touch_log_clear(&self->log);
    self->has_read = false;
    self->phase = phase;
}

static void count_conflict(struct transaction *self)
{
    if (self->conflicts < MSP_CONFLICTS_BEFORE_FAIR)
        self->conflicts++;
}

static msp_status conflict(struct transaction *self, struct wakeups *wakeups)
{
    count_conflict(self);
    finish(self, CONFLICTED, wakeups);
    gate_revoke(&self->seat, wakeups);
    return MSP_CONFLICT;
}

static void abandon(struct transaction *self, struct wakeups *wakeups)
{
    /* An attempt that got as far as its user wanted has no more claim to fairness. */
    if (self->phase == RUNNING)
        self->conflicts = 0;
    finish(self, IDLE, wakeups);
    gate_revoke(&self->seat, wakeups);
}

static msp_status check_running(const struct transaction *self)
{
    if (self->phase == RUNNING)
        return MSP_OK;
    return self->phase == CONFLICTED ? MSP_CONFLICT : MSP_WRONG_STATE;
}

static bool reads_hold(const struct transaction *self, bool marked)
{
    /* Nothing has changed under the fair lock, not even a variable that is no longer there to ask. */
    if (self->fair)
        return true;
    for (uint32_t i = 0; i < self->log.count; i++)
        if (self->log.touches[i].read && !variable_unchanged(&self->log.touches[i], marked))
            return false;
    return true;
}

/* Whether the reads hold together, the last of which found `version`. */
static bool consistent(struct transaction *self, uint64_t version)
{
    self->credit += CREDIT_PER_READ;
    bool needed = version / 2 > self->snapshot;
    if (!needed && self->credit < self->log.count)
        return true;
    uint64_t now = atomic_load(&self->seat.gate->clock);
    if (now == self->snapshot)
        return true;
    if (!needed)
        self->credit -= self->log.count;
    self->snapshot = now;
    return reads_hold(self, false);
}

/* Finds or adds the variable's touch, with room at the log's end for a value. */
static msp_status prepare(struct transaction *self, uint64_t handle, size_t size, struct touch **touch)
{
    msp_status status = check_running(self);
    if (status != MSP_OK)
        return status;
    size_t its_size;
    struct variable *variable = variable_find(handle, &its_size);
    if (!variable)
        return MSP_BAD_HANDLE;
    if (size != its_size)
        return MSP_BAD_SIZE;
    if (!touch_log_reserve(&self->log, size))
        return MSP_NO_MEMORY;
    *touch = touch_log_find(&self->log, handle);
    return *touch ? MSP_OK : touch_log_add(&self->log, variable, handle, touch);
}

static bool read_value(struct transaction *self, struct touch *touch, void *value, size_t size)
{
    if (touch->written) {
        memcpy(value, self->log.values + touch->offset, size);
        return true;
    }
    /* The caller's buffer must never hold a torn or an inconsistent value. */
    unsigned char *copy = self->log.values + self->log.used;
    uint64_t version;
    if (!variable_load(touch, copy, size, &version) || (touch->read && version != touch->version))
        return false;
    touch->version = version;
    touch->read = self->has_read = true;
    if (!consistent(self, version))
        return false;
    memcpy(value, copy, size);
    return true;
}

static bool write_value(struct transaction *self, struct touch *touch, const void *value, size_t size)
{
    if (!touch->written) {
        if (!variable_own(touch, &self->seat, self->fair))
            return false;
        touch->written = self->has_written = true;
        touch->offset = self->log.used;
        self->log.used += size;
    }
    memcpy(self->log.values + touch->offset, value, size);
    return true;
}

msp_status transaction_read(uint64_t handle, uint64_t variable, void *value, size_t size)
{
    struct transaction *self = object_lock(KIND_TRANSACTION, handle);
    if (!self)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    struct touch *touch;
    msp_status status = prepare(self, variable, size, &touch);
    if (status == MSP_OK && !read_value(self, touch, value, size))
        status = conflict(self, &wakeups);
    unlock_and_wake(self, &wakeups);
    return status;
}

msp_status transaction_write(uint64_t handle, uint64_t variable, const void *value, size_t size)
{
    struct transaction *self = object_lock(KIND_TRANSACTION, handle);
    if (!self)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    struct touch *touch;
    msp_status status = prepare(self, variable, size, &touch);
    if (status == MSP_OK && !write_value(self, touch, value, size))
        status = conflict(self, &wakeups);
    unlock_and_wake(self, &wakeups);
    return status;
}

static msp_status begin(struct call *call, struct transaction *self)
{
    if (self->phase == RUNNING)
        return MSP_WRONG_STATE;
    bool fair = self->conflicts == MSP_CONFLICTS_BEFORE_FAIR;
    msp_status status = gate_ask(call, &self->seat, fair ? WANT_FAIR : WANT_NOTHING);
    if (status != MSP_OK)
        return status;
    finish(self, RUNNING, &call->wakeups);
    self->fair = fair;
    self->snapshot = atomic_load(&self->seat.gate->clock);
    self->credit = 0;
    return MSP_OK;
}

static bool publish_writes(struct transaction *self, struct wakeups *wakeups)
{
    struct touch *touches = self->log.touches;
    for (uint32_t i = 0; i < self->log.count; i++)
        if (touches[i].written && !variable_mark(&touches[i], &self->seat) && !self->fair)
            return false;
    uint64_t tick = atomic_fetch_add(&self->seat.gate->clock, 1) + 1;
    if (!reads_hold(self, true))
        return false;
    for (uint32_t i = 0; i < self->log.count; i++)
        if (touches[i].written)
            variable_store(&touches[i], self->log.values + touches[i].offset, 2 * tick, wakeups);
    self->has_written = false;
    return true;
}

static enum want needed_to_commit(const struct transaction *self)
{
    return self->has_written && !self->fair ? WANT_PASS : WANT_NOTHING;
}

/* The attempt has what it needs to commit. */
static msp_status complete(struct transaction *self, struct wakeups *wakeups)
{
    bool has_pass = needed_to_commit(self) == WANT_PASS;
    msp_status status = MSP_OK;
    if (self->has_written ? publish_writes(self, wakeups) : reads_hold(self, false)) {
        self->conflicts = 0;
        finish(self, IDLE, wakeups);
    } else {
        status = conflict(self, wakeups);
    }
    /* Last, so that the next holder of the fair lock finds no mark. */
    if (has_pass)
        gate_leave(self->seat.gate, wakeups);
    return status;
}

static msp_status commit(struct call *call, struct transaction *self)
{
    msp_status status = check_running(self);
    if (status == MSP_OK)
        status = gate_ask(call, &self->seat, needed_to_commit(self));
    return status == MSP_OK ? complete(self, &call->wakeups) : status;
}

static void start_watching(struct transaction *self, struct wakeups *wakeups)
{
    let_go(self, wakeups);
    self->conflicts = 0;
    self->phase = WATCHING;
    atomic_store(&self->seat.changed, false);
    for (uint32_t i = 0; i < self->log.count; i++) {
        if (self->log.touches[i].read && !variable_watch(&self->log.touches[i], &self->seat)) {
            atomic_store(&self->seat.changed, true);
            return;
        }
    }
}

static msp_status retry(struct call *call, struct transaction *self)
{
    if (self->phase == RUNNING && self->has_read)
        start_watching(self, &call->wakeups);
    if (self->phase != WATCHING)
        return self->phase == CONFLICTED ? MSP_CONFLICT : MSP_WRONG_STATE;
    msp_status status = gate_ask(call, &self->seat, WANT_CHANGE);
    if (status == MSP_OK)
        finish(self, IDLE, &call->wakeups);
    return status;
}

static msp_status step(struct call *call, uint64_t handle,
                       msp_status (*operation)(struct call *, struct transaction *))
{
    struct transaction *self = object_lock(KIND_TRANSACTION, handle);
    if (!self)
        return MSP_BAD_HANDLE;
    msp_status status = operation(call, self);
    if (status == MSP_CONFLICT || status == MSP_WRONG_STATE)
        gate_forget(call, &self->seat);
    object_unlock(&self->seat.object);
    return status;
}

msp_status transaction_begin(struct call *call, uint64_t handle)
{
    return step(call, handle, begin);
}

msp_status transaction_commit(struct call *call, uint64_t handle)
{
    return step(call, handle, commit);
}

msp_status transaction_retry(struct call *call, uint64_t handle)
{
    return step(call, handle, retry);
}

msp_status transaction_conclude(uint64_t handle, msp_status result, bool *again)
{
    *again = false;
    struct transaction *self = object_lock(KIND_TRANSACTION, handle);
    if (!self)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    if (self->phase != RUNNING)
        result = check_running(self);
    else if (result == MSP_OK)
        result = gate_try(&self->seat, needed_to_commit(self)) ? complete(self, &wakeups) : MSP_PENDING;
    else if (result != MSP_PENDING)
        abandon(self, &wakeups);
    *again = self->phase == CONFLICTED;
    unlock_and_wake(self, &wakeups);
    return result;
}

void transaction_set_aside(uint64_t handle)
{
    struct transaction *self = object_lock(KIND_TRANSACTION, handle);
    if (!self)
        return;
    struct wakeups wakeups = {0};
    if (self->phase == RUNNING) {
        count_conflict(self);
        finish(self, IDLE, &wakeups);
    }
    unlock_and_wake(self, &wakeups);
}

msp_status transaction_abort(uint64_t handle)
{
    struct transaction *self = object_lock(KIND_TRANSACTION, handle);
    if (!self)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    abandon(self, &wakeups);
    unlock_and_wake(self, &wakeups);
    return MSP_OK;
}

msp_status transaction_create(uint64_t *handle)
{
    struct gate *gate = gate_get();
    struct transaction *self = gate ? object_create(KIND_TRANSACTION, sizeof *self) : NULL;
    if (!self)
        return MSP_NO_MEMORY;
    self->seat.gate = gate;
    *handle = object_publish(KIND_TRANSACTION, &self->seat.object);
    return MSP_OK;
}

msp_status transaction_release(uint64_t handle)
{
    struct transaction *self = object_lock(KIND_TRANSACTION, handle);
    if (!self)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    finish(self, IDLE, &wakeups);
    gate_retire(&self->seat, &wakeups);
    object_unlock(&self->seat.object);
    touch_log_destroy(&self->log);
    object_free(KIND_TRANSACTION, &self->seat.object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

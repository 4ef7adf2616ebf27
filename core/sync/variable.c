/* Transactional variables.
 *
 * An attempt that writes a variable becomes its owner, by try-lock, and keeps the new value to itself, so
 * others still read the old one. To commit, the owner marks the version, later stores the value, and then
 * a new version without the mark. A reader takes no lock: it copies the value between two looks at the
 * version, and keeps the copy if both are the same and unmarked.
 *
 * So a reader may be copying while the variable is released and its memory reused. That is harmless
 * because a value lives only in atomic words, in the variable's slot and in a chain of chunks, which like
 * all slots are never given to another type. The reader looks at the handle last, and drops such a copy.
 *
 * The holder of the fair lock takes a variable from its owner, which finds out when it comes to mark it.
 * No commit is under way while the fair lock is held, so a marked variable never changes owner.
 *
 * A retry leaves a watcher on each variable that it read. A commit or a release notifies and removes them
 * all. A watcher is added under the same lock as the version is changed, so no change is missed.
 *
 * The object's lock is held only inside these functions, and never together with another variable's.
 * Nothing here waits, so there is nothing to cancel.
 *
 * verify/models/transaction_opacity.pml mirrors this file.
 */
#include "sync/variable.h"

#include <string.h>

enum {
    WORD = sizeof(uint64_t),
    CHUNK_WORDS = 29,
    /* How often a reader looks again while a commit is under way. A short one is over by then. */
    PATIENCE = 64,
};

/* Never published. Its fields are shared as the variable's `rest` and `words` are. */
struct chunk {
    struct object object;
    _Atomic(struct chunk *) next;
    _Atomic uint64_t words[CHUNK_WORDS];
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Release and acquire: a reader that sees a word of a new value also sees the mark, or the retired
 * handle, that came before it. `bytes` is null for zeroes. */
static void store_words(_Atomic uint64_t *words, const unsigned char *bytes, size_t size)
{
    for (size_t at = 0; at < size; at += WORD) {
        uint64_t word = 0;
        if (bytes && size - at >= WORD)
            memcpy(&word, bytes + at, WORD);
        else if (bytes)
            memcpy(&word, bytes + at, size - at);
        atomic_store_explicit(words++, word, memory_order_release);
    }
}

static void load_words(_Atomic uint64_t *words, unsigned char *bytes, size_t size)
{
    for (size_t at = 0; at < size; at += WORD) {
        uint64_t word = atomic_load_explicit(words++, memory_order_acquire);
        if (size - at >= WORD)
            memcpy(bytes + at, &word, WORD);
        else
            memcpy(bytes + at, &word, size - at);
    }
}

static void store_value(struct variable *variable, const unsigned char *bytes)
{
    size_t size = atomic_load(&variable->size), at = sizeof variable->words;
    store_words(variable->words, bytes, smaller(size, at));
    for (struct chunk *chunk = atomic_load(&variable->rest); chunk; chunk = atomic_load(&chunk->next)) {
        store_words(chunk->words, bytes ? bytes + at : NULL, smaller(size - at, sizeof chunk->words));
        at += sizeof chunk->words;
    }
}

/* After a release the chain may end early, or lead anywhere among the chunks. */
static void load_value(struct variable *variable, unsigned char *bytes, size_t size)
{
    load_words(variable->words, bytes, smaller(size, sizeof variable->words));
    struct chunk *chunk = atomic_load(&variable->rest);
    for (size_t at = sizeof variable->words; at < size && chunk; at += sizeof chunk->words) {
        load_words(chunk->words, bytes + at, smaller(size - at, sizeof chunk->words));
        chunk = atomic_load(&chunk->next);
    }
}

static void destroy(struct variable *variable)
{
    for (struct chunk *chunk = atomic_load(&variable->rest), *next; chunk; chunk = next) {
        next = atomic_load(&chunk->next);
        object_free(KIND_CHUNK, &chunk->object);
    }
    object_free(KIND_VARIABLE, &variable->object);
}

msp_status variable_create(const void *initial, size_t size, uint64_t *handle)
{
    /* Not object_create, whose zeroing would race with a late reader of the slot's last variable. */
    struct variable *variable = object_take(NULL, KIND_VARIABLE, sizeof *variable);
    if (!variable)
        return MSP_NO_MEMORY;
    atomic_store(&variable->rest, NULL);
    for (size_t room = sizeof variable->words; room < size; room += (size_t)CHUNK_WORDS * WORD) {
        struct chunk *chunk = object_take(NULL, KIND_CHUNK, sizeof *chunk);
        if (!chunk) {
            destroy(variable);
            return MSP_NO_MEMORY;
        }
        atomic_store(&chunk->next, atomic_load(&variable->rest));
        atomic_store(&variable->rest, chunk);
    }
    atomic_store(&variable->version, 0);
    atomic_store(&variable->size, (uint32_t)size);
    store_value(variable, initial);
    variable->owner = NULL;
    *handle = object_publish(KIND_VARIABLE, &variable->object);
    return MSP_OK;
}

static void notify_watchers(struct variable *variable, struct wakeups *wakeups)
{
    for (struct link *link; (link = list_pop(&variable->watchers));) {
        struct touch *touch = CONTAINER_OF(link, struct touch, link);
        gate_notify(touch->watcher, wakeups);
        touch->watcher = NULL;
    }
}

msp_status variable_release(uint64_t handle)
{
    struct variable *variable = object_lock(KIND_VARIABLE, handle);
    if (!variable)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    /* In this order: a watcher that finds the handle stale takes no lock, and may then be freed. */
    notify_watchers(variable, &wakeups);
    object_retire(&variable->object);
    object_unlock(&variable->object);
    destroy(variable);
    wakeups_run(&wakeups);
    return MSP_OK;
}

struct variable *variable_find(uint64_t handle, size_t *size)
{
    struct variable *variable = object_peek(KIND_VARIABLE, handle);
    if (!variable)
        return NULL;
    size_t its_size = atomic_load(&variable->size);
    if (object_handle(&variable->object) != handle)
        return NULL;
    *size = its_size;
    return variable;
}

bool variable_load(const struct touch *touch, void *value, size_t size, uint64_t *version)
{
    struct variable *variable = touch->variable;
    for (int look = 0; look < PATIENCE; look++) {
        *version = atomic_load(&variable->version);
        if (!(*version & VERSION_MARK)) {
            load_value(variable, value, size);
            if (atomic_load(&variable->version) == *version)
                return object_handle(&variable->object) == touch->handle;
        }
        host_relax();
    }
    return false;
}

/* The touched variable, locked; or null if it was released. */
static struct variable *lock_touched(const struct touch *touch)
{
    return object_lock(KIND_VARIABLE, touch->handle);
}

bool variable_own(const struct touch *touch, struct seat *seat, bool steal)
{
    struct variable *variable = lock_touched(touch);
    if (!variable)
        return false;
    bool won = (steal || !variable->owner) && (!touch->read || variable_unchanged(touch, false));
    if (won)
        variable->owner = seat;
    object_unlock(&variable->object);
    return won;
}

bool variable_mark(const struct touch *touch, struct seat *seat)
{
    struct variable *variable = lock_touched(touch);
    if (!variable)
        return false;
    /* It has no owner if it was stolen and let go again. Validation tells whether that mattered. */
    bool ours = variable->owner == seat || !variable->owner;
    if (ours) {
        variable->owner = seat;
        /* Release is enough: the tick that follows all marks orders them before validation, and before
         * every attempt whose snapshot includes this commit. */
        atomic_store_explicit(&variable->version, atomic_load(&variable->version) | VERSION_MARK,
                              memory_order_release);
    }
    object_unlock(&variable->object);
    return ours;
}

void variable_store(const struct touch *touch, const void *value, uint64_t version, struct wakeups *wakeups)
{
    struct variable *variable = lock_touched(touch);
    if (!variable)
        return;
    store_value(variable, value);
    /* Release: a reader that sees this version sees the whole value. */
    atomic_store_explicit(&variable->version, version, memory_order_release);
    variable->owner = NULL;
    notify_watchers(variable, wakeups);
    object_unlock(&variable->object);
}

void variable_disown(const struct touch *touch, const struct seat *seat)
{
    struct variable *variable = lock_touched(touch);
    if (!variable)
        return;
    if (variable->owner == seat) {
        variable->owner = NULL;
        atomic_fetch_and(&variable->version, ~(uint64_t)VERSION_MARK);
    }
    object_unlock(&variable->object);
}

bool variable_watch(struct touch *touch, struct seat *seat)
{
    struct variable *variable = lock_touched(touch);
    if (!variable)
        return false;
    /* A mark is no change yet: that commit may fail, and if it does not it will notify. */
    bool unchanged = (atomic_load(&variable->version) & ~(uint64_t)VERSION_MARK) == touch->version;
    if (unchanged) {
        touch->watcher = seat;
        list_append(&variable->watchers, &touch->link);
    }
    object_unlock(&variable->object);
    return unchanged;
}

void variable_unwatch(struct touch *touch)
{
    struct variable *variable = lock_touched(touch);
    if (!variable)
        return;
    if (touch->watcher)
        list_remove(&variable->watchers, &touch->link);
    object_unlock(&variable->object);
}

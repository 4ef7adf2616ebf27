#include "store.h"

enum { SWEEP_PERIOD = 100 * MSP_MILLISECOND, SWEEP_ENTRIES = 2000 };

msp_status store_open(struct store *store)
{
    msp_status status = msp_mutex_create(&store->mutex);
    return status == MSP_OK ? index_create(MOST_KEYS, &store->entries) : status;
}

void store_close(struct store *store)
{
    struct entry *entry;
    for (size_t cursor = 0; msp_map_next(store->entries, &cursor, NULL, NULL, &entry) == MSP_OK;)
        free(entry);
    (void)msp_map_release(store->entries);
    (void)msp_mutex_release(store->mutex);
}

void store_delete(struct store *store, struct entry *entry)
{
    (void)msp_map_delete(store->entries, &entry->key, sizeof entry->key, NULL);
    store->bytes -= entry->key.size + entry->value.size;
    store->expiring -= entry->expiry != 0;
    free(entry);
}

static struct entry *unless_expired(struct store *store, struct entry *entry)
{
    if (!entry || !entry->expiry || msp_now() < entry->expiry)
        return entry;
    store_delete(store, entry);
    return NULL;
}

struct entry *store_find(struct store *store, struct text key)
{
    return unless_expired(store, index_find(store->entries, key));
}

msp_status store_set(struct store *store, struct text key, struct text value, uint64_t expiry)
{
    struct entry *old = index_find(store->entries, key);
    if (store->bytes + value.size + (old ? -old->value.size : key.size) > MOST_STORED_BYTES)
        return MSP_FULL;
    struct entry *entry = old;
    if (!old || old->value.size != value.size) {
        if (!(entry = malloc(sizeof *entry + key.size + value.size)))
            return MSP_NO_MEMORY;
        *entry = (struct entry){{entry->bytes, key.size}, {entry->bytes + key.size, value.size}, 0};
        memcpy(entry->bytes, key.bytes, key.size);
        if (old)
            store_delete(store, old);
        msp_status status = msp_map_insert(store->entries, &entry->key, sizeof entry->key, &entry);
        if (status != MSP_OK) {
            free(entry);
            return status;
        }
        store->bytes += key.size + value.size;
    }
    memcpy(entry->bytes + key.size, value.bytes, value.size);
    store->expiring += (size_t)(expiry != 0) - (entry->expiry != 0);
    entry->expiry = expiry;
    return MSP_OK;
}

/* Looks at the next few entries, and returns how many had expired. */
static size_t sweep_some(struct store *store)
{
    size_t freed = 0;
    struct entry *entry;
    for (size_t i = 0; i < SWEEP_ENTRIES && store->expiring; i++) {
        if (msp_map_next(store->entries, &store->cursor, NULL, NULL, &entry) != MSP_OK) {
            store->cursor = 0;
            break;
        }
        freed += !unless_expired(store, entry);
    }
    return freed;
}

msp_status store_sweep(msp_cx cx, void *state)
{
    struct store *store = state;
    msp_mutex_guard guard;
    msp_status status;
    while ((status = msp_mutex_lock(cx, store->mutex, &guard)) == MSP_OK) {
        bool worthwhile = sweep_some(store) > SWEEP_ENTRIES / 10;
        (void)msp_mutex_guard_release(guard);
        if ((status = worthwhile ? msp_yield(cx) : msp_sleep_until(cx, msp_after(SWEEP_PERIOD))) != MSP_OK)
            break;
    }
    return status;
}

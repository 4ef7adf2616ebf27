#include "sched/local.h"

#include "mainspring/local.h"
#include "sched/wakeups.h"

#include <stdlib.h>

/* But for their counts of references, both structs are fixed. */
struct local {
    _Atomic size_t refs;
    const void *key;
    void *value;
    msp_drop_fn drop;
};

struct locals {
    _Atomic size_t refs;
    size_t count;
    struct local *entries[];
};

struct locals *locals_share(struct locals *locals)
{
    if (locals)
        atomic_fetch_add(&locals->refs, 1);
    return locals;
}

void locals_release(struct locals *locals)
{
    if (!locals || atomic_fetch_sub(&locals->refs, 1) != 1)
        return;
    for (size_t i = 0; i < locals->count; i++) {
        struct local *entry = locals->entries[i];
        if (atomic_fetch_sub(&entry->refs, 1) == 1) {
            callback_run(entry->drop, entry->value);
            free(entry);
        }
    }
    free(locals);
}

msp_status locals_get(const struct locals *locals, const void *key, void **value)
{
    for (size_t i = 0; locals && i < locals->count; i++) {
        if (locals->entries[i]->key == key) {
            *value = locals->entries[i]->value;
            return MSP_OK;
        }
    }
    return MSP_NOT_FOUND;
}

msp_status locals_set(struct locals **locals, const void *key, void *value, msp_drop_fn drop)
{
    struct locals *old = *locals;
    size_t count = old ? old->count : 0;
    void *replaced;
    if (count == MSP_MAX_LOCALS && locals_get(old, key, &replaced) != MSP_OK)
        return MSP_LIMIT;
    struct local *entry = malloc(sizeof *entry);
    struct locals *fresh = malloc(sizeof *fresh + (count + 1) * sizeof(struct local *));
    if (!entry || !fresh) {
        free(entry);
        free(fresh);
        return MSP_NO_MEMORY;
    }
    *entry = (struct local){.refs = 1, .key = key, .value = value, .drop = drop};
    atomic_init(&fresh->refs, 1);
    fresh->entries[0] = entry;
    fresh->count = 1;
    for (size_t i = 0; i < count; i++) {
        if (old->entries[i]->key != key) {
            atomic_fetch_add(&old->entries[i]->refs, 1);
            fresh->entries[fresh->count++] = old->entries[i];
        }
    }
    *locals = fresh;
    locals_release(old);
    return MSP_OK;
}

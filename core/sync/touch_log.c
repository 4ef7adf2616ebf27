#include "sync/touch_log.h"

#include "mainspring/transaction.h"

#include <stdlib.h>

enum { FIRST_CAPACITY = 16, FIRST_ROOM = 256, RUN_BITS = 4 };

/* Neighbouring slots get neighbouring buckets, for the cache's sake. Runs of them are scattered, so that
 * no stride fills a few buckets. */
static uint32_t *bucket_of(const struct touch_log *log, uint64_t handle)
{
    uint32_t slot = handle_slot(handle);
    uint64_t scattered = (slot >> RUN_BITS) * UINT64_C(0x9e3779b97f4a7c15);
    uint32_t start = (uint32_t)((scattered >> 32) * log->capacity >> 32);
    return &log->buckets[(start + (slot & ((1 << RUN_BITS) - 1))) & (log->capacity - 1)];
}

static void chain(struct touch_log *log, uint32_t index)
{
    uint32_t *bucket = bucket_of(log, log->touches[index].handle);
    log->touches[index].next = *bucket;
    *bucket = index + 1;
}

struct touch *touch_log_find(const struct touch_log *log, uint64_t handle)
{
    if (!log->count)
        return NULL;
    for (uint32_t at = *bucket_of(log, handle); at; at = log->touches[at - 1].next)
        if (log->touches[at - 1].handle == handle)
            return &log->touches[at - 1];
    return NULL;
}

static bool grow(struct touch_log *log)
{
    uint32_t capacity = log->capacity ? log->capacity * 2 : FIRST_CAPACITY;
    struct touch *touches = realloc(log->touches, capacity * sizeof *touches);
    if (!touches)
        return false;
    log->touches = touches;
    uint32_t *buckets = calloc(capacity, sizeof *buckets);
    if (!buckets)
        return false;
    free(log->buckets);
    log->buckets = buckets;
    log->capacity = capacity;
    for (uint32_t i = 0; i < log->count; i++)
        chain(log, i);
    return true;
}

msp_status touch_log_add(struct touch_log *log, struct variable *variable, uint64_t handle,
                         struct touch **touch)
{
    if (log->count == MSP_MAX_TRANSACTION_SIZE)
        return MSP_LIMIT;
    if (log->count == log->capacity && !grow(log))
        return MSP_NO_MEMORY;
    *touch = &log->touches[log->count];
    **touch = (struct touch){.variable = variable, .handle = handle};
    chain(log, log->count++);
    return MSP_OK;
}

unsigned char *touch_log_reserve(struct touch_log *log, size_t size)
{
    if (size > log->room - log->used) {
        size_t room = 2 * log->room + (size > FIRST_ROOM ? size : FIRST_ROOM);
        unsigned char *values = realloc(log->values, room);
        if (!values)
            return NULL;
        log->values = values;
        log->room = room;
    }
    return log->values + log->used;
}

void touch_log_clear(struct touch_log *log)
{
    for (uint32_t i = 0; i < log->count; i++)
        *bucket_of(log, log->touches[i].handle) = 0;
    log->count = 0;
    log->used = 0;
}

void touch_log_destroy(struct touch_log *log)
{
    free(log->touches);
    free(log->buckets);
    free(log->values);
}

/* A depth-first search for an order. An operation may go next if it began before every other one that is
 * left returned. A point of the search is the set of operations done and the model's state; a point that
 * was reached before is not searched again. */
#include "linearize.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BUCKETS = 1 << 16 };

struct span {
    uint64_t began, returned;
    const void *operation;
};

struct history {
    _Atomic uint64_t clock;
    _Atomic size_t length;
    size_t capacity, operation_size;
    struct span *spans; /* each is written by the recorder that drew its index from `length` */
    char *operations;
};

struct point {
    struct point *same_bucket, *parent;
    size_t candidate;                            /* the next operation to try from here */
    _Alignas(max_align_t) unsigned char bytes[]; /* the state, then a bit for each operation done */
};

struct search {
    const struct sequential_model *model;
    const struct span *spans;
    size_t length, point_bytes;
    struct point **buckets;
};

static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        abort();
    return memory;
}

struct history *history_create(size_t capacity, size_t operation_size)
{
    struct history *history = allocate(1, sizeof *history);
    history->capacity = capacity;
    history->operation_size = operation_size;
    history->spans = allocate(capacity, sizeof *history->spans);
    history->operations = allocate(capacity, operation_size);
    return history;
}

void history_destroy(struct history *history)
{
    free(history->spans);
    free(history->operations);
    free(history);
}

uint64_t history_begin(struct history *history)
{
    return atomic_fetch_add(&history->clock, 1);
}

void history_end(struct history *history, uint64_t began, const void *operation)
{
    uint64_t returned = atomic_fetch_add(&history->clock, 1);
    size_t index = atomic_fetch_add(&history->length, 1);
    if (index >= history->capacity) {
        (void)fprintf(stderr, "a history has room for only %zu operations\n", history->capacity);
        abort();
    }
    char *copy = history->operations + index * history->operation_size;
    memcpy(copy, operation, history->operation_size);
    history->spans[index] = (struct span){began, returned, copy};
}

size_t history_length(const struct history *history)
{
    return atomic_load(&history->length);
}

static bool is_done(const struct search *search, const struct point *point, size_t index)
{
    return point->bytes[search->model->state_size + index / 8] >> index % 8 & 1;
}

/* Keeps the point, unless an equal one is kept already. */
static bool remember(struct search *search, struct point *point)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < search->point_bytes; i++)
        hash = (hash ^ hash >> 29 ^ point->bytes[i]) * 0x9e3779b97f4a7c15;
    struct point **bucket = &search->buckets[(hash >> 32) % BUCKETS];
    for (const struct point *other = *bucket; other; other = other->same_bucket)
        if (memcmp(other->bytes, point->bytes, search->point_bytes) == 0)
            return false;
    point->same_bucket = *bucket;
    *bucket = point;
    return true;
}

/* The next new point that one operation leads to, or null. */
static struct point *advance(struct search *search, struct point *point)
{
    uint64_t first_return = UINT64_MAX;
    for (size_t i = 0; i < search->length && search->spans[i].began < first_return; i++) {
        if (is_done(search, point, i))
            continue;
        if (search->spans[i].returned < first_return)
            first_return = search->spans[i].returned;
        if (i < point->candidate)
            continue;
        point->candidate = i + 1;
        struct point *next = allocate(1, sizeof *next + search->point_bytes);
        next->parent = point;
        memcpy(next->bytes, point->bytes, search->point_bytes);
        next->bytes[search->model->state_size + i / 8] |= (unsigned char)(1U << i % 8);
        if (search->model->apply(next->bytes, search->spans[i].operation) && remember(search, next))
            return next;
        free(next);
    }
    return NULL;
}

static int by_beginning(const void *left, const void *right)
{
    uint64_t a = ((const struct span *)left)->began, b = ((const struct span *)right)->began;
    return (a > b) - (a < b);
}

bool history_linearizable(struct history *history, const struct sequential_model *model)
{
    size_t length = history_length(history);
    qsort(history->spans, length, sizeof *history->spans, by_beginning);
    struct search search = {model, history->spans, length, model->state_size + (length + 7) / 8,
                            (struct point **)allocate(BUCKETS, sizeof(struct point *))};

    struct point *point = allocate(1, sizeof *point + search.point_bytes);
    memcpy(point->bytes, model->initial, model->state_size);
    remember(&search, point);
    for (size_t depth = 0; point && depth < length;) {
        struct point *next = advance(&search, point);
        depth = next ? depth + 1 : depth - 1;
        point = next ? next : point->parent;
    }
    bool found = point != NULL;

    for (size_t i = 0; i < BUCKETS; i++) {
        while ((point = search.buckets[i])) {
            search.buckets[i] = point->same_bucket;
            free(point);
        }
    }
    free((void *)search.buckets);
    return found;
}

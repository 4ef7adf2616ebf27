/* Records what concurrent callers did to one object, and checks that it is linearizable: that the
 * operations have one order which a sequential model accepts, and in which an operation that returned
 * before another began comes first.
 *
 *     uint64_t began = history_begin(history);
 *     struct my_operation operation = {...make the call; keep its arguments and its results...};
 *     history_end(history, began, &operation);
 *
 * Leave out an operation that had no effect and promises nothing, such as a cancelled one. The search is
 * exponential in the operations that overlap, so keep to a few callers and a few thousand operations. */
#ifndef SUPPORT_LINEARIZE_H
#define SUPPORT_LINEARIZE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct sequential_model {
    /* States are copied and compared as bytes: equal states should have equal bytes, padding included. */
    size_t state_size;
    const void *initial;
    /* Whether `operation` has its recorded results in `state`; if so, makes `state` the next one. */
    bool (*apply)(void *state, const void *operation);
};

struct history;

/* Room for `capacity` operations of `operation_size` bytes. Aborts without memory, and past the room. */
struct history *history_create(size_t capacity, size_t operation_size);
void history_destroy(struct history *history);

/* Just before the call, and just after it with the operation to copy. Any thread or task. */
uint64_t history_begin(struct history *history);
void history_end(struct history *history, uint64_t began, const void *operation);

/* Once every recorder has finished. */
size_t history_length(const struct history *history);
bool history_linearizable(struct history *history, const struct sequential_model *model);

#endif

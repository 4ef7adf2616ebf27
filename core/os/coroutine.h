/* A function on a guarded stack of its own, which any thread can resume. */
#ifndef OS_COROUTINE_H
#define OS_COROUTINE_H

#include "base/status.h"

enum { SMALLEST_STACK = 16 << 10, DEFAULT_STACK = 256 << 10, LARGEST_STACK = 1 << 30 };

struct coroutine;

/* Idle stacks that one thread keeps to itself. All zeroes is empty. */
struct stack_cache {
    struct coroutine *first;
    uint32_t count;
};

/* `cache` may be null, here and below. `entry` first runs at the first resume. MSP_NO_MEMORY, MSP_LIMIT,
 * and MSP_UNSUPPORTED on a processor that has no context switch here. */
msp_status coroutine_create(struct stack_cache *cache, size_t stack_size, void (*entry)(void *),
                            void *argument, struct coroutine **coroutine);

/* Runs the coroutine until it suspends or `entry` returns. */
void coroutine_resume(struct coroutine *coroutine);

/* From inside the coroutine: goes back to its resumer. It may return on another thread. */
void coroutine_suspend(struct coroutine *coroutine);

/* For a coroutine that never ran, or whose `entry` has returned. */
void coroutine_destroy(struct stack_cache *cache, struct coroutine *coroutine);

void stack_cache_drain(struct stack_cache *cache);

#endif

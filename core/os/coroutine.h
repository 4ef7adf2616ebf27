/* A function on a guarded stack of its own, which any thread can resume. */
#ifndef OS_COROUTINE_H
#define OS_COROUTINE_H

#include "base/status.h"
#include "os/checkers.h"
#include "os/stack.h"
#include "os/switch.h"

/* Begins with its switch point. */
struct coroutine;

/* Threads cache stacks of up to 1 MiB. */
enum { CACHED_STACK_CLASSES = 7 };

/* Idle stacks that one thread keeps to itself. All zeroes is empty. */
struct stack_cache {
    struct stack_shelf {
        struct coroutine *current, *spare; /* batches */
    } shelves[CACHED_STACK_CLASSES];
};

/* `cache` may be null, here and below. `entry` first runs at the first resume. A `stack_size` of zero means
 * DEFAULT_STACK. MSP_STACK_TOO_SMALL, MSP_BAD_SIZE past LARGEST_STACK, MSP_NO_MEMORY, MSP_LIMIT, and
 * MSP_UNSUPPORTED on a processor that has no context switch here. */
msp_status coroutine_create(struct stack_cache *cache, size_t stack_size, void (*entry)(void *),
                            void *argument, struct coroutine **coroutine);

/* For a coroutine that never ran, or whose `entry` has returned. */
void coroutine_destroy(struct stack_cache *cache, struct coroutine *coroutine);

void stack_cache_drain(struct stack_cache *cache);

#if WITH_ASAN || WITH_TSAN

void coroutine_resume(struct coroutine *coroutine);
void coroutine_suspend(struct coroutine *coroutine);

#else

/* Runs the coroutine until it suspends or `entry` returns. It is fastest when inlined into the very loop
 * that resumes one coroutine after another: see os/switch.h. */
static inline __attribute__((always_inline)) void coroutine_resume(struct coroutine *coroutine)
{
    switch_in((struct switch_point *)(void *)coroutine);
}

/* From inside the coroutine: goes back to its resumer. It may return on another thread. */
static inline void coroutine_suspend(struct coroutine *coroutine)
{
    switch_out((struct switch_point *)(void *)coroutine);
}

#endif

#endif

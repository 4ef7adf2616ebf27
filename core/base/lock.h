/* The library's own lock, for short sections. All zeroes is unlocked. It is not fair and not recursive. */
#ifndef BASE_LOCK_H
#define BASE_LOCK_H

#include "base/host.h"

#include <stdbool.h>

enum { LOCK_FREE, LOCK_HELD, LOCK_HELD_WITH_SLEEPERS };

struct lock {
    _Atomic uint32_t word;
};

void lock_acquire_contended(struct lock *lock);

static inline bool lock_try(struct lock *lock)
{
    uint32_t expected = LOCK_FREE;
    /* Acquire pairs with lock_release. A failure enters nothing, so it orders nothing. */
    return atomic_compare_exchange_strong_explicit(&lock->word, &expected, LOCK_HELD, memory_order_acquire,
                                                   memory_order_relaxed);
}

static inline void lock_acquire(struct lock *lock)
{
    if (!lock_try(lock))
        lock_acquire_contended(lock);
}

static inline void lock_release(struct lock *lock)
{
    /* Release publishes the section to the next holder. */
    if (atomic_exchange_explicit(&lock->word, LOCK_FREE, memory_order_release) == LOCK_HELD_WITH_SLEEPERS)
        host_wake(&lock->word);
}

#endif

#include "base/lock.h"

/* Pauses between looks double up to this, so that a spinner leaves the holder's cache line alone. */
enum { LONGEST_PAUSE = 64 };

void lock_acquire_contended(struct lock *lock)
{
    for (int pause = 1; pause <= LONGEST_PAUSE; pause *= 2) {
        for (int i = 0; i < pause; i++)
            host_relax();
        /* Relaxed: only a hint of when to try. */
        if (atomic_load_explicit(&lock->word, memory_order_relaxed) == LOCK_FREE && lock_try(lock))
            return;
    }
    while (atomic_exchange(&lock->word, LOCK_HELD_WITH_SLEEPERS) != LOCK_FREE)
        host_wait(&lock->word, LOCK_HELD_WITH_SLEEPERS, NEVER);
}

/* What the process holds, as the wrappers and the handle tables count it. */
#ifndef FAULTS_INVENTORY_H
#define FAULTS_INVENTORY_H

#include <stdatomic.h>

/* Slabs and pooled stacks are kept for good, so their memory is not among the blocks: their slots and the
 * stacks that are in use are counted instead. */
enum holding { THREADS, BLOCKS, SLOTS, STACKS, DESCRIPTORS, CHILDREN, HOLDINGS };

struct inventory {
    long of[HOLDINGS];
};

/* For the wrappers. Relaxed, so that counting hides no race from ThreadSanitizer. */
extern atomic_long inventory_counts[HOLDINGS];

static inline void inventory_add(enum holding holding, long count)
{
    atomic_fetch_add_explicit(&inventory_counts[holding], count, memory_order_relaxed);
}

struct inventory inventory_take(void);

/* The inventory of a process that is about to use the library for the first time. */
struct inventory inventory_at_start(void);

/* Waits for the library's threads to end, then fails the test if it holds anything more than before. */
void inventory_check(const struct inventory *before);

#endif

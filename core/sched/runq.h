/* A worker's run queue: a ring that its owner fills at the tail, and that the owner and thieves empty at
 * the head. It is lock-free, and knows nothing of tasks.
 *
 *  1. Only the owner writes `tail` and the slots, and only slots outside [head, tail).
 *  2. A taker reads slots first, then claims them by moving `head` with a compare-and-swap. If that
 *     fails, it forgets what it read. Positions have 64 bits, and so never recur.
 *  3. `tail` never moves back. To take from that end, the owner claims the whole full ring, and then
 *     publishes the older part again one lap on, where it already lies.
 */
#ifndef SCHED_RUNQ_H
#define SCHED_RUNQ_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A power of two. Checks that search every schedule build with a smaller one. */
#ifndef RUNQ_CAPACITY
#define RUNQ_CAPACITY 256
#endif

struct task;

/* All zeroes is empty. */
struct runq {
    _Atomic uint64_t head, tail;
    uint64_t cycle_end; /* the owner's: positions below it were queued when the cycle began */
    bool solitary;      /* fixed: there are no thieves, so the owner needs no ordering at all */
    /* Relaxed throughout: `tail` publishes a slot, and `head` gives it back. */
    struct task *_Atomic slots[RUNQ_CAPACITY];
};

/* Any thread. Exact for the owner, but for thefts under way. */
static inline uint32_t runq_length(const struct runq *queue)
{
    uint64_t head = atomic_load(&queue->head);
    uint64_t length = atomic_load(&queue->tail) - head;
    return length < RUNQ_CAPACITY ? (uint32_t)length : RUNQ_CAPACITY;
}

/* The owner. Returns the new length, or zero if the queue is full. */
static inline uint32_t runq_push(struct runq *queue, struct task *task)
{
    uint64_t tail = atomic_load(&queue->tail);
    uint64_t length = tail - atomic_load(&queue->head);
    if (length == RUNQ_CAPACITY)
        return 0;
    atomic_store_explicit(&queue->slots[tail % RUNQ_CAPACITY], task, memory_order_relaxed);
    if (queue->solitary)
        atomic_store_explicit(&queue->tail, tail + 1, memory_order_relaxed);
    else /* sequentially consistent, since the owner looks for sleepers next: see idle.c */
        atomic_store(&queue->tail, tail + 1);
    return (uint32_t)length + 1;
}

/* The owner. Takes the oldest task if its position is below `end`. */
static inline struct task *runq_pop_below(struct runq *queue, uint64_t end)
{
    uint64_t head = atomic_load(&queue->head);
    while (head < end) {
        struct task *task = atomic_load_explicit(&queue->slots[head % RUNQ_CAPACITY], memory_order_relaxed);
        if (queue->solitary) {
            atomic_store_explicit(&queue->head, head + 1, memory_order_relaxed);
            return task;
        }
        if (atomic_compare_exchange_weak(&queue->head, &head, head + 1))
            return task;
    }
    return NULL;
}

/* The owner. The oldest task of this cycle, or null when the cycle is over. */
static inline struct task *runq_pop(struct runq *queue)
{
    return runq_pop_below(queue, queue->cycle_end);
}

/* The owner. Makes a cycle of all that is queued, and returns its length. */
static inline uint32_t runq_begin_cycle(struct runq *queue)
{
    queue->cycle_end = atomic_load(&queue->tail);
    return (uint32_t)(queue->cycle_end - atomic_load(&queue->head));
}

/* The owner, before it has polled any of the cycle: goes back to being between cycles. */
static inline void runq_cancel_cycle(struct runq *queue)
{
    queue->cycle_end = atomic_load(&queue->head);
}

/* The owner, after a push failed. Takes the newest tasks, up to half of the ring but none of this cycle,
 * oldest first, and returns how many. Returns -1 if a thief has made room. */
int runq_shed(struct runq *queue, struct task **tasks);

/* Any thread. Takes the older half of the queue, rounded up, oldest first, and returns how many. */
uint32_t runq_steal(struct runq *queue, struct task **tasks);

/* The owner. Pushes tasks for which it knows that there is room. */
void runq_push_all(struct runq *queue, struct task *const *tasks, uint32_t count);

#endif

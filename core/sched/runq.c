#include "sched/runq.h"

static void read_slots(struct runq *queue, uint64_t from, uint64_t count, struct task **tasks)
{
    for (uint64_t i = 0; i < count; i++)
        tasks[i] = atomic_load_explicit(&queue->slots[(from + i) % RUNQ_CAPACITY], memory_order_relaxed);
}

int runq_shed(struct runq *queue, struct task **tasks)
{
    uint64_t tail = atomic_load(&queue->tail);
    uint64_t head = tail - RUNQ_CAPACITY;
    uint64_t count = tail - queue->cycle_end;
    if (count > RUNQ_CAPACITY / 2)
        count = RUNQ_CAPACITY / 2;
    if (count == 0)
        return 0;
    if (!atomic_compare_exchange_strong(&queue->head, &head, tail))
        return -1;
    read_slots(queue, tail - count, count, tasks);
    queue->cycle_end += RUNQ_CAPACITY;
    atomic_store(&queue->tail, tail + RUNQ_CAPACITY - count);
    return (int)count;
}

uint32_t runq_steal(struct runq *queue, struct task **tasks)
{
    for (;;) {
        uint64_t head = atomic_load(&queue->head);
        uint64_t length = atomic_load(&queue->tail) - head;
        if (length == 0)
            return 0;
        if (length > RUNQ_CAPACITY)
            continue; /* the head has moved on since it was read */
        uint64_t count = (length + 1) / 2;
        read_slots(queue, head, count, tasks);
        if (atomic_compare_exchange_strong(&queue->head, &head, head + count))
            return (uint32_t)count;
    }
}

void runq_push_all(struct runq *queue, struct task *const *tasks, uint32_t count)
{
    uint64_t tail = atomic_load(&queue->tail);
    for (uint32_t i = 0; i < count; i++)
        atomic_store_explicit(&queue->slots[(tail + i) % RUNQ_CAPACITY], tasks[i], memory_order_relaxed);
    atomic_store(&queue->tail, tail + count);
}

/* Each waiter has a cell. A cell is empty, holds a waiter, or is spent, which is final.
 *
 * To register, get a cell to oneself: a spare one, or else a new one, by raising the count in `state`. That
 * fails once the signal's bit is set. Then swap the waiter for "empty"; that fails if the cell is spent.
 * Either failure means that the signal has been given, and the caller is told so.
 *
 * To signal, set the bit, which also fixes the count. Then exchange every counted cell for "spent", and wake
 * what it held. A registration that overlaps this has a counted cell, so the signal either finds its waiter
 * or has spent the cell first: none is missed.
 *
 * To cancel, exchange the waiter for "empty" unless the cell is spent. One cell decides between that and the
 * signal, so a waiter is woken once or cancelled, never both. The cell then goes on the stack of spares, so
 * memory follows the most waiters that there were at once, however many have come and gone.
 *
 * Cells lie in segments that double in size, and stay until the broadcast is destroyed, so no thread can
 * meet freed memory. A segment is linked before any cell in it is counted. The stack's top carries a count
 * of its changes, so that a pop fails if its cell was taken and put back meanwhile.
 *
 * A thread repeats a step only because another made progress. Only a new segment calls the allocator. */
#include "sync/broadcast.h"

#include <stdlib.h>

enum { FIRST_SEGMENT_CELLS = 4 };

struct cell {
    _Atomic(void *) waiter; /* null while empty; the cell's own address once spent */
    _Atomic uint32_t below; /* while spare: the next spare cell plus one, or zero */
};

struct broadcast_segment {
    _Atomic(struct broadcast_segment *) next;
    struct cell cells[];
};

void broadcast_init(struct broadcast *broadcast)
{
    atomic_store(&broadcast->state, 0);
    atomic_store(&broadcast->spares, 0);
    atomic_store(&broadcast->segments, NULL);
}

void broadcast_destroy(struct broadcast *broadcast)
{
    struct broadcast_segment *segment = atomic_load(&broadcast->segments);
    while (segment) {
        struct broadcast_segment *next = atomic_load(&segment->next);
        free(segment);
        segment = next;
    }
}

static struct cell *counted_cell(struct broadcast *broadcast, uint32_t index)
{
    struct broadcast_segment *segment = atomic_load(&broadcast->segments);
    for (uint32_t cells = FIRST_SEGMENT_CELLS; index >= cells; index -= cells, cells *= 2)
        segment = atomic_load(&segment->next);
    return &segment->cells[index];
}

/* Links segments as far as the one that holds `index`. */
static bool provide(struct broadcast *broadcast, uint32_t index)
{
    _Atomic(struct broadcast_segment *) *link = &broadcast->segments;
    for (uint32_t cells = FIRST_SEGMENT_CELLS;; index -= cells, cells *= 2) {
        struct broadcast_segment *segment = atomic_load(link);
        if (!segment) {
            struct broadcast_segment *made = calloc(1, sizeof *made + cells * sizeof(struct cell));
            if (!made)
                return false;
            if (atomic_compare_exchange_strong(link, &segment, made))
                segment = made;
            else
                free(made);
        }
        if (index < cells)
            return true;
        link = &segment->next;
    }
}

static uint64_t with_top(uint64_t spares, uint32_t top)
{
    return ((spares >> 32) + 1) << 32 | top;
}

static bool pop_spare(struct broadcast *broadcast, uint32_t *index)
{
    uint64_t spares = atomic_load(&broadcast->spares);
    while ((uint32_t)spares) {
        *index = (uint32_t)spares - 1;
        uint32_t below = atomic_load(&counted_cell(broadcast, *index)->below);
        if (atomic_compare_exchange_strong(&broadcast->spares, &spares, with_top(spares, below)))
            return true;
    }
    return false;
}

/* Returns as broadcast_register does. */
static msp_status claim_cell(struct broadcast *broadcast, uint32_t *index)
{
    uint32_t state = atomic_load(&broadcast->state);
    while (!(state & BROADCAST_SIGNALLED)) {
        if (pop_spare(broadcast, index))
            return MSP_PENDING;
        if (state + 1 == BROADCAST_SIGNALLED)
            return MSP_LIMIT;
        if (!provide(broadcast, state))
            return MSP_NO_MEMORY;
        *index = state;
        if (atomic_compare_exchange_strong(&broadcast->state, &state, state + 1))
            return MSP_PENDING;
    }
    return MSP_OK;
}

msp_status broadcast_register(struct broadcast *broadcast, void *waiter, uint32_t *cell)
{
    msp_status status = claim_cell(broadcast, cell);
    if (status != MSP_PENDING)
        return status;
    void *empty = NULL;
    bool placed = atomic_compare_exchange_strong(&counted_cell(broadcast, *cell)->waiter, &empty, waiter);
    return placed ? MSP_PENDING : MSP_OK;
}

bool broadcast_cancel(struct broadcast *broadcast, uint32_t cell)
{
    struct cell *own = counted_cell(broadcast, cell);
    void *waiter = atomic_load(&own->waiter);
    if (waiter == own || !atomic_compare_exchange_strong(&own->waiter, &waiter, NULL))
        return false;
    uint64_t spares = atomic_load(&broadcast->spares);
    do
        atomic_store(&own->below, (uint32_t)spares);
    while (!atomic_compare_exchange_strong(&broadcast->spares, &spares, with_top(spares, cell + 1)));
    return true;
}

bool broadcast_signal(struct broadcast *broadcast, void (*wake)(void *waiter, void *user), void *user)
{
    uint32_t left = atomic_fetch_or(&broadcast->state, BROADCAST_SIGNALLED);
    if (left & BROADCAST_SIGNALLED)
        return false;
    struct broadcast_segment *segment = atomic_load(&broadcast->segments);
    for (uint32_t cells = FIRST_SEGMENT_CELLS; left; cells *= 2, segment = atomic_load(&segment->next)) {
        for (struct cell *cell = segment->cells; left && cell < segment->cells + cells; cell++, left--) {
            void *waiter = atomic_exchange(&cell->waiter, cell);
            if (waiter)
                wake(waiter, user);
        }
    }
    return true;
}

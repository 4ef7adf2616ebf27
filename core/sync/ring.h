/* The memory of a channel or a queue: equal slots in a circle, each a header and room for one message. */
#ifndef SYNC_RING_H
#define SYNC_RING_H

#include "base/status.h"

struct ring {
    char *first, *end;
    size_t stride, capacity, message_size;
};

/* Zeroed slots, aligned for 64-bit words. MSP_BAD_SIZE for no slots, or past the limits. */
msp_status ring_init(struct ring *ring, size_t capacity, size_t header_size, size_t message_size);
void ring_destroy(struct ring *ring);

static inline void *ring_after(const struct ring *ring, void *slot)
{
    char *next = (char *)slot + ring->stride;
    return next == ring->end ? ring->first : next;
}

#endif

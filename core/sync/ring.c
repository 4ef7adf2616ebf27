#include "sync/ring.h"

#include <stdlib.h>

#define LARGEST_MESSAGE ((size_t)1 << 30)
#define LARGEST_RING ((size_t)1 << 36)

msp_status ring_init(struct ring *ring, size_t capacity, size_t header_size, size_t message_size)
{
    if (capacity == 0 || message_size > LARGEST_MESSAGE)
        return MSP_BAD_SIZE;
    size_t stride = (header_size + message_size + sizeof(uint64_t) - 1) & ~(sizeof(uint64_t) - 1);
    if (capacity > LARGEST_RING / stride)
        return MSP_BAD_SIZE;
    char *slots = calloc(capacity, stride);
    if (!slots)
        return MSP_NO_MEMORY;
    *ring = (struct ring){slots, slots + capacity * stride, stride, capacity, message_size};
    return MSP_OK;
}

void ring_destroy(struct ring *ring)
{
    free(ring->first);
}

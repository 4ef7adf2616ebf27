/* Bytes that a stream has read and not yet delivered. A null pointer is none, and none takes no memory. */
#ifndef IO_READ_AHEAD_H
#define IO_READ_AHEAD_H

#include "mainspring/stream.h"

struct read_ahead {
    size_t start, end, capacity; /* the bytes are from `start` to `end` */
    /* `delimiter` begins in none of the first `searched` bytes, so that a line which trickles in is not
     * searched from its start each time. */
    size_t searched, delimiter_size;
    unsigned char delimiter[MSP_MAX_DELIMITER];
    unsigned char bytes[];
};

static inline size_t read_ahead_size(const struct read_ahead *ahead)
{
    return ahead ? ahead->end - ahead->start : 0;
}

/* Makes room after the bytes, on the way to having `goal` of them, which is more than there are. Memory
 * follows the bytes that have come, not the goal. Returns the room and its size, or null without memory. */
void *read_ahead_reserve(struct read_ahead **ahead, size_t goal, size_t *room);

/* Must follow read_ahead_reserve: `count` bytes, perhaps none, were put in the room. */
void read_ahead_commit(struct read_ahead **ahead, size_t count);

/* Moves out the first `count` bytes: at least one, and no more than there are. */
void read_ahead_take(struct read_ahead **ahead, void *buffer, size_t count);

/* The bytes up to and including the first `delimiter`, if that is at most `limit`; else zero. */
size_t read_ahead_find(struct read_ahead *ahead, const msp_slice *delimiter, size_t limit);

#endif

/* A bounded queue gives each message to exactly one receiver, oldest first, and loses none. Senders and
 * receivers that wait are served in the order that they came. A queue belongs to no runtime. A message or a
 * buffer of no bytes may be null. */
#ifndef MAINSPRING_QUEUE_H
#define MAINSPRING_QUEUE_H

#include "base.h"

typedef struct msp_queue_handle *msp_queue;

typedef struct msp_queue_report {
    size_t size;
    uint64_t capacity;
    uint64_t message_size;
    uint64_t length; /* messages in it now */
    uint64_t closed; /* one or zero */
} msp_queue_report;

/* Makes a queue that holds `capacity` messages of up to `message_size` bytes. Any thread. The caller releases
 * it. MSP_BAD_SIZE if `capacity` is zero, `message_size` is over 1 GiB or the ring over 64 GiB. */
MSP_API msp_status msp_queue_create(size_t capacity, size_t message_size, msp_queue *queue);

/* Waits for room, and copies a message into the queue. MSP_TOO_LARGE, MSP_CLOSED. */
MSP_API msp_status msp_queue_send(msp_cx cx, msp_queue queue, const void *message, size_t size);

/* Waits for a message, and moves it into `buffer`. MSP_BUFFER_TOO_SMALL leaves the message, and gives its
 * size. MSP_CLOSED once the queue is closed and empty. */
MSP_API msp_status msp_queue_receive(msp_cx cx, msp_queue queue, void *buffer, size_t capacity, size_t *size);

/* Describes the queue. Any thread. */
MSP_API msp_status msp_queue_inspect(msp_queue queue, msp_queue_report *report);

/* Refuses further messages, those of waiting senders too. What is in the queue can still be received. No
 * effect a second time. Any thread. */
MSP_API msp_status msp_queue_close(msp_queue queue);

/* Ends the queue, and discards what is in it. Any thread. */
MSP_API msp_status msp_queue_release(msp_queue queue);

#endif

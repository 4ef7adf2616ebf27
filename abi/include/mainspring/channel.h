/* Pub/sub. A channel keeps its latest messages in a ring, and every subscription gets them in one order.
 * Publishing never waits: a subscription that falls behind resumes at the oldest message kept, and is told
 * how many it missed. A channel belongs to no runtime. A message or a buffer of no bytes may be null. */
#ifndef MAINSPRING_CHANNEL_H
#define MAINSPRING_CHANNEL_H

#include "base.h"

typedef struct msp_channel_handle *msp_channel;
typedef struct msp_subscription_handle *msp_subscription;

typedef struct msp_channel_report {
    size_t size;
    uint64_t capacity;
    uint64_t message_size;
    uint64_t published;   /* messages, since it was made */
    uint64_t skipped;     /* the sum given to msp_channel_skip */
    uint64_t subscribers; /* subscriptions that are not released */
    uint64_t closed;      /* one or zero */
} msp_channel_report;

/* Makes a channel that keeps `capacity` messages of up to `message_size` bytes. Any thread. The caller
 * releases it. MSP_BAD_SIZE if `capacity` is zero, `message_size` is over 1 GiB or the ring over 64 GiB. */
MSP_API msp_status msp_channel_create(size_t capacity, size_t message_size, msp_channel *channel);

/* Copies a message into the channel. Any thread. MSP_TOO_LARGE, MSP_CLOSED. */
MSP_API msp_status msp_channel_publish(msp_channel channel, const void *message, size_t size);

/* Publishes `count` messages, which lie end to end in `messages`, with no other publisher's between them;
 * or none, if one is refused. Threads and statuses as msp_channel_publish. */
MSP_API msp_status msp_channel_publish_batch(msp_channel channel, const void *messages, const size_t *sizes,
                                             size_t count);

/* Declares that `count` messages were lost before they reached the channel. Each present subscription counts
 * them as missed, at this place in the order. Any thread. MSP_CLOSED; MSP_LIMIT past 2^63 in all. */
MSP_API msp_status msp_channel_skip(msp_channel channel, uint64_t count);

/* Makes a subscription to the messages that are published from now on; on a closed channel there are none.
 * Any thread. The caller releases it. */
MSP_API msp_status msp_channel_subscribe(msp_channel channel, msp_subscription *subscription);

/* Describes the channel. Any thread. */
MSP_API msp_status msp_channel_inspect(msp_channel channel, msp_channel_report *report);

/* Refuses further messages. Subscriptions get what is kept, and then MSP_CLOSED. No effect a second time.
 * Any thread. */
MSP_API msp_status msp_channel_close(msp_channel channel);

/* Closes the channel and ends its handle. Its subscriptions can still be drained. Any thread. */
MSP_API msp_status msp_channel_release(msp_channel channel);

/* Waits for the next message, and copies it into `buffer`, any of which may be used as scratch. `missed`
 * (optional) is how many were overwritten or skipped just before it; with MSP_CLOSED, after the last one; and
 * zero if nothing is consumed. MSP_BUFFER_TOO_SMALL leaves the message, and gives its size. Contexts that
 * share one subscription share its messages: each goes to one of them. */
MSP_API msp_status msp_subscription_receive(msp_cx cx, msp_subscription subscription, void *buffer,
                                            size_t capacity, size_t *size, uint64_t *missed);

/* Waits for a message, then takes as many as are there and fit, up to `limit`: end to end into `buffer`, with
 * their sizes in `sizes`. A batch has no gap in it, so `missed` (optional) comes before its first message.
 * Otherwise as msp_subscription_receive, with the size needed in `sizes[0]`. MSP_BAD_SIZE if `limit` is
 * zero. */
MSP_API msp_status msp_subscription_receive_batch(msp_cx cx, msp_subscription subscription, void *buffer,
                                                  size_t capacity, size_t *sizes, size_t limit, size_t *count,
                                                  uint64_t *missed);

/* Ends the subscription. Any thread. */
MSP_API msp_status msp_subscription_release(msp_subscription subscription);

#endif

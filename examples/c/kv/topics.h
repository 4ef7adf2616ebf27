/* PUBLISH and SUBSCRIBE. A topic is a channel that carries replies, ready to send, cut into fragments. One
 * reply's fragments are published as a batch, and the last is shorter than the others. */
#ifndef KV_TOPICS_H
#define KV_TOPICS_H

#include "index.h"

enum { MOST_TOPICS = 10000, MOST_SUBSCRIPTIONS = 1000 /* of one client */ };

struct topics {
    msp_mutex mutex; /* guards the map, and each topic's count of members */
    msp_map topics;
};

/* One client's subscriptions. All zeroes is none. */
struct memberships {
    struct buffer list;
    size_t next; /* to be looked at first, so that a busy topic does not hide the others */
};

msp_status topics_open(struct topics *topics);
void topics_close(struct topics *topics);

/* These wait for the mutex. topics_join gives MSP_FULL past a limit above. */
msp_status topics_publish(msp_cx cx, struct topics *topics, struct text name, struct text message,
                          int64_t *receivers);
msp_status topics_join(msp_cx cx, struct topics *topics, struct text name, struct memberships *client);
void topics_leave_all(msp_cx cx, struct topics *topics, struct memberships *client);

size_t memberships_count(const struct memberships *client);

/* For msp_await: adds what one of the client's topics has to `out`. MSP_FULL if it has missed a message. */
msp_status memberships_poll(msp_cx cx, struct memberships *client, struct buffer *out,
                            msp_subscription *unfinished);

/* Waits for the rest of a reply that memberships_poll left `unfinished`, if it did. */
msp_status memberships_finish(msp_cx cx, msp_subscription *unfinished, struct buffer *out);

#endif

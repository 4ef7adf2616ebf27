/* Joins channels in different processes through a Redis topic. What is published to one process's
 * `outgoing` channel appears in the `incoming` channel of every other, or is counted there as missed.
 *
 * Each message goes out behind its sender's random name and its serial number, which counts all that came
 * before it on the outgoing channel. A heartbeat has just those two. A receiver that finds a gap in a
 * sender's serials declares it with msp_channel_skip, so a loss is counted even if no message follows it.
 */
#ifndef RELAY_RELAY_H
#define RELAY_RELAY_H

#include <mainspring.h>

#include <stdbool.h>

enum { RELAY_MESSAGE_SIZE = 4096, RELAY_MOST_SENDERS = 4096 };

struct relay_options {
    const char *host; /* numeric */
    int port;
    const char *topic;
    msp_subscription outgoing;
    msp_channel incoming;
    void (*on_link)(bool up);
};

/* A fiber, whose state is the options. It reconnects for as long as it runs. Once the outgoing channel is
 * closed and drained, and Redis has acknowledged the last of it, it returns MSP_OK. MSP_FULL past
 * RELAY_MOST_SENDERS. The process must ignore SIGPIPE, which hiredis does not suppress. */
msp_status relay_run(msp_cx cx, void *options);

#endif

/* A hiredis connection on Mainspring's reactor. It belongs to one fiber. */
#ifndef RELAY_LINK_H
#define RELAY_LINK_H

#include <hiredis/async.h>
#include <mainspring.h>

#include <stdbool.h>

struct redis_link {
    redisAsyncContext *redis; /* null once hiredis has given the connection up */
    msp_watch watch;
    uint32_t interest, ready;
    uint64_t heard_at;
};

/* Starts to connect to a numeric host. The link must not move, and is closed whatever this returns. */
msp_status link_open(struct redis_link *link, const char *host, int port, void *user);
void link_close(struct redis_link *link);

/* For msp_await: MSP_OK when link_serve has something to do. */
msp_status link_poll(msp_cx cx, struct redis_link *link);

/* Lets hiredis read, write and run its callbacks. */
void link_serve(struct redis_link *link);

#endif

#include "link.h"

static void want_read(void *link)
{
    ((struct redis_link *)link)->interest |= MSP_READABLE;
}

static void stop_read(void *link)
{
    ((struct redis_link *)link)->interest &= ~(uint32_t)MSP_READABLE;
}

static void want_write(void *link)
{
    ((struct redis_link *)link)->interest |= MSP_WRITABLE;
}

static void stop_write(void *link)
{
    ((struct redis_link *)link)->interest &= ~(uint32_t)MSP_WRITABLE;
}

static void forget(void *link)
{
    ((struct redis_link *)link)->redis = NULL;
}

msp_status link_open(struct redis_link *link, const char *host, int port, void *user)
{
    redisAsyncContext *redis = redisAsyncConnect(host, port);
    *link = (struct redis_link){.redis = redis, .heard_at = msp_now()};
    if (!redis || redis->err)
        return redis ? MSP_CONNECTION_REFUSED : MSP_NO_MEMORY;
    redis->data = user;
    redis->ev.data = link;
    redis->ev.addRead = want_read;
    redis->ev.delRead = stop_read;
    redis->ev.addWrite = want_write;
    redis->ev.delWrite = stop_write;
    redis->ev.cleanup = forget;
    return msp_watch_create(redis->c.fd, &link->watch);
}

void link_close(struct redis_link *link)
{
    (void)msp_watch_release(link->watch);
    if (link->redis)
        redisAsyncFree(link->redis);
    *link = (struct redis_link){0};
}

msp_status link_poll(msp_cx cx, struct redis_link *link)
{
    msp_ready_report report = {.size = sizeof report};
    msp_status status =
        link->interest ? msp_watch_ready(cx, link->watch, link->interest, &report) : MSP_PENDING;
    link->ready = status == MSP_OK ? (uint32_t)report.flags & link->interest : 0;
    return status;
}

void link_serve(struct redis_link *link)
{
    if (link->redis && (link->ready & MSP_READABLE)) {
        link->heard_at = msp_now();
        redisAsyncHandleRead(link->redis);
    }
    if (link->redis && (link->ready & MSP_WRITABLE))
        redisAsyncHandleWrite(link->redis);
    link->ready = 0;
}

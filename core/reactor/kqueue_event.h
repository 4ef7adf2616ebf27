/* What an event from kqueue means. This needs no <sys/event.h>, so that it is tested on every system. */
#ifndef REACTOR_KQUEUE_EVENT_H
#define REACTOR_KQUEUE_EVENT_H

#include "reactor/backend.h"

/* The same numbers on macOS and FreeBSD; kqueue.c checks them. */
enum { KQUEUE_READ = -1, KQUEUE_WRITE = -2, KQUEUE_ERROR = 0x4000, KQUEUE_EOF = 0x8000 };

/* The READY_ bits for a kevent's udata, filter, flags and fflags. Zero if it is none of a watch's. */
static inline uint32_t kqueue_readiness(uint64_t token, int filter, unsigned flags, unsigned filter_flags)
{
    if (token < FIRST_WATCH_TOKEN)
        return 0;
    if (flags & KQUEUE_ERROR)
        return READY_EVERY_WAY;
    switch (filter) {
    case KQUEUE_READ:
        /* End of file alone may be a half-close, and may come with unread data. With it, fflags is the
         * socket's error. */
        if (flags & KQUEUE_EOF && filter_flags != 0)
            return READY_EVERY_WAY;
        /* A read stops short at urgent data, and FreeBSD's filter does not tell of that. So no short read
         * shows that the descriptor is drained. */
        return READY_READ | READY_BEYOND_DATA;
    case KQUEUE_WRITE:
        return flags & KQUEUE_EOF ? READY_EVERY_WAY : READY_WRITE;
    default: /* a user event that stands for a hang-up */
        return READY_EVERY_WAY;
    }
}

#endif

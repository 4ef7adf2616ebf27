/* The low level: waiting for readiness, for callers that do the reading and writing themselves.
 *
 * Readiness is a level: a call succeeds whenever the condition holds, whether or not anything has changed
 * since the last. Streams, listeners and datagram sockets have a `_ready` function of their own.
 */
#ifndef MAINSPRING_WATCH_H
#define MAINSPRING_WATCH_H

#include "base.h"

enum {
    MSP_READABLE = 1, /* a read or an accept would not block: there is data, an end or an error */
    MSP_WRITABLE = 2, /* a write would not block */
    /* In reports only: */
    MSP_PEER_CLOSED = 4, /* the stream ends after `available` bytes */
    MSP_HAS_ERROR = 8    /* a read or a write will say which */
};

typedef struct msp_ready_report {
    size_t size;
    uint64_t flags;     /* all that hold, asked for or not */
    uint64_t available; /* bytes that can be read; zero where the system does not say */
    uint64_t room;      /* bytes that a write would take, by a low estimate; at least one if writable */
} msp_ready_report;

typedef struct msp_watch_handle *msp_watch;

/* Makes a watch on any descriptor, whose blocking mode is left alone. The descriptor stays the caller's
 * to close, before or after. The watch holds a duplicate, so there may be several on one descriptor, and
 * a peer sees no close until they are released. Any thread. The caller releases the watch.
 * MSP_BAD_DESCRIPTOR; MSP_NO_DESCRIPTORS. */
MSP_API msp_status msp_watch_create(int32_t descriptor, msp_watch *watch);

/* Waits until the descriptor is ready in one of the ways in `interest`: MSP_READABLE, MSP_WRITABLE or
 * both, else MSP_BAD_ARGUMENT. A regular file is always ready. `report` is optional. */
MSP_API msp_status msp_watch_ready(msp_cx cx, msp_watch watch, uint32_t interest, msp_ready_report *report);

/* Ends the handle, and closes the duplicate. Any thread. */
MSP_API msp_status msp_watch_release(msp_watch watch);

#endif

/* The ticket lock's protocol, with no handle around it. All zeroes is free. */
#ifndef SYNC_TICKET_H
#define SYNC_TICKET_H

#include "base/host.h"

#include <stdbool.h>

enum { TICKET_BELLS = 16 }; /* a power of two, so that tickets keep their spacing when they wrap */

struct tickets {
    _Atomic uint32_t next, serving;
    _Atomic uint32_t bells[TICKET_BELLS];
};

/* Joins the line. The caller must then await the ticket, and serve the next. */
static inline uint32_t ticket_take(struct tickets *tickets)
{
    return atomic_fetch_add(&tickets->next, 1);
}

static inline bool ticket_is_served(const struct tickets *tickets, uint32_t ticket)
{
    return atomic_load(&tickets->serving) == ticket;
}

/* Takes a ticket only if it is served at once. */
bool ticket_try(struct tickets *tickets, uint32_t *ticket);

/* Blocks the thread until the ticket is served. */
void ticket_await(struct tickets *tickets, uint32_t ticket);

/* Leaves. Returns what to give to ticket_ring, which does not touch the lock's memory. */
_Atomic uint32_t *ticket_serve_next(struct tickets *tickets);
void ticket_ring(_Atomic uint32_t *bell);

#endif

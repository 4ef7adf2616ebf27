/* Take a number by incrementing `next`; enter when `serving` equals it; increment `serving` to leave. Numbers
 * are only compared for equality or subtracted, so they may wrap. Nothing cancels a ticket: it has to be
 * served and passed on, or all later ones would wait for ever.
 *
 * Only the next in line spins, and briefly. Then it sleeps like the others, on the bell that its number
 * selects, so that leaving wakes one thread in a line of up to TICKET_BELLS, not all of them. A bell is odd
 * while someone may be asleep on it. A waiter makes it odd, looks at `serving` again, and sleeps if the bell
 * has not changed. A leaver changes `serving`, and then increments the next number's bell if it is odd, and
 * wakes its sleepers. All this is sequentially consistent, so either the waiter sees its turn or the leaver
 * sees the bell. If the leaver's increment fails, an earlier leaver made it just then, and does the waking.
 *
 * With more threads than processors, a line of sleepers would last for ever: each thread would rejoin it long
 * before its successor had woken, and every turn would cost a sleep. So a leaver that has to wake someone
 * also gives up its processor, while it holds no ticket. The line drains, and those that run do not sleep. */
#include "sync/ticket.h"

#include <stddef.h>

enum { SPINS = 200 };

bool ticket_try(struct tickets *tickets, uint32_t *ticket)
{
    uint32_t number = atomic_load(&tickets->serving);
    if (!atomic_compare_exchange_strong(&tickets->next, &number, number + 1))
        return false;
    /* Returns at once, unless the numbers went all the way round since the load. */
    ticket_await(tickets, number);
    *ticket = number;
    return true;
}

void ticket_await(struct tickets *tickets, uint32_t ticket)
{
    _Atomic uint32_t *bell = &tickets->bells[ticket % TICKET_BELLS];
    int spins = SPINS;
    for (uint32_t ahead; (ahead = ticket - atomic_load(&tickets->serving));) {
        if (ahead == 1 && spins) {
            spins--;
            host_relax();
            continue;
        }
        uint32_t armed = atomic_fetch_or(bell, 1) | 1;
        if (!ticket_is_served(tickets, ticket))
            host_wait(bell, armed, NEVER);
    }
}

_Atomic uint32_t *ticket_serve_next(struct tickets *tickets)
{
    uint32_t ticket = atomic_fetch_add(&tickets->serving, 1) + 1;
    _Atomic uint32_t *bell = &tickets->bells[ticket % TICKET_BELLS];
    uint32_t armed = atomic_load(bell);
    return armed & 1 && atomic_compare_exchange_strong(bell, &armed, armed + 1) ? bell : NULL;
}

void ticket_ring(_Atomic uint32_t *bell)
{
    if (bell) {
        host_wake_all(bell);
        host_yield();
    }
}

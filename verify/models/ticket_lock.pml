/* The ticket lock. Three threads enter, or try to, again and again, and may stop between turns. Each access
 * to the numbers and the bells is a step of its own. Numbers wrap at four, and with one bell all sleepers
 * share it. A bell's count is modelled by its last bit and by who has read it since it last changed.
 * With HANDLE, taking and serving are under the handle's lock, and a fourth thread releases it at any time.
 *
 * Safety: exclusion; threads enter in the order of their tickets; nobody sleeps for ever; the lock is freed
 * once, and not touched after that. Liveness, under weak fairness: a thread with a ticket enters.
 * Not modelled: wakes of a sleeper that have no cause, and a leave by a thread that is not the holder.
 *
 * @mirrors core/sync/ticket.h ticket_take ticket_is_served
 * @mirrors core/sync/ticket.c ticket_try ticket_await ticket_serve_next ticket_ring
 * @mirrors core/sync/ticket_lock.c ticket_lock_enter ticket_lock_leave ticket_lock_release abandon
 *
 * @check safety -DBELLS=2
 * @check release -DBELLS=1 -DHANDLE
 * @check enters -DBELLS=1 ltl=enters fair
 *
 * @fault TAKE_IS_NOT_ATOMIC safety alone
 * @fault NO_SECOND_LOOK safety invalid end state
 * @fault FREED_UNDER_WAITERS release not_freed
 * @fault WAKES_ONE enters acceptance cycle
 */
#define THREADS 3
#define NUMBERS 4
#define NO_BELL 255

byte next, serving;
bool odd[BELLS];
byte read[THREADS] = NO_BELL;      /* the bell whose present count the thread knows */
byte sleeps_on[THREADS] = NO_BELL;

/* Under the handle's lock. */
bool locked, retired, held, freed;
byte waiting;

/* For the properties alone. */
byte inside;
bool first_has_ticket;

#define claim(property, holds) property = (holds); assert(property)
hidden byte i, alone, in_order, not_freed, freed_at_last;

inline set_bell(value)
{
    if
    :: odd[bell] != value -> for (i : 0 .. THREADS - 1) { read[i] = (read[i] == bell -> NO_BELL : read[i]) }
    :: else
    fi;
    odd[bell] = value
}

inline await()
{
    bell = ticket % BELLS;
    do
    :: atomic { ticket == serving -> claim(not_freed, !freed); break }
    :: ticket != serving ->
        d_step { claim(not_freed, !freed); set_bell(true); read[_pid] = bell }
#ifndef NO_SECOND_LOOK
        if
        :: d_step { ticket == serving -> read[_pid] = NO_BELL }
        :: ticket != serving
        fi;
#endif
        d_step { sleeps_on[_pid] = read[_pid]; read[_pid] = NO_BELL }
        sleeps_on[_pid] == NO_BELL
    od
}

/* Under the handle's lock there is one leaver, and waiters leave an odd bell as it is, so the swap succeeds. */
inline serve_next()
{
    d_step { claim(not_freed, !freed); serving = (serving + 1) % NUMBERS; bell = serving % BELLS }
#ifdef HANDLE
    d_step { rings = odd[bell]; set_bell(false) }
#else
    d_step { read[_pid] = (odd[bell] -> bell : NO_BELL) }
    d_step {
        rings = read[_pid] == bell;
        if
        :: rings -> set_bell(false)
        :: else
        fi
    }
#endif
}

inline ring()
{
    d_step {
        for (i : 0 .. THREADS - 1) {
            if
            :: rings && sleeps_on[i] == bell ->
                sleeps_on[i] = NO_BELL;
#ifdef WAKES_ONE
                rings = false
#endif
            :: else
            fi
        }
        rings = false;
        bell = 0
    }
}

inline abandon(has_turn)
{
    if
    :: has_turn -> serve_next()
    :: else
    fi;
#ifdef FREED_UNDER_WAITERS
    d_step { last = true; locked = false }
#else
    d_step { last = waiting == 0; locked = false }
#endif
    ring();
    if
    :: d_step { last -> claim(not_freed, !freed); freed = true }
    :: !last
    fi
}

active [THREADS] proctype thread()
{
    byte ticket, bell;
    bool rings, last;
    do
    :: if
#ifdef TAKE_IS_NOT_ATOMIC
        :: ticket = next; next = (ticket + 1) % NUMBERS
#else
        :: d_step {
                !retired && !locked;
                ticket = next;
                next = (next + 1) % NUMBERS;
                first_has_ticket = first_has_ticket || _pid == 0;
#ifdef HANDLE
                waiting++
#endif
            }
#endif
#ifndef HANDLE
        :: ticket = serving;
            if
            :: d_step { next == ticket -> next = (next + 1) % NUMBERS }
            :: d_step { next != ticket -> ticket = 0 }
                goto again
            fi
#endif
        fi;
        await();
        bell = 0;
#ifdef HANDLE
        d_step { !locked -> waiting--; locked = retired; held = held || !retired; last = retired }
        if
        :: last -> abandon(true); break
        :: else
        fi;
#endif
        d_step {
            inside++;
            claim(alone, inside == 1);
            claim(in_order, retired || ticket == serving);
            first_has_ticket = first_has_ticket && _pid != 0;
            ticket = 0
        }
#ifdef HANDLE
        d_step { !locked -> inside--; locked = !retired; last = retired }
        if
        :: last -> break
        :: else -> held = false
        fi;
        serve_next();
        locked = false;
#else
        inside--;
        serve_next();
#endif
        ring();
again:
        skip
    :: break
    od
}

#ifdef HANDLE
active proctype releaser()
{
    byte bell;
    bool rings, last;
    d_step { !locked -> locked = true; retired = true }
    abandon(held);
    timeout -> claim(freed_at_last, freed)
}
#endif

#ifdef LTL
ltl enters { [] (first_has_ticket -> <> !first_has_ticket) }
#endif

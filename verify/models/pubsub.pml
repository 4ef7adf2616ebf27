/* A channel with a ring of two. Publishers take turns under its lock, so one process stands for them all:
 * it publishes or skips up to SERIALS messages, and may then close. Each store to a slot and each load from
 * one is a step of its own, and a message has two words, so it can tear. Two receivers, with a subscription
 * each or sharing one, subscribe at any time and receive for ever. Each may withdraw its wait once.
 *
 * A message that is delivered is whole, and each from the subscription on is seen or missed at most once.
 * One is missed only if it was skipped or overwritten. Every run is finite, and at its end each message is
 * one or the other, but for skips that nothing follows. The two locks never deadlock.
 * Not modelled: batches, buffers that are too small, and release.
 *
 * @mirrors core/sync/channel.c channel_publish channel_skip end_channel wake_subscribers channel_subscribe
 * @mirrors core/sync/channel.c subscription_receive lock_channel_too take take_or_wait
 * @mirrors core/sync/channel_slot.h slot_write slot_holds slot_copy
 *
 * @check shared -DSUBSCRIPTIONS=1 -DSERIALS=4
 * @check separate -DSUBSCRIPTIONS=2 -DSERIALS=3
 *
 * @fault NO_SECOND_LOOK shared whole
 * @fault STAMP_NOT_CLEARED shared whole
 * @fault STAYS_LISTED shared seen_or_missed
 * @fault SERIAL_NOT_ADVANCED shared never_both
 * @fault LOCKS_IN_WRONG_ORDER shared seen_or_missed
 */
#define RING 2
#define RECEIVERS 2
#define mine (_pid % SUBSCRIPTIONS)
#define from_to(first, end) (((1 << (end)) - 1) & ~((1 << (first)) - 1))

typedef Slot { byte stamp, serial, first, second }
Slot ring[RING];
bool channel_locked, closed;
byte published, skipped;

typedef Subscription { bool made, locked, listed, on_list; byte position, serial }
Subscription sub[SUBSCRIPTIONS];
bool waiting[RECEIVERS];

/* For the properties alone: sets of serials, as bits. */
byte lost, accounted[SUBSCRIPTIONS];
byte serial_at[SERIALS];
byte owed; /* the serials below this are to be accounted for */

#define claim(property, holds) property = (holds); assert(property)
hidden byte i, whole, never_both, really_lost, seen_or_missed;

inline account(end)
{
    claim(never_both, (accounted[mine] & from_to(sub[mine].serial, end)) == 0);
    accounted[mine] = accounted[mine] | from_to(sub[mine].serial, end)
}

#define slot ring[sub[mine].position % RING]
#define slot_holds (slot.stamp == sub[mine].position + 1)

inline take()
{
    if
    :: slot_holds ->
        serial = slot.serial;
        first = slot.first;
        second = slot.second;
        d_step {
#ifdef NO_SECOND_LOOK
            taken = true;
#else
            taken = slot_holds;
#endif
            if
            :: taken ->
                claim(whole, first == serial + 1 && second == serial + 1 && serial == serial_at[sub[mine].position]);
                account(serial + 1);
                claim(really_lost, (from_to(sub[mine].serial, serial) & ~lost) == 0);
#ifndef SERIAL_NOT_ADVANCED
                sub[mine].serial = serial + 1;
#endif
                sub[mine].position++
            :: else
            fi;
            serial = 0; first = 0; second = 0
        }
    :: else
    fi
}

inline lock_channel_too()
{
    if
    :: d_step { !channel_locked -> channel_locked = true }
#ifndef LOCKS_IN_WRONG_ORDER
    :: d_step { channel_locked -> sub[mine].locked = false }
        d_step { !channel_locked -> channel_locked = true }
        d_step { !sub[mine].locked -> sub[mine].locked = true }
#endif
    fi
}

inline take_or_wait()
{
    if
    :: d_step {
            sub[mine].position != published;
            sub[mine].position = (published - sub[mine].position > RING -> published - RING : sub[mine].position)
        }
        take();
        assert(taken)
    :: d_step {
            sub[mine].position == published && closed;
            account(published + skipped);
            claim(really_lost, (from_to(sub[mine].serial, published + skipped) & ~lost) == 0);
            sub[mine].serial = published + skipped;
            at_end = true
        }
    :: d_step {
            sub[mine].position == published && !closed;
            waiting[_pid] = true;
            sub[mine].on_list = sub[mine].on_list || !sub[mine].listed;
            sub[mine].listed = true
        }
    fi
}

active [RECEIVERS] proctype receiver()
{
    byte serial, first, second;
    bool taken, at_end, withdrew;
    d_step {
        !channel_locked;
        if
        :: !sub[mine].made ->
            sub[mine].made = true;
            sub[mine].position = published;
            sub[mine].serial = published + skipped;
            accounted[mine] = from_to(0, published + skipped)
        :: else
        fi
    }
end:
    do
    :: d_step { !at_end && !waiting[_pid] && !sub[mine].locked -> sub[mine].locked = true }
        take();
        if
        :: d_step { taken -> taken = false; sub[mine].locked = false }
        :: !taken ->
            lock_channel_too();
            take_or_wait();
            d_step { taken = false; channel_locked = false; sub[mine].locked = false }
        fi
    :: d_step { waiting[_pid] && !withdrew && !sub[mine].locked -> waiting[_pid] = false; withdrew = true }
    od
}

inline wake_subscribers()
{
    do
    :: s < SUBSCRIPTIONS && !sub[s].on_list -> s++
    :: d_step {
            s < SUBSCRIPTIONS && sub[s].on_list && !sub[s].locked;
            sub[s].on_list = false;
#ifndef STAYS_LISTED
            sub[s].listed = false;
#endif
            for (i : 0 .. RECEIVERS - 1) { waiting[i] = waiting[i] && i % SUBSCRIPTIONS != s }
            s++
        }
    :: atomic { s == SUBSCRIPTIONS -> s = 0; channel_locked = false; break }
    od
}

#define head ring[published % RING]
#define next_serial (published + skipped)

active proctype publishers()
{
    byte s;
    do
    :: d_step { !channel_locked && next_serial < SERIALS -> channel_locked = true }
        d_step {
            lost = lost | (head.stamp -> 1 << head.serial : 0);
#ifndef STAMP_NOT_CLEARED
            head.stamp = 0
#endif
        }
        head.serial = next_serial;
        head.first = next_serial + 1;
        head.second = next_serial + 1;
        d_step { head.stamp = published + 1; serial_at[published] = next_serial; published++; owed = next_serial }
        wake_subscribers()
    :: d_step { !channel_locked && next_serial < SERIALS && !skipped -> lost = lost | 1 << next_serial; skipped++ }
    :: d_step { !channel_locked -> channel_locked = true; closed = true; owed = next_serial }
        wake_subscribers();
        break
    :: break
    od
}

active proctype at_rest()
{
    timeout;
    d_step {
        seen_or_missed = !channel_locked;
        for (i : 0 .. SUBSCRIPTIONS - 1) {
            seen_or_missed = seen_or_missed && (from_to(0, owed) & ~accounted[i]) == 0
        }
        assert(seen_or_missed)
    }
}

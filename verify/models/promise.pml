/* A promise. Two threads race to settle it, and two await it, with the path that takes no lock step by step;
 * either may withdraw its wait once and await again. Another thread may release it at any time, and then makes
 * and settles a new promise in the same memory. The broadcast is taken on trust: see broadcast.pml.
 *
 * One settler wins. An await gives the winner's outcome and value, never a mixture or the new promise's, or
 * else fails because the promise was released. Each wait is granted exactly once or withdrawn, and none is
 * left once the promise is settled. A release drops the winner's value.
 *
 * @mirrors core/sync/promise.c promise_settle promise_await read_settlement await_locked withdraw grant
 * @mirrors core/sync/promise.c promise_release promise_create
 *
 * @check safety
 *
 * @fault SIGNAL_COMES_FIRST safety right_value
 * @fault HANDLE_NOT_READ_AGAIN safety right_value
 * @fault WITHDRAW_DOES_NOT_CANCEL safety granted_once
 * @fault RELEASE_DOES_NOT_SIGNAL safety invalid end state
 */
#define AWAITERS 2
#define LATER_VALUE 99

bool live = true, locked, signalled;
byte outcome, value;
bool registered[AWAITERS], granted[AWAITERS];

/* For the properties alone. */
byte winner;
bool waits[AWAITERS];

#define claim(property, holds) property = (holds); assert(property)
hidden byte i, right_value, granted_once, one_winner, drops_the_value;

inline signal()
{
    signalled = true;
    d_step {
        for (i : 0 .. AWAITERS - 1) {
            if
            :: registered[i] -> claim(granted_once, waits[i] && !granted[i]); granted[i] = true
            :: else
            fi;
            registered[i] = false
        }
        skip
    }
}

#define got_the_winners claim(right_value, winner != 0 && got_outcome == winner && got_value == winner)

active [AWAITERS] proctype awaiter()
{
    byte got_outcome, got_value;
    bool withdrew;
await:
    if
    :: !live -> goto done
    :: else
    fi;
    if
    :: !waits[_pid] && signalled ->
        got_outcome = outcome;
        got_value = value;
        if
#ifdef HANDLE_NOT_READ_AGAIN
        :: d_step { got_the_winners }
            goto done
#else
        :: d_step { live -> got_the_winners }
            goto done
        :: !live
#endif
        fi
    :: else
    fi;
    if
    :: !locked && !live -> goto done
    :: d_step { !locked && live && signalled -> got_outcome = outcome; got_value = value; got_the_winners }
        goto done
    :: d_step { !locked && live && !signalled -> registered[_pid] = true; waits[_pid] = true }
    fi;
    if
    :: granted[_pid]
    :: d_step {
            !withdrew && !locked;
            withdrew = true;
#ifndef WITHDRAW_DOES_NOT_CANCEL
            registered[_pid] = false;
#endif
            waits[_pid] = false;
            granted[_pid] = false
        }
    fi;
    goto await;
done:
    skip
}

active [2] proctype settler()
{
    if
    :: !locked && (!live || signalled)
    :: d_step { !locked && live && !signalled -> locked = true; claim(one_winner, winner == 0); winner = _pid }
#ifdef SIGNAL_COMES_FIRST
        signal();
#endif
        outcome = _pid;
        value = _pid;
        signal();
        locked = false
    fi
}

active proctype releaser()
{
    if
    :: skip
    :: d_step { !locked -> locked = true; claim(drops_the_value, value == winner) }
        live = false;
#ifndef RELEASE_DOES_NOT_SIGNAL
        signal();
#endif
        locked = false;
        signalled = false;
        d_step { !locked -> locked = true }
        outcome = LATER_VALUE;
        value = LATER_VALUE;
        signalled = true;
        locked = false
    fi
}

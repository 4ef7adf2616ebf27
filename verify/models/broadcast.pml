/* A broadcast, with no lock around it: each access to its state, its cells and its stack of spares is a
 * step of its own. Each waiter registers up to ROUNDS times, and each time cancels or stays. Two threads
 * signal. The stack starts with SPARES cells, which earlier waiters have left.
 *
 * A registration is woken exactly once, or cancelled, or told that the signal has been given; never two of
 * these. A waiter's cell is neither spare nor another's, one signal counts, and cells never outnumber waiters.
 * Not modelled: segments, and running out of memory.
 *
 * @mirrors core/sync/broadcast.c broadcast_register claim_cell pop_spare broadcast_cancel broadcast_signal
 *
 * @check two_waiters -DWAITERS=2 -DROUNDS=3 -DSPARES=0
 * @check three_waiters -DWAITERS=3 -DROUNDS=1 -DSPARES=2
 *
 * @fault REGISTER_DOES_NOT_COMPARE two_waiters woken_once
 * @fault CANCEL_DOES_NOT_COMPARE two_waiters never_both
 * @fault CELL_NOT_REUSED two_waiters few_cells
 * @fault TOP_HAS_NO_COUNT three_waiters own_cell
 */
#define EMPTY 0
#define SPENT 255

byte count = SPARES;
bool signalled;
byte top = SPARES, changes;
byte cell[WAITERS], below[WAITERS];

/* For the properties alone. */
bool pending[WAITERS], owned[WAITERS];
byte signals;

#define claim(property, holds) property = (holds); assert(property)
hidden byte i, woken_once, never_both, few_cells, own_cell, one_signal, told_truly;

#ifdef TOP_HAS_NO_COUNT
#define unchanged (top == seen_top)
#else
#define unchanged (top == seen_top && changes == seen_changes)
#endif
#define read_spares seen_top = top; seen_changes = changes
#define forget seen_top = 0; seen_changes = 0; seen = 0; under = 0

inline own(which)
{
    index = which;
    claim(own_cell, !owned[index]);
    owned[index] = true;
    claim(own_cell, top == 0 || !owned[top - 1]);
    forget
}

proctype waiter(byte id)
{
    byte round, index, seen, seen_top, seen_changes, under;
again:
    if
    :: signalled -> goto done
    :: d_step { !signalled -> seen = count }
    fi;
claim_cell:
    atomic { read_spares }
    do
    :: seen_top == 0 -> break
    :: d_step { seen_top > 0 -> under = below[seen_top - 1] }
        if
        :: d_step { unchanged -> top = under; changes++; own(seen_top - 1) }
            goto place
        :: d_step { !unchanged -> read_spares }
        fi
    od;
    if
    :: signalled -> goto done
    :: d_step { !signalled && count != seen -> seen = count }
        goto claim_cell
    :: d_step { !signalled && count == seen -> count++; claim(few_cells, count <= WAITERS); own(seen) }
    fi;
place:
    if
#ifdef REGISTER_DOES_NOT_COMPARE
    :: d_step { cell[index] = id + 1; pending[id] = true }
#else
    :: d_step { cell[index] == EMPTY -> cell[index] = id + 1; pending[id] = true }
    :: d_step { cell[index] != EMPTY -> claim(told_truly, signalled) }
        goto done
#endif
    fi;
    if
    :: goto done
    :: cell[index] == SPENT -> goto done
    :: cell[index] != SPENT
    fi;
    if
#ifndef CANCEL_DOES_NOT_COMPARE
    :: cell[index] == SPENT -> goto done
    :: d_step {
            cell[index] != SPENT;
#else
    :: d_step {
#endif
            cell[index] = EMPTY;
            claim(never_both, pending[id]);
            pending[id] = false
        }
    fi;
#ifndef CELL_NOT_REUSED
    do
    :: d_step { read_spares }
        below[index] = seen_top;
        if
        :: d_step { unchanged -> top = index + 1; changes++; owned[index] = false; index = 0; forget }
            break
        :: !unchanged
        fi
    od;
#endif
    if
    :: d_step { round + 1 < ROUNDS -> round++ }
        goto again
    :: else
    fi;
done:
    atomic { round = 0; index = 0; forget }
}

proctype signaller()
{
    byte left, index, found;
    d_step { left = (signalled -> 0 : count); signals = signals + !signalled; signalled = true }
    do
    :: d_step { index < left -> found = cell[index]; cell[index] = SPENT; index++ }
        d_step {
            if
            :: found != EMPTY -> claim(never_both, found != SPENT && pending[found - 1]); pending[found - 1] = false
            :: else
            fi;
            found = 0
        }
    :: else -> break
    od
}

init
{
    atomic {
        d_step { for (i : 0 .. SPARES - 1) { below[i] = i }; skip }
        run signaller();
        run signaller();
        run waiter(0);
        run waiter(1);
#if WAITERS > 2
        run waiter(2)
#endif
    }
    timeout;
    d_step {
        claim(one_signal, signals == 1);
        for (i : 0 .. WAITERS - 1) { claim(woken_once, !pending[i]) }
        skip
    }
}

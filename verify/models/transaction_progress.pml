/* Transactions that read and write one variable for ever, each on its own handle, with the gate and the
 * fair lock. One conflict earns the lock. The first transaction is the one that is watched; the others
 * also withdraw their waits, before or after the grant, and abandon attempts. Each section under a lock is
 * one step. A version is modelled by who has read it since it last changed.
 *
 * Safety: no commit is under way beside the holder of the fair lock, who never conflicts; the gate is
 * closed exactly when it should be; no deadlock. Liveness: the first transaction commits again and again.
 * With RETRY it instead retries until the variable was written, which each of the others does once, so
 * a lost wake is a deadlock.
 *
 * @mirrors core/sync/gate.c serve vacate request withdraw gate_try gate_leave gate_unlock gate_notify
 * @mirrors core/sync/transaction.c begin commit complete conflict abandon let_go start_watching retry
 * @mirrors core/sync/variable.c variable_own variable_mark variable_store variable_watch
 *
 * @check safety -DPLAYERS=3
 * @check retry -DPLAYERS=3 -DRETRY
 * @check eventual_commit -DPLAYERS=3 ltl=eventual_commit fair
 *
 * @fault FAIR_LOCK_IGNORES_PASSES safety undisturbed
 * @fault GRANT_NOT_PASSED_ON safety invalid end state
 * @fault WATCH_DOES_NOT_LOOK retry invalid end state
 * @fault NO_FAIR_LOCK eventual_commit acceptance cycle
 * @fault GATE_SERVES_NEWEST eventual_commit acceptance cycle
 */
#define PASS 1
#define FAIR 2

/* The gate */
byte passes;
bool closed, locked;
byte queue[PLAYERS];
byte length;
byte want[PLAYERS];
bool granted[PLAYERS];

/* The variable */
byte owner;   /* a process plus one */
byte current; /* the set of attempts whose read still holds */
bool marked, was_written, watched, changed;

bool committed; /* the first transaction just has */

hidden byte i, j, head, undisturbed, closed_when_needed;

#define ME (1 << _pid)

inline unqueue(p)
{
    j = 0;
    for (i : 0 .. length - 1) {
        if
        :: queue[i] != p -> queue[j] = queue[i]; j++
        :: else
        fi
    }
    length--;
    queue[length] = 0
}

inline serve()
{
    do
    :: locked -> break
    :: !locked && length == 0 -> closed = false; break
    :: else ->
#ifdef GATE_SERVES_NEWEST
       head = queue[length - 1];
#else
       head = queue[0];
#endif
       if
       :: want[head] == PASS -> passes++
#ifdef FAIR_LOCK_IGNORES_PASSES
       :: want[head] == FAIR -> locked = true
#else
       :: want[head] == FAIR && passes == 0 -> locked = true
#endif
       :: else -> break
       fi;
       unqueue(head);
       granted[head] = true
    od;
    closed_when_needed = closed == (locked || length > 0);
    assert(closed_when_needed)
}

inline vacate()
{
    if
    :: !granted[_pid] -> unqueue(_pid)
#ifndef GRANT_NOT_PASSED_ON
    :: granted[_pid] && want[_pid] == PASS -> passes--
    :: granted[_pid] && want[_pid] == FAIR -> locked = false
#endif
    :: else
    fi;
    granted[_pid] = false;
    want[_pid] = 0;
    serve()
}

inline ask(what)
{
    atomic {
        d_step {
            want[_pid] = what;
            closed = true;
            queue[length] = _pid;
            length++;
            serve()
        }
        /* Chosen beforehand: if a withdrawal were always possible, fairness would force one. */
        if
        :: patient = true
#ifndef RETRY
        :: _pid > 0
#endif
        fi
    }
    if
    :: d_step { patient && granted[_pid] -> granted[_pid] = false; want[_pid] = 0; patient = false }
    :: d_step { !patient -> vacate() }; goto abandon
    fi
}

inline let_go()
{
    d_step { owner = (owner == _pid + 1 -> 0 : owner); current = current & ~ME }
    if
    :: d_step { fair -> fair = false; locked = false; serve() }
    :: else
    fi
}

inline gate_leave()
{
    if
    :: d_step { has_pass && closed && passes == 1 -> passes--; has_pass = false }
       d_step { serve() }
    :: d_step { has_pass && !(closed && passes == 1) -> passes--; has_pass = false }
    :: !has_pass
    fi
}

active [PLAYERS] proctype transaction()
{
    bool conflicted, fair, has_pass, patient, saw_a_write;

begin:
    if
#ifndef NO_FAIR_LOCK
    :: conflicted -> ask(FAIR); fair = true
#endif
    :: else
    fi;

    atomic {
        committed = committed && _pid != 0;
        if :: marked -> goto conflict :: else fi;
        current = current | ME;
#ifdef RETRY
        saw_a_write = was_written
#endif
    }

#ifdef RETRY
    if
    :: _pid == 0 && !saw_a_write ->
       if
       :: d_step { fair -> fair = false; locked = false; serve() }
       :: else
       fi;
       d_step { conflicted = false; changed = false }
#ifdef WATCH_DOES_NOT_LOOK
       watched = true;
#else
       d_step { watched = current & ME; changed = !watched }
#endif
       changed;
       goto begin
    :: else
    fi;
#endif

    atomic {
        if :: (owner && !fair) || !(current & ME) -> goto conflict :: else fi;
        owner = _pid + 1
    }

    if
#ifndef RETRY
    :: _pid > 0 -> goto abandon
#endif
    :: fair
    :: d_step { !fair && !closed -> passes++; has_pass = true }
    :: !fair && closed -> ask(PASS); has_pass = true
    fi;

    /* Only the owner marks, so the read cannot change between the mark and its validation. */
    atomic {
        if :: (owner && owner != _pid + 1) || (!fair && !(current & ME)) -> goto conflict :: else fi;
        owner = _pid + 1;
        marked = true
    }
    d_step {
        undisturbed = (fair -> current & ME : !locked);
        assert(undisturbed);
        marked = false;
        owner = 0;
        current = 0;
        conflicted = false;
        committed = committed || _pid == 0;
#ifdef RETRY
        was_written = true;
        changed = changed || watched;
        watched = false
#endif
    }
    let_go();
    gate_leave();
#ifdef RETRY
    goto done;
#else
    goto begin;
#endif

conflict:
    skip;
    d_step { undisturbed = !fair; assert(undisturbed); conflicted = true }
    let_go();
    gate_leave();
    goto begin;

abandon:
    conflicted = false;
    let_go();
    goto begin;

done:
    skip
}

#ifdef LTL
ltl eventual_commit { []<> committed }
#endif

/* One attempt each of a few transactions over two variables, step by step: each load and store of a
 * version, a word or the clock that is not under a variable's lock is a step of its own. A value is two
 * words, so it can tear, and both hold the tick of the commit that wrote it. An attempt makes ACCESSES
 * reads and writes of its choice; with SCRIPTED, two move a value each way while a third reads both.
 * Optional validation is left out, since it only aborts sooner: the reads have no credit.
 *
 * When all have ended, the order of ticks must explain everything:
 *   opacity            the reads of every attempt, aborted or not, are the state at one tick in its life;
 *   linearizability    for a writer that committed, that is the tick just before its own;
 *   no trace           memory holds the last committed values, unmarked and unowned;
 *   real conflicts     an attempt aborts only if one that overlaps it touches a variable that either wrote;
 *   one commits        if all conflicts are on one variable, one of the attempts in them commits.
 * Not modelled: the gate (see transaction_progress.pml), release of variables, and weak memory.
 *
 * @mirrors core/sync/transaction.c read_value write_value consistent reads_hold publish_writes complete
 * @mirrors core/sync/variable.c variable_load variable_own variable_mark variable_store variable_disown
 *
 * @check any_two -DATTEMPTS=2 -DACCESSES=3
 * @check three -DATTEMPTS=3 -DACCESSES=2 -DSCRIPTED
 *
 * @fault READ_DOES_NOT_VALIDATE any_two opaque
 * @fault COMMIT_DOES_NOT_VALIDATE any_two serial
 * @fault NO_SECOND_LOOK any_two whole
 * @fault LOSER_TAKES_THE_OWNER_ALONG any_two one_commits
 * @fault ABORT_LEAVES_ITS_MARK any_two no_trace
 * @fault OWN_MARK_IS_A_CONFLICT any_two real_conflict
 */
#define MARK 1
#define has(set, v) ((set) >> (v) & 1)

byte clock;
byte version[2], low[2], high[2];
byte owner[2]; /* a process plus one */

typedef Attempt {
    byte read, written; /* sets of variables */
    byte seen[2];       /* versions */

    /* For the properties alone. */
    byte value[2];
    byte shown;          /* the reads that the user was given */
    byte touched, wrote; /* with those that failed */
    byte overlaps;       /* a set of attempts */
    byte first, last;    /* the clock at its begin and its end */
    byte tick;
    bool running, committed
}
Attempt attempts[ATTEMPTS];
byte stored_at[ATTEMPTS + 1]; /* the variables that each tick committed */
byte ended;

hidden byte a, b, t, w, clash, clashes, survivor, fits;
hidden byte state[2];
hidden byte whole, opaque, serial, no_trace, real_conflict, one_commits;

#define me attempts[_pid]
#ifdef OWN_MARK_IS_A_CONFLICT
#define unchanged(v, marked) (version[v] == me.seen[v])
#else
#define unchanged(v, marked) (version[v] == (me.seen[v] | (marked && has(me.written, v))))
#endif

inline reads_hold(marked)
{
    if :: has(me.read, 0) && !unchanged(0, marked) -> goto conflict :: else fi;
    if :: has(me.read, 1) && !unchanged(1, marked) -> goto conflict :: else fi
}

inline read_value()
{
    atomic {
        me.touched = me.touched | 1 << v;
        found = version[v];
        if :: found & MARK -> goto conflict :: else fi
    }
    word = low[v];
    word = (word == high[v] -> word : 255);
    atomic {
#ifndef NO_SECOND_LOOK
        /* The code looks again a bounded number of times, which is the same as having started later. */
        if :: version[v] != found -> goto conflict :: else fi;
#endif
        if :: has(me.read, v) && found != me.seen[v] -> goto conflict :: else fi;
        me.seen[v] = found;
        me.read = me.read | 1 << v
    }
#ifndef READ_DOES_NOT_VALIDATE
    if
    :: found / 2 > snapshot ->
       snapshot = clock;
       reads_hold(false)
    :: else
    fi;
#endif
    d_step {
        whole = word != 255;
        assert(whole);
        me.value[v] = word;
        me.shown = me.shown | 1 << v;
        found = 0;
        word = 0
    }
}

inline write_value()
{
    atomic {
        me.touched = me.touched | 1 << v;
        me.wrote = me.wrote | 1 << v;
#ifdef LOSER_TAKES_THE_OWNER_ALONG
        if :: owner[v] -> owner[v] = _pid + 1; goto conflict :: else fi;
#endif
        if :: owner[v] || (has(me.read, v) && version[v] != me.seen[v]) -> goto conflict :: else fi;
        owner[v] = _pid + 1;
        me.written = me.written | 1 << v
    }
}

inline mark(x)
{
    atomic {
        if :: has(me.written, x) && owner[x] != _pid + 1 -> goto conflict :: else fi;
        version[x] = version[x] | has(me.written, x)
    }
}

inline store(x)
{
    if
    :: has(me.written, x) ->
       low[x] = me.tick;
       high[x] = me.tick;
       d_step { version[x] = 2 * me.tick; owner[x] = 0 }
    :: else
    fi
}

inline disown(x)
{
    d_step {
        if
#ifdef ABORT_LEAVES_ITS_MARK
        :: owner[x] == _pid + 1 -> owner[x] = 0
#else
        :: owner[x] == _pid + 1 -> owner[x] = 0; version[x] = version[x] & ~MARK
#endif
        :: else
        fi
    }
}

inline state_at(when)
{
    state[0] = 0;
    state[1] = 0;
    for (w : 1 .. when) {
        state[0] = (has(stored_at[w], 0) -> w : state[0]);
        state[1] = (has(stored_at[w], 1) -> w : state[1])
    }
    fits = (!has(attempts[a].shown, 0) || attempts[a].value[0] == state[0]) &&
           (!has(attempts[a].shown, 1) || attempts[a].value[1] == state[1])
}

inline judge()
{
    clashes = 0;
    survivor = false;
    for (a : 0 .. ATTEMPTS - 1) {
        opaque = false;
        for (t : attempts[a].first .. attempts[a].last) {
            state_at(t);
            opaque = opaque || fits
        }
        assert(opaque);
        if
        :: attempts[a].committed && attempts[a].written ->
           state_at(attempts[a].tick - 1);
           serial = fits;
           assert(serial)
        :: else
        fi;

        clash = 0;
        for (b : 0 .. ATTEMPTS - 1) {
            clash = clash | (has(attempts[a].overlaps, b) ->
                             attempts[a].touched & attempts[b].wrote | attempts[a].wrote & attempts[b].touched : 0)
        }
        real_conflict = attempts[a].committed || clash;
        assert(real_conflict);
        clashes = clashes | clash;
        survivor = survivor || (clash && attempts[a].committed)
    }
    one_commits = survivor || clashes == 0 || clashes == 3;
    assert(one_commits);

    a = 0;
    state_at(clock);
    for (b : 0 .. 1) {
        no_trace = low[b] == state[b] && high[b] == state[b] && version[b] == 2 * state[b] && !owner[b];
        assert(no_trace)
    }
}

active [ATTEMPTS] proctype transaction()
{
    byte snapshot, accesses, v, found, word;
    bool writing;

    d_step {
        snapshot = clock;
        me.first = clock;
        for (b : 0 .. ATTEMPTS - 1) {
            me.overlaps = me.overlaps | attempts[b].running << b;
            attempts[b].overlaps = attempts[b].overlaps | attempts[b].running << _pid
        }
        me.running = true
    }

    do
    :: accesses < ACCESSES ->
       atomic {
#ifdef SCRIPTED
           v = (_pid + accesses) % 2;
           writing = _pid < 2 && accesses == 1;
#else
           if :: v = 0 :: v = 1 fi;
           if :: writing = false :: writing = true fi;
#endif
           accesses++
       }
       if
       :: has(me.written, v)
       :: !has(me.written, v) && writing -> write_value()
       :: !has(me.written, v) && !writing -> read_value()
       fi
    :: else -> break
    od;

    if
    :: me.written ->
       mark(0);
       mark(1);
       d_step { clock++; me.tick = clock }
#ifndef COMMIT_DOES_NOT_VALIDATE
       reads_hold(true);
#endif
       d_step { stored_at[me.tick] = me.written; me.committed = true }
       store(0);
       store(1)
    :: else ->
       reads_hold(false);
       me.committed = true
    fi;
    goto over;

conflict:
    disown(0);
    disown(1);

over:
    skip;
    d_step {
        me.running = false;
        me.last = clock;
        snapshot = 0; accesses = 0; v = 0; found = 0; word = 0; writing = false;
        ended++;
        if
        :: ended == ATTEMPTS -> judge()
        :: else
        fi;
        skip
    }
}

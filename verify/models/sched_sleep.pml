/* S6: how workers sleep and are woken. Queues are their lengths, and each look at one is a step of its own,
 * so tasks on their way between two queues are in neither. TASKS tasks become ready in all, from outside or
 * in a poll. A poll may never return, which leaves whatever it has not taken to the others. Any cycle may be
 * the one that exchanges, and may end after any poll. With PINNED, a fiber is sent to the first worker,
 * and the monitor once looks into that worker's reactor. With RESCUE, it once moves half of that worker's
 * queue to the global one. With SIMPLE there is no exchange, and no wake is late or left over in a reactor.
 *
 * When nothing can move, no worker is asleep beside a backlog or with a task of its own, and if no poll is
 * stuck, every task has been polled. Every run comes to such a rest, so with nothing to do nobody wakes.
 * Not modelled: timers, hosted runtimes, shutdown, and a lone worker, which is woken directly.
 *
 * @mirrors core/sched/idle.c worker_wake runtime_call_worker runtime_has_backlog worker_doze worker_rouse
 * @mirrors core/sched/worker.c worker_main worker_begin_cycle prepare_cycle worker_sleep worker_take_events
 * @mirrors core/sched/balance.c task_send worker_overflow worker_pull worker_exchange worker_steal worker_evacuate
 * @mirrors core/sched/runtime.h worker_push
 *
 * @check two_workers -DWORKERS=2 -DTASKS=4 -DCAPACITY=2
 * @check three_workers -DWORKERS=3 -DTASKS=3 -DCAPACITY=4 -DSIMPLE
 * @check pinned -DWORKERS=2 -DTASKS=1 -DCAPACITY=2 -DPINNED
 * @check rescue -DWORKERS=2 -DTASKS=3 -DCAPACITY=4 -DRESCUE -DSIMPLE
 * @check comes_to_rest -DWORKERS=2 -DTASKS=2 -DCAPACITY=2 ltl=comes_to_rest
 *
 * @fault NO_SECOND_LOOK two_workers nobody_oversleeps
 * @fault PUSH_DOES_NOT_CALL two_workers nobody_oversleeps
 * @fault CALL_NOT_PASSED_ON three_workers nobody_oversleeps
 * @fault URGENT_PULL_NOT_PASSED_ON rescue nobody_oversleeps
 * @fault TRUSTS_THE_REACTOR pinned nobody_oversleeps
 * @fault WAKE_STAYS_IN_REACTOR comes_to_rest acceptance cycle
 */
#define HALF (CAPACITY / 2)
#define AWAKE 0
#define WOKEN 1
#define NEVER 2
#define least(a, b) ((a) < (b) -> (a) : (b))

byte length[WORKERS], global;
bool global_locked, urgent, pinned;
byte asleep_until[WORKERS];
bool rung[WORKERS];      /* a wake is in the reactor */
bool monitor_in_reactor; /* the first worker's */

/* Under the idle lock. */
byte sleepers[WORKERS], sleeper_count;
bool called;

/* For the properties alone. */
byte to_come = TASKS;
bool asleep[WORKERS];
byte stuck, busy = WORKERS; /* threads that are neither asleep, stuck nor idle */

hidden byte i, listed, nobody_oversleeps;

#ifdef SIMPLE
#define wakes(w) (asleep[w] && asleep_until[w] == WOKEN)
#else
#define wakes(w) (asleep[w] && rung[w])
#endif
#define at_rest (busy == 0 && !wakes(0) && !wakes(1) && !wakes(WORKERS - 1))

inline wake()
{
    if
#ifdef SIMPLE
    :: d_step { asleep_until[other] == NEVER -> asleep_until[other] = WOKEN; other = 0 }
#else
    :: d_step { asleep_until[other] == NEVER -> asleep_until[other] = WOKEN }
        d_step { rung[other] = true; other = 0 }
#endif
    :: d_step { asleep_until[other] != NEVER -> other = 0 }
    fi
}

/* Its loads before the lock find nothing that the section under it would not. */
inline call_worker()
{
    if
    :: d_step {
            sleeper_count > 0 && !called;
            called = true;
            sleeper_count--;
            other = sleepers[sleeper_count];
            sleepers[sleeper_count] = 0
        }
        wake()
    :: sleeper_count == 0 || called
    fi
}

#define if_long(w, label) if :: length[w] > 1 -> goto label :: else fi
#if WORKERS > 2
#define if_local_backlog(label) if_long(0, label); if_long(1, label); if_long(2, label)
#else
#define if_local_backlog(label) if_long(0, label); if_long(1, label)
#endif
#define if_backlog(label) if :: global > 0 -> goto label :: else fi; if_local_backlog(label)

inline push_all()
{
    d_step { length[_pid] = length[_pid] + in_hand; assert(length[_pid] <= CAPACITY); in_hand = 0 }
}

inline take_global(all_that_fits)
{
    in_hand = (all_that_fits -> CAPACITY - length[_pid] : least(global / WORKERS + 1, HALF));
    in_hand = least(in_hand, global);
    global = global - in_hand
}

inline take_half(from)
{
    in_hand = (length[from] + 1) / 2;
    length[from] = length[from] - in_hand
}

inline exchange()
{
    atomic {
        !global_locked && global > 0;
        global_locked = true;
        /* The longest cycle can have been any length. */
        in_hand = least(length[_pid], global);
        do
        :: in_hand < least(global, CAPACITY) -> in_hand++
        :: break
        od;
        global = global - in_hand;
        given = (global > 0 || length[_pid] + in_hand > CAPACITY -> in_hand : 0)
    }
    d_step { given = least(given, length[_pid]); length[_pid] = length[_pid] - given }
    d_step { global = global + given; given = 0; global_locked = false }
    push_all();
    call_worker()
}

inline push()
{
    if
    :: d_step { to_come > 0 && length[_pid] == 0 -> to_come--; length[_pid]++ }
    /* A thief may empty the queue between the owner's look at it and the push. */
    :: d_step { to_come > 0 && length[_pid] > 0 && length[_pid] < CAPACITY -> to_come-- }
        length[_pid]++;
#ifndef PUSH_DOES_NOT_CALL
        call_worker()
#endif
    /* An overflow hides the whole ring for a moment. */
    :: d_step { to_come > 0 && length[_pid] == CAPACITY -> to_come--; length[_pid] = 0 }
        if
        :: d_step { length[_pid] = HALF; in_hand = HALF + 1 }
        :: d_step { length[_pid] = CAPACITY; in_hand = 1 }
        fi;
        d_step { !global_locked -> global = global + in_hand; in_hand = 0 }
        call_worker()
    fi
}

inline unlist()
{
    listed = false;
    for (i : 0 .. sleeper_count - 1) {
        listed = listed || sleepers[i] == _pid;
        if
        :: listed -> sleepers[i] = (i + 1 < sleeper_count -> sleepers[(i + 1) % WORKERS] : 0)
        :: else
        fi
    }
    if
    :: listed -> sleeper_count--
    :: else -> called = false; passes_on = true
    fi
}

#define has_own_pinned (_pid == 0 && pinned)
#define victim(step) ((_pid + (step)) % WORKERS)

active [WORKERS] proctype worker()
{
    byte other, in_hand, given;
    bool passes_on; /* it was called, or has refilled its queue */
    bool has_pinned;
begin_cycle:
    if
    :: length[_pid] > 0 && !passes_on && !urgent && !has_own_pinned -> goto poll
#ifndef SIMPLE
    :: exchange()
#endif
    :: skip
    fi;
#ifdef RESCUE
    if
    :: urgent ->
        urgent = false;
        d_step {
            !global_locked;
            take_global(true);
#ifndef URGENT_PULL_NOT_PASSED_ON
            passes_on = passes_on || in_hand > 0
#endif
        }
        push_all()
    :: else
    fi;
#endif
#ifdef PINNED
    atomic { has_pinned = has_own_pinned; pinned = pinned && !has_pinned }
#endif
    /* Only its owner fills a queue, so one that was empty still is. */
    if
    :: length[_pid] > 0 -> goto pass_on
    :: atomic { length[_pid] == 0 && global > 0 && !global_locked -> take_global(false); goto refill }
    :: length[_pid] == 0 && global == 0 && has_pinned -> goto pass_on
    :: length[_pid] == 0 && global == 0 && !has_pinned
    fi;
    if
    :: atomic { length[victim(1)] > 0 -> take_half(victim(1)) }
#if WORKERS > 2
    :: atomic { length[victim(2)] > 0 -> take_half(victim(2)) }
    :: length[victim(1)] == 0 ->
        if
        :: atomic { length[victim(2)] > 0 -> take_half(victim(2)) }
        :: length[victim(2)] == 0 -> goto pass_on
        fi
    :: length[victim(2)] == 0 ->
        if
        :: atomic { length[victim(1)] > 0 -> take_half(victim(1)) }
        :: length[victim(1)] == 0 -> goto pass_on
        fi
#else
    :: length[victim(1)] == 0 -> goto pass_on
#endif
    fi;
refill:
    atomic { push_all(); passes_on = true }
pass_on:
#ifdef CALL_NOT_PASSED_ON
    passes_on = false;
#endif
    if
    :: atomic { passes_on && sleeper_count > 0 -> passes_on = false }
    :: atomic { !passes_on || sleeper_count == 0 -> passes_on = false; goto poll }
    fi;
    if_backlog(call);
    goto poll;
call:
    call_worker();
poll:
    if
    :: atomic { length[_pid] > 0 -> length[_pid]-- }
    :: atomic { length[_pid] == 0 && has_pinned -> has_pinned = false }
    :: atomic { length[_pid] == 0 && !has_pinned -> asleep_until[_pid] = NEVER; goto doze }
    fi;
    do
    :: push()
    :: has_pinned -> goto poll
    :: !has_pinned -> goto begin_cycle
    :: atomic { stuck < WORKERS - 1 -> stuck++; busy--; has_pinned = false; goto end_stuck }
    od;

doze:
    atomic { sleepers[sleeper_count] = _pid; sleeper_count++ }
#ifndef NO_SECOND_LOOK
#ifdef PINNED
    if
    :: has_own_pinned -> goto rouse
    :: else
    fi;
#endif
    if_backlog(rouse);
#endif
    atomic {
        !(_pid == 0 && monitor_in_reactor);
        if
#ifndef TRUSTS_THE_REACTOR
        :: asleep_until[_pid] != NEVER -> goto rouse
#endif
        :: else -> asleep[_pid] = true; busy--
        fi
    }
end_asleep:
    atomic {
        wakes(_pid);
#ifndef WAKE_STAYS_IN_REACTOR
        rung[_pid] = false;
#endif
        asleep[_pid] = false;
        busy++
    }
rouse:
    asleep_until[_pid] = AWAKE;
    d_step { unlist() }
    goto begin_cycle;
end_stuck:
    false
}

active proctype outside()
{
    byte other;
    bool has_sent;
end:
    do
    :: atomic { to_come > 0 && !global_locked -> to_come--; global++; busy++ }
        call_worker();
        busy--
#ifdef PINNED
    :: atomic { !has_sent -> has_sent = true; pinned = true; busy++ }
        wake();
        busy--
#endif
    od
}

#if defined(PINNED) || defined(RESCUE)
active proctype monitor()
{
    byte other, in_hand;
end:
    if
#ifdef PINNED
    :: atomic { asleep_until[0] == AWAKE -> monitor_in_reactor = true; busy++ }
        atomic { rung[0] = false; monitor_in_reactor = false; busy-- }
#else
    :: atomic { length[0] > 0 -> take_half(0); busy++ }
        atomic { !global_locked -> global = global + in_hand; in_hand = 0 }
        if
        :: global > 0 -> urgent = true; call_worker()
        :: else
        fi;
        busy--
#endif
    fi
}
#endif

#ifdef LTL
ltl comes_to_rest { <> [] (busy == 0) }
#else
#define is_served(w) (length[w] <= (asleep[w] -> 0 : 1))
#define all_served (global == 0 && !(asleep[0] && pinned) && is_served(0) && is_served(1) && is_served(WORKERS - 1))

active proctype watcher()
{
end:
    atomic { at_rest && !all_served -> nobody_oversleeps = false; assert(nobody_oversleeps) }
}
#endif

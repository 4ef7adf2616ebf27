/* One task's state word, with each load, exchange and compare-and-swap a step of its own. The task is a
 * future that needs a message from an object and a wake by its handle, and waits for both at once. It may
 * also yield once, or fail. One thread sends the message, another wakes it twice, and a third may cancel
 * it; each can come before, during or after a poll, or after the end. Any worker may take it from the queue.
 *
 * S2: each poll has a cause. S3: one poll at a time, and none after the end. S4: it ends, and is dropped
 * once. S5: it is queued once, never while it is polled; no wake is lost; nobody touches it once it is freed.
 * Not modelled: which queue it is in (sched_queue.pml), timers, fibers, and the scopes that it owns.
 *
 * @mirrors core/sched/cx.h cx_notify cx_disown cx_begin_poll
 * @mirrors core/sched/cx.c cx_signal cx_withdraw_all wakeups_deliver
 * @mirrors core/sched/poll.c run poll_future settle
 * @mirrors core/sched/wait.c wait_enqueue wait_grant waits_withdraw
 * @mirrors core/sched/task.c task_end
 *
 * @check three_workers -DWORKERS=3
 *
 * @fault DISOWN_DROPS_WAKE three_workers dropped_once
 * @fault WAKE_ALWAYS_QUEUES three_workers in_one_place
 * @fault NOTIFIED_STAYS_SET three_workers has_cause
 * @fault END_DISOWNS three_workers not_ended
 * @fault GRANTED_BEFORE_NOTIFY three_workers not_freed
 */
#define NOTIFIED 1
#define OWNED 2
#define CANCELLED 4
#define TOKEN 16

byte state = OWNED;
byte queued = 1;
bool retired, freed;

/* The object, and the task's wait on it. */
bool object_locked, message, in_line, granted;

/* The polling worker's. */
bool has_wait, has_message, has_wake, has_yielded;

/* For the properties alone. */
bool cause = true, polling, ended;
byte drops;

#define claim(property, holds) property = (holds); assert(property)
hidden byte in_one_place, has_cause, not_ended, not_freed, dropped_once, registered;

inline notify(bits)
{
    claim(not_freed, !freed);
#ifdef WAKE_ALWAYS_QUEUES
    owner = !ended;
#else
    owner = !(state & OWNED);
#endif
    state = state | NOTIFIED | OWNED | bits;
    cause = true
}

inline enqueue()
{
    d_step { claim(in_one_place, queued == 0 && !polling); queued++ }
}

inline deliver()
{
    if
    :: owner -> enqueue()
    :: else
    fi;
    owner = false
}

/* The task's own lock keeps it from being freed meanwhile. */
inline signal(bits)
{
    d_step {
        if
        :: !retired -> notify(bits)
        :: else
        fi
    }
    deliver()
}

/* A wait that is granted is freed without the object's lock. */
inline withdraw()
{
    if
    :: has_wait && !granted -> d_step { !object_locked -> in_line = false }
    :: else
    fi;
    has_wait = false
}

inline poll()
{
    if
    :: !has_message ->
        d_step {
            !object_locked;
            has_message = message;
            has_wait = !message;
            in_line = !message;
            granted = false
        }
    :: else
    fi;
    if
    :: !has_wake && (state & TOKEN) -> d_step { state = state & ~TOKEN; has_wake = true }
    :: else
    fi;
    if
    :: has_message && has_wake -> ending = true
    :: !has_yielded -> d_step { has_yielded = true; again = true; cause = true }
    :: !(has_message && has_wake)
    :: ending = true
    fi
}

active [WORKERS] proctype worker()
{
    byte seen;
    bool ending, again, caused;
end:
    do
    :: d_step {
            queued > 0;
            queued--;
            claim(not_ended, !ended);
            claim(in_one_place, !polling);
            polling = true
        }
        d_step {
            seen = state;
            if
            :: !(seen & NOTIFIED) -> claim(has_cause, cause); cause = false
            :: else
            fi
        }
        if
        :: seen & NOTIFIED ->
            d_step {
                seen = state;
#ifndef NOTIFIED_STAYS_SET
                state = state & ~NOTIFIED;
#endif
                claim(has_cause, cause);
                cause = false
            }
        :: else
        fi;
        if
        :: seen & CANCELLED -> ending = true
        :: else -> poll()
        fi;
        if
        :: ending ->
            withdraw();
            d_step { drops++; ended = true; polling = false }
#ifdef END_DISOWNS
            state = state & ~OWNED;
#endif
            retired = true;
            freed = true
        :: !ending && again -> polling = false; enqueue()
        :: else ->
            d_step { claim(registered, has_message || has_wait); polling = false }
            do
            :: seen = state;
                if
                :: seen & NOTIFIED -> enqueue(); break
                :: else ->
                    if
#ifdef DISOWN_DROPS_WAKE
                    :: state = state & ~OWNED; break
#else
                    :: atomic { state == seen -> state = seen & ~OWNED; seen = 0; break }
                    :: state != seen
#endif
                    fi
                fi
            od
        fi;
        atomic { seen = 0; ending = false; again = false }
    od
}

active proctype sender()
{
    bool owner, found;
    d_step { object_locked = true; message = true; found = in_line; in_line = false }
    if
    :: found ->
#ifdef GRANTED_BEFORE_NOTIFY
        granted = true;
        d_step { notify(0) }
#else
        d_step { notify(0) }
        granted = true
#endif
    :: else
    fi;
    object_locked = false;
    deliver()
}

active proctype waker()
{
    bool owner;
    signal(TOKEN);
    if
    :: signal(TOKEN)
    :: skip
    fi
}

active proctype canceller()
{
    bool owner;
    if
    :: signal(CANCELLED)
    :: skip
    fi
}

active proctype at_rest()
{
    timeout -> claim(dropped_once, drops == 1 && !in_line)
}

/* S1's bound. TASKS tasks live for ever, and the load is an adversary: each poll wakes any number of waiting
 * tasks and then yields or waits, and so may the reactor between cycles and a thread outside. The workers
 * poll in turn, which is the even pace; one with nothing to do may sleep unless there is a backlog, which is
 * S6. Each move between queues is one step. Tasks are only counted, but for one, chosen freely as it becomes
 * ready, whose place is followed until it is polled.
 *
 * With an exchange every PERIOD cycles, it waits at most BOUND ticks, the sum in docs/scheduler.md. With the
 * library's period that is within 11 * WORKERS * TASKS. Checks that give a PERIOD shorten it so as to finish.
 * Not modelled: pinned fibers and rescue, which are outside S1.
 *
 * @mirrors core/sched/worker.c worker_begin_cycle prepare_cycle
 * @mirrors core/sched/balance.c worker_overflow worker_exchange worker_pull worker_steal task_send
 * @mirrors core/sched/runq.c runq_shed runq_steal
 * @mirrors core/sched/runtime.h worker_push
 *
 * @check one_worker -DWORKERS=1 -DCAPACITY=4 -DTASKS=7
 * @check long_line -DWORKERS=1 -DCAPACITY=4 -DTASKS=15
 * @check two_workers -DWORKERS=2 -DCAPACITY=2 -DTASKS=5
 * @check two_longer_queues -DWORKERS=2 -DCAPACITY=4 -DTASKS=6 -DPERIOD=2
 * @check three_workers -DWORKERS=3 -DCAPACITY=2 -DTASKS=4 -DPERIOD=2
 *
 * @fault TEN_CYCLES_A_PERIOD one_worker within_bound
 * @fault NO_EXCHANGE two_workers within_bound
 * @fault EXCHANGE_SWAPS_EQUALS long_line within_bound
 * @fault OVERFLOW_TAKES_OLDEST one_worker within_bound
 */
#ifndef PERIOD
#define PERIOD (9 * WORKERS / (WORKERS + 1))
#endif
#define BOUND ((PERIOD * (WORKERS + 1) + 2 * WORKERS) * TASKS)
#ifdef TEN_CYCLES_A_PERIOD
#define is_due (cycles[w] == 10)
#define overdue (ticks >= 11 * WORKERS * TASKS)
#else
#define is_due (cycles[w] == PERIOD)
#define overdue (ticks >= BOUND)
#endif
#define HALF (CAPACITY / 2)
#define GLOBAL WORKERS
#define NOWHERE 255
#define least(a, b) ((a) < (b) -> (a) : (b))
#define most(a, b) ((a) > (b) -> (a) : (b))

byte length[WORKERS + 1]; /* of each local queue, then the global one */
byte in_cycle[WORKERS];   /* how many at the front belong to this cycle */
byte cycles[WORKERS], longest[WORKERS];
byte waiting = TASKS;
byte w; /* whose turn it is */

/* The task that is followed. */
byte queue = NOWHERE, place, ticks;

hidden byte i, n, held, within_bound;

/* Moves `count` tasks, from place `first` on, to the back of another queue. */
inline move(from, first, count, to)
{
    if
    :: queue == from && place >= first + count -> place = place - count
    :: queue == from && place >= first && place < first + count -> place = length[to] + place - (first); queue = to
    :: else
    fi;
    length[from] = length[from] - count;
    length[to] = length[to] + count
}

inline append(to, follow)
{
    if
    :: follow -> queue = to; place = length[to]
    :: else
    fi;
    length[to]++
}

inline push(follow)
{
    if
    :: length[w] < CAPACITY -> append(w, follow)
    :: else ->
#ifdef OVERFLOW_TAKES_OLDEST
        move(w, 0, HALF, GLOBAL);
        in_cycle[w] = most(in_cycle[w] - HALF, 0);
#else
        n = least(CAPACITY - in_cycle[w], HALF);
        move(w, CAPACITY - n, n, GLOBAL);
#endif
        append(GLOBAL, follow)
    fi
}

inline exchange()
{
    held = length[w];
#ifdef EXCHANGE_SWAPS_EQUALS
    n = least(held, length[GLOBAL]);
#else
    n = least(most(held, longest[w]), length[GLOBAL]);
#endif
    move(GLOBAL, 0, n, w);
    if
    :: length[GLOBAL] > 0 || length[w] > CAPACITY -> n = least(n, held); move(w, 0, n, GLOBAL)
    :: else
    fi;
    assert(length[w] <= CAPACITY)
}

/* `first` is where the search for a victim starts. */
inline begin_cycle(first)
{
    cycles[w]++;
    if
    :: is_due ->
#ifndef NO_EXCHANGE
        exchange();
#endif
        cycles[w] = 0;
        longest[w] = 0
    :: else
    fi;
    if
    :: length[w] == 0 ->
        n = least(least(length[GLOBAL] / WORKERS + 1, HALF), length[GLOBAL]);
        move(GLOBAL, 0, n, w)
    :: else
    fi;
    for (i : first .. first + WORKERS - 1) {
        if
        :: length[w] == 0 ->
            n = (length[i % WORKERS] + 1) / 2;
            move(i % WORKERS, 0, n, w);
            in_cycle[i % WORKERS] = most(in_cycle[i % WORKERS] - n, 0)
        :: else
        fi
    }
    in_cycle[w] = length[w];
    longest[w] = most(longest[w], length[w])
}

inline pop()
{
    in_cycle[w]--;
    length[w]--;
    if
    :: queue == NOWHERE
    :: queue == w && place == 0 -> queue = NOWHERE; ticks = 0
    :: else ->
        place = place - (queue == w);
        ticks++;
        within_bound = !overdue;
        assert(within_bound)
    fi
}

#if WORKERS == 1
#define has_backlog (length[GLOBAL] > 0)
#elif WORKERS == 2
#define has_backlog (length[GLOBAL] > 0 || length[1 - w] > 1)
#else
#define has_backlog (length[GLOBAL] > 0 || length[0] > 1 || length[1] > 1 || length[2] > 1)
#endif

inline wake_some()
{
    do
    :: d_step { waiting > 0 -> waiting--; push(false) }
    :: d_step { waiting > 0 && queue == NOWHERE -> waiting--; push(true) }
    :: break
    od
}

active proctype workers()
{
    do
    :: d_step { waiting > 0 -> waiting--; append(GLOBAL, false) }
    :: d_step { waiting > 0 && queue == NOWHERE -> waiting--; append(GLOBAL, true) }
    :: d_step { length[w] == 0 && !has_backlog -> w = (w + 1) % WORKERS }
    :: atomic {
            if
            :: in_cycle[w] == 0 ->
                wake_some();
                if
                :: d_step { begin_cycle(0) }
#if WORKERS > 2
                :: d_step { length[w] == 0 -> begin_cycle(1) }
                :: d_step { length[w] == 0 -> begin_cycle(2) }
#endif
                fi
            :: in_cycle[w] > 0 /* not `else`, which would yield to the options of the loop */
            fi;
            if
            :: in_cycle[w] > 0 ->
                d_step { pop() }
                wake_some();
                if
                :: waiting++
                :: d_step { push(false) }
                :: d_step { queue == NOWHERE -> push(true) }
                fi
            :: else
            fi;
            w = (w + 1) % WORKERS
        }
    od
}

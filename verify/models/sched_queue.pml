/* A run queue, with each access to its head, its tail and its slots a step of its own. The owner pushes
 * TASKS tasks, overflows when the ring is full, and begins cycles and pops at any time. Each thief steals
 * up to STEALS times.
 *
 * S4, S5: each task leaves the queue exactly once. For S1: a pop gives only a task of this cycle and the
 * oldest, the cycle is over only when all of its tasks have left, and none of them overflows.
 * Not modelled: the queue of a lone worker, which has no thieves, and runq_push_all.
 *
 * @mirrors core/sched/runq.h runq_push runq_pop_below runq_begin_cycle
 * @mirrors core/sched/runq.c runq_shed runq_steal read_slots
 * @mirrors core/sched/balance.c worker_overflow
 *
 * @check two_workers -DCAPACITY=4 -DTASKS=7 -DTHIEVES=1 -DSTEALS=2
 * @check three_workers -DCAPACITY=2 -DTASKS=5 -DTHIEVES=2 -DSTEALS=1
 *
 * @fault STEAL_DOES_NOT_COMPARE three_workers leaves_once
 * @fault SHED_DOES_NOT_COMPARE three_workers leaves_once
 * @fault SHED_TAKES_THE_CYCLE three_workers cycle_stays
 * @fault SHED_FORGETS_THE_LAP three_workers cycle_is_whole
 */
#define HALF (CAPACITY / 2)
#define bit(task) (1 << (task))

byte head, tail, cycle_end;
byte slots[CAPACITY];

/* For the properties alone. Tasks are numbered from one; sets of them are bits. */
byte pushed, last_of_cycle;
short inside;

#define claim(property, holds) property = (holds); assert(property)
hidden byte i, leaves_once, cycle_stays, cycle_is_whole, oldest_of_cycle, none_lost;

inline leave(task)
{
    claim(leaves_once, (inside & bit(task)) != 0);
    inside = inside & ~bit(task)
}

inline push()
{
    slots[tail % CAPACITY] = pushed + 1;
    d_step { pushed++; inside = inside | bit(pushed); tail++ }
}

inline overflow()
{
    d_step {
        count = tail - cycle_end;
#ifdef SHED_TAKES_THE_CYCLE
        count = HALF;
#endif
        count = (count > HALF -> HALF : count)
    }
    if
    :: count == 0 -> pushed++
#ifdef SHED_DOES_NOT_COMPARE
    :: count > 0 ->
        head = tail;
#else
    :: count > 0 && head != tail - CAPACITY -> push()
    :: d_step { count > 0 && head == tail - CAPACITY -> head = tail }
#endif
        d_step {
            for (i : tail - count .. tail - 1) {
                claim(cycle_stays, slots[i % CAPACITY] > last_of_cycle);
                leave(slots[i % CAPACITY])
            }
#ifndef SHED_FORGETS_THE_LAP
            cycle_end = cycle_end + CAPACITY;
#endif
            tail = tail + CAPACITY - count;
            pushed++
        }
    fi;
    count = 0
}

inline pop()
{
    seen = head;
    do
    :: d_step { seen >= cycle_end -> claim(cycle_is_whole, (inside & (bit(last_of_cycle + 1) - 1)) == 0) }
        break
    :: d_step { seen < cycle_end -> task = slots[seen % CAPACITY] }
        if
        :: d_step {
                head == seen;
                head++;
                leave(task);
                claim(oldest_of_cycle, task <= last_of_cycle && (inside & (bit(task) - 1)) == 0)
            }
            break
        :: d_step { head != seen -> seen = head }
        fi
    od;
    atomic { seen = 0; task = 0 }
}

active proctype owner()
{
    byte seen, task, count;
    do
    :: pushed < TASKS && tail - head < CAPACITY -> push()
    :: pushed < TASKS && tail - head == CAPACITY -> overflow()
    :: d_step { head >= cycle_end -> cycle_end = tail; last_of_cycle = pushed }
    :: pop()
    :: d_step { pushed == TASKS && head == tail -> claim(none_lost, inside == 0) }
        break
    od
}

active [THIEVES] proctype thief()
{
    byte seen, count, copied, steals;
    byte copy[HALF];
    do
    :: d_step { steals < STEALS -> seen = head }
        d_step { count = (tail - seen > CAPACITY -> 0 : (tail - seen + 1) / 2) }
        do
        :: d_step { copied < count -> copy[copied] = slots[(seen + copied) % CAPACITY]; copied++ }
        :: else -> break
        od;
        skip;
        d_step {
            if
#ifdef STEAL_DOES_NOT_COMPARE
            :: count > 0 ->
#else
            :: count > 0 && head == seen ->
#endif
                head = seen + count;
                for (i : 0 .. count - 1) { leave(copy[i]) }
                steals++
            :: else
            fi;
            for (i : 0 .. HALF - 1) { copy[i] = 0 }
            seen = 0; count = 0; copied = 0
        }
    :: break
    od
}

/* A protected object. Callers come again and again, by any way in, and some withdraw their waits before or
 * after the grant. Writers leave the barriers as they please. The last caller uses no entry, so there is
 * always a task that can run. Each section under the object's lock is one step. Tickets are modelled by
 * their order: `line` holds all waiters, oldest first, and `in_round` says that a ticket is below `round`.
 *
 * Safety: exclusion; an entry runs only with its barrier open; a waiting entry whose barrier is open goes
 * before any new caller; a free object has nobody waiting who could enter; no deadlock.
 * Liveness: a caller at the door gets in, and so does one at an entry whose barrier stays open.
 * Not modelled: release of the object, and the refusal of a second Ravenscar caller.
 *
 * @mirrors core/sync/protected.c has_room hold let_go next_waiter admit withdraw enter protected_leave
 *
 * @check safety -DCALLERS=4 -DENTRIES=2
 * @check door_is_served -DCALLERS=3 -DENTRIES=1 ltl=door_is_served fair
 * @check open_entry_is_served -DCALLERS=3 -DENTRIES=1 ltl=open_entry_is_served fair
 *
 * @fault WRITER_IGNORES_READERS safety alone
 * @fault DOOR_GOES_FIRST safety entry_first
 * @fault GRANT_NOT_PASSED_ON safety invalid end state
 * @fault READERS_BARGE door_is_served acceptance cycle
 * @fault NO_ROUNDS door_is_served acceptance cycle
 * @fault NO_ADMIT_ON_LEAVE open_entry_is_served acceptance cycle
 */
#define NOBODY 255
#define IDLE 0
#define FUNCTION 1
#define PROCEDURE 2
#define FIRST_ENTRY 3
#define LAST (CALLERS - 1)

bool writer;
byte readers;
bool open[ENTRIES];
byte line[CALLERS];
byte length;
byte way[CALLERS];
bool waiting[CALLERS], granted[CALLERS], in_round[CALLERS];

/* For the properties alone. */
byte writers_inside, readers_inside;

hidden byte i, j, oldest, door, next;
hidden byte alone, barrier_open, entry_first, nobody_forgotten;

#define at_entry(p) (way[p] >= FIRST_ENTRY)
#define is_open(p) (at_entry(p) && open[way[p] - FIRST_ENTRY])
#ifdef WRITER_IGNORES_READERS
#define has_room(p) (!writer)
#else
#define has_room(p) (!writer && (way[p] == FUNCTION || readers == 0))
#endif

inline hold(p)
{
    if
    :: way[p] == FUNCTION -> readers++
    :: else -> writer = true
    fi;
#ifndef LTL
    /* No waiter at an open entry is older than this caller. */
    entry_first = true;
    for (j : 0 .. length - 1) {
        if
        :: line[j] == p -> break
        :: else -> entry_first = entry_first && !is_open(line[j])
        fi
    }
    assert(entry_first)
#endif
}

inline let_go(p)
{
    if
    :: way[p] == FUNCTION -> readers--
    :: else -> writer = false
    fi
}

inline leave_line(p)
{
    j = 0;
    for (i : 0 .. length - 1) {
        if
        :: line[i] != p -> line[j] = line[i]; j++
        :: else
        fi
    }
    length--;
    line[length] = 0;
    waiting[p] = false;
    in_round[p] = false
}

inline next_waiter()
{
    oldest = NOBODY;
    door = NOBODY;
    for (i : 0 .. length - 1) {
        oldest = (oldest == NOBODY && is_open(line[i]) -> line[i] : oldest);
        door = (door == NOBODY && !at_entry(line[i]) -> line[i] : door)
    }
#if defined(DOOR_GOES_FIRST)
    next = (door != NOBODY -> door : oldest)
#elif defined(NO_ROUNDS)
    next = (oldest != NOBODY -> oldest : door)
#else
    next = (oldest != NOBODY && !(door != NOBODY && in_round[door] && !in_round[oldest]) -> oldest : door)
#endif
}

inline admit()
{
    do
    :: next_waiter();
       if
       :: next == NOBODY || !has_room(next) -> break
       :: else
       fi;
       if
       :: door != NOBODY && door != next && !in_round[door] ->
          for (i : 0 .. length - 1) { in_round[line[i]] = true }
       :: else
       fi;
       hold(next);
       leave_line(next);
       granted[next] = true
    od;
    nobody_forgotten = true;
    for (i : 0 .. length - 1) {
        nobody_forgotten = nobody_forgotten && (writer || readers > 0 || (at_entry(line[i]) && !is_open(line[i])))
    }
    assert(nobody_forgotten)
}

inline enter()
{
    next_waiter();
#ifdef READERS_BARGE
    next = (way[_pid] == FUNCTION -> NOBODY : next);
#endif
    if
    :: has_room(_pid) && (!at_entry(_pid) || is_open(_pid)) && next == NOBODY ->
       hold(_pid);
       granted[_pid] = true
    :: else ->
       line[length] = _pid;
       length++;
       waiting[_pid] = true
    fi
}

inline withdraw()
{
    if
#ifdef GRANT_NOT_PASSED_ON
    :: granted[_pid]
#else
    :: granted[_pid] -> let_go(_pid)
#endif
    :: else -> leave_line(_pid)
    fi;
    granted[_pid] = false;
    way[_pid] = IDLE;
    admit()
}

active [CALLERS] proctype caller()
{
    /* Chosen beforehand: if a withdrawal were always possible, fairness would force one. */
    bool patient;

    do
    :: atomic {
           if
           :: way[_pid] = FUNCTION
           :: way[_pid] = PROCEDURE
           :: _pid != LAST -> way[_pid] = FIRST_ENTRY
           :: _pid != LAST && ENTRIES > 1 -> way[_pid] = FIRST_ENTRY + 1
           fi;
           if
           :: patient = true
           :: patient = false
           fi;
           d_step { enter(); skip }
       }
       if
       :: d_step { !patient -> withdraw() }
       :: d_step {
              patient && granted[_pid] ->
              granted[_pid] = false;
              patient = false;
              alone = writers_inside == 0 && (way[_pid] == FUNCTION || readers_inside == 0);
              assert(alone);
              barrier_open = !at_entry(_pid) || is_open(_pid);
              assert(barrier_open);
              writers_inside = writers_inside + (way[_pid] != FUNCTION);
              readers_inside = readers_inside + (way[_pid] == FUNCTION)
          }
          atomic {
              if
              :: way[_pid] != FUNCTION ->
                 if :: open[0] = true :: open[0] = false fi;
                 if :: open[ENTRIES - 1] = true :: open[ENTRIES - 1] = false fi
              :: else
              fi;
              d_step {
                  writers_inside = writers_inside - (way[_pid] != FUNCTION);
                  readers_inside = readers_inside - (way[_pid] == FUNCTION);
                  let_go(_pid);
                  way[_pid] = IDLE;
#ifndef NO_ADMIT_ON_LEAVE
                  admit()
#endif
              }
          }
       fi
    od
}

#ifdef LTL
ltl door_is_served { []<> !waiting[LAST] }
ltl open_entry_is_served { []<> !(waiting[0] && way[0] == FIRST_ENTRY && open[0]) }
#endif

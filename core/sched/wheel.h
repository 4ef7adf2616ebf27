/* A hierarchical timing wheel with no lock and no clock of its own. Adding and removing take constant
 * time and no memory.
 *
 * Time is cut into ticks of 1,024 ns, rounded up. A timer's level is the highest 6-bit digit in which its
 * tick differs from `elapsed`, and its slot is that digit. So all of one level is due before all of the
 * next. Each slot remembers its earliest tick; `elapsed` jumps straight to it, and only that slot is
 * spread over the levels below. A distant timer therefore costs one wake-up, not one for each level.
 */
#ifndef SCHED_WHEEL_H
#define SCHED_WHEEL_H

#include "base/host.h"
#include "base/list.h"

enum { WHEEL_LEVELS = 9, WHEEL_SLOTS = 64 };

struct wheel_entry {
    struct link link;
    uint64_t when; /* fixed while in a wheel */
};

struct wheel_slot {
    struct list entries;
    uint64_t earliest; /* a tick: no entry is earlier, though the one that set it may be gone */
};

/* All zeroes is empty. */
struct wheel {
    uint64_t elapsed; /* a tick, never past the latest `now` given to wheel_pop_due */
    uint64_t occupied[WHEEL_LEVELS];
    struct wheel_slot slots[WHEEL_LEVELS][WHEEL_SLOTS];
};

void wheel_add(struct wheel *wheel, struct wheel_entry *entry);
void wheel_remove(struct wheel *wheel, struct wheel_entry *entry);

/* A time before which wheel_pop_due finds nothing; NEVER exactly if the wheel is empty. */
uint64_t wheel_next(const struct wheel *wheel);

/* Removes the earliest entry that is due at `now`, or returns null. Ties come in order of arrival. */
struct wheel_entry *wheel_pop_due(struct wheel *wheel, uint64_t now);

#endif

/* The explorer's parts, to one another. Every thread is a coroutine of the one real thread. */
#ifndef EXPLORER_ENGINE_H
#define EXPLORER_ENGINE_H

#include "base/host.h"
#include "explorer.h"
#include "os/switch.h"
#include "redirect.h"
#include "sched/thread.h"

enum { MOST_THREADS = 8, MOST_STEPS = 30000 };

/* A place in the code, which is linked at a fixed and low address. */
#define CALLER ((uint32_t)(uintptr_t)__builtin_return_address(0))

/* For each thread, the last of its steps that is known to have happened. */
typedef uint16_t vector_clock __attribute__((vector_size(MOST_THREADS * sizeof(uint16_t))));

enum activity { READY, ASLEEP, LOCKING, JOINING, DONE };

struct actor {
    vector_clock known;
    uint64_t history, history_before; /* hashes of all that it has seen; the second without its last step */
    uint32_t site;                    /* of its last step */
    int number;
    const char *name;

    enum activity activity;
    const uint32_t *word; /* ASLEEP or LOCKING */
    uint64_t deadline;    /* ASLEEP */
    uint32_t since;       /* ASLEEP: a step */
    uint32_t awaited;     /* JOINING */

    int spins;    /* pauses since it last wrote or was resumed */
    bool paused;  /* since its last step */
    bool in_take; /* of an object's slot */

    struct switch_point point;
    struct thread thread; /* its copy of the one thread-local variable, while it is not running */
    void (*run)(void *);
    void *argument;
};

/* threads.c */
extern struct actor *current; /* null while the explorer itself runs */
extern uint32_t steps;
extern bool exploring, tracing;

/* Runs one schedule. False if the search abandoned it. */
bool run_schedule(const struct scenario *scenario);

/* Comes before each operation that another thread can observe: the only place where a thread is preempted.
 * `contended` says that the order of this operation and another thread's has been seen to matter. */
void step(const char *operation, uint32_t site, bool contended);

/* Equal for schedules that differ only in the order of independent steps. */
uint64_t state_hash(void);

static inline uint64_t mix(uint64_t hash, uint64_t more)
{
    hash = (hash ^ (hash >> 29) ^ (more * 0x9e3779b97f4a7c15)) * 0xbf58476d1ce4e5b9 + 1;
    return hash ^ (hash >> 32);
}

static inline void learn(vector_clock *known, vector_clock more)
{
    vector_clock later = (vector_clock)(more > *known);
    *known = (more & later) | (*known & ~later);
}

/* search.c */
struct choice {
    int usual;       /* the thread that goes on unless the search says otherwise */
    uint32_t free;   /* others that may, as a set */
    uint32_t costly; /* and those that take a preemption */
};

enum { ABANDON = -1 };

bool search_wants_step(bool contended);
int search_choose(struct choice choice);

/* memory.c */
enum access { READ, WRITE, UPDATE };

extern uint32_t schedule_number; /* tables are cleared by changing this */
extern uint32_t contended_sites; /* how many have been found */

void memory_reset(void);
bool is_contended(uint32_t site);

/* Accounts for the current thread's atomic operation. */
void note_atomic(const volatile void *address, size_t size, enum access access, int order, uint32_t site);

/* Accounts for freeing or reusing part of a slab. */
void note_freed(const void *address, size_t size, bool atomics_stay_valid, uint32_t site);
void note_reused(const void *address, size_t size);
void note_plain(const void *address, size_t size, bool write, uint32_t site);

/* heap.c */
void heap_reset(void);
bool heap_is_freed(const void *address);
void heap_check_for_leaks(void);

/* system.c */
void system_reset(void);
void *stack_top(int number);

#endif

/* Threads, futexes and the clock.
 *
 * One thread runs at a time, until it blocks or is preempted. Time stands still meanwhile. It jumps to a
 * sleeper's deadline when every thread is blocked, or at any step at the cost of a preemption. */
#include "engine.h"

#include "base/lock.h"
#include "os/clock.h"

#include <stdio.h>

struct actor *current;
uint32_t steps;
bool exploring, tracing;

static struct actor actors[MOST_THREADS];
static int actor_count, chosen;
static uint64_t now;
static void (*check_when_blocked)(void);
static bool real_contention;

void explore(bool on)
{
    exploring = on;
    current->history = mix(current->history, on);
}

void when_all_block(void (*check)(void))
{
    check_when_blocked = check;
}

void use_real_lock_contention(void)
{
    real_contention = true;
}

static bool have_ended(uint32_t set)
{
    for (int i = 0; i < actor_count; i++)
        if (set >> i & 1 && actors[i].activity != DONE)
            return false;
    return true;
}

static bool can_run(const struct actor *actor)
{
    return actor->activity == READY || (actor->activity == LOCKING && *actor->word == LOCK_FREE) ||
           (actor->activity == JOINING && have_ended(actor->awaited));
}

static bool has_timeout(const struct actor *actor)
{
    return actor->activity == ASLEEP && actor->deadline != NEVER;
}

bool someone_has_a_timeout(void)
{
    for (int i = 0; i < actor_count; i++)
        if (has_timeout(&actors[i]))
            return true;
    return false;
}

uint64_t state_hash(void)
{
    uint64_t hash = current ? current->history : 0;
    for (int i = 0; i < actor_count; i++)
        hash += mix(actors[i].history, actors[i].activity == ASLEEP);
    return hash;
}

__attribute__((noreturn)) static void report_deadlock(void)
{
    static const char *const verbs[] = {[ASLEEP] = "sleeps", [LOCKING] = "wants a lock", [JOINING] = "joins"};
    char text[MOST_THREADS * 80];
    int length = 0;
    for (int i = 0; i < actor_count; i++)
        if (actors[i].activity != DONE)
            length += sprintf(text + length, " %d (%.20s) %s at 0x%x;", i, actors[i].name,
                              verbs[actors[i].activity], actors[i].site);
    fail("deadlock:%.*s", length - 1, text);
}

static struct choice options(void)
{
    uint32_t ready = 0, timed = 0;
    int earliest = -1;
    for (int i = 0; i < actor_count; i++) {
        ready |= (uint32_t)can_run(&actors[i]) << i;
        if (has_timeout(&actors[i])) {
            timed |= 1U << i;
            if (earliest < 0 || actors[i].deadline < actors[earliest].deadline)
                earliest = i;
        }
    }
    if (current)
        return (struct choice){current->number, 0, (ready | timed) & ~(1U << current->number)};
    if (ready)
        return (struct choice){__builtin_ctz(ready), ready & (ready - 1), timed};
    if (check_when_blocked)
        check_when_blocked();
    if (!timed)
        report_deadlock();
    struct choice choice = {earliest, 0, 0};
    for (int i = 0; i < actor_count; i++)
        if (timed >> i & 1 && i != earliest)
            *(actors[i].deadline == actors[earliest].deadline ? &choice.free : &choice.costly) |= 1U << i;
    return choice;
}

static void count_step(void)
{
    if (++steps == MOST_STEPS)
        fail("livelock: no end after %d steps", MOST_STEPS);
}

enum { UNDECIDED = -2 };

void step(const char *operation, uint32_t site, bool contended)
{
    struct actor *self = current;
    count_step();
    /* Further turns of a spin in which no other thread has run only repeat the first. */
    bool repeats = self->paused && self->spins > 1 && self->site == site;
    self->paused = false;
    self->site = site;
    if (exploring && !repeats && search_wants_step(contended)) {
        chosen = search_choose(options());
        if (chosen != self->number)
            switch_out(&self->point);
    }
    if (tracing && exploring)
        printf("%5u  %d %-12s %-9s 0x%x\n", steps, self->number, self->name, operation, site);
}

static void block(enum activity activity)
{
    current->activity = activity;
    chosen = UNDECIDED;
    switch_out(&current->point);
}

static void advance_time(uint64_t time)
{
    now = time;
    note_atomic(&now, sizeof now, WRITE, memory_order_relaxed, 0);
    for (int i = 0; i < actor_count; i++)
        if (actors[i].activity == ASLEEP && actors[i].deadline <= now)
            actors[i].activity = READY;
    if (tracing && exploring)
        printf("%5u  %d %-12s times out\n", steps, current->number, current->name);
}

static void begin(void *argument)
{
    struct actor *self = argument;
    self->run(self->argument);
    self->activity = DONE;
    self->history = mix(self->history, DONE);
    chosen = UNDECIDED;
}

uint32_t thread_start(const char *name, void (*run)(void *), void *argument)
{
    if (actor_count == MOST_THREADS)
        fail("limit: more than %d threads", MOST_THREADS);
    struct actor *actor = &actors[actor_count];
    *actor = (struct actor){.number = actor_count++, .name = name, .run = run, .argument = argument};
    if (current) {
        actor->known = current->known;
        actor->history = mix(current->history, 1);
        current->history = mix(current->history, 2);
        current->known[current->number]++;
    }
    actor->known[actor->number] = 1;
    switch_prepare(&actor->point, stack_top(actor->number), begin, actor);
    return 1U << actor->number;
}

void threads_join(uint32_t set)
{
    current->awaited = set;
    current->site = CALLER;
    if (!have_ended(set))
        block(JOINING);
    for (int i = 0; i < actor_count; i++) {
        if (set >> i & 1) {
            learn(&current->known, actors[i].known);
            current->history = mix(current->history, actors[i].history);
        }
    }
}

static void run_scenario(void *scenario)
{
    ((const struct scenario *)scenario)->run();
}

bool run_schedule(const struct scenario *scenario)
{
    memory_reset();
    heap_reset();
    system_reset();
    current = NULL;
    steps = actor_count = 0;
    exploring = real_contention = false;
    check_when_blocked = NULL;
    now = 1000000000;
    thread_start("main", run_scenario, (void *)scenario);
    for (chosen = UNDECIDED; !have_ended(UINT32_MAX); current = NULL) {
        if (chosen == UNDECIDED) {
            count_step();
            chosen = exploring ? search_choose(options()) : options().usual;
        }
        if (chosen == ABANDON)
            return false;
        current = &actors[chosen];
        if (current->activity == ASLEEP)
            advance_time(current->deadline);
        current->activity = READY;
        current->spins = 0;
        *thread_self() = current->thread;
        switch_in(&current->point);
        current->thread = *thread_self();
    }
    heap_check_for_leaks();
    return true;
}

uint64_t os_now(void)
{
    if (current) {
        step("clock", CALLER, is_contended(CALLER));
        note_atomic(&now, sizeof now, READ, memory_order_relaxed, CALLER);
    }
    return now;
}

/* A futex orders no memory. Its queue is changed by both waits and wakes, so both count as updates. */
void host_wait(_Atomic uint32_t *word, uint32_t expected, uint64_t deadline)
{
    step("wait", CALLER, is_contended(CALLER));
    note_atomic(word, sizeof *word, UPDATE, memory_order_relaxed, CALLER);
    if (deadline != NEVER)
        note_atomic(&now, sizeof now, READ, memory_order_relaxed, CALLER);
    current->word = (const uint32_t *)word;
    current->deadline = deadline;
    current->since = steps;
    if (*current->word == expected && deadline > now)
        block(ASLEEP);
}

static struct actor *longest_asleep(const _Atomic uint32_t *word)
{
    struct actor *found = NULL;
    for (struct actor *actor = actors; actor < actors + actor_count; actor++)
        if (actor->activity == ASLEEP && actor->word == (const uint32_t *)word &&
            (!found || actor->since < found->since))
            found = actor;
    return found;
}

static void wake(_Atomic uint32_t *word, int most, uint32_t site)
{
    struct actor *sleeper = longest_asleep(word);
    step("wake", site, is_contended(site) || (sleeper && has_timeout(sleeper)));
    note_atomic(word, 0, UPDATE, memory_order_relaxed, site); /* no bytes: the word may have been freed */
    while (most-- && (sleeper = longest_asleep(word)))
        sleeper->activity = READY;
}

void host_wake(_Atomic uint32_t *word)
{
    wake(word, 1, CALLER);
}

void host_wake_all(_Atomic uint32_t *word)
{
    wake(word, MOST_THREADS, CALLER);
}

void host_relax(void)
{
    current->paused = true;
    current->spins++;
}

void __real_lock_acquire_contended(struct lock *lock);
void __wrap_lock_acquire_contended(struct lock *lock);

void __wrap_lock_acquire_contended(struct lock *lock)
{
    if (real_contention) {
        __real_lock_acquire_contended(lock);
        return;
    }
    /* The failed try leaves no trace, so this ends in the same state as finding the lock free. */
    current->history = current->history_before;
    uint32_t *word = (uint32_t *)&lock->word;
    current->word = word;
    block(LOCKING);
    *word = LOCK_HELD;
    note_atomic(word, sizeof *word, UPDATE, memory_order_acquire, current->site);
}

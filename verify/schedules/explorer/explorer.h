/* What a scenario sees of the explorer.
 *
 * A scenario is a function that runs once for each schedule, as the first thread of an empty process. It
 * passes if no check fails, no access races or meets freed memory, every thread ends and nothing leaks. */
#ifndef EXPLORER_H
#define EXPLORER_H

#include <stdbool.h>
#include <stdint.h>

struct scenario {
    const char *name, *file;
    void (*run)(void);
    int bound; /* on preemptions */
};

#define SCENARIO(name, bound)                                                                                \
    static void name(void);                                                                                  \
    static const struct scenario scenario_##name = {#name, __FILE__, name, bound};                           \
    __attribute__((used, section("scenarios"))) static const struct scenario *entry_##name =                 \
        &scenario_##name;                                                                                    \
    static void name(void)

/* Declares a variable that is zero at the start of each schedule. */
#define FRESH __attribute__((section("fresh"))) static

__attribute__((noreturn, format(printf, 1, 2))) void fail(const char *format, ...);

#define CHECK(condition) ((condition) ? (void)0 : fail("check: %s:%d: %s", __FILE__, __LINE__, #condition))

/* Schedules differ only while this is on. It is off at first, so that setting up costs no search. */
void explore(bool on);

/* Returns the thread as a set of one. */
uint32_t thread_start(const char *name, void (*run)(void *), void *argument);
void threads_join(uint32_t set);

/* Has `check` called whenever every thread is blocked, before time passes. Null for none. */
void when_all_block(void (*check)(void));

/* Whether some other thread is going to wake up by itself. */
bool someone_has_a_timeout(void);

/* A thread that finds a lock taken just blocks until it is free, unless the scenario has called this. */
void use_real_lock_contention(void);

#endif

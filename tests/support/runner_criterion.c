/* Runs one test inside the process that Criterion made for it. */
#include "runner.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include <criterion/abort.h>
#include <criterion/event.h>
#include <criterion/stats.h>

enum { NEAR_THE_BASE = 1 << 20 };

/* Written before the test starts. */
static const struct test_case *current;
static double time_limit;
static pid_t process;
static pthread_t thread;
static uintptr_t stack_base;

static _Atomic bool finished;

/* Criterion leaves a test by longjmp, so only from the stack that entered it. */
static bool can_jump_out(void)
{
    return getpid() == process && pthread_equal(pthread_self(), thread) &&
           stack_base - (uintptr_t)__builtin_frame_address(0) < NEAR_THE_BASE;
}

void runner_fail(const char *file, int line, const char *text)
{
    finished = true;
    if (can_jump_out()) {
        struct criterion_assert_stats stats = {.message = text, .line = (unsigned)line, .file = file};
        criterion_send_assert(&stats);
        criterion_abort_test();
    }
    dprintf(STDERR_FILENO, "[----] %s:%d: %s::%s: %s\n", file, line, current->suite, current->name, text);
    _exit(EXIT_FAILURE);
}

void runner_skip(const char *reason)
{
    finished = true;
    if (can_jump_out())
        criterion_skip_test("%s", reason);
    runner_fail(__FILE__, __LINE__, "a test can be skipped only from its own body");
}

static void *watchdog(void *unused)
{
    (void)unused;
    struct timespec left = {.tv_sec = (time_t)time_limit};
    left.tv_nsec = (long)((time_limit - (double)left.tv_sec) * 1e9);
    while (nanosleep(&left, &left) != 0)
        continue;
    dprintf(STDERR_FILENO, "[----] %s::%s: timed out after %g s\n", current->suite, current->name,
            time_limit);
    _exit(EXIT_FAILURE);
}

/* A thread that takes no signal, so that tests have every signal and interval timer to themselves. */
static void start_watchdog(void)
{
    sigset_t all, before;
    pthread_t watcher;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    cr_assert_eq(pthread_create(&watcher, NULL, watchdog, NULL), 0);
    pthread_detach(watcher);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

/* Criterion would take an exit halfway through a test for a pass. */
static void refuse_early_exit(void)
{
    if (!finished && getpid() == process)
        _exit(EXIT_FAILURE);
}

void test_run_under_criterion(const struct test_case *test)
{
    current = test;
    time_limit = test_time_limit(test);
    process = getpid();
    thread = pthread_self();
    stack_base = (uintptr_t)__builtin_frame_address(0);
    start_watchdog();
    atexit(refuse_early_exit);
    test_run(test);
    finished = true;
}

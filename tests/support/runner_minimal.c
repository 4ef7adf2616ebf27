/* The minimal runner: a process for each test, one at a time.
 *
 *   test_AREA [--filter 'SUITE/NAME'] [--list] [--verbose] [--repeat N] [--no-fork]
 *
 * The filter is a shell pattern. --no-fork is for a debugger, and has no time limit.
 */
#include "runner.h"

#include <fnmatch.h>
#include <getopt.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { EXIT_SKIPPED = 77, EXIT_PASSED = 78, EXIT_USAGE = 2, NAME_SIZE = 512 };
enum verdict { PASSED, FAILED, SKIPPED, VERDICTS };

struct options {
    const char *filter;
    long repeat;
    bool list, verbose, no_fork;
};

static struct test_case *tests, **last = &tests;

/* The library turns a failed allocation into a status, and lets a forked child start threads. */
#define SANITIZER_OPTIONS(sanitizer, options)                                                                \
    const char *__##sanitizer##_default_options(void);                                                       \
    const char *__##sanitizer##_default_options(void)                                                        \
    {                                                                                                        \
        return options;                                                                                      \
    }
SANITIZER_OPTIONS(asan, "allocator_may_return_null=1")
SANITIZER_OPTIONS(tsan, "allocator_may_return_null=1 die_after_fork=0 halt_on_error=1 atexit_sleep_ms=0")
SANITIZER_OPTIONS(ubsan, "halt_on_error=1 print_stacktrace=1")

void test_register(struct test_case *test)
{
    *last = test;
    last = &test->next;
}

void runner_fail(const char *file, int line, const char *text)
{
    dprintf(STDERR_FILENO, "%s:%d: %s\n", file, line, text);
    _exit(EXIT_FAILURE);
}

void runner_skip(const char *reason)
{
    dprintf(STDERR_FILENO, "skipping: %s\n", reason);
    _exit(EXIT_SKIPPED);
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* A pass has an exit code of its own, so that a test which exits halfway is not taken for one. It leaves
 * through exit, where the sanitizers look for leaks and replace the code if they have reported. */
static _Noreturn void be_the_test(const struct test_case *test)
{
    if (test->signal) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        signal(test->signal, SIG_DFL); /* a sanitizer's handler would turn the signal into an exit code */
    }
    test_run(test);
    exit(EXIT_PASSED);
}

/* Returns false if the child had to be killed. It polls, which works alike everywhere and leaves the
 * child no signal mask or descriptor to inherit. */
static bool wait_until(pid_t child, double deadline, int *status)
{
    enum { FIRST_NAP = 200000, LONGEST_NAP = 10000000 };
    struct timespec nap = {.tv_nsec = FIRST_NAP};
    while (waitpid(child, status, WNOHANG) != child) {
        if (seconds_now() > deadline) {
            kill(child, SIGKILL);
            waitpid(child, status, 0);
            return false;
        }
        nanosleep(&nap, NULL);
        if (nap.tv_nsec < LONGEST_NAP)
            nap.tv_nsec += nap.tv_nsec / 4;
    }
    return true;
}

static enum verdict judge(const struct test_case *test, const char *name, int status)
{
    if (WIFSIGNALED(status)) {
        if (WTERMSIG(status) == test->signal)
            return PASSED;
        printf("FAIL %s: %s\n", name, strsignal(WTERMSIG(status)));
    } else if (WEXITSTATUS(status) == EXIT_SKIPPED) {
        printf("SKIP %s\n", name);
        return SKIPPED;
    } else if (WEXITSTATUS(status) != EXIT_PASSED) {
        printf("FAIL %s: exit code %d\n", name, WEXITSTATUS(status));
    } else if (test->signal) {
        printf("FAIL %s: expected to end with \"%s\"\n", name, strsignal(test->signal));
    } else {
        return PASSED;
    }
    return FAILED;
}

static enum verdict run(const struct test_case *test, const char *name, const struct options *options)
{
    if (options->no_fork) {
        test_run(test);
        return PASSED;
    }
    double start = seconds_now(), limit = test_time_limit(test);
    pid_t child = fork();
    if (child == 0)
        be_the_test(test);
    if (child < 0) {
        printf("FAIL %s: cannot fork\n", name);
        return FAILED;
    }
    int status = 0;
    if (!wait_until(child, start + limit, &status)) {
        printf("FAIL %s: timed out after %g s\n", name, limit);
        return FAILED;
    }
    enum verdict verdict = judge(test, name, status);
    if (verdict == PASSED && options->verbose)
        printf("PASS %s (%.2f s)\n", name, seconds_now() - start);
    return verdict;
}

static bool parse(int argc, char **argv, struct options *options)
{
    static const struct option known[] = {
        {"filter", required_argument, NULL, 'f'}, {"repeat", required_argument, NULL, 'r'},
        {"list", no_argument, NULL, 'l'},         {"verbose", no_argument, NULL, 'v'},
        {"no-fork", no_argument, NULL, 'n'},      {0},
    };
    for (int option; (option = getopt_long(argc, argv, "", known, NULL)) != -1;) {
        if (option == '?')
            return false;
        if (option == 'f')
            options->filter = optarg;
        if (option == 'r')
            options->repeat = strtol(optarg, NULL, 10);
        options->list |= option == 'l';
        options->verbose |= option == 'v';
        options->no_fork |= option == 'n';
    }
    return optind == argc && options->repeat > 0;
}

int main(int argc, char **argv)
{
    struct options options = {.filter = "*", .repeat = 1};
    if (!parse(argc, argv, &options)) {
        fprintf(stderr, "usage: %s [--filter 'SUITE/NAME'] [--list] [--verbose] [--repeat N] [--no-fork]\n",
                argv[0]);
        return EXIT_USAGE;
    }
    setvbuf(stdout, NULL, _IOLBF, 0); /* or each child would print what is buffered again */

    int counts[VERDICTS] = {0}, matches = 0;
    for (const struct test_case *test = tests; test; test = test->next) {
        char name[NAME_SIZE];
        snprintf(name, sizeof name, "%s/%s", test->suite, test->name);
        if (fnmatch(options.filter, name, 0) != 0)
            continue;
        matches++;
        if (options.list)
            puts(name);
        for (long i = 0; !options.list && i < options.repeat; i++)
            counts[run(test, name, &options)]++;
    }
    if (!matches) {
        fprintf(stderr, "no test matches '%s'\n", options.filter);
        return EXIT_USAGE;
    }
    if (!options.list)
        printf("%d passed, %d failed, %d skipped\n", counts[PASSED], counts[FAILED], counts[SKIPPED]);
    return counts[FAILED] ? EXIT_FAILURE : EXIT_SUCCESS;
}

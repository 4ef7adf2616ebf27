/* Words for a failed assertion. Buffers are static, because a fiber's stack may be small. */
#include "runner.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { TEXT_SIZE = 2048, DEFAULT_SECONDS = 60, SLOW_BUILD_FACTOR = 4 };

/* The first thread to end the test owns the buffers. Any other waits here for the process to end. */
static void become_the_reporter(void)
{
    static atomic_flag taken = ATOMIC_FLAG_INIT;
    static _Thread_local bool mine;
    while (!mine && atomic_flag_test_and_set(&taken))
        pause();
    mine = true;
}

const char *test_show_numbers(const char *claim, long double left, long double right)
{
    static char text[TEXT_SIZE];
    become_the_reporter();
    snprintf(text, sizeof text, "%s, but they are %.20Lg and %.20Lg", claim, left, right);
    return text;
}

const char *test_show_texts(const char *claim, const char *left, const char *right)
{
    static char text[TEXT_SIZE];
    become_the_reporter();
    snprintf(text, sizeof text, "%s, but they are \"%s\" and \"%s\"", claim, left ? left : "(null)",
             right ? right : "(null)");
    return text;
}

void test_fail(const char *file, int line, const char *what, const char *message, ...)
{
    static char words[TEXT_SIZE], text[3 * TEXT_SIZE];
    become_the_reporter();
    va_list arguments;
    va_start(arguments, message);
    vsnprintf(words, sizeof words, message, arguments);
    va_end(arguments);
    snprintf(text, sizeof text, "expected %s%s%s", what, *words ? ": " : "", words);
    runner_fail(file, line, text);
}

void test_skip(const char *reason, ...)
{
    static char words[TEXT_SIZE];
    become_the_reporter();
    va_list arguments;
    va_start(arguments, reason);
    vsnprintf(words, sizeof words, reason, arguments);
    va_end(arguments);
    runner_skip(words);
}

double test_time_limit(const struct test_case *test)
{
    double seconds = test->timeout > 0 ? test->timeout : DEFAULT_SECONDS;
    const char *factor = getenv("TEST_TIMEOUT_FACTOR");
    if (factor && strtod(factor, NULL) > 0)
        return seconds * strtod(factor, NULL);
    return TEST_UNDER_ASAN + TEST_UNDER_TSAN + TEST_UNDER_QEMU ? seconds * SLOW_BUILD_FACTOR : seconds;
}

void test_run(const struct test_case *test)
{
    if (test->init)
        test->init();
    test->body();
    if (test->fini)
        test->fini();
}

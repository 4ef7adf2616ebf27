/* What the assertions and the two runners share. */
#ifndef SUPPORT_RUNNER_H
#define SUPPORT_RUNNER_H

#include "test.h"

/* Each runner defines these. They may be called from any thread or fiber, and from a forked child. */
_Noreturn void runner_fail(const char *file, int line, const char *text);
_Noreturn void runner_skip(const char *reason);

/* The test's time limit in seconds, stretched for a slow build and by TEST_TIMEOUT_FACTOR. */
double test_time_limit(const struct test_case *test);

/* Runs init, body and fini. */
void test_run(const struct test_case *test);

#endif

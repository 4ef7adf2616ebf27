/* The part of test.h that registers a test with Criterion. */
#ifndef SUPPORT_CRITERION_ONLY_H
#define SUPPORT_CRITERION_ONLY_H

/* Its assertions are kept out, since test.h has its own under their names. */
#pragma push_macro("Test")
#undef Test
#define CRITERION_ASSERT_H_
#define CRITERION_INTERNAL_ASSERT_H_
#include <criterion/criterion.h>
#include <criterion/internal/preprocess.h>
#undef Test
#pragma pop_macro("Test")

void test_run_under_criterion(const struct test_case *test);

/* Criterion gets only the expected signal. A crash in its own set-up or tear-down is a mere warning, and
 * version 2.4.1 misses timeouts, so both are ours. */
#define TEST_REGISTER(Suite, Name, ...)                                                                      \
    CR_TEST_BASE(Suite, Name, .sentinel_ = 0, ##__VA_ARGS__, .init = NULL, .fini = NULL, .timeout = 0)       \
    {                                                                                                        \
        test_run_under_criterion(&Suite##_##Name##_case);                                                    \
    }

#endif

/* Tests and assertions. Every test file includes this, and not Criterion's own header.
 *
 * The same bodies run under Criterion and under a minimal runner, which goes where Criterion cannot:
 * sanitizers and qemu. Either gives each test a process of its own.
 *
 * The assertions have Criterion's names but are ours under both runners. Criterion's leave a failed test
 * by longjmp, which is undefined from a worker, a fiber or a forked child; these end the process. They
 * evaluate each argument once, and one that holds synchronises nothing, so it hides no race.
 */
#ifndef SUPPORT_TEST_H
#define SUPPORT_TEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

struct test_case {
    const char *suite;
    const char *name;
    void (*body)(void);
    struct test_case *next;

    /* Options of Test() */
    double timeout; /* seconds, for init, body and fini together; default 60 */
    int signal;     /* the test passes only if this signal ends it */
    void (*init)(void);
    void (*fini)(void); /* runs only after a body that passed */
};

/* Test(suite, promise, options...) { body } */
#define Test(Suite, Name, ...)                                                                               \
    static void Suite##_##Name##_body(void);                                                                 \
    static struct test_case Suite##_##Name##_case = {                                                        \
        .suite = #Suite, .name = #Name, .body = Suite##_##Name##_body, __VA_ARGS__};                         \
    TEST_REGISTER(Suite, Name, ##__VA_ARGS__)                                                                \
    static void Suite##_##Name##_body(void)

#ifdef TEST_MINIMAL_RUNNER

void test_register(struct test_case *test);

#define TEST_REGISTER(Suite, Name, ...)                                                                      \
    __attribute__((constructor)) static void Suite##_##Name##_register(void)                                 \
    {                                                                                                        \
        test_register(&Suite##_##Name##_case);                                                               \
    }

#else

#include "criterion_only.h"

#endif

/* Ends the test as failed. `message` is a printf format for the caller's own words, and may be empty. */
_Noreturn void test_fail(const char *file, int line, const char *what, const char *message, ...)
    __attribute__((format(printf, 4, 5)));

/* Ends the test as skipped. */
_Noreturn void test_skip(const char *reason, ...) __attribute__((format(printf, 1, 2)));

/* These return `claim` followed by the two values, in a buffer that the failing thread then owns. */
const char *test_show_numbers(const char *claim, long double left, long double right);
const char *test_show_texts(const char *claim, const char *left, const char *right);

static inline int test_compare_bytes(const void *left, const void *right, size_t size)
{
    return size ? memcmp(left, right, size) : 0;
}

#define TEST_CHECK(condition, what, ...)                                                                     \
    (__builtin_expect(!!(condition), 1) ? (void)0 : test_fail(__FILE__, __LINE__, what, "" __VA_ARGS__))

/* Any scalar as a number to show. Class 8 is the floating types, and class 5 the pointers. */
#define TEST_AS(value, class) __builtin_choose_expr(__builtin_classify_type(value) == (class), value, 0)
#define TEST_NUMBER(value)                                                                                   \
    (__builtin_classify_type(value) == 5                                                                     \
         ? (long double)(uintptr_t)TEST_AS(value, 5)                                                         \
         : (long double)__builtin_choose_expr(__builtin_classify_type(value) == 5, 0, value))

/* Both sides take the type in which C would compare them. */
#define TEST_COMPARE(left, op, right, claim, ...)                                                            \
    do {                                                                                                     \
        __typeof__(1 ? (left) : (right)) test_left = (left), test_right = (right);                           \
        TEST_CHECK(test_left op test_right,                                                                  \
                   test_show_numbers(claim, TEST_NUMBER(test_left), TEST_NUMBER(test_right)), __VA_ARGS__);  \
    } while (0)

#define TEST_COMPARE_TEXTS(left, op, right, claim, ...)                                                      \
    do {                                                                                                     \
        const char *test_left = (left), *test_right = (right);                                               \
        TEST_CHECK(test_left != NULL && test_right != NULL && strcmp(test_left, test_right) op 0,            \
                   test_show_texts(claim, test_left, test_right), __VA_ARGS__);                              \
    } while (0)

/* Each takes an optional message: a literal printf format, and its arguments. */
#define cr_assert(condition, ...) TEST_CHECK(condition, #condition, __VA_ARGS__)
#define cr_assert_not(condition, ...) TEST_CHECK(!(condition), "!(" #condition ")", __VA_ARGS__)
#define cr_assert_null(pointer, ...) TEST_CHECK((pointer) == NULL, #pointer " is null", __VA_ARGS__)
#define cr_assert_not_null(pointer, ...) TEST_CHECK((pointer) != NULL, #pointer " is not null", __VA_ARGS__)
#define cr_assert_eq(a, b, ...) TEST_COMPARE(a, ==, b, #a " == " #b, __VA_ARGS__)
#define cr_assert_neq(a, b, ...) TEST_COMPARE(a, !=, b, #a " != " #b, __VA_ARGS__)
#define cr_assert_lt(a, b, ...) TEST_COMPARE(a, <, b, #a " < " #b, __VA_ARGS__)
#define cr_assert_leq(a, b, ...) TEST_COMPARE(a, <=, b, #a " <= " #b, __VA_ARGS__)
#define cr_assert_gt(a, b, ...) TEST_COMPARE(a, >, b, #a " > " #b, __VA_ARGS__)
#define cr_assert_geq(a, b, ...) TEST_COMPARE(a, >=, b, #a " >= " #b, __VA_ARGS__)
#define cr_assert_str_eq(a, b, ...) TEST_COMPARE_TEXTS(a, ==, b, #a " equals " #b, __VA_ARGS__)
#define cr_assert_str_neq(a, b, ...) TEST_COMPARE_TEXTS(a, !=, b, #a " differs from " #b, __VA_ARGS__)
#define cr_assert_arr_eq(a, b, size, ...)                                                                    \
    TEST_CHECK(test_compare_bytes(a, b, size) == 0, #a " equals " #b, __VA_ARGS__)
#define cr_assert_arr_neq(a, b, size, ...)                                                                   \
    TEST_CHECK(test_compare_bytes(a, b, size) != 0, #a " differs from " #b, __VA_ARGS__)
#define cr_assert_fail(...) test_fail(__FILE__, __LINE__, "this line is not reached", "" __VA_ARGS__)
#define cr_skip_test(...) test_skip("" __VA_ARGS__)

/* For the few tests that must adapt, such as one that counts mappings or overflows a stack. */
#ifndef __has_feature
#define __has_feature(feature) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
#define TEST_UNDER_ASAN 1
#else
#define TEST_UNDER_ASAN 0
#endif
#if defined(__SANITIZE_THREAD__) || __has_feature(thread_sanitizer)
#define TEST_UNDER_TSAN 1
#else
#define TEST_UNDER_TSAN 0
#endif
#ifndef TEST_UNDER_QEMU
#define TEST_UNDER_QEMU 0
#endif

#endif

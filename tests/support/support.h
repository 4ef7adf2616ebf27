/* Helpers that every area uses. One that cannot do its job fails the test. */
#ifndef SUPPORT_SUPPORT_H
#define SUPPORT_SUPPORT_H

#include "test.h"

#include <mainspring.h>

#include <pthread.h>
#include <stdatomic.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Statuses. A failure shows both by name. The message is optional, as for cr_assert. */

#define assert_status(call, expected, ...)                                                                   \
    do {                                                                                                     \
        msp_status test_got = (call), test_wanted = (expected);                                              \
        TEST_CHECK(test_got == test_wanted, test_show_statuses(#call, test_got, test_wanted), __VA_ARGS__);  \
    } while (0)

#define assert_ok(call, ...) assert_status(call, MSP_OK, __VA_ARGS__)

const char *test_show_statuses(const char *call, msp_status got, msp_status wanted);

/* Runtimes and contexts. The back end is the one that MAINSPRING_BACKEND names. */

msp_runtime test_runtime(uint32_t workers);

/* One whose tasks run only while the test blocks on it or steps it, and so in a known order. */
msp_runtime test_hosted_runtime(void);

/* Closes the runtime, which waits for its tasks and workers, and releases it. */
void test_runtime_end(msp_runtime runtime);

/* The runtime's root scope, to spawn into. */
msp_scope test_scope(msp_runtime runtime);

/* A thread's context, which the caller releases. `runtime` is optional. */
msp_cx test_thread_cx(msp_runtime runtime);

/* Joins and releases the task, and returns its outcome. */
msp_status test_join(msp_cx cx, msp_task task);

/* A waker's context that counts its wakes. It must not move between its start and its end. */
struct test_waker {
    msp_cx cx;
    atomic_uint wakes;
    atomic_uint drops;
};

/* `runtime` is optional. */
void test_waker_start(struct test_waker *waker, msp_runtime runtime);

/* Blocks until there have been at least `wakes` in all. */
void test_waker_await(struct test_waker *waker, unsigned wakes);

/* Releases the context, and blocks until the library has let go of `waker`. */
void test_waker_end(struct test_waker *waker);

/* Threads */

pthread_t test_thread_start(void *(*body)(void *), void *argument);
void *test_thread_join(pthread_t thread);

/* Blocks the thread until the condition holds, for events that offer nothing to wait on. The test's
 * timeout ends a wait that is in vain. */
#define test_eventually(condition)                                                                           \
    do {                                                                                                     \
        while (!(condition))                                                                                 \
            test_nap();                                                                                      \
    } while (0)

void test_nap(void);

/* Random numbers: the same in every run, unless TEST_SEED is set to try others. */

struct test_random {
    uint64_t state;
};

struct test_random test_random_seeded(uint64_t seed);
uint64_t test_random_next(struct test_random *random);
uint64_t test_random_below(struct test_random *random, uint64_t bound);
void test_random_fill(struct test_random *random, void *bytes, size_t size);

/* The number of descriptors that the process has open. Counting opens none. */
size_t test_open_descriptors(void);

#endif

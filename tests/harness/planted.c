/* Tests that must fail, to show that the runners and sanitizers can tell. check.sh runs them. */
#include "support/support.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static void hang(void)
{
    for (;;)
        pause();
}

static void crash(void)
{
    abort();
}

static void *fail(void *unused)
{
    assert_ok(MSP_CLOSED);
    return unused;
}

Test(planted, nothing)
{
    cr_assert_eq(1 + 1, 2);
}

Test(planted, assertion)
{
    cr_assert_eq(1 + 1, 3, "in %s", "arithmetic");
}

Test(planted, assertion_on_a_thread)
{
    test_thread_join(test_thread_start(fail, NULL));
}

Test(planted, hang, .timeout = 0.05)
{
    hang();
}

Test(planted, hang_in_init, .timeout = 0.05, .init = hang)
{
}

Test(planted, crash_in_fini, .fini = crash)
{
}

Test(planted, missing_signal, .signal = SIGSEGV)
{
}

Test(planted, early_exit)
{
    exit(EXIT_SUCCESS);
}

#if TEST_UNDER_ASAN

static void *volatile lost;

Test(planted, leak)
{
    for (int i = 0; i < 100; i++)
        lost = malloc(1);
}

Test(planted, overflow)
{
    volatile int largest = INT32_MAX;
    largest = largest + 1;
}

#elif TEST_UNDER_TSAN

static volatile long shared;
static atomic_bool written;

/* Relaxed, so that the two writes have an order in time and none in the memory model. */
static void *race(void *unused)
{
    shared = 1;
    atomic_store_explicit(&written, true, memory_order_relaxed);
    return unused;
}

Test(planted, race)
{
    pthread_t thread = test_thread_start(race, NULL);
    test_eventually(atomic_load_explicit(&written, memory_order_relaxed));
    shared = 2;
    test_thread_join(thread);
}

#endif

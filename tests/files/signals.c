#include "helpers.h"

#include <errno.h>
#include <signal.h>
#include <sys/wait.h>

static msp_signals catching(int32_t first, int32_t second)
{
    msp_signals signals;
    assert_ok(msp_signals_create((int32_t[]){first, second}, 2, &signals));
    return signals;
}

static int32_t next_signal(msp_signals signals)
{
    int32_t number;
    assert_ok(msp_signals_wait(cx, signals, &number));
    return number;
}

static volatile sig_atomic_t handled;

static void handle(int number)
{
    handled = number;
}

static void (*handler_of(int number))(int)
{
    struct sigaction action;
    cr_assert_eq(sigaction(number, NULL, &action), 0);
    return action.sa_handler;
}

FIXED_TEST(signals, the_named_numbers_are_those_of_the_system)
{
    const int ours[] = {MSP_SIGHUP, MSP_SIGINT, MSP_SIGQUIT, MSP_SIGKILL, MSP_SIGTERM};
    const int theirs[] = {SIGHUP, SIGINT, SIGQUIT, SIGKILL, SIGTERM};
    cr_assert_arr_eq(ours, theirs, sizeof ours);
}

FIXED_TEST(signals, one_that_came_before_the_wait_counts_and_one_before_the_handle_does_not)
{
    msp_signals early = catching(SIGUSR1, SIGUSR1);
    errno = EDOM;
    cr_assert(raise(SIGUSR1) == 0 && raise(SIGUSR1) == 0 && errno == EDOM);
    msp_signals late = catching(SIGUSR1, SIGUSR2);
    cr_assert_eq(next_signal(early), SIGUSR1);
    assert_status(TRIED(msp_signals_wait(cx, early, NULL)), MSP_TIMED_OUT);
    assert_status(TRIED(msp_signals_wait(cx, late, NULL)), MSP_TIMED_OUT);
    assert_ok(msp_signals_release(early));
    assert_ok(msp_signals_release(late));
}

FIXED_TEST(signals, a_storm_of_one_hides_no_other)
{
    msp_signals signals = catching(SIGUSR1, SIGTERM);
    cr_assert(raise(SIGUSR1) == 0 && raise(SIGTERM) == 0);
    cr_assert_eq(next_signal(signals), SIGUSR1);
    cr_assert_eq(raise(SIGUSR1), 0);
    cr_assert_eq(next_signal(signals), SIGTERM);
    assert_ok(msp_signals_release(signals));
}

static msp_status await_signal(msp_cx own, void *signals)
{
    return msp_signals_wait(own, signals, NULL);
}

FIXED_TEST(signals, every_handle_in_every_runtime_is_told)
{
    msp_runtime runtimes[] = {runtime, test_runtime(2)};
    msp_signals handles[6];
    msp_task tasks[COUNT_OF(handles)];
    for (size_t i = 0; i < COUNT_OF(handles); i++) {
        handles[i] = catching(SIGINT, SIGTERM);
        assert_ok(msp_spawn(test_scope(runtimes[i % 2]), await_signal, NULL, handles[i], NULL, &tasks[i]));
    }
    cr_assert_eq(kill(getpid(), SIGTERM), 0);
    for (size_t i = 0; i < COUNT_OF(handles); i++) {
        assert_ok(test_join(cx, tasks[i]));
        assert_ok(msp_signals_release(handles[i]));
    }
    test_runtime_end(runtimes[1]);
}

FIXED_TEST(signals, one_from_another_process_wakes_the_thread_that_it_interrupts)
{
    msp_signals signals = catching(SIGTERM, SIGTERM);
    msp_process sender;
    assert_ok(
        msp_process_spawn((const char *const[]){"sh", "-c", "sleep 0.02; kill $PPID", NULL}, NULL, &sender));
    cr_assert_eq(next_signal(signals), SIGTERM);
    assert_ok(msp_process_wait(cx, sender, NULL, NULL));
    assert_ok(msp_process_release(sender));
    assert_ok(msp_signals_release(signals));
}

FIXED_TEST(signals, the_last_release_brings_the_earlier_disposition_back)
{
    cr_assert(signal(SIGUSR1, handle) != SIG_ERR && signal(SIGUSR2, SIG_IGN) != SIG_ERR);
    msp_signals first = catching(SIGUSR1, SIGUSR2), second = catching(SIGUSR1, SIGUSR1);
    assert_ok(msp_signals_release(first));
    cr_assert(handler_of(SIGUSR2) == SIG_IGN);
    cr_assert_eq(raise(SIGUSR1), 0);
    cr_assert_eq(next_signal(second), SIGUSR1);
    cr_assert_eq(handled, 0);
    assert_ok(msp_signals_release(second));
    cr_assert_eq(raise(SIGUSR1), 0);
    cr_assert_eq(handled, SIGUSR1);
}

FIXED_TEST(signals, a_handler_that_the_program_set_meanwhile_stays)
{
    msp_signals signals = catching(SIGUSR1, SIGUSR1);
    cr_assert(signal(SIGUSR1, handle) != SIG_ERR);
    assert_ok(msp_signals_release(signals));
    cr_assert(handler_of(SIGUSR1) == handle);
}

FIXED_TEST(signals, a_set_with_one_that_cannot_be_caught_changes_nothing)
{
    cr_assert(signal(SIGUSR1, handle) != SIG_ERR);
    const int32_t refused[] = {0, -1, SIGKILL, SIGSTOP, SIGSEGV, SIGBUS, SIGFPE, SIGILL, 1000, INT32_MIN};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        msp_signals signals;
        assert_status(msp_signals_create((int32_t[]){SIGUSR1, refused[i]}, 2, &signals), MSP_BAD_ARGUMENT);
        cr_assert(handler_of(SIGUSR1) == handle);
    }
}

FIXED_TEST(signals, one_that_the_program_blocks_still_arrives)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGUSR2);
    pthread_sigmask(SIG_BLOCK, &set, NULL);
    msp_signals signals = catching(SIGUSR2, SIGUSR2);
    cr_assert_eq(kill(getpid(), SIGUSR2), 0);
    cr_assert_eq(next_signal(signals), SIGUSR2);
    assert_ok(msp_signals_release(signals));
}

static atomic_bool calm;

static void *storm(void *target)
{
    for (int i = 0; i < 20000 && !calm; i++)
        pthread_kill(*(pthread_t *)target, SIGUSR1);
    return NULL;
}

FIXED_TEST(signals, a_handler_may_interrupt_any_call_and_no_signal_is_lost)
{
    cr_assert(signal(SIGUSR1, SIG_IGN) != SIG_ERR);
    pthread_t self = pthread_self(), thread = test_thread_start(storm, &self);
    for (int i = 0; i < 200; i++) {
        msp_signals signals = catching(SIGUSR1, SIGUSR2);
        cr_assert_eq(raise(SIGUSR2), 0);
        while (next_signal(signals) != SIGUSR2)
            continue;
        assert_ok(msp_signals_release(signals));
    }
    calm = true;
    test_thread_join(thread);
}

FIXED_TEST(signals, a_forked_child_gets_the_earlier_disposition_and_can_catch_afresh)
{
    msp_signals inherited = catching(SIGUSR1, SIGTERM);
    pid_t child = fork();
    if (child == 0) {
        assert_status(msp_signals_release(inherited), MSP_BAD_HANDLE);
        /* Neither ThreadSanitizer nor qemu lets a child of a threaded process start a thread. */
        if (TEST_UNDER_TSAN + TEST_UNDER_QEMU == 0) {
            msp_signals own = catching(SIGUSR1, SIGUSR1);
            struct test_waker waker;
            test_waker_start(&waker, NULL);
            assert_status(msp_signals_wait(waker.cx, own, NULL), MSP_PENDING);
            cr_assert_eq(raise(SIGUSR1), 0);
            test_waker_await(&waker, 1);
            assert_ok(msp_signals_wait(waker.cx, own, NULL));
        }
        (void)raise(SIGTERM);
        _exit(1);
    }
    int status;
    cr_assert_eq(waitpid(child, &status, 0), child);
    cr_assert(WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM);
    assert_status(TRIED(msp_signals_wait(cx, inherited, NULL)), MSP_TIMED_OUT);
    assert_ok(msp_signals_release(inherited));
}

/* Threads, sleeping on a word, the clock, beacons and error numbers. */
#include "base/host.h"
#include "os/beacon.h"
#include "os/clock.h"
#include "os/error.h"
#include "os/thread.h"
#include "support/support.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sched.h>
#include <sys/prctl.h>
#endif

static _Atomic uint32_t word;

static bool is_blocked(int signal)
{
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    return sigismember(&mask, signal);
}

static void inspect(void *argument)
{
    cr_assert_eq(argument, (void *)&word);
    cr_assert(is_blocked(SIGINT) && is_blocked(SIGCHLD) && is_blocked(SIGPIPE));
    cr_assert_not(is_blocked(SIGSEGV) || is_blocked(SIGBUS));
    volatile char large[4 << 20];
    for (size_t i = sizeof large; i > 0; i -= 4096)
        large[i - 1] = 1;
#ifdef __linux__
    char name[16];
    cr_assert_eq(prctl(PR_GET_NAME, name), 0);
    cr_assert_str_eq(name, "a-name-that-is-");
    cr_assert_leq(prctl(PR_GET_TIMERSLACK), 1000);
#endif
    word = 1;
    host_wake(&word);
}

Test(thread, it_has_a_name_a_large_stack_and_no_signals_and_its_creator_is_unchanged)
{
    assert_ok(os_thread_start("a-name-that-is-too-long", inspect, (void *)&word));
    cr_assert_not(is_blocked(SIGINT));
    while (word == 0)
        host_wait(&word, 0, NEVER);
}

#ifdef __linux__
Test(thread, the_processor_count_respects_affinity)
{
    cpu_set_t set;
    cr_assert_eq(sched_getaffinity(0, sizeof set, &set), 0);
    cr_assert_leq(os_processor_count(), (uint32_t)CPU_COUNT(&set));
    CPU_ZERO(&set);
    CPU_SET(sched_getcpu(), &set);
    cr_assert_eq(sched_setaffinity(0, sizeof set, &set), 0);
    cr_assert_eq(os_processor_count(), 1);
}
#endif

static void set_word(void)
{
    word = 1;
}

Test(host, a_forked_child_runs_its_hooks_and_gets_another_tag)
{
    os_after_fork(set_word);
    uint8_t tag = host_tag();
    cr_assert_neq(tag, 0);
    pid_t child = fork();
    if (child == 0)
        _exit(word == 1 && host_tag() != tag && host_tag() != 0 ? 0 : 1);
    int status;
    cr_assert_eq(waitpid(child, &status, 0), child);
    cr_assert_eq(status, 0);
    cr_assert(word == 0 && host_tag() == tag);
}

Test(host, a_wait_ends_at_once_if_the_word_differs_or_the_deadline_has_passed_and_keeps_errno)
{
    errno = EDOM;
    host_wait(&word, 1, NEVER);
    host_wait(&word, 0, 0);
    host_wait(&word, 0, os_now());
    cr_assert_eq(errno, EDOM);
}

Test(host, a_wait_sleeps_to_its_deadline_on_our_clock)
{
    uint64_t deadline = os_now() + 2500000;
    for (int waits = 0; os_now() < deadline; waits++) {
        cr_assert_lt(waits, 3);
        host_wait(&word, 0, deadline);
    }
}

static atomic_uint sleepers;

static void *sleep_on_word(void *deadline)
{
    sleepers++;
    for (int waits = 0; word == 0; waits++) {
        cr_assert_lt(waits, 3);
        host_wait(&word, 0, *(uint64_t *)deadline);
    }
    return NULL;
}

Test(host, waking_all_ends_every_wait_however_far_off_its_deadline)
{
    uint64_t deadlines[] = {NEVER, NEVER - 1, INT64_MAX};
    pthread_t threads[COUNT_OF(deadlines)];
    for (size_t i = 0; i < COUNT_OF(deadlines); i++)
        threads[i] = test_thread_start(sleep_on_word, &deadlines[i]);
    test_eventually(sleepers == COUNT_OF(deadlines));
    word = 1;
    host_wake_all(&word);
    for (size_t i = 0; i < COUNT_OF(deadlines); i++)
        test_thread_join(threads[i]);
}

Test(clock, the_time_until_a_deadline_neither_wraps_nor_overflows_a_timeout)
{
    cr_assert_eq(os_time_until(0), 0);
    cr_assert_eq(os_time_until(os_now()), 0);
    cr_assert_leq(os_time_until(os_now() + 1000), 1000);
    cr_assert_eq(os_timespec(os_time_until(NEVER)).tv_sec, 86400);
}

static bool is_lit(const struct beacon *beacon)
{
    struct pollfd readable = {.fd = beacon->read_end, .events = POLLIN};
    return poll(&readable, 1, 0) == 1;
}

Test(beacon, it_is_readable_exactly_while_it_is_lit)
{
    size_t descriptors = test_open_descriptors();
    struct beacon beacon;
    assert_ok(beacon_open(&beacon));
    cr_assert(fcntl(beacon.read_end, F_GETFD) & fcntl(beacon.write_end, F_GETFD) & FD_CLOEXEC);
    for (int lights = 0; lights < 70; lights++) {
        for (int i = 0; i < lights; i++)
            beacon_light(&beacon);
        cr_assert_eq(is_lit(&beacon), lights > 0);
        beacon_darken(&beacon);
        cr_assert_not(is_lit(&beacon));
    }
    beacon_close(&beacon);
    cr_assert_eq(test_open_descriptors(), descriptors);
}

Test(error, only_a_transfer_is_pending_when_the_system_says_to_try_again)
{
    errno = EAGAIN;
    assert_status(os_last_transfer_status(), MSP_PENDING);
    assert_status(os_last_status(), MSP_LIMIT);
}

Test(error, no_error_number_is_taken_for_success_and_each_has_a_named_status)
{
    for (int error = 1; error < 200; error++) {
        cr_assert_neq(os_status(error), MSP_OK);
        cr_assert_str_neq(msp_status_name(os_status(error)), "MSP_UNKNOWN_STATUS");
        /* These two would be taken for the context's own deadline and the stream's clean end. */
        cr_assert(os_status(error) != MSP_TIMED_OUT && os_status(error) != MSP_END_OF_STREAM);
    }
    assert_status(os_status(EWOULDBLOCK), MSP_PENDING);
    assert_status(os_status(EINPROGRESS), MSP_PENDING);
    assert_status(os_status(ENFILE), MSP_NO_DESCRIPTORS);
    assert_status(os_status(ECONNRESET), MSP_CONNECTION_RESET);
    assert_status(os_status(EDOM), MSP_SYSTEM_ERROR);
}

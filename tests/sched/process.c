/* What happens to the whole process: signals, stops, forks. */
#include "common.h"

#include <sched.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static atomic_uint signals_seen;

static void note_signal(int number)
{
    (void)number;
    signals_seen++;
}

struct pesterer {
    pthread_t victim;
    atomic_bool stop;
};

static void *pester(void *state)
{
    struct pesterer *pesterer = state;
    while (!pesterer->stop) {
        pthread_kill(pesterer->victim, SIGUSR1);
        test_nap();
    }
    return NULL;
}

Test(process, signals_neither_shorten_nor_restart_a_wait)
{
    cr_assert_eq(sigaction(SIGUSR1, &(struct sigaction){.sa_handler = note_signal}, NULL), 0);
    struct pesterer pesterer = {.victim = pthread_self()};
    pthread_t thread = test_thread_start(pester, &pesterer);
    msp_runtime runtimes[] = {test_runtime(1), test_hosted_runtime()};
    for (size_t i = 0; i < COUNT_OF(runtimes); i++) {
        struct bench b = bench_on(runtimes[i]);
        for (unsigned enough = signals_seen + 5; signals_seen < enough;) {
            uint64_t time = msp_after(40 * (uint64_t)MSP_MILLISECOND);
            assert_ok(msp_sleep_until(b.cx, time));
            cr_assert_geq(msp_now(), time);
        }
        bench_end(&b);
    }
    pesterer.stop = true;
    test_thread_join(thread);
}

static void expect_success(pid_t child)
{
    int status;
    cr_assert_eq(waitpid(child, &status, 0), child);
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) == 0, "the child's status is %d", status);
}

Test(process, a_stop_and_continue_does_not_shorten_a_wait)
{
    pid_t child = fork();
    if (child == 0) {
        struct bench b = bench_on(test_hosted_runtime());
        uint64_t time = msp_after(100 * (uint64_t)MSP_MILLISECOND);
        assert_ok(msp_sleep_until(b.cx, time));
        _exit(msp_now() < time);
    }
    for (int i = 0; i < 20; i++) {
        cr_assert_eq(kill(child, SIGSTOP), 0);
        test_nap();
        cr_assert_eq(kill(child, SIGCONT), 0);
        test_nap();
    }
    expect_success(child);
}

Test(process, after_fork_old_handles_get_a_status_and_a_new_runtime_works)
{
    /* The checkers and the emulator cannot start threads in the child of a process that had some. */
    bool threads = TEST_UNDER_TSAN + TEST_UNDER_ASAN + TEST_UNDER_QEMU == 0;
    struct bench b = bench_on(threads ? test_runtime(2) : test_hosted_runtime());
    msp_task parked = spawn_future(b.scope, tally_park, NULL);
    pid_t child = fork();
    if (child == 0) {
        struct bench fresh = bench_on(threads ? test_runtime(2) : test_hosted_runtime());
        msp_task task = spawn_fiber(fresh.scope, tally_finish, NULL);
        assert_status(msp_task_join(fresh.cx, parked, NULL, NULL), MSP_BAD_HANDLE);
        assert_status(msp_park(b.cx), MSP_BAD_HANDLE);
        assert_status(msp_run(b.runtime, tally_finish, NULL, NULL), MSP_BAD_HANDLE);
        assert_status(msp_spawn(b.scope, tally_finish, NULL, NULL, NULL, NULL), MSP_BAD_HANDLE);
        assert_ok(test_join(fresh.cx, task));
        bench_end(&fresh);
        _exit(0);
    }
    expect_success(child);
    assert_ok(msp_task_wake(parked));
    assert_ok(test_join(b.cx, parked));
    bench_end(&b);
}

#ifdef __linux__
Test(process, the_default_number_of_workers_is_that_of_the_processors_allowed)
{
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    cr_assert_eq(sched_setaffinity(0, sizeof one, &one), 0);
    msp_runtime runtime = test_runtime(0);
    cr_assert_eq(inspect_runtime(runtime).workers, 1);
    test_runtime_end(runtime);
}
#endif

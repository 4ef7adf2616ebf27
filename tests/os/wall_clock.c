/* The wall clock, as the library would see it. The machine's own is left alone. */
#include "support/support.h"

#include <stdio.h>
#include <sys/time.h>
#include <time.h>

enum { YEAR = 365 * 24 * 3600 };

static atomic_long shift; /* in seconds */

int __real_clock_gettime(clockid_t clock, struct timespec *now);
int __wrap_clock_gettime(clockid_t clock, struct timespec *now);
int __wrap_gettimeofday(struct timeval *now, void *zone);
time_t __wrap_time(time_t *copy);

int __wrap_clock_gettime(clockid_t clock, struct timespec *now)
{
    int result = __real_clock_gettime(clock, now);
    if (clock == CLOCK_REALTIME || clock == CLOCK_REALTIME_COARSE || clock == CLOCK_TAI)
        now->tv_sec += shift;
    return result;
}

int __wrap_gettimeofday(struct timeval *now, void *zone)
{
    (void)zone;
    struct timespec exact;
    int result = __wrap_clock_gettime(CLOCK_REALTIME, &exact);
    *now = (struct timeval){exact.tv_sec, exact.tv_nsec / 1000};
    return result;
}

time_t __wrap_time(time_t *copy)
{
    struct timeval now;
    __wrap_gettimeofday(&now, NULL);
    return copy ? *copy = now.tv_sec : now.tv_sec;
}

/* A sleep whose end went to the kernel as a time on the wall clock would now last for a year. */
static void sleep_across_changes(msp_runtime runtime)
{
    const uint64_t hour = 3600 * (uint64_t)MSP_SECOND;
    msp_cx cx = test_thread_cx(runtime);
    struct test_waker waker;
    test_waker_start(&waker, runtime);
    uint64_t distant = msp_after(hour);
    assert_status(msp_sleep_until(waker.cx, distant), MSP_PENDING);
    for (int change = 1; change >= -1; change -= 2) {
        uint64_t before = msp_now(), soon = msp_after(2 * MSP_MILLISECOND);
        shift = change * YEAR;
        cr_assert_lt(msp_now() - before, hour);
        assert_ok(msp_sleep_until(cx, soon));
        struct test_waker timed;
        test_waker_start(&timed, runtime);
        if (msp_sleep_until(timed.cx, soon = msp_after(2 * MSP_MILLISECOND)) == MSP_PENDING)
            test_waker_await(&timed, 1);
        cr_assert_geq(msp_now(), soon);
        test_waker_end(&timed);
    }
    cr_assert_eq(waker.wakes, 0);
    test_waker_end(&waker);
    assert_ok(msp_cx_release(cx));
}

Test(clock, a_change_of_the_wall_clock_moves_neither_the_time_nor_a_deadline)
{
    char names[64], *rest = names;
    snprintf(names, sizeof names, "%s", msp_backends());
    for (const char *name; (name = strsep(&rest, " "));) {
        if (strcmp(name, "simulated") == 0)
            continue;
        msp_runtime runtime;
        msp_runtime_options options = {.size = sizeof options, .workers = 1, .backend = name};
        assert_ok(msp_runtime_create(&options, &runtime));
        sleep_across_changes(runtime);
        test_runtime_end(runtime);
    }
}

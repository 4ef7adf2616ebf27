#include "common.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

Test(scheduling, a_cycle_polls_each_ready_task_once)
{
    struct bench b = bench_on(test_hosted_runtime());
    struct tally tallies[5] = {0};
    for (size_t i = 0; i < COUNT_OF(tallies); i++)
        assert_ok(msp_spawn(b.scope, tally_yield_forever, NULL, &tallies[i], NULL, NULL));
    for (unsigned cycle = 1; cycle <= 25; cycle++) {
        assert_ok(msp_runtime_step(b.runtime));
        for (size_t i = 0; i < COUNT_OF(tallies); i++)
            cr_assert_eq(tallies[i].polls, cycle);
    }
    bench_end(&b);
}

/* One worker, so that ticks can be counted exactly. */
struct race {
    uint64_t ticks, worst, live, most_live;
    unsigned burst, period, turns;
};

struct runner {
    struct race *race;
    uint64_t ready_at;
    unsigned turns_left;
};

static msp_status take_turn(msp_cx cx, void *state)
{
    (void)cx;
    struct runner *runner = state;
    struct race *race = runner->race;
    if (++race->ticks - runner->ready_at > race->worst)
        race->worst = race->ticks - runner->ready_at;
    runner->ready_at = race->ticks;
    if (runner->turns_left--)
        return MSP_PENDING;
    race->live--;
    return MSP_OK;
}

static void add_runner(msp_scope scope, struct race *race, unsigned turns)
{
    struct runner *runner = malloc(sizeof *runner);
    *runner = (struct runner){race, race->ticks, turns};
    if (++race->live > race->most_live)
        race->most_live = race->live;
    assert_ok(msp_spawn(scope, take_turn, free, runner, NULL, NULL));
}

static msp_status fan_out(msp_cx cx, void *state)
{
    struct race *race = state;
    race->ticks++;
    if (race->turns % race->period == 0)
        for (unsigned i = 0; i < race->burst; i++)
            add_runner(scope_of(cx), race, 0);
    return --race->turns ? MSP_PENDING : MSP_OK;
}

Test(scheduling, no_task_waits_past_the_bound_under_fan_outs_and_bursts)
{
    const unsigned shapes[][3] = {{200, 10, 300}, {200, 9, 300}, {250, 3, 600}, {700, 1, 50}, {400, 7, 1000}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        struct bench b = bench_on(test_hosted_runtime());
        struct race race = {.burst = shapes[i][0], .period = shapes[i][1], .turns = 100, .live = 1};
        assert_ok(msp_spawn(b.scope, fan_out, NULL, &race, NULL, NULL));
        for (unsigned runner = 0; runner < shapes[i][2]; runner++)
            add_runner(b.scope, &race, 40);
        assert_ok(msp_scope_join(b.cx, b.scope, NULL));
        cr_assert_leq(race.worst, 11 * race.most_live, "shape %zu", i);
        cr_assert_gt(inspect_worker(b.runtime, 0).global_operations, 0);
        bench_end(&b);
    }
}

enum { PROCESSION = 40 };

static msp_status close_procession(msp_cx cx, void *state)
{
    struct runner *runner = state;
    while (runner->race->burst) {
        runner->race->burst--;
        add_runner(scope_of(cx), runner->race, 20);
    }
    return take_turn(cx, runner);
}

/* Tasks leave the global queue one at a time, each ending just before the next exchange. Then, with one left
 * there, as many again fill the cycles. Whatever the period and the phase of exchanges, one run fits them. */
Test(scheduling, no_task_waits_past_the_bound_behind_a_procession_and_then_a_crowd)
{
    for (unsigned turns = 0; turns < 10; turns++) {
        for (unsigned phase = 0; phase <= turns; phase++) {
            struct bench b = bench_on(test_hosted_runtime());
            struct race race = {.burst = PROCESSION};
            add_runner(b.scope, &race, phase + 1);
            assert_ok(msp_runtime_step(b.runtime));
            for (unsigned i = 0; i < PROCESSION; i++)
                add_runner(b.scope, &race, turns);
            struct runner closer = {&race, race.ticks, 20};
            race.live++;
            assert_ok(msp_spawn(b.scope, close_procession, NULL, &closer, NULL, NULL));
            add_runner(b.scope, &race, 0);
            assert_ok(msp_scope_join(b.cx, b.scope, NULL));
            cr_assert_leq(race.worst, 11 * race.most_live, "%u turns: %u ticks with %u tasks", turns,
                          (unsigned)race.worst, (unsigned)race.most_live);
            bench_end(&b);
        }
    }
}

static msp_status nap(msp_cx cx, void *time)
{
    return msp_sleep_until(cx, *(uint64_t *)time);
}

Test(scheduling, tasks_that_yield_for_ever_starve_neither_newcomers_nor_timers)
{
    struct bench b = bench_on(test_runtime(1));
    for (int i = 0; i < 600; i++)
        assert_ok(msp_spawn(b.scope, tally_yield_forever, NULL, NULL, NULL, NULL));
    uint64_t time = msp_after(2 * (uint64_t)MSP_MILLISECOND);
    assert_ok(test_join(b.cx, spawn_future(b.scope, nap, &time)));
    bench_end(&b);
}

enum { CROWD = 4 };

static msp_status meet(msp_cx cx, void *arrived)
{
    (void)cx;
    count_call(arrived);
    test_eventually(*(atomic_uint *)arrived == CROWD);
    return MSP_OK;
}

static msp_status call_meeting(msp_cx cx, void *arrived)
{
    for (int i = 0; i < CROWD; i++)
        assert_ok(msp_spawn(scope_of(cx), meet, NULL, arrived, NULL, NULL));
    return MSP_OK;
}

Test(scheduling, a_backlog_on_one_worker_reaches_all_the_others)
{
    msp_runtime runtime = test_runtime(CROWD);
    for (int round = 0; round < 10; round++) {
        atomic_uint arrived = 0;
        assert_ok(msp_run(runtime, call_meeting, NULL, &arrived));
        cr_assert_eq(arrived, CROWD);
    }
    test_runtime_end(runtime);
}

static msp_status stall_worker(msp_cx cx, void *unused)
{
    (void)unused;
    /* The waker's timer goes to this worker's wheel, and the lone task to its queue, waking no one. */
    msp_runtime runtime;
    assert_ok(msp_cx_runtime(cx, &runtime));
    struct test_waker waker;
    test_waker_start(&waker, runtime);
    if (msp_sleep_until(waker.cx, msp_after(15 * (uint64_t)MSP_MILLISECOND)) == MSP_PENDING)
        test_waker_await(&waker, 1);
    test_waker_end(&waker);
    msp_task queued = spawn_future(scope_of(cx), tally_finish, NULL);
    test_eventually(has_ended(queued));
    return msp_task_release(queued);
}

Test(scheduling, the_queue_and_timers_of_a_stuck_worker_are_served)
{
    msp_runtime runtime = test_runtime(2);
    assert_ok(msp_run(runtime, stall_worker, NULL, NULL));
    test_runtime_end(runtime);
}

/* Context switches of the library's threads, or -1 if the system does not say. */
static long context_switches(void)
{
    DIR *threads = opendir("/proc/self/task");
    long total = threads ? 0 : -1;
    for (struct dirent *entry; threads && (entry = readdir(threads));) {
        char path[300], line[128];
        snprintf(path, sizeof path, "/proc/self/task/%s/status", entry->d_name);
        FILE *status = fopen(path, "r");
        bool ours = false;
        while (status && fgets(line, sizeof line, status)) {
            ours |= strncmp(line, "Name:\tmsp-", 10) == 0;
            if (ours && strncmp(line, "voluntary_ctxt_switches:", 24) == 0)
                total += strtol(line + 24, NULL, 10) + 1;
        }
        if (status)
            fclose(status);
    }
    if (threads)
        closedir(threads);
    return total;
}

Test(scheduling, with_nothing_to_do_no_thread_wakes_up)
{
    struct bench b = bench_on(test_runtime(3));
    uint64_t distant = msp_after(3600 * (uint64_t)MSP_SECOND);
    assert_ok(msp_spawn(b.scope, nap, NULL, &distant, NULL, NULL));
    assert_ok(test_join(b.cx, spawn_future(b.scope, tally_finish, NULL)));
    long before, after = context_switches();
    /* A thread that ticks would never leave a whole window quiet, and the test would time out. */
    do {
        before = after;
        assert_ok(msp_sleep_until(b.cx, msp_after(150 * (uint64_t)MSP_MILLISECOND)));
        after = context_switches();
    } while (after != before);
    bench_end(&b);
    if (after <= 0)
        cr_skip_test("this system does not count the context switches of named threads");
}

struct sleeper {
    uint64_t time;
    bool waited;
};

static msp_status sleep_once(msp_cx cx, void *state)
{
    struct sleeper *sleeper = state;
    if (sleeper->waited)
        cr_assert_geq(msp_now(), sleeper->time, "polled before its time");
    msp_status status = msp_sleep_until(cx, sleeper->time);
    cr_assert(status == MSP_OK || !sleeper->waited);
    sleeper->waited = true;
    return status;
}

Test(timers, none_fires_early)
{
    struct bench b = bench_on(test_runtime(2));
    static struct sleeper sleepers[2000];
    struct test_random random = test_random_seeded(8);
    for (size_t i = 0; i < COUNT_OF(sleepers); i++) {
        sleepers[i].time = msp_after(test_random_below(&random, 20 * (uint64_t)MSP_MILLISECOND));
        assert_ok(msp_spawn(b.scope, sleep_once, NULL, &sleepers[i], NULL, NULL));
    }
    assert_ok(msp_scope_join(b.cx, b.scope, NULL));
    bench_end(&b);
}

Test(timers, the_largest_times_mean_never)
{
    struct bench b = bench_on(test_hosted_runtime());
    uint64_t times[] = {UINT64_MAX, UINT64_MAX - 1, UINT64_MAX - 2000, INT64_MAX, msp_after(UINT64_MAX)};
    msp_task tasks[COUNT_OF(times)];
    for (size_t i = 0; i < COUNT_OF(times); i++)
        tasks[i] = spawn_future(b.scope, nap, &times[i]);
    assert_ok(msp_cx_set_deadline(b.cx, UINT64_MAX));
    assert_ok(msp_sleep_until(b.cx, msp_after(5 * (uint64_t)MSP_MILLISECOND)));
    assert_ok(msp_runtime_step(b.runtime));
    cr_assert_eq(inspect_worker(b.runtime, 0).polls, COUNT_OF(times));
    for (size_t i = 0; i < COUNT_OF(times); i++) {
        assert_ok(msp_task_cancel(tasks[i]));
        assert_status(test_join(b.cx, tasks[i]), MSP_CANCELLED);
    }
    bench_end(&b);
}

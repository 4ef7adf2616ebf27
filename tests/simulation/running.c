/* A simulation's clock, order, jobs, deadlocks and thread. */
#include "simulated.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static msp_status time_out_for_an_hour(msp_cx cx, void *unused)
{
    (void)unused;
    for (int i = 0; i < 3600; i++) {
        uint64_t deadline = msp_after(MSP_SECOND);
        assert_ok(msp_cx_set_deadline(cx, deadline));
        assert_status(msp_park(cx), MSP_TIMED_OUT);
        cr_assert_geq(msp_now(), deadline);
    }
    return MSP_OK;
}

Test(simulation, an_hour_of_timeouts_takes_an_hour_of_virtual_time_only)
{
    struct bench b = simulate(4, (msp_simulation_options){0});
    assert_ok(msp_run_fiber(b.runtime, time_out_for_an_hour, NULL, NULL));
    cr_assert_geq(inspect_simulation(b.runtime).elapsed, HOUR);
    cr_assert_lt(inspect_simulation(b.runtime).elapsed, HOUR + MSP_SECOND);
    assert_ok(msp_sleep_until(b.cx, msp_after(HOUR)));
    cr_assert_geq(inspect_simulation(b.runtime).elapsed, 2 * HOUR);
    for (uint64_t end = msp_after(MSP_MILLISECOND); msp_now() < end;)
        continue;
    bench_end(&b);
}

/* Everything that touches `story` mixes in when it did. */
struct race {
    msp_mutex mutex;
    uint64_t story, players;
};

static msp_status play(msp_cx cx, void *state)
{
    struct race *race = state;
    uint64_t number = ++race->players;
    for (int i = 0; i < 5; i++) {
        msp_mutex_guard guard;
        assert_ok(msp_mutex_lock(cx, race->mutex, &guard));
        race->story = race->story * 1000003 + number + msp_now();
        assert_ok(msp_sleep_until(cx, msp_after(race->story % 3000)));
        assert_ok(msp_mutex_guard_release(guard));
        assert_ok(msp_yield(cx));
    }
    return MSP_OK;
}

static uint64_t story_of(uint64_t seed, uint64_t *fingerprint)
{
    struct bench b = simulate(5, (msp_simulation_options){.seed = seed});
    struct race race = {0};
    assert_ok(msp_mutex_create(&race.mutex));
    msp_scope scope = new_scope(b.cx, (msp_scope_options){.deadline = msp_after(HOUR)});
    for (int i = 0; i < 20; i++)
        assert_ok(i % 5 ? msp_spawn_fiber(scope, play, NULL, &race, NULL, NULL)
                        : msp_spawn_blocking(b.cx, scope, play, NULL, &race, NULL, NULL));
    assert_ok(end_scope(b.cx, scope));
    *fingerprint = inspect_simulation(b.runtime).fingerprint;
    assert_ok(msp_mutex_release(race.mutex));
    bench_end(&b);
    return race.story;
}

Test(simulation, a_seed_decides_the_whole_run_blocking_calls_included)
{
    uint64_t first, again, last = 0;
    for (uint64_t seed = 1; seed <= 8; seed++) {
        uint64_t story = story_of(seed, &first);
        cr_assert_eq(story_of(seed, &again), story);
        cr_assert_eq(first, again);
        cr_assert_neq(story, last);
        last = story;
    }
}

Test(simulation, the_environment_simulates_an_unchanged_program)
{
    cr_assert_not_null(strstr(msp_backends(), "simulated"));
    setenv("MAINSPRING_BACKEND", "simulated", 1);
    setenv("MAINSPRING_SEED", "77", 1);
    msp_runtime runtime = test_runtime(3);
    cr_assert_str_eq(inspect_runtime(runtime).backend, "simulated");
    cr_assert_eq(inspect_simulation(runtime).seed, 77);
    msp_cx of_no_runtime = test_thread_cx(NULL);
    assert_ok(test_join(of_no_runtime, spawn_fiber(test_scope(runtime), time_out_for_an_hour, NULL)));
    assert_ok(msp_cx_release(of_no_runtime));
    test_runtime_end(runtime);
    setenv("MAINSPRING_SEED", "lucky", 1);
    assert_status(msp_runtime_create(NULL, &runtime), MSP_BAD_OPTION);
}

static msp_status lock_both(msp_cx cx, void *state)
{
    msp_mutex *mutexes = state;
    msp_mutex_guard first, second;
    assert_ok(msp_mutex_lock(cx, mutexes[0], &first));
    assert_ok(msp_sleep_until(cx, msp_after(MSP_SECOND)));
    assert_status(msp_mutex_lock(cx, mutexes[1], &second), MSP_CANCELLED);
    return msp_mutex_guard_release(first);
}

static msp_status embrace(msp_cx cx, void *state)
{
    msp_task_options left = {.size = sizeof left, .name = "left"},
                     right = {.size = sizeof right, .name = "right"};
    assert_ok(msp_spawn_fiber(scope_of(cx), lock_both, NULL, state, &left, NULL));
    return msp_spawn_fiber(scope_of(cx), lock_both, NULL, (msp_mutex *)state + 1, &right, NULL);
}

static void assert_deadlock_says(msp_runtime runtime, const char *name, const char *wait)
{
    msp_dump dump;
    const char *text;
    assert_ok(msp_simulation_take_deadlock(runtime, &dump));
    assert_ok(msp_dump_text(dump, &text));
    const char *line = strstr(text, name), *found = line ? strstr(line, wait) : NULL;
    cr_assert(found && found < strchr(line, '\n'), "%s", text);
    assert_ok(msp_dump_release(dump));
    assert_status(msp_simulation_take_deadlock(runtime, &dump), MSP_NOT_FOUND);
}

static msp_status park_behind_a_shield(msp_cx cx, void *unused)
{
    (void)unused;
    assert_ok(msp_cx_shield(cx));
    return msp_park(cx);
}

Test(simulation, a_deadlock_is_reported_with_what_each_task_waits_for)
{
    struct bench b = simulate(3, (msp_simulation_options){0});
    msp_mutex mutexes[3];
    assert_ok(msp_mutex_create(&mutexes[0]));
    assert_ok(msp_mutex_create(&mutexes[1]));
    mutexes[2] = mutexes[0];
    assert_status(msp_run_fiber(b.runtime, embrace, NULL, mutexes), MSP_DEADLOCK);
    assert_deadlock_says(b.runtime, "\"left\"", "for a mutex");
    assert_status(msp_run_fiber(b.runtime, park_behind_a_shield, NULL, NULL), MSP_DEADLOCK);
    assert_deadlock_says(b.runtime, "fiber", "for a wake");

    msp_stream ends[2];
    assert_ok(msp_stream_pair(&ends[0], &ends[1]));
    assert_status(msp_read(b.cx, ends[0], &(char){0}, 1, &(size_t){0}), MSP_DEADLOCK);
    assert_deadlock_says(b.runtime, "thread", "to be readable");
    cr_assert_eq(inspect_simulation(b.runtime).deadlocks, 3);
    for (int i = 0; i < 2; i++) {
        assert_ok(msp_stream_release(ends[i]));
        assert_ok(msp_mutex_release(mutexes[i]));
    }
    bench_end(&b);
}

static void *wake_once_all_sleep(void *state)
{
    struct bench *b = state;
    test_eventually(inspect_worker(b->runtime, 0).sleeps > 0);
    assert_ok(msp_cx_wake(b->cx));
    return NULL;
}

Test(simulation, it_waits_for_other_threads_when_asked_to)
{
    struct bench b = simulate(1, (msp_simulation_options){.flags = MSP_SIMULATION_AWAIT_THREADS});
    pthread_t thread = test_thread_start(wake_once_all_sleep, &b);
    assert_ok(msp_park(b.cx));
    test_thread_join(thread);
    bench_end(&b);
}

static void *signal_once_all_sleep(void *runtime)
{
    test_eventually(inspect_worker(runtime, 0).sleeps > 0);
    cr_assert_eq(kill(getpid(), SIGTERM), 0);
    return NULL;
}

Test(simulation, a_wait_for_a_signal_is_no_deadlock)
{
    struct bench b = simulate(1, (msp_simulation_options){0});
    msp_signals signals;
    assert_ok(msp_signals_create((int32_t[]){MSP_SIGTERM}, 1, &signals));
    pthread_t thread = test_thread_start(signal_once_all_sleep, b.runtime);
    assert_ok(msp_signals_wait(b.cx, signals, NULL));
    test_thread_join(thread);
    assert_ok(msp_signals_release(signals));
    bench_end(&b);
}

static void *intrude(void *state)
{
    struct bench *b = state;
    assert_status(msp_park(b->cx), MSP_WRONG_CONTEXT);
    assert_status(msp_runtime_step(b->runtime), MSP_WRONG_CONTEXT);
    assert_status(msp_run(b->runtime, tally_finish, NULL, NULL), MSP_WRONG_CONTEXT);
    assert_status(msp_runtime_close(b->cx, b->runtime), MSP_WRONG_CONTEXT);
    return NULL;
}

Test(simulation, a_thread_has_one_and_it_has_one_thread)
{
    struct bench b = simulate(2, (msp_simulation_options){0});
    msp_runtime other;
    assert_status(msp_runtime_create(NULL, &other), MSP_WRONG_STATE);
    test_thread_join(test_thread_start(intrude, &b));
    assert_ok(msp_run(b.runtime, tally_finish, NULL, NULL));
    assert_ok(msp_runtime_close(b.cx, b.runtime));
    test_runtime_end(test_runtime(1));
    assert_ok(msp_cx_release(b.cx));
    assert_ok(msp_runtime_release(b.runtime));
}

static void *release_runtime(void *runtime)
{
    assert_ok(msp_runtime_release(runtime));
    return NULL;
}

static msp_status linger(msp_cx cx, void *unused)
{
    (void)unused;
    assert_ok(msp_cx_shield(cx));
    assert_ok(msp_sleep_until(cx, msp_after(HOUR)));
    return msp_park(cx);
}

Test(simulation, a_release_on_any_thread_ends_the_tasks_and_gives_the_real_clock_back)
{
    for (int elsewhere = 0; elsewhere < 2; elsewhere++) {
        uint64_t before = msp_now();
        struct bench b = simulate(2, (msp_simulation_options){0});
        struct tally tally = {0};
        assert_ok(msp_spawn_fiber(b.scope, linger, tally_drop, &tally, NULL, NULL));
        assert_ok(msp_sleep_until(b.cx, before + 1000 * HOUR));
        assert_ok(msp_cx_release(b.cx));
        if (elsewhere)
            test_thread_join(test_thread_start(release_runtime, b.runtime));
        else
            release_runtime(b.runtime);
        cr_assert(msp_now() >= before && msp_now() < before + HOUR);
        test_eventually(tally.drops == 1);
    }
}

struct turns {
    uint64_t tick, start, longest_wait;
};

static msp_status take_turns(msp_cx cx, void *state)
{
    struct turns *turns = state;
    for (uint64_t since = turns->start;; since = turns->tick) {
        if (++turns->tick - since > turns->longest_wait)
            turns->longest_wait = turns->tick - since;
        if (turns->tick > 10000)
            return MSP_OK;
        assert_ok(msp_yield(cx));
    }
}

Test(simulation, pinned_fibers_do_not_starve_the_global_queue)
{
    enum { PINNED = 50, TASKS = 150 };
    struct bench b = simulate(1, (msp_simulation_options){0});
    struct turns turns = {0};
    for (int i = 0; i < TASKS; i++) {
        msp_task_options options = {.size = sizeof options, .flags = i < PINNED ? MSP_TASK_PINNED : 0};
        assert_ok(msp_spawn_fiber(b.scope, take_turns, NULL, &turns, &options, NULL));
        /* One task settles in the worker's queue, so that the rest come in by exchange alone. */
        if (i == PINNED) {
            assert_ok(msp_sleep_until(b.cx, msp_after(200 * (uint64_t)MSP_MICROSECOND)));
            turns.start = turns.tick;
        }
    }
    assert_ok(msp_scope_join(b.cx, b.scope, NULL));
    cr_assert_leq(turns.longest_wait, 11 * TASKS);
    bench_end(&b);
}

Test(simulation, steps_alone_move_the_clock)
{
    struct bench b = simulate(2, (msp_simulation_options){0});
    msp_task task = spawn_fiber(b.scope, time_out_for_an_hour, NULL);
    while (inspect_runtime(b.runtime).tasks)
        assert_ok(msp_runtime_step(b.runtime));
    assert_ok(test_join(b.cx, task));
    bench_end(&b);
}

Test(simulation, files_work_and_take_next_to_no_time)
{
    struct bench b = simulate(2, (msp_simulation_options){0});
    msp_stream file = NULL;
    assert_ok(msp_cx_set_deadline(b.cx, msp_after(MSP_MILLISECOND)));
    assert_ok(msp_file_open(b.cx, "/bin/sh", NULL, &file));
    assert_ok(msp_read_exact(b.cx, file, (char[16]){0}, 16));
    assert_ok(msp_stream_close(b.cx, file));
    assert_ok(msp_stream_release(file));
    bench_end(&b);
}

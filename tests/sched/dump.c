#include "common.h"

#include <string.h>

static msp_dump dump_of(msp_runtime runtime)
{
    msp_dump dump;
    assert_ok(msp_dump_create(runtime, &dump));
    return dump;
}

static msp_dump_report entry_at(msp_dump dump, size_t index)
{
    msp_dump_report report = {.size = sizeof report};
    assert_ok(msp_dump_inspect(dump, index, &report));
    return report;
}

static void assert_entry(msp_dump dump, size_t index, msp_dump_report wanted)
{
    const char *text;
    assert_ok(msp_dump_text(dump, &text));
    msp_dump_report got = entry_at(dump, index);
    cr_assert(got.kind == wanted.kind && got.state == wanted.state && got.depth == wanted.depth &&
                  strcmp(got.name, wanted.name) == 0 && strstr(got.waits_for, wanted.waits_for) &&
                  strstr(text, got.name) && strstr(text, got.waits_for),
              "entry %zu of\n%s", index, text);
}

static msp_task_options named(const char *name)
{
    return (msp_task_options){.size = sizeof(msp_task_options), .name = name};
}

static msp_status supervise(msp_cx cx, void *unused)
{
    msp_scope scope = new_scope(cx, (msp_scope_options){.name = "brood"});
    msp_task_options options = named("child");
    assert_ok(msp_spawn(scope, tally_park, NULL, unused, &options, NULL));
    assert_ok(msp_cx_set_deadline(cx, msp_after(100 * (uint64_t)MSP_SECOND)));
    msp_status status = msp_scope_join(cx, scope, NULL);
    assert_ok(msp_scope_release(scope));
    return status;
}

Test(dump, it_is_the_tree_of_scopes_with_what_each_task_waits_for_and_how_long)
{
    struct bench b = bench_on(new_runtime((msp_runtime_options){.backend = "simulated"}));
    msp_task_options parent = named("parent"), late = named("late");
    assert_ok(msp_spawn_fiber(b.scope, supervise, NULL, NULL, &parent, NULL));
    assert_ok(msp_sleep_until(b.cx, msp_after(60 * (uint64_t)MSP_SECOND + MSP_MILLISECOND / 2)));
    assert_ok(msp_spawn(b.scope, tally_finish, NULL, NULL, &late, NULL));
    msp_dump dump = dump_of(b.runtime);
    bench_end(&b);
    assert_entry(dump, 0, (msp_dump_report){.kind = MSP_ENTRY_SCOPE, .name = "", .waits_for = ""});
    assert_entry(dump, 1,
                 (msp_dump_report){.kind = MSP_ENTRY_FIBER,
                                   .state = MSP_STATE_WAITING,
                                   .depth = 1,
                                   .name = "parent",
                                   .waits_for = "or a time in 39.999 s"});
    assert_entry(dump, 2,
                 (msp_dump_report){.kind = MSP_ENTRY_SCOPE, .depth = 2, .name = "brood", .waits_for = ""});
    assert_entry(dump, 3,
                 (msp_dump_report){.kind = MSP_ENTRY_FUTURE,
                                   .state = MSP_STATE_WAITING,
                                   .depth = 3,
                                   .name = "child",
                                   .waits_for = "a wake"});
    assert_entry(
        dump, 4,
        (msp_dump_report){
            .kind = MSP_ENTRY_FUTURE, .state = MSP_STATE_READY, .depth = 1, .name = "late", .waits_for = ""});
    cr_assert_eq(entry_at(dump, 3).waited / MSP_MILLISECOND, 60000);
    assert_status(msp_dump_inspect(dump, 5, &(msp_dump_report){.size = sizeof(msp_dump_report)}),
                  MSP_NOT_FOUND);
    assert_ok(msp_dump_release(dump));
}

Test(dump, a_task_that_is_stuck_does_not_hold_it_up)
{
    struct bench b = bench_on(test_runtime(1));
    struct hold hold = {0};
    msp_task_options options = named("hog");
    assert_ok(msp_spawn(b.scope, hold_thread, NULL, &hold, &options, NULL));
    test_eventually(hold.holding);
    msp_dump dump = dump_of(b.runtime);
    hold.let_go = true;
    assert_entry(dump, 1,
                 (msp_dump_report){.kind = MSP_ENTRY_FUTURE,
                                   .state = MSP_STATE_RUNNING,
                                   .depth = 1,
                                   .name = "hog",
                                   .waits_for = ""});
    assert_ok(msp_dump_release(dump));
    bench_end(&b);
}

Test(dump, a_name_stays_text_on_its_own_line)
{
    static const char *const names[][2] = {
        {"a\"b\\c", "a\\\"b\\\\c"},
        {"\n\x1b[2J\x7f%s%n", "\\x0a\\x1b[2J\\x7f%s%n"},
        {"gr\xc3\xbc\xc3\x9f \xf0\x9f\x95\xb0", "gr\xc3\xbc\xc3\x9f \xf0\x9f\x95\xb0"},
        {"\xff\xc0\x80\xed\xa0\x80\xe2\x82", "\\xff\\xc0\\x80\\xed\\xa0\\x80\\xe2\\x82"},
        {"\xc2\x9b\xe2\x80\xa8\xe2\x80\x8f", "\\xc2\\x9b\\xe2\\x80\\xa8\\xe2\\x80\\x8f"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        struct bench b = bench_on(test_hosted_runtime());
        msp_task_options options = named(names[i][0]);
        assert_ok(msp_spawn(b.scope, tally_finish, NULL, NULL, &options, NULL));
        msp_dump dump = dump_of(b.runtime);
        assert_entry(dump, 1,
                     (msp_dump_report){.kind = MSP_ENTRY_FUTURE,
                                       .state = MSP_STATE_READY,
                                       .depth = 1,
                                       .name = names[i][1],
                                       .waits_for = ""});
        assert_ok(msp_dump_release(dump));
        bench_end(&b);
    }
}

struct churn {
    msp_mutex mutex;
    atomic_uint dumps;
    atomic_bool over;
};

static msp_status take_turns(msp_cx cx, void *state)
{
    msp_mutex_guard guard;
    assert_ok(msp_mutex_lock(cx, ((struct churn *)state)->mutex, &guard));
    assert_ok(msp_yield(cx));
    return msp_mutex_guard_release(guard);
}

static msp_status raise_broods(msp_cx cx, void *state)
{
    struct churn *churn = state;
    msp_task_options options = named("child");
    for (int broods = 0; broods < 50 || churn->dumps < 200; broods++) {
        msp_scope scope = new_scope(cx, (msp_scope_options){.name = "brood"});
        for (int i = 0; i < 8; i++)
            assert_ok(msp_spawn_fiber(scope, take_turns, NULL, churn, &options, NULL));
        assert_ok(end_scope(cx, scope));
    }
    return MSP_OK;
}

struct observer {
    struct churn churn;
    msp_runtime runtime;
};

static void *dump_until_over(void *state)
{
    struct observer *observer = state;
    for (; !observer->churn.over; observer->churn.dumps++) {
        msp_dump dump = dump_of(observer->runtime);
        msp_dump_report report = {.size = sizeof report};
        for (size_t i = 0, deepest = 0; msp_dump_inspect(dump, i, &report) == MSP_OK; i++) {
            cr_assert_leq(report.depth, deepest);
            cr_assert(!*report.name ||
                      strcmp(report.name, report.kind == MSP_ENTRY_SCOPE ? "brood" : "child") == 0);
            deepest = report.depth + 1;
        }
        assert_ok(msp_dump_release(dump));
    }
    return NULL;
}

Test(dump, dumping_busy_tasks_loses_no_wake_and_fakes_no_deadlock)
{
    struct observer observer = {
        .runtime = new_runtime((msp_runtime_options){.workers = 2, .flags = MSP_RUNTIME_DETECT_DEADLOCK})};
    assert_ok(msp_mutex_create(&observer.churn.mutex));
    pthread_t thread = test_thread_start(dump_until_over, &observer);
    assert_ok(msp_run_fiber(observer.runtime, raise_broods, NULL, &observer.churn));
    observer.churn.over = true;
    test_thread_join(thread);
    assert_ok(msp_mutex_release(observer.churn.mutex));
    test_runtime_end(observer.runtime);
}

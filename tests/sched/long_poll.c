#include "common.h"

#include <string.h>

struct culprit {
    struct hold hold;
    atomic_uint reports, drops;
    _Atomic uint64_t task;
};

static void name_culprit(const msp_long_poll_report *report, void *user)
{
    struct culprit *culprit = user;
    cr_assert_geq(report->held, MSP_MILLISECOND);
    /* On a loaded machine any poll can be long. */
    if (strcmp(report->name, "hog\\x0a") == 0) {
        culprit->task = report->task;
        culprit->reports++;
    }
}

static void drop_culprit(void *user)
{
    ((struct culprit *)user)->drops++;
}

static void *let_go_later(void *state)
{
    struct culprit *culprit = state;
    test_eventually(culprit->reports > 0);
    /* Several ticks, in which a second report would come. */
    for (uint64_t end = msp_after(20 * (uint64_t)MSP_MILLISECOND); msp_now() < end;)
        test_nap();
    culprit->hold.let_go = true;
    return NULL;
}

Test(long_poll, a_task_that_holds_its_worker_is_named_once_while_it_does)
{
    for (uint32_t workers = 0; workers <= 2; workers++) {
        struct bench b = bench_on(workers ? test_runtime(workers) : test_hosted_runtime());
        struct culprit culprit = {0};
        assert_ok(msp_runtime_on_long_poll(b.runtime, MSP_MILLISECOND, name_culprit, drop_culprit, &culprit));
        /* Long enough for the monitor to rest. */
        assert_ok(msp_sleep_until(b.cx, msp_after(15 * (uint64_t)MSP_MILLISECOND)));
        msp_task task;
        msp_task_options options = {.size = sizeof options, .name = "hog\n"};
        assert_ok(msp_spawn(b.scope, hold_thread, NULL, &culprit.hold, &options, &task));
        pthread_t thread = test_thread_start(let_go_later, &culprit);
        assert_ok(test_join(b.cx, task));
        test_thread_join(thread);
        bench_end(&b);
        cr_assert_eq(culprit.task, (uintptr_t)task);
        cr_assert_eq(culprit.reports, 1);
        cr_assert_eq(culprit.drops, 1);
    }
}

Test(long_poll, a_simulation_has_none)
{
    msp_runtime runtime = new_runtime((msp_runtime_options){.backend = "simulated"});
    assert_status(msp_runtime_on_long_poll(runtime, 1, name_culprit, NULL, NULL), MSP_UNSUPPORTED);
    test_runtime_end(runtime);
}

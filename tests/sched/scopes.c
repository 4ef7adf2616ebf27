#include "common.h"

static msp_status fail(msp_cx cx, void *unused)
{
    (void)cx, (void)unused;
    return MSP_USER_STATUS;
}

Test(scopes, a_failed_child_cancels_its_siblings_and_its_status_reaches_the_joiner)
{
    struct bench b = bench_on(test_runtime(2));
    struct tally tally = {0};
    msp_scope scope = new_scope(b.cx, (msp_scope_options){0});
    msp_scope inner = new_scope(b.cx, (msp_scope_options){.parent = scope});
    assert_ok(msp_spawn(scope, tally_park, tally_drop, &tally, NULL, NULL));
    assert_ok(msp_spawn_fiber(inner, tally_park, tally_drop, &tally, NULL, NULL));
    assert_ok(msp_spawn(scope, fail, NULL, NULL, NULL, NULL));
    assert_status(end_scope(b.cx, scope), MSP_USER_STATUS);
    cr_assert_eq(tally.drops, 2);
    assert_status(end_scope(b.cx, inner), MSP_CANCELLED);
    bench_end(&b);
}

Test(scopes, independent_tasks_outlive_a_failure)
{
    struct bench b = bench_on(test_runtime(2));
    msp_scope scope = new_scope(b.cx, (msp_scope_options){.flags = MSP_SCOPE_INDEPENDENT});
    msp_task parked = spawn_future(scope, tally_park, NULL);
    assert_status(test_join(b.cx, spawn_future(scope, fail, NULL)), MSP_USER_STATUS);
    assert_ok(msp_task_wake(parked));
    assert_ok(test_join(b.cx, parked));
    assert_ok(end_scope(b.cx, scope));
    bench_end(&b);
}

Test(scopes, a_cancelled_or_finished_scope_accepts_nothing_new_nor_do_those_below_it)
{
    struct bench b = bench_on(test_runtime(1));
    struct tally tally = {0};
    for (int finish = 0; finish < 2; finish++) {
        msp_scope scope = new_scope(b.cx, (msp_scope_options){0}), refused;
        msp_scope inner = new_scope(b.cx, (msp_scope_options){.parent = scope});
        assert_ok(finish ? msp_scope_join(b.cx, scope, NULL) : msp_scope_cancel(scope));
        assert_status(msp_spawn(scope, tally_finish, tally_drop, &tally, NULL, NULL), MSP_SCOPE_ENDED);
        assert_status(msp_spawn_fiber(inner, tally_finish, tally_drop, &tally, NULL, NULL), MSP_SCOPE_ENDED);
        assert_status(msp_spawn_blocking(b.cx, inner, tally_finish, tally_drop, &tally, NULL, NULL),
                      MSP_SCOPE_ENDED);
        msp_scope_options options = {sizeof options, .parent = scope};
        assert_status(msp_scope_create(b.cx, &options, &refused), MSP_SCOPE_ENDED);
        assert_status(end_scope(b.cx, scope), finish ? MSP_OK : MSP_CANCELLED);
        assert_ok(msp_scope_release(inner));
    }
    bench_end(&b);
    cr_assert(tally.polls == 0 && tally.drops == 0);
}

Test(scopes, a_deadline_cancels_and_can_be_moved_or_removed)
{
    struct bench b = bench_on(test_hosted_runtime());
    uint64_t distant = msp_after(3600 * (uint64_t)MSP_SECOND);
    msp_scope scope = new_scope(b.cx, (msp_scope_options){.deadline = distant});
    msp_task task = spawn_fiber(scope, tally_park, NULL);
    assert_ok(msp_scope_set_deadline(scope, 0));
    assert_ok(msp_sleep_until(b.cx, msp_after(MSP_MILLISECOND)));
    cr_assert_not(has_ended(task));
    uint64_t soon = msp_after(3 * (uint64_t)MSP_MILLISECOND);
    assert_ok(msp_scope_set_deadline(scope, soon));
    assert_status(test_join(b.cx, task), MSP_CANCELLED);
    cr_assert_geq(msp_now(), soon);
    assert_status(end_scope(b.cx, scope), MSP_TIMED_OUT);
    assert_status(end_scope(b.cx, new_scope(b.cx, (msp_scope_options){.deadline = MSP_TRY})), MSP_TIMED_OUT);
    bench_end(&b);
}

struct family {
    msp_scope scope;
    struct hold hold;
    atomic_bool child_dropped, parent_dropped;
};

static void drop_child(void *state)
{
    struct family *family = state;
    cr_assert_not(family->parent_dropped);
    family->child_dropped = true;
}

static msp_status slow_child(msp_cx cx, void *family)
{
    hold_thread(cx, &((struct family *)family)->hold);
    return msp_park(cx);
}

static msp_status parent(msp_cx cx, void *state)
{
    struct family *family = state;
    if (!family->scope) {
        family->scope = new_scope(cx, (msp_scope_options){0});
        assert_ok(msp_spawn_fiber(family->scope, slow_child, drop_child, family, NULL, NULL));
    }
    return msp_park(cx);
}

static void drop_parent(void *state)
{
    struct family *family = state;
    cr_assert(family->child_dropped);
    family->parent_dropped = true;
    assert_ok(msp_scope_release(family->scope));
}

Test(scopes, a_task_ends_only_after_the_scopes_it_owns_so_children_may_borrow)
{
    struct bench b = bench_on(test_runtime(2));
    for (int cancel = 0; cancel < 2; cancel++) {
        struct family family = {0};
        msp_task task;
        assert_ok(msp_spawn(b.scope, parent, drop_parent, &family, NULL, &task));
        test_eventually(family.hold.holding);
        assert_ok(cancel ? msp_task_cancel(task) : msp_task_wake(task));
        assert_ok(msp_cx_set_deadline(b.cx, msp_after(20 * (uint64_t)MSP_MILLISECOND)));
        assert_status(msp_task_join(b.cx, task, NULL, NULL), MSP_TIMED_OUT);
        assert_ok(msp_cx_set_deadline(b.cx, 0));
        family.hold.let_go = true;
        assert_status(test_join(b.cx, task), cancel ? MSP_CANCELLED : MSP_OK);
        cr_assert(family.parent_dropped);
    }
    bench_end(&b);
}

static msp_status join_own_scope(msp_cx cx, void *unused)
{
    (void)unused;
    return msp_scope_join(cx, scope_of(cx), NULL);
}

Test(scopes, joining_a_scope_from_inside_gets_a_status)
{
    msp_runtime runtime = test_runtime(1);
    assert_status(msp_run(runtime, join_own_scope, NULL, NULL), MSP_SELF_JOIN);
    test_runtime_end(runtime);
}

Test(scopes, release_cancels_and_the_parent_still_waits)
{
    struct bench b = bench_on(test_runtime(2));
    struct tally tally = {0};
    msp_scope scope = new_scope(b.cx, (msp_scope_options){.name = "released"});
    assert_ok(msp_spawn(scope, tally_park, tally_drop, &tally, NULL, NULL));
    assert_ok(msp_scope_release(scope));
    assert_ok(msp_scope_join(b.cx, b.scope, NULL));
    cr_assert_eq(tally.drops, 1);
    assert_status(msp_scope_release(b.scope), MSP_BORROWED);
    assert_status(msp_scope_cancel(b.scope), MSP_BORROWED);
    bench_end(&b);
}

Test(scopes, direct_nesting_has_a_stated_limit)
{
    struct bench b = bench_on(test_runtime(1));
    msp_scope scopes[MSP_MAX_SCOPE_DEPTH + 1] = {b.scope}, refused;
    for (size_t i = 1; i < COUNT_OF(scopes); i++)
        scopes[i] = new_scope(b.cx, (msp_scope_options){.parent = scopes[i - 1]});
    msp_scope_options options = {sizeof options, .parent = scopes[MSP_MAX_SCOPE_DEPTH]};
    assert_status(msp_scope_create(b.cx, &options, &refused), MSP_LIMIT);
    msp_task task = spawn_future(scopes[MSP_MAX_SCOPE_DEPTH], tally_park, NULL);
    for (size_t i = 1; i < COUNT_OF(scopes); i++)
        assert_ok(msp_scope_release(scopes[i]));
    assert_status(test_join(b.cx, task), MSP_CANCELLED);
    bench_end(&b);
}

enum { CHAIN = 1000 };

static msp_status descend(msp_cx cx, void *depth)
{
    if (atomic_fetch_add((atomic_uint *)depth, 1) + 1 == CHAIN)
        return msp_park(cx);
    msp_scope scope = new_scope(cx, (msp_scope_options){0});
    assert_ok(msp_spawn_fiber(scope, descend, NULL, depth, NULL, NULL));
    /* Shielded from the start: the scope was made outside the shield, so cancellation still reaches it. */
    assert_ok(msp_cx_shield(cx));
    return end_scope(cx, scope);
}

Test(scopes, cancellation_goes_down_a_long_chain_of_owners)
{
    struct bench b = bench_on(test_runtime(2));
    atomic_uint depth = 0;
    msp_task top = spawn_fiber(b.scope, descend, &depth);
    test_eventually(depth == CHAIN);
    assert_ok(msp_task_cancel(top));
    assert_status(test_join(b.cx, top), MSP_CANCELLED);
    cr_assert_eq(inspect_runtime(b.runtime).tasks, 0);
    bench_end(&b);
}

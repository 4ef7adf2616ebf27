/* Scopes against spawn, cancel, join and release. */
#include "support.h"

FRESH msp_scope outer, inner;
FRESH counter spawned, dropped;

static void spawn_into(msp_scope scope, msp_poll_fn poll)
{
    msp_status status = msp_spawn(scope, poll, count_call, &dropped, NULL, NULL);
    CHECK(status == MSP_OK || status == MSP_SCOPE_ENDED || status == MSP_BAD_HANDLE);
    if (status == MSP_OK)
        COUNT(spawned);
}

static void begin(uint32_t workers)
{
    runtime_begin(workers, 0);
    OK(msp_scope_create(main_cx, NULL, &outer));
    OK(msp_scope_create(main_cx, &(msp_scope_options){.size = sizeof(msp_scope_options), .parent = outer},
                        &inner));
}

static void end(void)
{
    OK(msp_scope_join(main_cx, outer, NULL));
    CHECK(VALUE(dropped) == VALUE(spawned));
    EITHER(msp_scope_release(inner), MSP_OK, MSP_BAD_HANDLE);
    OK(msp_scope_release(outer));
    runtime_end();
}

static void spawn_two_that_wait(void)
{
    spawn_into(inner, park_once);
    spawn_into(inner, park_once);
}

static void cancel_and_join_the_outer(void)
{
    OK(msp_scope_cancel(outer));
    OK(msp_scope_join(main_cx, outer, NULL));
}

SCENARIO(a_spawn_below_a_cancelled_scope_is_refused_or_cancelled, 2)
{
    begin(1);
    TOGETHER(spawn_two_that_wait, cancel_and_join_the_outer);
    end();
}

static void release_the_inner(void)
{
    OK(msp_scope_release(inner));
}

SCENARIO(a_scope_can_be_released_while_a_sweep_visits_it, 2)
{
    begin(1);
    spawn_into(inner, park_once);
    let_settle();
    TOGETHER(release_the_inner, cancel_and_join_the_outer);
    end();
}

FRESH bool joined; /* plain: a task that outlived the join would race with it */

static msp_status run_before_the_join(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    CHECK(!joined);
    return MSP_OK;
}

static void spawn_two_that_finish(void)
{
    spawn_into(inner, run_before_the_join);
    spawn_into(inner, run_before_the_join);
}

static void join_the_outer(void)
{
    OK(msp_scope_join(main_cx, outer, NULL));
    joined = true;
}

SCENARIO(no_task_runs_below_a_scope_once_it_is_joined, 2)
{
    begin(1);
    TOGETHER(spawn_two_that_finish, join_the_outer);
    end();
}

static msp_status fail_at_once(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    return MSP_USER_STATUS;
}

SCENARIO(a_failure_cancels_siblings_that_are_being_spawned, 1)
{
    begin(2);
    explore(true);
    spawn_into(outer, fail_at_once);
    spawn_into(inner, park_once);
    msp_status outcome;
    OK(msp_scope_join(main_cx, outer, &outcome));
    IS(outcome, MSP_USER_STATUS);
    explore(false);
    end();
}

/* On the heap, and freed by the parent's drop function. */
struct family {
    msp_scope scope;
    int borrowed;
};

static void use_borrowed_state(void *state)
{
    ((struct family *)state)->borrowed++;
}

static msp_status raise_a_child(msp_cx cx, void *state)
{
    struct family *family = state;
    if (!family->scope && EITHER(msp_scope_create(cx, NULL, &family->scope), MSP_OK, MSP_SCOPE_ENDED))
        OK(msp_spawn(family->scope, park_once, use_borrowed_state, family, NULL, NULL));
    return msp_park(cx);
}

static void end_the_family(void *state)
{
    struct family *family = state;
    CHECK(family->borrowed == (family->scope != NULL));
    if (family->scope)
        OK(msp_scope_release(family->scope));
    free(family);
}

static void cancel_a_parent(uint32_t workers)
{
    runtime_begin(workers, 0);
    explore(true);
    msp_task parent;
    OK(msp_spawn(root, raise_a_child, end_the_family, calloc(1, sizeof(struct family)), NULL, &parent));
    OK(msp_task_cancel(parent));
    IS(outcome_of(main_cx, parent), MSP_CANCELLED);
    runtime_end();
}

SCENARIO(a_cancelled_task_outlives_the_children_that_it_owns, 3)
{
    cancel_a_parent(1);
}

SCENARIO(a_cancelled_task_outlives_children_on_another_worker, 2)
{
    cancel_a_parent(2);
}

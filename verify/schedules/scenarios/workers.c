/* Workers' sleep and wake, how tasks move between them, and the monitor. */
#include "support.h"

#include "sched/runtime.h"
#include "sched/source.h"

FRESH counter done, arrived;

static void spawn_counted(msp_poll_fn poll)
{
    OK(msp_spawn(root, poll, announce_call, &done, NULL, NULL));
}

/* The second comes as the worker goes back to sleep. */
static void spawn_two_in_turn(uint32_t workers)
{
    runtime_begin(workers, 0);
    explore(true);
    for (uint32_t i = 1; i <= 2; i++) {
        spawn_counted(finish_at_once);
        await_count(&done, i);
    }
    explore(false);
    let_settle();
    CHECK(!someone_has_a_timeout());
    runtime_end();
}

SCENARIO(a_lone_worker_never_sleeps_through_a_spawn, 4)
{
    spawn_two_in_turn(1);
}

SCENARIO(two_workers_never_sleep_through_a_spawn_and_then_all_rest, 2)
{
    spawn_two_in_turn(2);
}

/* Holds its worker until as many tasks as `state` says are doing the same. */
static msp_status meet(msp_cx cx, void *state)
{
    (void)cx;
    announce(&arrived);
    await_count(&arrived, (uint32_t)(uintptr_t)state);
    announce(&done);
    return MSP_OK;
}

static void spawn_to_meet(uintptr_t count)
{
    OK(msp_spawn(root, meet, NULL, (void *)count, NULL, NULL));
}

SCENARIO(a_called_worker_passes_the_call_on, 1)
{
    runtime_begin(3, 0);
    explore(true);
    for (int i = 0; i < 3; i++)
        spawn_to_meet(3);
    await_count(&done, 3);
    runtime_end();
}

/* A single local task calls nobody. */
static msp_status spawn_and_meet(msp_cx cx, void *state)
{
    spawn_to_meet(2);
    return meet(cx, state);
}

SCENARIO(the_monitor_rescues_a_task_behind_a_stuck_one, 2)
{
    runtime_begin(2, 0);
    explore(true);
    OK(msp_spawn(root, spawn_and_meet, NULL, (void *)2, NULL, NULL));
    await_count(&done, 2);
    runtime_end();
}

/* The monitor rests at its second tick after a task, which is when the next one comes. */
SCENARIO(the_monitor_never_rests_as_a_worker_gets_stuck, 1)
{
    runtime_begin(2, 0);
    OK(msp_spawn(root, finish_at_once, NULL, NULL, NULL, NULL));
    block_for(7 * MSP_MILLISECOND);
    explore(true);
    block_for(MSP_MILLISECOND);
    OK(msp_spawn(root, spawn_and_meet, NULL, (void *)2, NULL, NULL));
    await_count(&done, 2);
    runtime_end();
}

static msp_status stay_busy(msp_cx cx, void *until)
{
    (void)cx;
    await_count(until, 1);
    return MSP_OK;
}

/* A rescue calls the sleeper, but the busy worker may get to the tasks first. */
SCENARIO(no_worker_sleeps_beside_rescued_tasks, 1)
{
    counter rescued = 0;
    runtime_begin(2, 0);
    OK(msp_spawn(root, stay_busy, NULL, &rescued, NULL, NULL));
    block_for(MSP_MILLISECOND);
    for (int i = 0; i < 3; i++)
        spawn_to_meet(2);
    worker_evacuate(((struct runtime *)object_peek(KIND_RUNTIME, (uintptr_t)runtime))->workers);
    announce(&rescued);
    explore(true);
    await_count(&done, 3);
    runtime_end();
}

static msp_status spawn_three_to_meet(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    for (int i = 0; i < 3; i++)
        spawn_to_meet(3);
    return MSP_OK;
}

SCENARIO(no_worker_sleeps_beside_stolen_tasks, 1)
{
    runtime_begin(3, 0);
    explore(true);
    OK(msp_spawn(root, spawn_three_to_meet, NULL, NULL, NULL, NULL));
    await_count(&done, 3);
    runtime_end();
}

enum { CHILDREN = RUNQ_CAPACITY + 2 };

FRESH int turns[CHILDREN];

/* The first yields for long enough to see an exchange. */
static msp_status take_turns(msp_cx cx, void *state)
{
    (void)cx;
    return ++*(int *)state < (state == turns ? 11 : 1) ? MSP_PENDING : MSP_OK;
}

static msp_status fan_out(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    for (int i = 0; i < CHILDREN; i++)
        OK(msp_spawn(root, take_turns, NULL, &turns[i], NULL, NULL));
    return MSP_OK;
}

SCENARIO(overflow_steal_and_exchange_lose_no_task, 1)
{
    runtime_begin(2, 0);
    explore(true);
    OK(msp_spawn(root, fan_out, NULL, NULL, NULL, NULL));
    OK(msp_scope_join(main_cx, root, NULL));
    for (int i = 0; i < CHILDREN; i++)
        CHECK(turns[i] == (i ? 1 : 11));
    runtime_end();
}

SCENARIO(a_pinned_fiber_wakes_its_own_worker, 2)
{
    runtime_begin(2, 0);
    msp_task task;
    msp_task_options options = {.size = sizeof options, .flags = MSP_TASK_PINNED};
    explore(true);
    OK(msp_spawn_fiber(root, park_once, announce_call, &done, &options, &task));
    OK(msp_task_wake(task));
    await_count(&done, 1);
    explore(false);
    IS(outcome_of(main_cx, task), MSP_OK);
    runtime_end();
}

FRESH struct source *source;

static msp_status read_step(struct call *call)
{
    lock_acquire(&source->object.lock);
    bool readable = source_worth_trying(call, source, READY_READ) && descriptor_is_readable();
    msp_status status = readable ? MSP_OK : source_wait(call, source, READY_READ);
    object_unlock(&source->object);
    return status;
}

static msp_status await_readable(msp_cx cx, void *state)
{
    (void)state;
    RETURN_STEPS(call, cx, 0, read_step(&call));
}

static msp_status block_until_read(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    descriptor_become_readable();
    await_count(&done, 1);
    return MSP_OK;
}

SCENARIO(the_monitor_serves_a_stuck_workers_reactor, 1)
{
    runtime_begin(2, 0);
    source = object_create(KIND_WATCH, sizeof *source);
    source_init(source, 0);
    object_publish(KIND_WATCH, &source->object);
    explore(true);
    spawn_counted(await_readable);
    spawn_counted(block_until_read);
    await_count(&done, 2);
    runtime_end();
    CHECK(!source->worker);
    object_free(KIND_WATCH, &source->object);
}

/* Wakers' contexts never block, so one thread can play several callers in a known order. */
#include "support/support.h"

enum { CALLERS = 6 };

static struct test_waker callers[CALLERS];
static msp_protected object;
static msp_protected_guard guards[CALLERS];

static void make_object(msp_protected_options options)
{
    if (object)
        assert_ok(msp_protected_release(object));
    options.size = sizeof options;
    assert_ok(msp_protected_create(&(int64_t){7}, sizeof(int64_t), &options, &object));
}

static void start(void)
{
    for (int i = 0; i < CALLERS; i++)
        test_waker_start(&callers[i], NULL);
    make_object((msp_protected_options){.entries = 2});
}

static void end(void)
{
    for (int i = 0; i < CALLERS; i++)
        test_waker_end(&callers[i]);
    if (object)
        assert_ok(msp_protected_release(object));
}

#define Promise(name) Test(protected, name, .init = start, .fini = end)

static msp_status function(int who)
{
    return msp_protected_function(callers[who].cx, object, &guards[who]);
}

static msp_status procedure(int who)
{
    return msp_protected_procedure(callers[who].cx, object, &guards[who]);
}

static msp_status entry(int who, uint32_t which)
{
    return msp_protected_entry(callers[who].cx, object, which, &guards[who]);
}

static void leave(int who)
{
    assert_ok(msp_protected_guard_release(guards[who]));
}

static void set_barrier(int who, uint32_t which, bool open)
{
    assert_ok(msp_protected_set_barrier(guards[who], which, open));
}

static int64_t data(int who)
{
    int64_t value;
    assert_ok(msp_protected_read(guards[who], 0, &value, sizeof value));
    return value;
}

static void release_object(void)
{
    assert_ok(msp_protected_release(object));
    object = NULL;
}

#define assert_waits(call) assert_status(call, MSP_PENDING)

Promise(functions_share_and_a_procedure_is_alone)
{
    assert_ok(function(0));
    assert_ok(function(1));
    assert_waits(procedure(2));
    leave(0);
    cr_assert_eq(callers[2].wakes, 0);
    leave(1);
    test_waker_await(&callers[2], 1);
    assert_ok(procedure(2));
    assert_waits(function(0));
    assert_waits(function(1));
    assert_waits(procedure(3));
    leave(2);
    assert_waits(procedure(3));
    assert_ok(function(1));
    assert_ok(function(0));
    leave(0);
    leave(1);
}

Promise(only_a_caller_inside_reads_and_only_a_writer_changes)
{
    int64_t value = 8;
    assert_ok(function(0));
    assert_status(msp_protected_write(guards[0], 0, &value, sizeof value), MSP_READ_ONLY);
    assert_status(msp_protected_set_barrier(guards[0], 0, 1), MSP_READ_ONLY);
    cr_assert_eq(data(0), 7);
    leave(0);
    assert_waits(entry(1, 0));
    assert_ok(procedure(0));
    assert_ok(msp_protected_write(guards[0], 0, &value, sizeof value));
    leave(0);
    assert_status(msp_protected_read(guards[0], 0, &value, sizeof value), MSP_BAD_HANDLE);
    assert_status(msp_protected_write(guards[0], 0, &value, sizeof value), MSP_BAD_HANDLE);
    assert_ok(function(0));
    cr_assert_eq(data(0), 8);
    leave(0);
}

Promise(a_range_outside_the_data_is_refused)
{
    char bytes[16] = {0};
    assert_ok(procedure(0));
    assert_status(msp_protected_write(guards[0], 1, bytes, 8), MSP_BAD_SIZE);
    assert_status(msp_protected_write(guards[0], SIZE_MAX, bytes, 2), MSP_BAD_SIZE);
    assert_status(msp_protected_read(guards[0], 2, bytes, SIZE_MAX), MSP_BAD_SIZE);
    assert_ok(msp_protected_read(guards[0], 8, bytes, 0));
    cr_assert_eq(data(0), 7);
    leave(0);
}

Promise(an_entry_sees_the_barrier_as_the_writer_leaves_it)
{
    assert_waits(entry(1, 0));
    assert_ok(procedure(0));
    set_barrier(0, 0, true);
    set_barrier(0, 0, false);
    set_barrier(0, 1, true);
    leave(0);
    cr_assert_eq(callers[1].wakes, 0);
    assert_ok(procedure(0));
    set_barrier(0, 0, true);
    assert_waits(entry(1, 0));
    leave(0);
    test_waker_await(&callers[1], 1);
    assert_ok(entry(1, 0));
    assert_waits(function(2));
    assert_waits(entry(3, 1));
    leave(1);
}

Promise(an_open_entry_goes_before_other_readers_and_writers)
{
    assert_ok(procedure(0));
    assert_waits(procedure(1));
    assert_waits(function(2));
    assert_waits(entry(3, 0));
    set_barrier(0, 0, true);
    leave(0);
    assert_waits(function(4));
    assert_waits(procedure(1));
    assert_waits(function(2));
    assert_ok(entry(3, 0));
    leave(3);
    assert_ok(procedure(1));
    leave(1);
}

Promise(entries_are_served_in_order_of_arrival)
{
    for (int who = 1; who < CALLERS; who++)
        assert_waits(entry(who, who % 2));
    assert_ok(procedure(0));
    uint32_t open;
    size_t waiting;
    assert_ok(msp_protected_barrier(guards[0], 1, &open, &waiting));
    cr_assert_eq(open, 0);
    cr_assert_eq(waiting, 3);
    set_barrier(0, 0, true);
    set_barrier(0, 1, true);
    leave(0);
    for (int who = 1; who < CALLERS; who++) {
        for (int later = CALLERS - 1; later > who; later--)
            assert_waits(entry(later, later % 2));
        assert_ok(entry(who, who % 2));
        leave(who);
    }
}

Promise(an_entry_that_closes_its_barrier_keeps_the_next_out)
{
    assert_waits(entry(1, 0));
    assert_waits(entry(2, 0));
    assert_ok(procedure(0));
    set_barrier(0, 0, true);
    leave(0);
    assert_ok(entry(1, 0));
    set_barrier(1, 0, false);
    leave(1);
    assert_waits(entry(2, 0));
    assert_ok(function(0));
    leave(0);
}

Promise(readers_do_not_starve_a_procedure_or_an_entry)
{
    assert_ok(function(0));
    assert_waits(procedure(1));
    assert_waits(function(2));
    leave(0);
    assert_ok(procedure(1));
    set_barrier(1, 0, true);
    leave(1);
    assert_ok(function(2));
    assert_waits(entry(1, 0));
    assert_waits(function(0));
    leave(2);
    assert_ok(entry(1, 0));
    leave(1);
}

Promise(entries_that_stay_open_do_not_starve_a_procedure)
{
    assert_ok(procedure(0));
    set_barrier(0, 0, true);
    assert_waits(procedure(2));
    assert_waits(entry(1, 0));
    leave(0);
    assert_ok(entry(1, 0));
    assert_waits(entry(0, 0));
    leave(1);
    assert_waits(entry(0, 0));
    assert_ok(procedure(2));
    leave(2);
    assert_ok(entry(0, 0));
    leave(0);
}

Promise(waiting_inside_is_refused_until_the_guard_is_released)
{
    msp_cx cx = test_thread_cx(NULL);
    msp_protected_guard guard, second;
    assert_ok(msp_protected_procedure(cx, object, &guard));
    assert_status(msp_park(cx), MSP_WAIT_REFUSED);
    assert_status(msp_sleep_until(cx, msp_after(MSP_SECOND)), MSP_WAIT_REFUSED);
    assert_status(msp_protected_procedure(cx, object, &second), MSP_WAIT_REFUSED);
    assert_status(msp_protected_entry(cx, object, 0, &second), MSP_WAIT_REFUSED);
    assert_ok(msp_protected_guard_release(guard));
    assert_ok(msp_cx_set_deadline(cx, msp_after(MSP_MILLISECOND)));
    assert_status(msp_protected_entry(cx, object, 0, &second), MSP_TIMED_OUT);
    assert_ok(msp_cx_release(cx));
}

Promise(a_ravenscar_entry_belongs_to_its_first_caller)
{
    make_object((msp_protected_options){.flags = MSP_PROTECTED_RAVENSCAR});
    assert_status(entry(2, 1), MSP_BAD_ARGUMENT);
    assert_ok(procedure(2));
    assert_status(entry(2, 0), MSP_WAIT_REFUSED);
    assert_waits(entry(0, 0));
    assert_status(entry(1, 0), MSP_WRONG_CALLER);
    set_barrier(2, 0, true);
    leave(2);
    assert_ok(entry(0, 0));
    leave(0);
    assert_status(entry(1, 0), MSP_WRONG_CALLER);
    assert_ok(entry(0, 0));
    leave(0);
}

Promise(a_ravenscar_caller_can_be_fixed_at_creation)
{
    make_object((msp_protected_options){.flags = MSP_PROTECTED_RAVENSCAR, .caller = callers[1].cx});
    assert_status(entry(0, 0), MSP_WRONG_CALLER);
    assert_waits(entry(1, 0));
}

static msp_status try_entry(msp_cx cx, void *state)
{
    (void)state;
    assert_ok(msp_cx_set_deadline(cx, MSP_TRY));
    return msp_protected_entry(cx, object, 0, &guards[0]);
}

static msp_status own_the_entry(msp_cx cx, void *state)
{
    make_object((msp_protected_options){.flags = MSP_PROTECTED_RAVENSCAR, .caller = cx});
    assert_status(entry(0, 0), MSP_WRONG_CALLER);
    assert_status(try_entry(cx, state), MSP_TIMED_OUT);
    assert_status(msp_await(cx, try_entry, state), MSP_TIMED_OUT);
    return MSP_OK;
}

Promise(a_task_is_the_same_caller_inside_a_select)
{
    msp_runtime runtime = test_runtime(1);
    assert_ok(msp_run_fiber(runtime, own_the_entry, NULL, NULL));
    test_runtime_end(runtime);
}

Promise(a_waiter_withdrawn_after_its_grant_passes_the_object_on)
{
    assert_ok(procedure(0));
    assert_waits(entry(1, 0));
    assert_waits(entry(2, 0));
    assert_waits(function(3));
    assert_waits(procedure(4));
    set_barrier(0, 0, true);
    leave(0);
    for (int who = 1; who < 4; who++) {
        test_waker_await(&callers[who], 1);
        cr_assert_eq(callers[who + 1].wakes, 0);
        assert_ok(msp_cx_reset(callers[who].cx));
    }
    assert_ok(procedure(4));
    leave(4);
}

Promise(a_cancelled_writer_lets_the_readers_behind_it_in)
{
    assert_ok(function(0));
    assert_waits(procedure(1));
    assert_waits(function(2));
    assert_ok(msp_cx_cancel(callers[1].cx));
    assert_status(procedure(1), MSP_CANCELLED);
    test_waker_await(&callers[2], 1);
    assert_ok(function(2));
    leave(0);
    leave(2);
}

Promise(a_try_leaves_no_place_in_line)
{
    assert_ok(function(0));
    assert_ok(msp_cx_set_deadline(callers[1].cx, MSP_TRY));
    assert_status(procedure(1), MSP_TIMED_OUT);
    assert_ok(function(1));
    leave(0);
    leave(1);
}

Promise(a_guard_released_twice_changes_nothing)
{
    assert_ok(procedure(0));
    leave(0);
    assert_ok(procedure(1));
    assert_status(msp_protected_guard_release(guards[0]), MSP_BAD_HANDLE);
    assert_waits(function(2));
    leave(1);
}

Promise(release_wakes_the_waiters_and_spares_the_guards)
{
    msp_protected stale = object;
    assert_ok(procedure(0));
    assert_waits(function(1));
    assert_waits(entry(2, 1));
    release_object();
    test_waker_await(&callers[1], 1);
    test_waker_await(&callers[2], 1);
    assert_status(msp_protected_function(callers[1].cx, stale, &guards[1]), MSP_CLOSED);
    assert_status(msp_protected_entry(callers[2].cx, stale, 1, &guards[2]), MSP_CLOSED);
    assert_status(msp_protected_function(callers[3].cx, stale, &guards[3]), MSP_BAD_HANDLE);
    make_object((msp_protected_options){0});
    assert_ok(msp_protected_write(guards[0], 0, &(int64_t){9}, sizeof(int64_t)));
    set_barrier(0, 1, true);
    cr_assert_eq(data(0), 9);
    assert_ok(function(1));
    cr_assert_eq(data(1), 7);
    leave(0);
    leave(1);
}

Promise(release_after_a_grant_that_nobody_took_is_safe)
{
    msp_protected stale = object;
    assert_ok(procedure(0));
    assert_waits(procedure(1));
    leave(0);
    release_object();
    assert_status(msp_protected_procedure(callers[1].cx, stale, &guards[1]), MSP_CLOSED);
}

Promise(a_guard_outlives_its_context)
{
    assert_ok(procedure(0));
    test_waker_end(&callers[0]);
    test_waker_start(&callers[0], NULL);
    msp_protected_guard guard = guards[0];
    assert_waits(function(0));
    assert_ok(msp_protected_guard_release(guard));
    assert_ok(function(0));
    leave(0);
}

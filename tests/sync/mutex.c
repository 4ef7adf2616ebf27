#include "callers.h"
#include "crowd.h"

#include "base/object.h"

static msp_mutex mutex;

static msp_mutex_guard lock_now(msp_cx cx)
{
    msp_mutex_guard guard;
    assert_ok(msp_mutex_lock(cx, mutex, &guard));
    return guard;
}

static void assert_not_locked_by(msp_cx cx, msp_status expected)
{
    msp_mutex_guard guard = NULL;
    assert_status(msp_mutex_lock(cx, mutex, &guard), expected);
    cr_assert_null(guard);
}

StepTest(mutex, goes_to_waiters_in_the_order_that_they_came)
{
    assert_ok(msp_mutex_create(&mutex));
    msp_mutex_guard guard = lock_now(trying);
    assert_not_locked_by(first.cx, MSP_PENDING);
    assert_not_locked_by(second.cx, MSP_PENDING);
    assert_not_locked_by(first.cx, MSP_PENDING);
    assert_ok(msp_mutex_guard_release(guard));
    cr_assert(woken(&first) && !woken(&second));
    assert_not_locked_by(trying, MSP_TIMED_OUT);
    assert_not_locked_by(second.cx, MSP_PENDING);
    assert_ok(msp_mutex_guard_release(lock_now(first.cx)));
    assert_ok(msp_mutex_guard_release(lock_now(second.cx)));
    assert_ok(msp_mutex_guard_release(lock_now(trying)));
    assert_ok(msp_mutex_release(mutex));
}

StepTest(mutex, a_waiter_cancelled_just_after_its_grant_passes_it_to_the_next)
{
    assert_ok(msp_mutex_create(&mutex));
    msp_mutex_guard guard = lock_now(trying);
    assert_not_locked_by(first.cx, MSP_PENDING);
    assert_not_locked_by(second.cx, MSP_PENDING);
    assert_not_locked_by(third.cx, MSP_PENDING);
    assert_ok(msp_cx_reset(second.cx));
    cr_assert_not(woken(&first), "a wait that had nothing passes nothing on");
    assert_ok(msp_mutex_guard_release(guard));
    assert_ok(msp_cx_cancel(first.cx));
    assert_not_locked_by(first.cx, MSP_CANCELLED);
    cr_assert(woken(&third));
    assert_ok(msp_mutex_guard_release(lock_now(third.cx)));
    assert_ok(msp_mutex_release(mutex));
}

static msp_status never_gets_it(msp_cx cx, void *state)
{
    (void)state;
    assert_not_locked_by(cx, MSP_PENDING);
    return MSP_PENDING;
}

StepTest(mutex, a_future_cancelled_just_after_its_grant_passes_it_to_the_next)
{
    msp_runtime runtime = test_hosted_runtime();
    assert_ok(msp_mutex_create(&mutex));
    msp_mutex_guard guard = lock_now(trying);
    msp_task task;
    assert_ok(msp_spawn(test_scope(runtime), never_gets_it, NULL, NULL, NULL, &task));
    assert_ok(msp_runtime_step(runtime));
    assert_not_locked_by(first.cx, MSP_PENDING);
    assert_ok(msp_mutex_guard_release(guard));
    cr_assert_not(woken(&first));
    assert_ok(msp_task_cancel(task));
    msp_cx cx = test_thread_cx(runtime);
    assert_status(test_join(cx, task), MSP_CANCELLED);
    cr_assert(woken(&first));
    assert_ok(msp_mutex_guard_release(lock_now(first.cx)));
    assert_ok(msp_mutex_release(mutex));
    assert_ok(msp_cx_release(cx));
    test_runtime_end(runtime);
}

StepTest(mutex, a_guard_released_twice_gets_a_status_and_unlocks_nothing)
{
    assert_ok(msp_mutex_create(&mutex));
    msp_mutex_guard old = lock_now(trying);
    assert_ok(msp_mutex_guard_release(old));
    assert_status(msp_mutex_guard_release(old), MSP_BAD_HANDLE);
    msp_mutex_guard current = lock_now(trying);
    assert_status(msp_mutex_guard_release(old), MSP_BAD_HANDLE);
    assert_not_locked_by(trying, MSP_TIMED_OUT);
    assert_ok(msp_mutex_guard_release(current));
    assert_ok(msp_mutex_release(mutex));
}

StepTest(mutex, a_guard_does_not_recur_when_generations_run_out)
{
    assert_ok(msp_mutex_create(&mutex));
    msp_mutex_guard oldest = lock_now(trying);
    struct object *slot = object_peek(KIND_GUARD, (uintptr_t)oldest);
    assert_ok(msp_mutex_guard_release(oldest));
    atomic_fetch_or(&slot->handle, (1 << GENERATION_BITS) - 1);
    assert_ok(msp_mutex_guard_release(lock_now(trying)));
    msp_mutex_guard next = lock_now(trying);
    cr_assert_neq(handle_slot((uintptr_t)next), handle_slot((uintptr_t)oldest));
    assert_status(msp_mutex_guard_release(oldest), MSP_BAD_HANDLE);
    assert_ok(msp_mutex_guard_release(next));
    assert_ok(msp_mutex_release(mutex));
}

StepTest(mutex, release_ends_the_guard_and_wakes_waiters_with_closed)
{
    assert_ok(msp_mutex_create(&mutex));
    msp_mutex_guard guard = lock_now(trying);
    assert_not_locked_by(first.cx, MSP_PENDING);
    assert_ok(msp_mutex_release(mutex));
    cr_assert(woken(&first));
    assert_not_locked_by(first.cx, MSP_CLOSED);
    assert_ok(msp_mutex_create(&mutex));
    msp_mutex_guard successor = lock_now(trying);
    assert_status(msp_mutex_guard_release(guard), MSP_BAD_HANDLE);
    assert_ok(msp_mutex_guard_release(successor));
    assert_ok(msp_mutex_release(mutex));
}

enum { TURNS = 1000 };

struct counter {
    unsigned total; /* guarded by the mutex alone */
    unsigned read[CROWD], turns[CROWD];
    msp_mutex_guard guards[CROWD];
};

static msp_status increment_across_a_wait(msp_cx cx, unsigned actor, void *shared)
{
    struct counter *counter = shared;
    if (!counter->guards[actor]) {
        msp_status status = msp_mutex_lock(cx, mutex, &counter->guards[actor]);
        if (status == MSP_OK)
            counter->read[actor] = counter->total;
        return status;
    }
    msp_status status = msp_yield(cx);
    if (status == MSP_PENDING)
        return status;
    counter->total = counter->read[actor] + 1;
    assert_ok(msp_mutex_guard_release(counter->guards[actor]));
    counter->guards[actor] = NULL;
    return ++counter->turns[actor] == TURNS ? MSP_END_OF_STREAM : status;
}

Test(mutex, excludes_a_crowd_across_waits_timeouts_and_cancellations)
{
    static struct counter counter;
    assert_ok(msp_mutex_create(&mutex));
    crowd_run(increment_across_a_wait, &counter);
    cr_assert_eq(counter.total, (unsigned)(CROWD * TURNS));
    assert_ok(msp_mutex_release(mutex));
}

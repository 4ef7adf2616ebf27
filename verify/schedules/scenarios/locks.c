/* Semaphores, mutexes and ticket locks. What they guard is plain memory, so a lapse is a race. */
#include "support.h"

FRESH msp_cx doomed;
FRESH int guarded;

FRESH msp_semaphore semaphore;
FRESH counter taken;

static void acquire_two_by_a_deadline(void)
{
    OK(msp_cx_set_deadline(doomed, msp_after(MSP_MILLISECOND)));
    if (EITHER(msp_semaphore_acquire(doomed, semaphore, 2), MSP_OK, MSP_TIMED_OUT))
        OK(msp_semaphore_post(semaphore, 2));
}

static void acquire_one(void)
{
    msp_cx cx = thread_cx(NULL);
    OK(msp_semaphore_acquire(cx, semaphore, 1));
    OK(msp_cx_release(cx));
}

static void post_one(void)
{
    OK(msp_semaphore_post(semaphore, 1));
}

static void end_semaphore(uint32_t expected)
{
    uint32_t permits;
    OK(msp_semaphore_available(semaphore, &permits));
    CHECK(permits == expected);
    OK(msp_semaphore_release(semaphore));
    OK(msp_cx_release(doomed));
}

SCENARIO(a_timeout_racing_a_post_loses_no_permit, 3)
{
    OK(msp_semaphore_create(1, &semaphore));
    doomed = thread_cx(NULL);
    TOGETHER(acquire_two_by_a_deadline, acquire_one, post_one);
    end_semaphore(1);
}

static void acquire_unless_cancelled(void)
{
    if (EITHER(msp_semaphore_acquire(doomed, semaphore, 1), MSP_OK, MSP_CANCELLED))
        post_one();
}

static void post_and_cancel(void)
{
    post_one();
    OK(msp_cx_cancel(doomed));
}

SCENARIO(a_cancelled_waiter_hands_its_permit_on, 3)
{
    OK(msp_semaphore_create(0, &semaphore));
    doomed = thread_cx(NULL);
    TOGETHER(acquire_unless_cancelled, acquire_one, post_and_cancel);
    end_semaphore(0);
}

FRESH msp_mutex mutex;
FRESH msp_mutex_guard first_guard;

static void add_under_the_mutex(msp_cx cx, msp_status refusal)
{
    msp_mutex_guard guard;
    if (EITHER(msp_mutex_lock(cx, mutex, &guard), MSP_OK, refusal)) {
        guarded++;
        COUNT(taken);
        OK(msp_mutex_guard_release(guard));
    }
}

static void lock_unless_cancelled(void)
{
    add_under_the_mutex(doomed, MSP_CANCELLED);
}

static void lock_patiently(void)
{
    msp_cx cx = thread_cx(NULL);
    add_under_the_mutex(cx, MSP_OK);
    OK(msp_cx_release(cx));
}

static void unlock_twice_and_cancel(void)
{
    OK(msp_mutex_guard_release(first_guard));
    OK(msp_cx_cancel(doomed));
    IS(msp_mutex_guard_release(first_guard), MSP_BAD_HANDLE);
}

static void begin_locked(void)
{
    OK(msp_mutex_create(&mutex));
    doomed = thread_cx(NULL);
    OK(msp_mutex_lock(doomed, mutex, &first_guard));
}

SCENARIO(a_cancelled_waiter_hands_the_mutex_on, 3)
{
    begin_locked();
    TOGETHER(lock_unless_cancelled, lock_patiently, unlock_twice_and_cancel);
    CHECK(guarded == (int)VALUE(taken));
    OK(msp_mutex_release(mutex));
    OK(msp_cx_release(doomed));
}

static void lock_unless_released(void)
{
    msp_mutex_guard guard;
    msp_status status = msp_mutex_lock(doomed, mutex, &guard);
    CHECK(status == MSP_OK || status == MSP_CLOSED || status == MSP_BAD_HANDLE);
}

static void unlock_unless_released(void)
{
    EITHER(msp_mutex_guard_release(first_guard), MSP_OK, MSP_BAD_HANDLE);
}

static void release_it_and_lock_another(void)
{
    msp_cx cx = thread_cx(NULL);
    msp_mutex other;
    msp_mutex_guard guard;
    OK(msp_mutex_release(mutex));
    OK(msp_mutex_create(&other));
    OK(msp_mutex_lock(cx, other, &guard));
    OK(msp_mutex_guard_release(guard));
    OK(msp_mutex_release(other));
    OK(msp_cx_release(cx));
}

SCENARIO(a_released_mutexs_guard_unlocks_no_other, 3)
{
    begin_locked();
    TOGETHER(lock_unless_released, unlock_unless_released, release_it_and_lock_another);
    OK(msp_cx_release(doomed));
}

static msp_status add_twice_in_a_fiber(msp_cx cx, void *state)
{
    (void)state;
    add_under_the_mutex(cx, MSP_OK);
    add_under_the_mutex(cx, MSP_OK);
    return MSP_OK;
}

SCENARIO(fibers_on_two_workers_take_turns_at_a_mutex, 1)
{
    runtime_begin(2, 0);
    begin_locked();
    for (int i = 0; i < 2; i++)
        OK(msp_spawn_fiber(root, add_twice_in_a_fiber, NULL, NULL, NULL, NULL));
    explore(true);
    OK(msp_mutex_guard_release(first_guard));
    OK(msp_scope_join(main_cx, root, NULL));
    explore(false);
    CHECK(guarded == 4);
    OK(msp_mutex_release(mutex));
    OK(msp_cx_release(doomed));
    runtime_end();
}

FRESH msp_ticket_lock lock;
FRESH uint32_t last_ticket;

static void enter_in_turn(void)
{
    uint32_t ticket;
    OK(msp_ticket_lock_enter(lock, &ticket));
    CHECK(guarded++ == 0 || ticket == last_ticket + 1);
    last_ticket = ticket;
    OK(msp_ticket_lock_leave(lock, ticket));
}

SCENARIO(a_ticket_lock_excludes_and_serves_in_order, 2)
{
    OK(msp_ticket_lock_create(&lock));
    TOGETHER(enter_in_turn, enter_in_turn, enter_in_turn);
    CHECK(guarded == 3);
    OK(msp_ticket_lock_release(lock));
}

static void enter_in_vain(void)
{
    EITHER(msp_ticket_lock_enter(lock, &(uint32_t){0}), MSP_CLOSED, MSP_BAD_HANDLE);
}

static void release_the_lock(void)
{
    OK(msp_ticket_lock_release(lock));
}

SCENARIO(a_released_ticket_lock_ends_every_wait_and_is_freed_once, 2)
{
    OK(msp_ticket_lock_create(&lock));
    OK(msp_ticket_lock_try_enter(lock, &last_ticket));
    TOGETHER(enter_in_vain, enter_in_vain, release_the_lock);
}

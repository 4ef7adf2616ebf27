#include "callers.h"
#include "crowd.h"

static msp_semaphore semaphore;

static uint32_t available(void)
{
    uint32_t permits;
    assert_ok(msp_semaphore_available(semaphore, &permits));
    return permits;
}

StepTest(semaphore, a_large_request_is_not_overtaken_by_small_ones)
{
    assert_ok(msp_semaphore_create(1, &semaphore));
    assert_status(msp_semaphore_acquire(first.cx, semaphore, 3), MSP_PENDING);
    assert_status(msp_semaphore_acquire(second.cx, semaphore, 1), MSP_PENDING);
    assert_status(msp_semaphore_acquire(trying, semaphore, 1), MSP_TIMED_OUT);
    assert_ok(msp_semaphore_post(semaphore, 2));
    cr_assert(woken(&first) && !woken(&second));
    assert_ok(msp_semaphore_acquire(first.cx, semaphore, 3));
    assert_ok(msp_semaphore_post(semaphore, 3));
    assert_ok(msp_semaphore_acquire(second.cx, semaphore, 1));
    cr_assert_eq(available(), 2U);
    assert_ok(msp_semaphore_release(semaphore));
}

StepTest(semaphore, a_withdrawn_wait_passes_on_its_permits_or_stops_holding_up_the_line)
{
    assert_ok(msp_semaphore_create(0, &semaphore));
    assert_status(msp_semaphore_acquire(first.cx, semaphore, 2), MSP_PENDING);
    assert_status(msp_semaphore_acquire(second.cx, semaphore, 3), MSP_PENDING);
    assert_status(msp_semaphore_acquire(third.cx, semaphore, 1), MSP_PENDING);
    assert_ok(msp_semaphore_post(semaphore, 2));
    assert_ok(msp_cx_reset(first.cx));
    cr_assert(available() == 2 && !woken(&third));
    assert_ok(msp_cx_reset(second.cx));
    cr_assert(available() == 1 && woken(&third));
    assert_ok(msp_semaphore_acquire(third.cx, semaphore, 1));
    assert_ok(msp_semaphore_release(semaphore));
}

StepTest(semaphore, the_limit_counts_permits_that_may_yet_come_back)
{
    assert_ok(msp_semaphore_create(0, &semaphore));
    assert_status(msp_semaphore_acquire(first.cx, semaphore, 5), MSP_PENDING);
    assert_ok(msp_semaphore_post(semaphore, UINT32_MAX));
    assert_status(msp_semaphore_post(semaphore, 1), MSP_LIMIT);
    assert_ok(msp_cx_reset(first.cx));
    cr_assert_eq(available(), UINT32_MAX);
    assert_ok(msp_semaphore_release(semaphore));
}

StepTest(semaphore, close_and_release_wake_its_waiters_with_closed)
{
    assert_ok(msp_semaphore_create(0, &semaphore));
    assert_status(msp_semaphore_acquire(first.cx, semaphore, 1), MSP_PENDING);
    assert_status(msp_semaphore_acquire(second.cx, semaphore, 1), MSP_PENDING);
    assert_ok(msp_semaphore_post(semaphore, 1));
    assert_ok(msp_semaphore_close(semaphore));
    cr_assert(woken(&second));
    assert_status(msp_semaphore_acquire(first.cx, semaphore, 1), MSP_CLOSED);
    assert_status(msp_semaphore_acquire(second.cx, semaphore, 1), MSP_CLOSED);
    cr_assert_eq(available(), 1U);
    assert_ok(msp_semaphore_release(semaphore));

    assert_ok(msp_semaphore_create(0, &semaphore));
    assert_status(msp_semaphore_acquire(third.cx, semaphore, 1), MSP_PENDING);
    assert_ok(msp_semaphore_release(semaphore));
    cr_assert(woken(&third));
    assert_status(msp_semaphore_acquire(third.cx, semaphore, 1), MSP_CLOSED);
}

enum { PERMITS = 3, TURNS = 1000 };

struct pool {
    atomic_uint in_use;
    unsigned held[CROWD], turns[CROWD];
};

static msp_status borrow(msp_cx cx, unsigned actor, void *shared)
{
    struct pool *pool = shared;
    if (!pool->held[actor]) {
        unsigned wanted = 1 + (actor + pool->turns[actor]) % PERMITS;
        msp_status status = msp_semaphore_acquire(cx, semaphore, wanted);
        if (status == MSP_OK) {
            pool->held[actor] = wanted;
            cr_assert_leq(atomic_fetch_add(&pool->in_use, wanted) + wanted, (unsigned)PERMITS);
        }
        return status;
    }
    msp_status status = msp_yield(cx);
    if (status == MSP_PENDING)
        return status;
    atomic_fetch_sub(&pool->in_use, pool->held[actor]);
    assert_ok(msp_semaphore_post(semaphore, pool->held[actor]));
    pool->held[actor] = 0;
    return ++pool->turns[actor] == TURNS ? MSP_END_OF_STREAM : status;
}

Test(semaphore, a_crowd_with_timeouts_and_cancellations_neither_loses_nor_invents_a_permit)
{
    static struct pool pool;
    assert_ok(msp_semaphore_create(PERMITS, &semaphore));
    crowd_run(borrow, &pool);
    cr_assert_eq(available(), (uint32_t)PERMITS);
    assert_ok(msp_semaphore_release(semaphore));
}

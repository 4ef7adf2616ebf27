#include "callers.h"
#include "crowd.h"

#include "base/object.h"
#include "sync/broadcast.h"

static void count_drop(void *drops)
{
    atomic_fetch_add((atomic_int *)drops, 1);
}

static msp_promise new_promise(void)
{
    msp_promise promise;
    assert_ok(msp_promise_create(&promise));
    return promise;
}

StepTest(promise, gives_its_value_to_those_who_wait_and_those_who_come_later)
{
    msp_promise promise = new_promise();
    atomic_int drops = 0;
    assert_status(msp_promise_wait(trying, promise, NULL, NULL), MSP_TIMED_OUT);
    assert_status(msp_promise_wait(first.cx, promise, NULL, NULL), MSP_PENDING);
    assert_status(msp_promise_wait(first.cx, promise, NULL, NULL), MSP_PENDING);
    assert_status(msp_promise_wait(second.cx, promise, NULL, NULL), MSP_PENDING);
    assert_ok(msp_promise_resolve(promise, &drops, count_drop));
    cr_assert(woken(&first) && woken(&second) && !woken(&third));
    msp_cx contexts[] = {first.cx, second.cx, third.cx, trying, first.cx};
    for (size_t i = 0; i < COUNT_OF(contexts); i++) {
        msp_status outcome = MSP_FAILED;
        void *value = NULL;
        assert_ok(msp_promise_wait(contexts[i], promise, &outcome, &value));
        assert_ok(outcome);
        cr_assert_eq(value, (void *)&drops);
    }
    cr_assert_eq(atomic_load(&drops), 0);
    assert_ok(msp_promise_release(promise));
    cr_assert_eq(atomic_load(&drops), 1);
}

StepTest(promise, is_settled_once_and_takes_nothing_from_a_second_try)
{
    msp_promise promise = new_promise();
    atomic_int kept = 0, refused = 0;
    assert_status(msp_promise_fail(promise, MSP_OK, &refused, count_drop), MSP_BAD_ARGUMENT);
    assert_ok(msp_promise_fail(promise, MSP_USER_STATUS + 1, &kept, count_drop));
    assert_status(msp_promise_resolve(promise, &refused, count_drop), MSP_ALREADY_RESOLVED);
    assert_status(msp_promise_fail(promise, MSP_FAILED, &refused, count_drop), MSP_ALREADY_RESOLVED);
    msp_status outcome;
    void *value;
    assert_ok(msp_promise_wait(trying, promise, &outcome, &value));
    assert_status(outcome, MSP_USER_STATUS + 1);
    cr_assert_eq(value, (void *)&kept);
    assert_ok(msp_promise_release(promise));
    cr_assert(atomic_load(&kept) == 1 && atomic_load(&refused) == 0);
}

StepTest(promise, release_wakes_its_waiters_with_closed)
{
    msp_promise promise = new_promise();
    assert_status(msp_promise_wait(first.cx, promise, NULL, NULL), MSP_PENDING);
    assert_ok(msp_promise_release(promise));
    cr_assert(woken(&first));
    assert_status(msp_promise_wait(first.cx, promise, NULL, NULL), MSP_CLOSED);
    assert_status(msp_promise_wait(second.cx, promise, NULL, NULL), MSP_BAD_HANDLE);
}

StepTest(promise, waits_cancelled_over_and_over_leave_no_memory_behind)
{
    msp_promise promise = new_promise();
    assert_status(msp_promise_wait(second.cx, promise, NULL, NULL), MSP_PENDING);
    for (int i = 0; i < 50000; i++) {
        assert_status(msp_promise_wait(first.cx, promise, NULL, NULL), MSP_PENDING);
        assert_ok(msp_cx_cancel(first.cx));
        assert_status(msp_promise_wait(first.cx, promise, NULL, NULL), MSP_CANCELLED);
        assert_ok(msp_cx_reset(first.cx));
    }
    /* The broadcast follows the promise's header. */
    struct broadcast *broadcast =
        (void *)((struct object *)object_peek(KIND_PROMISE, (uintptr_t)promise) + 1);
    cr_assert_eq(atomic_load(&broadcast->state), 2U, "two cells served them all");
    cr_assert_lt(atomic_load(&object_tables[KIND_WAIT].used), 1000U);
    assert_ok(msp_promise_resolve(promise, NULL, NULL));
    cr_assert(woken(&second));
    assert_ok(msp_promise_release(promise));
}

enum { RELAY = 1500 };

/* The actors take turns to resolve a chain of promises, and all await each. */
struct relay {
    msp_promise promises[RELAY];
    unsigned values[RELAY], reached[CROWD];
};

static msp_status run_relay(msp_cx cx, unsigned actor, void *shared)
{
    struct relay *relay = shared;
    unsigned next = relay->reached[actor];
    if (next == RELAY)
        return MSP_END_OF_STREAM;
    if (next % CROWD == actor && !relay->values[next]) {
        relay->values[next] = next + 1;
        assert_ok(msp_promise_resolve(relay->promises[next], &relay->values[next], NULL));
    }
    void *value;
    msp_status status = msp_promise_wait(cx, relay->promises[next], NULL, &value);
    if (status == MSP_OK)
        cr_assert_eq(*(unsigned *)value, ++relay->reached[actor]);
    return status;
}

Test(promise, every_kind_of_context_sees_the_value_stored_before_the_signal)
{
    static struct relay relay;
    for (int i = 0; i < RELAY; i++)
        relay.promises[i] = new_promise();
    crowd_run(run_relay, &relay);
    for (int i = 0; i < RELAY; i++)
        assert_ok(msp_promise_release(relay.promises[i]));
}

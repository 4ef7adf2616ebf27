/* The broadcast, and promises. */
#include "support.h"

#include "sync/broadcast.h"

FRESH struct broadcast broadcast;
FRESH counter woken[4], expected[4], waiters;

static void wake(void *waiter, void *user)
{
    (void)user;
    count_call(waiter);
}

static bool enlist(uint32_t *waiter, uint32_t *cell)
{
    *waiter = COUNT(waiters);
    return EITHER(broadcast_register(&broadcast, &woken[*waiter], cell), MSP_PENDING, MSP_OK);
}

static void cancel_once_and_stay(void)
{
    uint32_t waiter, cell;
    if (enlist(&waiter, &cell) && !broadcast_cancel(&broadcast, cell))
        COUNT(expected[waiter]);
    if (enlist(&waiter, &cell))
        COUNT(expected[waiter]);
}

static void give_the_signal(void)
{
    CHECK(broadcast_signal(&broadcast, wake, NULL));
}

/* With the first segment full, both waiters race to link the second. */
SCENARIO(a_broadcast_wakes_each_waiter_once_unless_it_cancelled, 3)
{
    counter early = 0;
    uint32_t cell;
    broadcast_init(&broadcast);
    for (int i = 0; i < 4; i++)
        IS(broadcast_register(&broadcast, &early, &cell), MSP_PENDING);
    TOGETHER(cancel_once_and_stay, cancel_once_and_stay, give_the_signal);
    CHECK(VALUE(early) == 4);
    for (int i = 0; i < 4; i++)
        CHECK(VALUE(woken[i]) == VALUE(expected[i]));
    broadcast_destroy(&broadcast);
}

FRESH msp_promise promise;
FRESH msp_cx impatient;
FRESH counter winners, drops;
FRESH int values[2];

static void drop(void *value)
{
    (void)value;
    COUNT(drops);
}

static void await_it(void)
{
    msp_cx cx = thread_cx(NULL);
    msp_status outcome;
    void *value;
    OK(msp_promise_wait(cx, promise, &outcome, &value));
    CHECK(value == &values[outcome != MSP_OK] && *(int *)value == 1);
    OK(msp_cx_release(cx));
}

static void resolve(void)
{
    values[0] = 1;
    if (EITHER(msp_promise_resolve(promise, &values[0], drop), MSP_OK, MSP_ALREADY_RESOLVED))
        COUNT(winners);
}

static void cancel_a_waiter_and_reject(void)
{
    OK(msp_cx_release(impatient));
    values[1] = 1;
    if (EITHER(msp_promise_fail(promise, MSP_FAILED, &values[1], drop), MSP_OK, MSP_ALREADY_RESOLVED))
        COUNT(winners);
}

SCENARIO(a_promise_is_settled_once_and_wakes_its_waiters, 3)
{
    counter wakes = 0;
    OK(msp_promise_create(&promise));
    impatient = waker_cx(NULL, &wakes);
    IS(msp_promise_wait(impatient, promise, NULL, NULL), MSP_PENDING);
    TOGETHER(await_it, resolve, cancel_a_waiter_and_reject);
    OK(msp_promise_release(promise));
    CHECK(VALUE(winners) == 1 && VALUE(drops) == 1);
}

static void await_it_unless_released(void)
{
    msp_cx cx = thread_cx(NULL);
    void *value;
    msp_status status = msp_promise_wait(cx, promise, NULL, &value);
    CHECK(status == MSP_OK ? value == &values[0] : status == MSP_CLOSED || status == MSP_BAD_HANDLE);
    OK(msp_cx_release(cx));
}

static void resolve_it_unless_released(void)
{
    EITHER(msp_promise_resolve(promise, &values[0], NULL), MSP_OK, MSP_BAD_HANDLE);
}

static void release_it_and_resolve_another(void)
{
    msp_promise other;
    OK(msp_promise_release(promise));
    OK(msp_promise_create(&other));
    OK(msp_promise_resolve(other, &values[1], NULL));
    OK(msp_promise_release(other));
}

SCENARIO(a_released_promise_never_gives_its_successors_value, 3)
{
    OK(msp_promise_create(&promise));
    TOGETHER(await_it_unless_released, resolve_it_unless_released, release_it_and_resolve_another);
}

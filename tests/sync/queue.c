#include "callers.h"
#include "crowd.h"

static msp_queue queue;

static msp_status send(msp_cx cx, char letter)
{
    return msp_queue_send(cx, queue, &letter, 1);
}

static msp_status receive(msp_cx cx, char expected)
{
    char letter = 0;
    size_t size;
    msp_status status = msp_queue_receive(cx, queue, &letter, 1, &size);
    cr_assert_eq(letter, expected);
    return status;
}

StepTest(queue, senders_wait_for_room_in_the_order_that_they_came)
{
    assert_ok(msp_queue_create(1, 1, &queue));
    assert_ok(send(trying, 'a'));
    assert_status(send(trying, 'x'), MSP_TIMED_OUT);
    assert_status(send(first.cx, 'b'), MSP_PENDING);
    assert_status(send(second.cx, 'c'), MSP_PENDING);
    assert_status(send(first.cx, 'b'), MSP_PENDING);
    assert_ok(receive(trying, 'a'));
    cr_assert(woken(&first) && !woken(&second));
    assert_status(send(third.cx, 'd'), MSP_PENDING);
    assert_status(send(second.cx, 'c'), MSP_PENDING);
    assert_ok(send(first.cx, 'b'));
    assert_ok(receive(trying, 'b'));
    cr_assert(woken(&second) && !woken(&third));
    assert_ok(msp_queue_release(queue));
}

StepTest(queue, a_withdrawn_wait_passes_its_turn_on)
{
    assert_ok(msp_queue_create(1, 1, &queue));
    assert_status(receive(first.cx, 0), MSP_PENDING);
    assert_status(receive(second.cx, 0), MSP_PENDING);
    assert_ok(send(trying, 'a'));
    cr_assert(woken(&first) && !woken(&second));
    assert_ok(msp_cx_reset(first.cx));
    cr_assert(woken(&second));

    assert_status(send(first.cx, 'x'), MSP_PENDING);
    assert_status(send(third.cx, 'b'), MSP_PENDING);
    assert_ok(receive(second.cx, 'a'));
    assert_ok(msp_cx_cancel(first.cx));
    assert_status(send(first.cx, 'x'), MSP_CANCELLED);
    cr_assert(woken(&third));
    assert_ok(send(third.cx, 'b'));
    assert_ok(receive(trying, 'b'));
    assert_ok(msp_queue_release(queue));
}

StepTest(queue, a_try_takes_what_is_there_and_the_waiter_keeps_its_place)
{
    assert_ok(msp_queue_create(2, 1, &queue));
    assert_status(receive(first.cx, 0), MSP_PENDING);
    assert_status(receive(second.cx, 0), MSP_PENDING);
    assert_ok(send(trying, 'a'));
    cr_assert(woken(&first));
    assert_ok(receive(trying, 'a'));
    assert_status(receive(first.cx, 0), MSP_PENDING);
    assert_ok(send(trying, 'b'));
    cr_assert(woken(&first) && !woken(&second));
    assert_ok(receive(first.cx, 'b'));
    assert_ok(msp_queue_release(queue));
}

StepTest(queue, close_refuses_senders_and_lets_receivers_drain)
{
    assert_ok(msp_queue_create(2, 1, &queue));
    assert_ok(send(trying, 'a'));
    assert_ok(send(trying, 'b'));
    assert_status(send(first.cx, 'c'), MSP_PENDING);
    assert_ok(msp_queue_close(queue));
    cr_assert(woken(&first));
    assert_ok(receive(trying, 'a'));
    assert_status(send(first.cx, 'c'), MSP_CLOSED);
    msp_queue_report report = {.size = sizeof report};
    assert_ok(msp_queue_inspect(queue, &report));
    cr_assert(report.capacity == 2 && report.message_size == 1 && report.length == 1 && report.closed);
    assert_ok(receive(second.cx, 'b'));
    assert_status(receive(second.cx, 0), MSP_CLOSED);
    assert_ok(msp_queue_release(queue));
}

StepTest(queue, release_wakes_its_waiters_with_closed)
{
    assert_ok(msp_queue_create(1, 1, &queue));
    assert_status(receive(first.cx, 0), MSP_PENDING);
    assert_ok(msp_queue_release(queue));
    cr_assert(woken(&first));
    assert_status(receive(first.cx, 0), MSP_CLOSED);
}

StepTest(queue, a_buffer_too_small_leaves_the_message_for_the_next_in_line)
{
    assert_ok(msp_queue_create(1, 5, &queue));
    char buffer[5];
    size_t size;
    assert_status(msp_queue_receive(first.cx, queue, buffer, 4, &size), MSP_PENDING);
    assert_status(msp_queue_receive(second.cx, queue, buffer, 5, &size), MSP_PENDING);
    assert_status(msp_queue_send(trying, queue, "longer", 6), MSP_TOO_LARGE);
    assert_ok(msp_queue_send(trying, queue, "hello", 5));
    assert_status(msp_queue_receive(first.cx, queue, buffer, 4, &size), MSP_BUFFER_TOO_SMALL);
    cr_assert(size == 5 && woken(&second));
    assert_ok(msp_queue_receive(second.cx, queue, buffer, 5, &size));
    cr_assert_arr_eq(buffer, "hello", 5);
    assert_ok(msp_queue_release(queue));
}

enum { SENDERS = CROWD / 2, EACH = 2000 };

struct traffic {
    atomic_uint sending;
    uint64_t sent[SENDERS], latest[CROWD][SENDERS];
    atomic_uint received[SENDERS][EACH];
};

static msp_status exchange(msp_cx cx, unsigned actor, void *shared)
{
    struct traffic *traffic = shared;
    if (actor < SENDERS) {
        uint64_t message = traffic->sent[actor] * SENDERS + actor;
        msp_status status = msp_queue_send(cx, queue, &message, sizeof message);
        if (status != MSP_OK || ++traffic->sent[actor] < EACH)
            return status;
        if (atomic_fetch_sub(&traffic->sending, 1) == 1)
            assert_ok(msp_queue_close(queue));
        return MSP_END_OF_STREAM;
    }
    uint64_t message;
    size_t size;
    msp_status status = msp_queue_receive(cx, queue, &message, sizeof message, &size);
    if (status == MSP_OK) {
        uint64_t *latest = &traffic->latest[actor][message % SENDERS];
        cr_assert_geq(message, *latest, "a sender's messages keep their order");
        *latest = message;
        atomic_fetch_add(&traffic->received[message % SENDERS][message / SENDERS], 1);
    }
    return status == MSP_CLOSED ? MSP_END_OF_STREAM : status;
}

Test(queue, a_crowd_with_timeouts_and_cancellations_gets_each_message_exactly_once)
{
    static struct traffic traffic = {.sending = SENDERS};
    assert_ok(msp_queue_create(2, sizeof(uint64_t), &queue));
    crowd_run(exchange, &traffic);
    for (int sender = 0; sender < SENDERS; sender++)
        for (int i = 0; i < EACH; i++)
            cr_assert_eq(atomic_load(&traffic.received[sender][i]), 1U);
    assert_ok(msp_queue_release(queue));
}

/* Channels and queues. */
#include "support.h"

enum { MESSAGES = 3 };

FRESH msp_channel channel;
FRESH msp_subscription subscriptions[2];

static void publish(uint64_t number)
{
    uint64_t message[2] = {number, number};
    OK(msp_channel_publish(channel, message, sizeof message));
}

static void publish_all_and_release(void)
{
    for (uint64_t i = 0; i < MESSAGES; i++)
        publish(i);
    OK(msp_channel_release(channel));
}

static void receive_all(msp_subscription subscription)
{
    msp_cx cx = thread_cx(NULL);
    uint64_t message[2], missed, next = 0;
    size_t size;
    while (EITHER(msp_subscription_receive(cx, subscription, message, sizeof message, &size, &missed), MSP_OK,
                  MSP_CLOSED)) {
        CHECK(size == sizeof message && message[0] == next + missed && message[1] == message[0]);
        next += missed + 1;
    }
    CHECK(next + missed == MESSAGES);
    OK(msp_subscription_release(subscription));
    OK(msp_cx_release(cx));
}

static void receive_on_the_first(void)
{
    receive_all(subscriptions[0]);
}

static void receive_on_the_second(void)
{
    receive_all(subscriptions[1]);
}

static void open_channel(size_t capacity, int subscribers)
{
    OK(msp_channel_create(capacity, 2 * sizeof(uint64_t), &channel));
    for (int i = 0; i < subscribers; i++)
        OK(msp_channel_subscribe(channel, &subscriptions[i]));
}

SCENARIO(an_overtaken_subscriber_gets_whole_messages_and_an_exact_count, 4)
{
    open_channel(1, 1);
    TOGETHER(receive_on_the_first, publish_all_and_release);
}

SCENARIO(two_subscribers_each_see_or_miss_every_message, 2)
{
    open_channel(2, 2);
    TOGETHER(receive_on_the_first, receive_on_the_second, publish_all_and_release);
}

static void receive_unless_released(void)
{
    msp_cx cx = thread_cx(NULL);
    uint64_t message[2];
    size_t size;
    msp_status status;
    do
        status = msp_subscription_receive(cx, subscriptions[0], message, sizeof message, &size, NULL);
    while (status == MSP_OK);
    EITHER(status, MSP_CLOSED, MSP_BAD_HANDLE);
    OK(msp_cx_release(cx));
}

static void publish_one_and_release(void)
{
    publish(0);
    OK(msp_channel_release(channel));
}

static void unsubscribe(void)
{
    OK(msp_subscription_release(subscriptions[0]));
}

SCENARIO(a_channel_and_its_subscription_can_be_released_during_a_receive, 3)
{
    open_channel(1, 1);
    TOGETHER(receive_unless_released, publish_one_and_release, unsubscribe);
}

FRESH msp_queue queue;
FRESH msp_cx doomed;
FRESH counter sent, received; /* sums of messages */

static bool send(msp_cx cx, uint32_t message, msp_status refusal)
{
    bool taken = EITHER(msp_queue_send(cx, queue, &message, sizeof message), MSP_OK, refusal);
    if (taken)
        atomic_fetch_add_explicit(&sent, message, memory_order_relaxed);
    return taken;
}

/* Zero if refused. */
static uint32_t receive(msp_cx cx, msp_status refusal)
{
    uint32_t message = 0;
    size_t size;
    if (EITHER(msp_queue_receive(cx, queue, &message, sizeof message, &size), MSP_OK, refusal))
        atomic_fetch_add_explicit(&received, message, memory_order_relaxed);
    return message;
}

static void send_two(void)
{
    msp_cx cx = thread_cx(NULL);
    if (send(cx, 1, MSP_CLOSED))
        send(cx, 2, MSP_CLOSED);
    OK(msp_cx_release(cx));
}

static void drain_in_order(void)
{
    msp_cx cx = thread_cx(NULL);
    for (uint32_t next = 1, message; (message = receive(cx, MSP_CLOSED)); next++)
        CHECK(message == next);
    OK(msp_cx_release(cx));
}

static void close_the_queue(void)
{
    OK(msp_queue_close(queue));
}

static void end_queue(void)
{
    CHECK(VALUE(sent) == VALUE(received));
    OK(msp_queue_release(queue));
}

SCENARIO(a_closed_queue_delivers_all_that_it_took_in_order, 3)
{
    OK(msp_queue_create(1, sizeof(uint32_t), &queue));
    TOGETHER(send_two, drain_in_order, close_the_queue);
    end_queue();
}

/* If it gets the message after all, it puts it back for the other. */
static void receive_until_timed_out(void)
{
    OK(msp_cx_set_deadline(doomed, msp_after(MSP_MILLISECOND)));
    msp_status status = msp_queue_receive(doomed, queue, &(uint32_t){0}, sizeof(uint32_t), &(size_t){0});
    CHECK(status == MSP_OK || status == MSP_TIMED_OUT || status == MSP_CANCELLED);
    if (status == MSP_OK) {
        msp_cx cx = thread_cx(NULL);
        OK(msp_queue_send(cx, queue, &(uint32_t){1}, sizeof(uint32_t)));
        OK(msp_cx_release(cx));
    }
}

static void receive_one(void)
{
    msp_cx cx = thread_cx(NULL);
    receive(cx, MSP_OK);
    OK(msp_cx_release(cx));
}

static void send_one_and_cancel(void)
{
    msp_cx cx = thread_cx(NULL);
    send(cx, 1, MSP_OK);
    OK(msp_cx_cancel(doomed));
    OK(msp_cx_release(cx));
}

SCENARIO(a_receiver_that_gives_up_leaves_its_message_to_the_next, 2)
{
    OK(msp_queue_create(1, sizeof(uint32_t), &queue));
    doomed = thread_cx(NULL);
    TOGETHER(receive_until_timed_out, receive_one, send_one_and_cancel);
    OK(msp_cx_release(doomed));
    end_queue();
}

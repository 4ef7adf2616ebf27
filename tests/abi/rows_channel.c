#include "table.h"

static msp_channel new_channel(void)
{
    msp_channel channel;
    assert_ok(msp_channel_create(4, 4, &channel));
    return channel;
}

/* A subscription with one message waiting, whose channel is released. */
static msp_subscription new_subscription(void)
{
    msp_channel channel = new_channel();
    msp_subscription subscription;
    assert_ok(msp_channel_subscribe(channel, &subscription));
    assert_ok(msp_channel_publish(channel, "four", 4));
    assert_ok(msp_channel_release(channel));
    return subscription;
}

static void end_with_counts(msp_channel channel, uint64_t published, uint64_t skipped)
{
    msp_channel_report report = {.size = sizeof report};
    assert_ok(msp_channel_inspect(channel, &report));
    cr_assert(report.published == published && report.skipped == skipped);
    assert_ok(msp_channel_release(channel));
}

ROW(msp_channel_create)
{
    msp_channel channel;
    TRY(msp_channel_create,
        VALUE((size_t)4, REFUSED(0, MSP_BAD_SIZE), REFUSED(SIZE_MAX, MSP_BAD_SIZE),
              REFUSED(SIZE_MAX / 32 + 2, MSP_BAD_SIZE)),
        VALUE((size_t)8, REFUSED(SIZE_MAX, MSP_BAD_SIZE), REFUSED((1 << 30) + 1, MSP_BAD_SIZE)),
        OUT(&channel));
    assert_ok(msp_channel_release(channel));
}

ROW(msp_channel_publish)
{
    msp_channel channel = new_channel();
    TRY(msp_channel_publish, HANDLE(channel), POINTER("fives"),
        VALUE((size_t)4, REFUSED(5, MSP_TOO_LARGE), REFUSED(SIZE_MAX, MSP_TOO_LARGE)));
    end_with_counts(channel, 1, 0);
}

ROW(msp_channel_publish_batch)
{
    msp_channel channel = new_channel();
    const size_t sizes[] = {1, 2, 5};
    TRY(msp_channel_publish_batch, HANDLE(channel), POINTER("abbccccc"), POINTER(sizes),
        VALUE(2, REFUSED(3, MSP_TOO_LARGE)));
    end_with_counts(channel, 2, 0);
}

ROW(msp_channel_skip)
{
    msp_channel channel = new_channel();
    TRY(msp_channel_skip, HANDLE(channel), VALUE((uint64_t)3, REFUSED(UINT64_MAX, MSP_LIMIT)));
    end_with_counts(channel, 0, 3);
}

ROW(msp_channel_subscribe)
{
    msp_channel channel = new_channel();
    msp_subscription subscription;
    TRY(msp_channel_subscribe, HANDLE(channel), OUT(&subscription));
    assert_ok(msp_subscription_release(subscription));
    assert_ok(msp_channel_release(channel));
}

ROW(msp_channel_inspect)
{
    msp_channel channel = new_channel();
    msp_channel_report report = {.size = sizeof report};
    TRY(msp_channel_inspect, HANDLE(channel), REPORT(&report));
    cr_assert(report.capacity == 4 && report.message_size == 4);
    assert_ok(msp_channel_release(channel));
}

ROW(msp_channel_close)
{
    msp_channel channel = new_channel();
    TRY(msp_channel_close, HANDLE(channel));
    assert_ok(msp_channel_close(channel));
    assert_ok(msp_channel_release(channel));
}

ROW(msp_channel_release)
{
    msp_channel channel = new_channel();
    TRY(msp_channel_release, RELEASED(channel));
}

ROW(msp_subscription_receive)
{
    msp_subscription subscription = new_subscription();
    char buffer[4];
    size_t size;
    TRY(msp_subscription_receive, HANDLE(f->cx), HANDLE(subscription), OUT_BYTES(buffer, sizeof buffer),
        sizeof buffer, OUT(&size), NULL);
    cr_assert_arr_eq(buffer, "four", 4);
    assert_ok(msp_subscription_release(subscription));
}

ROW(msp_subscription_receive_batch)
{
    msp_subscription subscription = new_subscription();
    char buffer[4];
    size_t sizes[2], count;
    uint64_t missed;
    TRY(msp_subscription_receive_batch, HANDLE(f->cx), HANDLE(subscription), OUT_BYTES(buffer, sizeof buffer),
        sizeof buffer, OUT_BYTES(sizes, sizeof sizes), VALUE(2, REFUSED(0, MSP_BAD_SIZE)), OUT(&count),
        OPTIONAL_OUT(&missed));
    cr_assert(count == 1 && sizes[0] == 4 && missed == 0);
    assert_ok(msp_subscription_release(subscription));
}

ROW(msp_subscription_release)
{
    msp_subscription subscription = new_subscription();
    TRY(msp_subscription_release, RELEASED(subscription));
}

#include "mainspring/channel.h"

#include "args.h"
#include "sync/channel.h"

/* Stands in for a null pointer to no bytes, on which even adding zero is undefined. */
static char nothing[1];

msp_status msp_channel_create(size_t capacity, size_t message_size, msp_channel *channel)
{
    if (!channel)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = channel_create(capacity, message_size, &handle);
    if (status == MSP_OK)
        *channel = handle_out(handle);
    return status;
}

msp_status msp_channel_publish(msp_channel channel, const void *message, size_t size)
{
    if (!message && size)
        return MSP_NULL_POINTER;
    return channel_publish(handle_in(channel), message ? message : nothing, &size, 1);
}

msp_status msp_channel_publish_batch(msp_channel channel, const void *messages, const size_t *sizes,
                                     size_t count)
{
    if (!sizes && count)
        return MSP_NULL_POINTER;
    for (size_t i = 0; !messages && i < count; i++)
        if (sizes[i])
            return MSP_NULL_POINTER;
    return channel_publish(handle_in(channel), messages ? messages : nothing, sizes, count);
}

msp_status msp_channel_skip(msp_channel channel, uint64_t count)
{
    return channel_skip(handle_in(channel), count);
}

msp_status msp_channel_subscribe(msp_channel channel, msp_subscription *subscription)
{
    if (!subscription)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = channel_subscribe(handle_in(channel), &handle);
    if (status == MSP_OK)
        *subscription = handle_out(handle);
    return status;
}

msp_status msp_channel_inspect(msp_channel channel, msp_channel_report *report)
{
    msp_channel_report ours;
    msp_status status = REPORT_CHECK(report);
    if (status == MSP_OK)
        status = channel_inspect(handle_in(channel), &ours);
    if (status == MSP_OK)
        report_write(report, &ours, sizeof ours);
    return status;
}

msp_status msp_channel_close(msp_channel channel)
{
    return channel_close(handle_in(channel));
}

msp_status msp_channel_release(msp_channel channel)
{
    return channel_release(handle_in(channel));
}

/* A call that was refused writes nothing, unless it is to say what size is needed. */
static inline bool has_counts(msp_status status)
{
    return status <= MSP_CLOSED || status == MSP_BUFFER_TOO_SMALL;
}

static inline msp_status receive(msp_cx cx, msp_subscription subscription, struct delivery *delivery,
                                 uint64_t *missed)
{
    if ((!delivery->buffer && delivery->capacity) || !delivery->sizes)
        return MSP_NULL_POINTER;
    if (!delivery->buffer)
        delivery->buffer = nothing;
    RUN_STEPS(call, cx, subscription, subscription_receive(&call, handle_in(subscription), delivery));
    if (missed && has_counts(call.status))
        *missed = delivery->missed;
    return call.status;
}

msp_status msp_subscription_receive(msp_cx cx, msp_subscription subscription, void *buffer, size_t capacity,
                                    size_t *size, uint64_t *missed)
{
    struct delivery delivery = {.buffer = buffer, .capacity = capacity, .sizes = size, .limit = 1};
    return receive(cx, subscription, &delivery, missed);
}

msp_status msp_subscription_receive_batch(msp_cx cx, msp_subscription subscription, void *buffer,
                                          size_t capacity, size_t *sizes, size_t limit, size_t *count,
                                          uint64_t *missed)
{
    if (!count)
        return MSP_NULL_POINTER;
    if (!limit)
        return MSP_BAD_SIZE;
    struct delivery delivery = {.buffer = buffer, .capacity = capacity, .sizes = sizes, .limit = limit};
    msp_status status = receive(cx, subscription, &delivery, missed);
    if (has_counts(status))
        *count = delivery.count;
    return status;
}

msp_status msp_subscription_release(msp_subscription subscription)
{
    return subscription_release(handle_in(subscription));
}

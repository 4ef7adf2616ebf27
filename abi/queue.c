#include "mainspring/queue.h"

#include "args.h"
#include "sync/queue.h"

msp_status msp_queue_create(size_t capacity, size_t message_size, msp_queue *queue)
{
    if (!queue)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = queue_create(capacity, message_size, &handle);
    if (status == MSP_OK)
        *queue = handle_out(handle);
    return status;
}

msp_status msp_queue_send(msp_cx cx, msp_queue queue, const void *message, size_t size)
{
    if (!message && size)
        return MSP_NULL_POINTER;
    RETURN_STEPS(call, cx, queue, queue_send(&call, handle_in(queue), message, size));
}

msp_status msp_queue_receive(msp_cx cx, msp_queue queue, void *buffer, size_t capacity, size_t *size)
{
    if ((!buffer && capacity) || !size)
        return MSP_NULL_POINTER;
    RETURN_STEPS(call, cx, queue, queue_receive(&call, handle_in(queue), buffer, capacity, size));
}

msp_status msp_queue_inspect(msp_queue queue, msp_queue_report *report)
{
    msp_queue_report ours;
    msp_status status = REPORT_CHECK(report);
    if (status == MSP_OK)
        status = queue_inspect(handle_in(queue), &ours);
    if (status == MSP_OK)
        report_write(report, &ours, sizeof ours);
    return status;
}

msp_status msp_queue_close(msp_queue queue)
{
    return queue_close(handle_in(queue));
}

msp_status msp_queue_release(msp_queue queue)
{
    return queue_release(handle_in(queue));
}

#include "io/stream.h"
#include "network_args.h"

msp_status msp_read(msp_cx cx, msp_stream stream, void *buffer, size_t capacity, size_t *count)
{
    if (!buffer || !count)
        return MSP_NULL_POINTER;
    if (!capacity || size_impossible(capacity))
        return MSP_BAD_SIZE;
    size_t moved = 0;
    RUN_STEPS(call, cx, stream, stream_read(&call, handle_in(stream), buffer, capacity, &moved));
    return counted(call.status, moved, count);
}

msp_status msp_read_exact(msp_cx cx, msp_stream stream, void *buffer, size_t size)
{
    if (!buffer && size)
        return MSP_NULL_POINTER;
    if (size > MSP_MAX_BUFFERED)
        return MSP_BAD_SIZE;
    RETURN_STEPS(call, cx, stream, stream_read_exact(&call, handle_in(stream), buffer, size));
}

msp_status msp_read_until(msp_cx cx, msp_stream stream, const void *delimiter, size_t delimiter_size,
                          void *buffer, size_t capacity, size_t *count)
{
    if (!delimiter || !buffer || !count)
        return MSP_NULL_POINTER;
    if (!delimiter_size || delimiter_size > MSP_MAX_DELIMITER || delimiter_size > capacity ||
        capacity > MSP_MAX_BUFFERED)
        return MSP_BAD_SIZE;
    const msp_slice end = {delimiter, delimiter_size};
    size_t moved = 0;
    RUN_STEPS(call, cx, stream, stream_read_until(&call, handle_in(stream), &end, buffer, capacity, &moved));
    return counted(call.status, moved, count);
}

msp_status msp_write(msp_cx cx, msp_stream stream, const void *data, size_t size, size_t *count)
{
    if ((!data && size) || !count)
        return MSP_NULL_POINTER;
    if (size_impossible(size))
        return MSP_BAD_SIZE;
    const msp_slice slice = {data, size};
    size_t moved = 0;
    RUN_STEPS(call, cx, stream, stream_write(&call, handle_in(stream), &slice, 1, &moved));
    return counted(call.status, moved, count);
}

msp_status msp_write_all(msp_cx cx, msp_stream stream, const void *data, size_t size, size_t *done)
{
    if ((!data && size) || !done)
        return MSP_NULL_POINTER;
    if (size_impossible(size) || *done > size)
        return MSP_BAD_SIZE;
    return stream_write_all(handle_in(cx), handle_in(stream), data, size, done);
}

msp_status msp_write_vector(msp_cx cx, msp_stream stream, const msp_slice *slices, size_t slice_count,
                            size_t *count)
{
    if ((!slices && slice_count) || !count)
        return MSP_NULL_POINTER;
    if (slice_count > MSP_MAX_SLICES)
        return MSP_BAD_SIZE;
    for (size_t i = 0; i < slice_count; i++) {
        if (!slices[i].data && slices[i].size)
            return MSP_NULL_POINTER;
        if (size_impossible(slices[i].size))
            return MSP_BAD_SIZE;
    }
    size_t moved = 0;
    RUN_STEPS(call, cx, stream, stream_write(&call, handle_in(stream), slices, slice_count, &moved));
    return counted(call.status, moved, count);
}

msp_status msp_stream_flush(msp_cx cx, msp_stream stream)
{
    RETURN_STEPS(call, cx, stream, stream_flush(&call, handle_in(stream)));
}

msp_status msp_stream_ready(msp_cx cx, msp_stream stream, uint32_t interest, msp_ready_report *report)
{
    msp_status status = ready_check(interest, report);
    if (status != MSP_OK)
        return status;
    msp_ready_report ours = {0};
    RUN_STEPS(call, cx, stream, stream_ready(&call, handle_in(stream), interest, report ? &ours : NULL));
    return ready_finish(call.status, report, &ours);
}

msp_status msp_stream_close_write(msp_cx cx, msp_stream stream)
{
    RETURN_STEPS(call, cx, stream, stream_close_write(&call, handle_in(stream)));
}

msp_status msp_stream_close(msp_cx cx, msp_stream stream)
{
    RETURN_STEPS(call, cx, stream, stream_close(&call, handle_in(stream)));
}

msp_status msp_stream_descriptor(msp_stream stream, int32_t *descriptor)
{
    return descriptor ? stream_descriptor(handle_in(stream), descriptor) : MSP_NULL_POINTER;
}

msp_status msp_stream_release(msp_stream stream)
{
    struct wakeups wakeups = {0};
    msp_status status = stream_release(handle_in(stream), &wakeups);
    wakeups_run(&wakeups);
    return status;
}

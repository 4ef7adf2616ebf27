#include "mainspring/file.h"

#include "io/file.h"
#include "network_args.h"

enum {
    WRITING = MSP_FILE_WRITE | MSP_FILE_APPEND,
    NEED_WRITING = MSP_FILE_CREATE | MSP_FILE_TRUNCATE | MSP_FILE_NEW,
    LARGEST_MODE = 07777,
};

msp_status msp_file_open(msp_cx cx, const char *path, const msp_file_options *options, msp_stream *stream)
{
    if (!path || !stream)
        return MSP_NULL_POINTER;
    msp_file_options ours;
    msp_status status = OPTIONS_READ(&ours, options);
    if (status != MSP_OK)
        return status;
    if (ours.flags & ~(uint32_t)(MSP_FILE_READ | WRITING | NEED_WRITING) || ours.mode > LARGEST_MODE ||
        (ours.flags & NEED_WRITING && !(ours.flags & WRITING)))
        return MSP_BAD_OPTION;
    status = text_check(path, MSP_MAX_PATH);
    if (status != MSP_OK)
        return status;
    uint64_t handle = handle_in(*stream);
    status = file_open(handle_in(cx), path, &ours, &handle);
    *stream = handle_out(handle);
    return status;
}

msp_status msp_file_read_at(msp_cx cx, msp_stream stream, uint64_t offset, void *buffer, size_t capacity,
                            size_t *count)
{
    if (!buffer || !count)
        return MSP_NULL_POINTER;
    if (capacity == 0 || size_impossible(capacity))
        return MSP_BAD_SIZE;
    if (offset > INT64_MAX)
        return MSP_BAD_ARGUMENT;
    size_t moved = 0;
    RUN_STEPS(call, cx, stream, file_read_at(&call, handle_in(stream), offset, buffer, capacity, &moved));
    return counted(call.status, moved, count);
}

msp_status msp_file_write_at(msp_cx cx, msp_stream stream, uint64_t offset, const void *data, size_t size,
                             size_t *count)
{
    if ((!data && size) || !count)
        return MSP_NULL_POINTER;
    if (size_impossible(size))
        return MSP_BAD_SIZE;
    if (offset > INT64_MAX - size)
        return MSP_BAD_ARGUMENT;
    msp_slice slice = {data, size};
    size_t moved = 0;
    RUN_STEPS(call, cx, stream, file_write_at(&call, handle_in(stream), offset, &slice, &moved));
    return counted(call.status, moved, count);
}

msp_status msp_file_size(msp_cx cx, msp_stream stream, uint64_t *size)
{
    if (!size)
        return MSP_NULL_POINTER;
    RETURN_STEPS(call, cx, stream, file_size(&call, handle_in(stream), size));
}

msp_status msp_file_sync(msp_cx cx, msp_stream stream)
{
    RETURN_STEPS(call, cx, stream, file_sync(&call, handle_in(stream)));
}

msp_status msp_file_advise_sequential(msp_stream stream)
{
    return file_advise_sequential(handle_in(stream));
}

msp_status msp_file_position(msp_stream stream, uint64_t *position)
{
    return position ? file_position(handle_in(stream), position) : MSP_NULL_POINTER;
}

msp_status msp_file_seek(msp_stream stream, uint64_t position)
{
    return position <= INT64_MAX ? file_seek(handle_in(stream), position) : MSP_BAD_ARGUMENT;
}

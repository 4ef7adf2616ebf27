#include "mainspring/pipe.h"

#include "args.h"
#include "io/foreign.h"
#include "io/pipe.h"

msp_status msp_stream_pipe(msp_stream *reader, msp_stream *writer)
{
    if (!reader || !writer)
        return MSP_NULL_POINTER;
    uint64_t reading, writing;
    msp_status status = pipe_create(&reading, &writing);
    if (status == MSP_OK) {
        *reader = handle_out(reading);
        *writer = handle_out(writing);
    }
    return status;
}

msp_status msp_stream_from_descriptor(int32_t descriptor, msp_stream *stream)
{
    if (!stream)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = foreign_stream(descriptor, &handle);
    if (status == MSP_OK)
        *stream = handle_out(handle);
    return status;
}

msp_status msp_stream_standard(uint32_t which, msp_stream *stream)
{
    if (!stream)
        return MSP_NULL_POINTER;
    if (which > MSP_STDERR)
        return MSP_BAD_ARGUMENT;
    uint64_t handle;
    msp_status status = standard_stream((int)which, &handle);
    if (status == MSP_OK)
        *stream = handle_out(handle);
    return status;
}

#include "table.h"

#include <unistd.h>

ROW(msp_stream_pipe)
{
    msp_stream reader, writer;
    TRY(msp_stream_pipe, OUT(&reader), OUT(&writer));
    assert_ok(msp_stream_release(reader));
    assert_ok(msp_stream_release(writer));
}

ROW(msp_stream_from_descriptor)
{
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    msp_stream stream;
    TRY(msp_stream_from_descriptor,
        VALUE(ends[0], REFUSED(-1, MSP_BAD_DESCRIPTOR), REFUSED(INT32_MAX, MSP_BAD_DESCRIPTOR)),
        OUT(&stream));
    assert_ok(msp_stream_release(stream));
    cr_assert(close(ends[0]) == 0 && close(ends[1]) == 0);
}

ROW(msp_stream_standard)
{
    msp_stream stream;
    TRY(msp_stream_standard, VALUE((uint32_t)MSP_STDERR, REFUSED(3, MSP_BAD_ARGUMENT)), OUT(&stream));
    assert_ok(msp_stream_release(stream));
}

#include "table.h"

#include <stdlib.h>
#include <unistd.h>

/* An open file with no name, that holds "text". */
static msp_stream scratch_file(struct fixture *f)
{
    char path[] = "/tmp/mainspring-XXXXXX";
    int descriptor = mkstemp(path);
    cr_assert_eq(write(descriptor, "text", 4), 4);
    close(descriptor);
    msp_stream file = NULL;
    msp_file_options options = {.size = sizeof options, .flags = MSP_FILE_READ | MSP_FILE_WRITE};
    msp_status status = msp_file_open(f->cx, path, &options, &file);
    unlink(path);
    assert_ok(status);
    return file;
}

ROW(msp_file_open)
{
    msp_stream file = NULL;
    msp_file_options options = {.size = sizeof options, .flags = MSP_FILE_READ};
    BAD_FIELD(options.flags, REFUSED(WITH_TOP_BIT(options.flags), MSP_BAD_OPTION),
              REFUSED(MSP_FILE_CREATE, MSP_BAD_OPTION), REFUSED(MSP_FILE_TRUNCATE, MSP_BAD_OPTION));
    BAD_FIELD(options.mode, REFUSED(010000, MSP_BAD_OPTION));
    TRY(msp_file_open, HANDLE(f->cx),
        VALUE((const char *)"/dev/null", REFUSED(NULL, MSP_NULL_POINTER),
              REFUSED(text_of_length(MSP_MAX_PATH + 1), MSP_TOO_LARGE)),
        OPTIONS(&options), IN_OUT(&file));
    assert_ok(msp_stream_release(file));
    assert_status(msp_file_open(f->cx, "/dev/null", NULL, &file), MSP_BAD_HANDLE);
}

ROW(msp_file_read_at)
{
    msp_stream file = scratch_file(f);
    char bytes[8];
    size_t count;
    TRY(msp_file_read_at, HANDLE(f->cx), HANDLE(file),
        VALUE(UINT64_C(1), REFUSED(UINT64_MAX, MSP_BAD_ARGUMENT)), OUT_BYTES(bytes, sizeof bytes),
        VALUE(sizeof bytes, REFUSED(0, MSP_BAD_SIZE), REFUSED(SIZE_MAX, MSP_BAD_SIZE)), OUT(&count));
    cr_assert_eq(count, 3);
    assert_ok(msp_stream_release(file));
}

ROW(msp_file_write_at)
{
    msp_stream file = scratch_file(f);
    size_t count;
    uint64_t size;
    TRY(msp_file_write_at, HANDLE(f->cx), HANDLE(file),
        VALUE(UINT64_C(4), REFUSED(UINT64_MAX, MSP_BAD_ARGUMENT), REFUSED(INT64_MAX, MSP_BAD_ARGUMENT)),
        POINTER((const char *)"more"), VALUE((size_t)4, REFUSED(SIZE_MAX, MSP_BAD_SIZE)), OUT(&count));
    assert_ok(msp_file_size(f->cx, file, &size));
    cr_assert_eq(size, 8);
    assert_ok(msp_stream_release(file));
}

ROW(msp_file_size)
{
    msp_stream file = scratch_file(f);
    uint64_t size;
    TRY(msp_file_size, HANDLE(f->cx), HANDLE(file), OUT(&size));
    cr_assert_eq(size, 4);
    assert_ok(msp_stream_release(file));
}

ROW(msp_file_sync)
{
    msp_stream file = scratch_file(f);
    TRY(msp_file_sync, HANDLE(f->cx), HANDLE(file));
    assert_ok(msp_stream_release(file));
}

ROW(msp_file_advise_sequential)
{
    msp_stream file = scratch_file(f);
    TRY(msp_file_advise_sequential, HANDLE(file));
    assert_ok(msp_stream_release(file));
}

ROW(msp_file_position)
{
    msp_stream file = scratch_file(f);
    uint64_t position;
    TRY(msp_file_position, HANDLE(file), OUT(&position));
    cr_assert_eq(position, 0);
    assert_ok(msp_stream_release(file));
}

ROW(msp_file_seek)
{
    msp_stream file = scratch_file(f);
    uint64_t position;
    TRY(msp_file_seek, HANDLE(file), VALUE(UINT64_C(2), REFUSED(UINT64_MAX, MSP_BAD_ARGUMENT)));
    assert_ok(msp_file_position(file, &position));
    cr_assert_eq(position, 2);
    assert_ok(msp_stream_release(file));
}

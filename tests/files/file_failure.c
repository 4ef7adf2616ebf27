#include "helpers.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/resource.h>

enum { CREATING = MSP_FILE_WRITE | MSP_FILE_CREATE };

static rlim_t set_limit(int resource, rlim_t value)
{
    struct rlimit limit;
    cr_assert_eq(getrlimit(resource, &limit), 0);
    rlim_t before = limit.rlim_cur;
    limit.rlim_cur = value;
    cr_assert_eq(setrlimit(resource, &limit), 0);
    return before;
}

FIXED_TEST(file_failure, an_open_that_fails_names_the_cause_and_leaves_nothing)
{
    put_file("plain", "text", 4);
    size_t before = test_open_descriptors();
    assert_status(open_status("missing", 0), MSP_NOT_FOUND);
    assert_status(open_status("", 0), MSP_NOT_FOUND);
    assert_status(open_status("missing", MSP_FILE_WRITE), MSP_NOT_FOUND);
    assert_status(open_status(".", 0), MSP_IS_DIRECTORY);
    assert_status(open_status(".", MSP_FILE_WRITE), MSP_IS_DIRECTORY);
    assert_status(open_status("plain/below", 0), MSP_NOT_DIRECTORY);
    assert_status(open_status("plain", MSP_FILE_WRITE | MSP_FILE_NEW), MSP_ALREADY_EXISTS);
    assert_status(open_status("plain", MSP_FILE_READ | MSP_FILE_TRUNCATE), MSP_BAD_OPTION);
    cr_assert_eq(test_open_descriptors(), before);
    assert_file_holds("plain", "text", 4);

    rlim_t usual = set_limit(RLIMIT_NOFILE, 3);
    msp_status status = open_status("plain", 0);
    set_limit(RLIMIT_NOFILE, usual);
    assert_status(status, MSP_NO_DESCRIPTORS);

    end_runtime();
    assert_status(open_status("plain", 0), MSP_NO_RUNTIME);
}

FIXED_TEST(file_failure, the_wrong_direction_is_refused_at_once)
{
    msp_stream writer = open_file("data", CREATING), reader = open_file("data", 0);
    char byte = 0;
    size_t count;
    assert_status(msp_write(cx, reader, &byte, 1, &count), MSP_BAD_DESCRIPTOR);
    assert_status(msp_file_write_at(cx, reader, 0, &byte, 1, &count), MSP_BAD_DESCRIPTOR);
    assert_status(msp_read(cx, writer, &byte, 1, &count), MSP_BAD_DESCRIPTOR);
    assert_status(msp_file_read_at(cx, writer, 0, &byte, 1, &count), MSP_BAD_DESCRIPTOR);
    close_and_release(writer);
    close_and_release(reader);
}

FIXED_TEST(file_failure, a_failed_write_is_reported_by_every_later_call_and_by_close)
{
    msp_stream file = open_file("small", CREATING);
    rlim_t usual = set_limit(RLIMIT_FSIZE, 4);
    stall_pool();
    size_t count;
    write_text(file, "too long");
    assert_ok(msp_file_write_at(cx, file, 0, "next", 4, &count));
    resume_pool();
    msp_status status = msp_stream_flush(cx, file);
    set_limit(RLIMIT_FSIZE, usual);

    assert_status(status, MSP_NO_SPACE);
    assert_status(msp_write(cx, file, "x", 1, &count), MSP_NO_SPACE);
    assert_status(msp_file_sync(cx, file), MSP_NO_SPACE);
    assert_status(msp_stream_close(cx, file), MSP_NO_SPACE);
    assert_ok(msp_stream_release(file));
    assert_file_holds("small", "too ", 4);
}

#ifdef __linux__
FIXED_TEST(file_failure, close_reports_a_full_device_when_nothing_else_has)
{
    msp_stream file = open_file("/dev/full", MSP_FILE_WRITE);
    write_text(file, "x");
    assert_status(msp_stream_close(cx, file), MSP_NO_SPACE);
    assert_ok(msp_stream_release(file));
}
#endif

FIXED_TEST(file_failure, what_needs_a_stored_file_is_refused_on_other_streams)
{
    msp_stream streams[] = {NULL, NULL, open_file("/dev/null", MSP_FILE_READ | MSP_FILE_WRITE)};
    assert_ok(msp_stream_pipe(&streams[0], &streams[1]));
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        char byte = 0;
        size_t count;
        uint64_t number;
        assert_status(msp_file_read_at(cx, streams[i], 0, &byte, 1, &count), MSP_UNSUPPORTED);
        assert_status(msp_file_write_at(cx, streams[i], 0, &byte, 1, &count), MSP_UNSUPPORTED);
        assert_status(msp_file_size(cx, streams[i], &number), MSP_UNSUPPORTED);
        assert_status(msp_file_sync(cx, streams[i]), MSP_UNSUPPORTED);
        assert_status(msp_file_seek(streams[i], 0), MSP_UNSUPPORTED);
        close_and_release(streams[i]);
    }
}

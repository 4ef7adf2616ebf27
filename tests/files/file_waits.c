/* Files behind a pool that is stalled, as by a slow disk. */
#include "helpers.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { CREATING = MSP_FILE_WRITE | MSP_FILE_CREATE };

static msp_status succeed(msp_cx own, void *state)
{
    (void)own, (void)state;
    return MSP_OK;
}

struct opening {
    const char *path;
    msp_file_options options;
    msp_stream file;
    atomic_int polls;
};

static msp_status poll_open(msp_cx own, void *state)
{
    struct opening *opening = state;
    msp_status status = msp_file_open(own, opening->path, &opening->options, &opening->file);
    opening->polls++;
    return status;
}

FIXED_TEST(file_waits, a_slow_open_leaves_the_only_worker_free)
{
    put_file("slow", "text", 4);
    stall_pool();
    struct opening opening = {.path = "slow"};
    msp_task task;
    assert_ok(msp_spawn(test_scope(runtime), poll_open, NULL, &opening, NULL, &task));
    test_eventually(opening.polls > 0);
    assert_ok(msp_run(runtime, succeed, NULL, NULL));
    resume_pool();
    assert_ok(test_join(cx, task));
    assert_reads(opening.file, "text");
    close_and_release(opening.file);
}

FIXED_TEST(file_waits, an_abandoned_open_is_taken_up_and_not_done_twice)
{
    stall_pool();
    char path[] = "once";
    struct opening opening = {.path = path,
                              .options = {sizeof opening.options, MSP_FILE_WRITE | MSP_FILE_NEW, 0}};
    assert_status(TRIED(poll_open(cx, &opening)), MSP_TIMED_OUT);
    path[0] = 'X';
    size_t count;
    assert_status(msp_write(cx, opening.file, "x", 1, &count), MSP_WRONG_STATE);
    resume_pool();
    assert_ok(poll_open(cx, &opening));
    write_text(opening.file, "text");
    close_and_release(opening.file);
    assert_file_holds("once", "text", 4);
}

FIXED_TEST(file_waits, opens_that_are_released_at_any_stage_leave_no_descriptor)
{
    put_file("data", "text", 4);
    size_t before = test_open_descriptors();
    for (int i = 0; i < 200; i++) {
        struct opening opening = {.path = "data"};
        assert_ok(msp_cx_set_deadline(cx, msp_after((uint64_t)i * 200)));
        (void)poll_open(cx, &opening);
        assert_ok(msp_stream_release(opening.file));
    }
    test_eventually(test_open_descriptors() == before);
}

FIXED_TEST(file_waits, opens_wait_their_turn_when_the_queue_of_the_pool_is_full)
{
    end_runtime();
    assert_ok(msp_cx_release(cx));
    msp_runtime_options options = {
        .size = sizeof options, .workers = 1, .blocking_threads = 1, .blocking_queue = 2};
    assert_ok(msp_runtime_create(&options, &runtime));
    cx = test_thread_cx(runtime);
    put_file("data", "text", 4);
    stall_pool();
    static struct opening openings[10];
    msp_task tasks[COUNT_OF(openings)];
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        openings[i].path = "data";
        assert_ok(msp_spawn(test_scope(runtime), poll_open, NULL, &openings[i], NULL, &tasks[i]));
        test_eventually(openings[i].polls > 0);
    }
    msp_runtime_report report = {.size = sizeof report};
    assert_ok(msp_runtime_inspect(runtime, &report));
    cr_assert_eq(report.jobs, 3);
    resume_pool();
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        assert_ok(test_join(cx, tasks[i]));
        close_and_release(openings[i].file);
    }
}

FIXED_TEST(file_waits, the_buffer_is_bounded_and_keeps_no_pointer_of_the_writer)
{
    enum { SIZE = 2 * MSP_FILE_BUFFER };
    char *bytes = random_bytes(SIZE, 3), *original = random_bytes(SIZE, 3);
    msp_stream file = open_file("bounded", CREATING);
    stall_pool();
    size_t done = 0;
    assert_status(TRIED(msp_write_all(cx, file, bytes, SIZE, &done)), MSP_TIMED_OUT);
    cr_assert(done > MSP_FILE_BUFFER / 2 && done <= MSP_FILE_BUFFER + MSP_FILE_CHUNK);
    assert_status(TRIED(msp_stream_ready(cx, file, MSP_WRITABLE, NULL)), MSP_TIMED_OUT);
    assert_status(TRIED(msp_stream_close(cx, file)), MSP_TIMED_OUT);
    memset(bytes, 0, done);
    resume_pool();
    assert_ok(msp_stream_ready(cx, file, MSP_WRITABLE, NULL));
    assert_ok(msp_write_all(cx, file, bytes, SIZE, &done));
    close_and_release(file);
    assert_file_holds("bounded", original, SIZE);
    free(bytes);
    free(original);
}

FIXED_TEST(file_waits, release_without_close_still_writes_and_shutdown_waits_for_it)
{
    msp_stream file = open_file("unclosed", CREATING);
    int32_t descriptor;
    assert_ok(msp_stream_descriptor(file, &descriptor));
    stall_pool();
    write_text(file, "accepted");
    assert_ok(msp_stream_release(file));
    assert_status(TRIED(msp_runtime_close(cx, runtime)), MSP_TIMED_OUT);
    assert_file_holds("unclosed", "", 0);
    assert_ok(msp_cx_release(cx));
    cx = test_thread_cx(NULL);
    resume_pool();
    end_runtime();
    assert_file_holds("unclosed", "accepted", 8);
    cr_assert_eq(fcntl(descriptor, F_GETFD), -1);
}

FIXED_TEST(file_waits, abandoned_reads_stay_and_the_position_does_not_move)
{
    put_file("data", "0123456789", 10);
    msp_stream file = open_file("data", 0);
    stall_pool();
    char untouched[4] = {0}, found[4];
    size_t count;
    uint64_t position;
    assert_status(TRIED(msp_read(cx, file, untouched, 4, &count)), MSP_TIMED_OUT);
    assert_status(TRIED(msp_file_read_at(cx, file, 6, untouched, 4, &count)), MSP_TIMED_OUT);
    resume_pool();
    assert_ok(msp_file_size(cx, file, &position));
    assert_ok(msp_file_position(file, &position));
    cr_assert_eq(position, 0);

    stall_pool();
    assert_ok(TRIED(msp_file_read_at(cx, file, 6, found, 4, &count)));
    cr_assert(count == 4 && memcmp(found, "6789", 4) == 0);
    assert_reads(file, "0123");
    resume_pool();
    cr_assert_eq(memcmp(untouched, "\0\0\0\0", 4), 0);
    close_and_release(file);
}

FIXED_TEST(file_waits, reads_abandoned_over_and_over_are_not_all_kept)
{
    enum { READS = 100 };
    static const char bytes[READS];
    put_file("data", bytes, READS);
    msp_stream file = open_file("data", 0);
    char byte;
    size_t count, kept = 0;
    stall_pool();
    for (uint64_t offset = 0; offset < READS; offset++)
        assert_status(TRIED(msp_file_read_at(cx, file, offset, &byte, 1, &count)), MSP_TIMED_OUT);
    resume_pool();
    assert_ok(msp_read(cx, file, &byte, 1, &count));
    stall_pool();
    for (uint64_t offset = READS; offset--;)
        kept += TRIED(msp_file_read_at(cx, file, offset, &byte, 1, &count)) == MSP_OK;
    cr_assert_eq(kept, MSP_FILE_KEPT_RESULTS);
    assert_ok(msp_stream_release(file));
    resume_pool();
}

static msp_status read_both_halves(msp_cx own, void *state)
{
    char low, high;
    size_t count;
    msp_status first = msp_file_read_at(own, state, 0, &low, 1, &count);
    msp_status second = first == MSP_PENDING ? msp_file_read_at(own, state, 1, &high, 1, &count) : first;
    cr_assert(second != MSP_OK || (first == MSP_OK ? low == 'a' : high == 'b'));
    return second;
}

FIXED_TEST(file_waits, one_poll_may_wait_at_two_offsets)
{
    put_file("data", "ab", 2);
    msp_stream file = open_file("data", 0);
    for (int i = 0; i < 50; i++)
        assert_ok(msp_await(cx, read_both_halves, file));
    close_and_release(file);
}

FIXED_TEST(file_waits, a_fifo_opens_for_writing_when_a_reader_comes_and_holds_no_thread)
{
    cr_assert_eq(mkfifo("fifo", 0600), 0);
    struct opening opening = {.path = "fifo", .options = {sizeof opening.options, MSP_FILE_WRITE, 0}};
    msp_task task;
    assert_ok(msp_spawn(test_scope(runtime), poll_open, NULL, &opening, NULL, &task));
    test_eventually(opening.polls > 2);
    msp_stream reader = open_file("fifo", 0);
    assert_ok(test_join(cx, task));
    write_text(opening.file, "through");
    close_and_release(opening.file);
    assert_reads(reader, "through");
    assert_at_end(reader);
    close_and_release(reader);
}

FIXED_TEST(file_waits, a_fifo_has_no_end_before_its_first_writer)
{
    cr_assert_eq(mkfifo("fifo", 0600), 0);
    msp_stream reader = open_file("fifo", 0);
    char byte;
    size_t count;
    assert_ok(msp_cx_set_deadline(cx, msp_after(MSP_MILLISECOND)));
    assert_status(untried(msp_read(cx, reader, &byte, 1, &count)), MSP_TIMED_OUT);
    assert_ok(open_status("fifo", MSP_FILE_WRITE));
    assert_at_end(reader);
    close_and_release(reader);
}

FIXED_TEST(file_waits, a_fifo_that_never_opens_does_not_hold_up_shutdown)
{
    cr_assert_eq(mkfifo("fifo", 0600), 0);
    struct opening opening = {.path = "fifo", .options = {sizeof opening.options, MSP_FILE_WRITE, 0}};
    msp_task task;
    assert_ok(msp_spawn(test_scope(runtime), poll_open, NULL, &opening, NULL, &task));
    test_eventually(opening.polls > 1);
    end_runtime();
    assert_status(test_join(cx, task), MSP_CANCELLED);
    assert_ok(msp_stream_release(opening.file));
}

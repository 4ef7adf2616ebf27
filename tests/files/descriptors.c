/* Pipes, and standard streams on everything that they can be connected to. */
#include "helpers.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/stat.h>

/* `near` is for a standard stream, and `far` for the test. Both block. */
struct connection {
    int near, far;
};

enum medium { PIPE, NAMED_PIPE, SOCKET, TERMINAL, TERMINAL_MASTER, MEDIA };

static struct connection connect_over(enum medium medium, bool near_reads)
{
    int ends[2];
    if (medium == TERMINAL || medium == TERMINAL_MASTER) {
        struct terminal terminal = open_terminal();
        return medium == TERMINAL ? (struct connection){terminal.slave, terminal.master}
                                  : (struct connection){terminal.master, terminal.slave};
    }
    if (medium == NAMED_PIPE) {
        cr_assert_eq(mkfifo("fifo", 0600), 0);
        ends[0] = open("fifo", O_RDONLY | O_NONBLOCK);
        ends[1] = open("fifo", O_WRONLY);
        cr_assert(fcntl(ends[0], F_SETFL, 0) == 0 && unlink("fifo") == 0);
    } else {
        cr_assert_eq(medium == PIPE ? pipe(ends) : socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
    }
    return (struct connection){ends[!near_reads], ends[near_reads]};
}

/* The standard stream is connected to `descriptor` only while the stream is made. */
static msp_stream standard_on(uint32_t which, int descriptor)
{
    int usual = dup((int)which);
    cr_assert_eq(dup2(descriptor, (int)which), (int)which);
    msp_stream stream;
    msp_status status = msp_stream_standard(which, &stream);
    dup2(usual, (int)which);
    close(usual);
    assert_ok(status);
    return stream;
}

static void assert_blocking(int descriptor)
{
    cr_assert_eq(fcntl(descriptor, F_GETFL) & O_NONBLOCK, 0);
}

static void assert_gives(int descriptor, const char *text)
{
    for (char byte; *text; text++)
        cr_assert(read(descriptor, &byte, 1) == 1 && byte == *text);
}

FIXED_TEST(standard, input_waits_on_any_medium_and_stays_blocking_for_others)
{
    for (enum medium medium = 0; medium < MEDIA; medium++) {
        struct connection connection = connect_over(medium, true);
        msp_stream input = standard_on(MSP_STDIN, connection.near);
        char line[16];
        size_t count;
        assert_ok(msp_cx_set_deadline(cx, msp_after(MSP_MILLISECOND)));
        assert_status(untried(msp_read(cx, input, line, sizeof line, &count)), MSP_TIMED_OUT);
        assert_status(TRIED(msp_stream_ready(cx, input, MSP_READABLE, NULL)), MSP_TIMED_OUT);
        assert_blocking(connection.near);
        cr_assert_eq(write(connection.far, "one\ntwo", 7), 7);
        assert_ok(msp_stream_ready(cx, input, MSP_READABLE, NULL));
        assert_ok(msp_read_until(cx, input, "\n", 1, line, sizeof line, &count));
        cr_assert_eq(count, 4);
        assert_reads(input, "two");
        close(connection.far);
        if (medium != TERMINAL && medium != TERMINAL_MASTER)
            assert_at_end(input);
        close_and_release(input);
        assert_blocking(connection.near);
        close(connection.near);
    }
}

FIXED_TEST(standard, output_that_nobody_takes_times_out_and_then_arrives_whole)
{
    enum { SIZE = 2 * MSP_FILE_BUFFER };
    char *bytes = random_bytes(SIZE, 4), *found = malloc(SIZE);
    for (enum medium medium = 0; medium < MEDIA; medium++) {
        struct connection connection = connect_over(medium, false);
        msp_stream output = standard_on(MSP_STDOUT, connection.near);
        size_t done = 0;
        assert_status(TRIED(msp_write_all(cx, output, bytes, SIZE, &done)), MSP_TIMED_OUT);
        assert_blocking(connection.near);
        cr_assert_gt(done, 0);
        for (size_t got = 0; got < done;) {
            ssize_t count = read(connection.far, found + got, SIZE - got);
            cr_assert_gt(count, 0);
            got += (size_t)count;
        }
        cr_assert_eq(memcmp(found, bytes, done), 0);
        close_and_release(output);
        cr_assert_eq(write(connection.near, "still open", 10), 10);
        assert_gives(connection.far, "still open");
        close(connection.near);
        close(connection.far);
    }
    free(bytes);
    free(found);
}

FIXED_TEST(standard, a_write_with_no_reader_gives_a_status_and_no_sigpipe)
{
    cr_assert_neq(signal(SIGPIPE, SIG_DFL), SIG_ERR);
    for (int reader_leaves_first = 0; reader_leaves_first < 2; reader_leaves_first++) {
        for (enum medium medium = 0; medium < TERMINAL; medium++) {
            struct connection connection = connect_over(medium, false);
            if (reader_leaves_first)
                close(connection.far);
            msp_stream output = standard_on(MSP_STDERR, connection.near);
            if (!reader_leaves_first)
                close(connection.far);
            size_t count;
            msp_status status = msp_write(cx, output, "x", 1, &count);
            assert_status(status == MSP_OK ? msp_stream_close(cx, output) : status, MSP_BROKEN_PIPE);
            assert_ok(msp_stream_release(output));
            close(connection.near);
        }
    }
    sigset_t mask;
    pthread_sigmask(SIG_BLOCK, NULL, &mask);
    cr_assert_not(sigismember(&mask, SIGPIPE));
    cr_assert(signal(SIGPIPE, SIG_DFL) == SIG_DFL);
}

static msp_status read_for_ever(msp_cx own, void *stream)
{
    char byte;
    size_t count;
    return msp_read(own, stream, &byte, 1, &count);
}

FIXED_TEST(standard, a_read_that_never_returns_holds_up_no_shutdown_and_takes_nothing_later)
{
    struct connection connections[MEDIA];
    msp_stream inputs[MEDIA];
    for (enum medium medium = 0; medium < MEDIA; medium++) {
        connections[medium] = connect_over(medium, true);
        inputs[medium] = standard_on(MSP_STDIN, connections[medium].near);
        assert_status(TRIED(read_for_ever(cx, inputs[medium])), MSP_TIMED_OUT);
        assert_ok(msp_spawn_fiber(test_scope(runtime), read_for_ever, NULL, inputs[medium], NULL, NULL));
    }
    assert_ok(open_status("/dev/null", 0));
    end_runtime();
    for (enum medium medium = 0; medium < MEDIA; medium++) {
        assert_ok(msp_stream_release(inputs[medium]));
        cr_assert_eq(write(connections[medium].far, "for the shell", 13), 13);
        assert_gives(connections[medium].near, "for the shell");
    }
}

FIXED_TEST(standard, a_regular_file_shares_its_offset_and_gets_back_what_was_not_delivered)
{
    put_file("input", "skip\none\ntwo\n", 13);
    int descriptor = open("input", O_RDWR);
    assert_gives(descriptor, "skip\n");
    msp_stream input = standard_on(MSP_STDIN, descriptor);
    char line[64];
    size_t count;
    assert_ok(msp_read_until(cx, input, "\n", 1, line, sizeof line, &count));
    cr_assert(count == 4 && memcmp(line, "one\n", 4) == 0);
    close_and_release(input);
    assert_gives(descriptor, "two\n");

    msp_stream output = standard_on(MSP_STDOUT, descriptor);
    write_text(output, "ours\n");
    close_and_release(output);
    cr_assert_eq(write(descriptor, "theirs\n", 7), 7);
    close(descriptor);
    assert_file_holds("input", "skip\none\ntwo\nours\ntheirs\n", 25);
}

FIXED_TEST(standard, dev_null_is_empty_takes_all_and_leaves_no_descriptor)
{
    size_t before = test_open_descriptors();
    int descriptor = open("/dev/null", O_RDWR);
    msp_stream input = standard_on(MSP_STDIN, descriptor), output = standard_on(MSP_STDOUT, descriptor);
    close(descriptor);
    assert_at_end(input);
    assert_at_end(input);
    write_text(output, "gone");
    close_and_release(input);
    close_and_release(output);
    test_eventually(test_open_descriptors() == before);
}

FIXED_TEST(standard, one_that_is_closed_is_refused_even_when_the_library_has_its_number)
{
    msp_stream stream;
    close(STDIN_FILENO);
    assert_status(msp_stream_standard(MSP_STDIN, &stream), MSP_BAD_DESCRIPTOR);
    msp_runtime other = test_runtime(1);
    assert_status(msp_stream_standard(MSP_STDIN, &stream), MSP_BAD_DESCRIPTOR);
    test_runtime_end(other);
}

FIXED_TEST(pipes, a_descriptor_that_its_owner_made_non_blocking_works_too)
{
    for (enum medium medium = 0; medium < MEDIA; medium++) {
        struct connection connection = connect_over(medium, true);
        cr_assert_eq(fcntl(connection.near, F_SETFL, O_NONBLOCK), 0);
        msp_stream input = stream_from(connection.near);
        close(connection.near);
        assert_status(TRIED(read_for_ever(cx, input)), MSP_TIMED_OUT);
        cr_assert_eq(write(connection.far, "x", 1), 1);
        assert_reads(input, "x");
        close_and_release(input);
        close(connection.far);
    }
}

enum { PIPED = 1 << 20 };

static msp_status send_all(msp_cx own, void *writer)
{
    char *bytes = random_bytes(PIPED, 5);
    size_t done = 0;
    msp_status status = msp_write_all(own, writer, bytes, PIPED, &done);
    free(bytes);
    return status == MSP_OK ? msp_stream_close_write(own, writer) : status;
}

FIXED_TEST(pipes, the_reader_gets_all_the_data_and_then_the_end)
{
    msp_stream reader, writer;
    assert_ok(msp_stream_pipe(&reader, &writer));
    msp_task task;
    assert_ok(msp_spawn_fiber(test_scope(runtime), send_all, NULL, writer, NULL, &task));
    char *bytes = random_bytes(PIPED, 5), *found = malloc(PIPED);
    assert_ok(msp_read_exact(cx, reader, found, PIPED));
    assert_at_end(reader);
    assert_ok(test_join(cx, task));
    cr_assert_eq(memcmp(bytes, found, PIPED), 0);
    close_and_release(reader);
    close_and_release(writer);
    free(bytes);
    free(found);
}

FIXED_TEST(pipes, a_waiting_writer_learns_that_the_reader_has_gone)
{
    cr_assert_neq(signal(SIGPIPE, SIG_DFL), SIG_ERR);
    msp_stream reader, writer;
    assert_ok(msp_stream_pipe(&reader, &writer));
    msp_task task;
    assert_ok(msp_spawn_fiber(test_scope(runtime), send_all, NULL, writer, NULL, &task));
    assert_ok(read_for_ever(cx, reader));
    close_and_release(reader);
    assert_status(test_join(cx, task), MSP_BROKEN_PIPE);
    close_and_release(writer);
}

FIXED_TEST(pipes, a_sigpipe_that_the_program_has_pending_is_left_for_it)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &set, NULL);
    msp_stream reader, writer;
    assert_ok(msp_stream_pipe(&reader, &writer));
    close_and_release(reader);
    size_t count;
    for (int pending = 0; pending < 2; pending++) {
        if (pending)
            pthread_kill(pthread_self(), SIGPIPE);
        assert_status(msp_write(cx, writer, "x", 1, &count), MSP_BROKEN_PIPE);
        sigpending(&set);
        cr_assert_eq(sigismember(&set, SIGPIPE), pending);
    }
    close_and_release(writer);
}

/* Files, pipes, foreign descriptors, processes and signals. */
#include "sweep.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FILE_SIZE = 40000 };

static msp_stream open_scratch(uint32_t flags)
{
    msp_file_options options = {.size = sizeof options, .flags = flags};
    msp_stream file = NULL;
    DO(msp_file_open(cx, scratch_path, &options, &file));
    return file;
}

static void fill_scratch(void)
{
    int descriptor = open(scratch_path, O_WRONLY | O_CREAT, 0600);
    cr_assert_eq(write(descriptor, pattern, FILE_SIZE), FILE_SIZE);
    close(descriptor);
}

/* The file holds the start of the pattern, with no gap, and all of it if `whole`. */
static void check_scratch(bool whole)
{
    static unsigned char stored[FILE_SIZE + 1];
    int descriptor = open(scratch_path, O_RDONLY);
    ssize_t size = read(descriptor, stored, sizeof stored);
    close(descriptor);
    cr_assert(size == FILE_SIZE || (size >= 0 && !whole), "the file has %zd bytes", size);
    cr_assert_arr_eq(stored, pattern, (size_t)size);
}

static bool write_has_failed(void)
{
    const struct failure *failure = injected(NULL);
    return failure && failure->status != MSP_OK &&
           (injected("pwrite64") || injected("writev") || injected("fsync"));
}

/* As DO, but a write that the system has refused cannot be made good by repeating a call. */
#define UNLESS_A_WRITE_FAILED(call)                                                                          \
    do {                                                                                                     \
        if (!GAVE(call, MSP_OK) && !write_has_failed())                                                      \
            assert_ok(call);                                                                                 \
    } while (0)

static void write_file(uint32_t flags)
{
    msp_stream file = open_scratch(flags | MSP_FILE_CREATE);
    size_t done = 0;
    UNLESS_A_WRITE_FAILED(msp_write_all(cx, file, pattern, FILE_SIZE / 2, &done));
    UNLESS_A_WRITE_FAILED(msp_stream_flush(cx, file));
    UNLESS_A_WRITE_FAILED(msp_write_all(cx, file, pattern, FILE_SIZE, &done));
    UNLESS_A_WRITE_FAILED(msp_file_sync(cx, file));
    if (write_has_failed())
        cr_assert_not(GAVE(msp_file_sync(cx, file), MSP_OK), "a second sync forgot the failure");

    /* Close tells the truth, and whatever it tells of the file, it has closed it. */
    msp_status closed = msp_stream_close(cx, file);
    bool lost = write_has_failed() || (injected("close") && injected("close")->status != MSP_OK);
    bool succeeded = GAVE(closed, MSP_OK);
    cr_assert(!succeeded || !lost, "close hid a failure");
    if (!succeeded && !lost)
        assert_ok(msp_stream_close(cx, file));
    assert_status(msp_stream_descriptor(file, &(int32_t){0}), MSP_CLOSED);
    assert_ok(msp_stream_release(file));
    UNHARMED(check_scratch(!lost));
}

SCENARIO(writing_a_file, ON_A_STAGE)
{
    write_file(MSP_FILE_WRITE);
}

SCENARIO(appending_to_a_file, ON_A_STAGE)
{
    write_file(MSP_FILE_APPEND);
}

SCENARIO(reading_a_file, ON_A_STAGE)
{
    static unsigned char bytes[FILE_SIZE];
    msp_stream missing = NULL;
    EXPECT(msp_file_open(cx, scratch_path, NULL, &missing), MSP_NOT_FOUND);
    cr_assert_null(missing);
    UNHARMED(fill_scratch());
    msp_stream file = open_scratch(MSP_FILE_READ);
    uint64_t size;
    size_t count;
    DO(msp_file_size(cx, file, &size));
    cr_assert_eq(size, FILE_SIZE);
    DO(msp_file_read_at(cx, file, 100, bytes, 10, &count));
    cr_assert_arr_eq(bytes, pattern + 100, 10);
    DO(msp_read_exact(cx, file, bytes, FILE_SIZE));
    cr_assert_arr_eq(bytes, pattern, FILE_SIZE);
    EXPECT(msp_read(cx, file, bytes, 1, &count), MSP_END_OF_STREAM);
    assert_ok(msp_stream_release(file));
}

static void carry_to_the_end(msp_stream writer, msp_stream reader)
{
    carry(writer, reader, 100);
    assert_ok(msp_stream_release(writer));
    EXPECT(msp_read(cx, reader, &(char){0}, 1, &(size_t){0}), MSP_END_OF_STREAM);
    assert_ok(msp_stream_release(reader));
}

SCENARIO(pipes, ON_A_STAGE | ON_EACH_BACK_END)
{
    msp_stream reader, writer;
    DO(msp_stream_pipe(&reader, &writer));
    carry_to_the_end(writer, reader);
}

SCENARIO(fifos, ON_A_STAGE)
{
    cr_assert_eq(mkfifo(scratch_path, 0600), 0);
    msp_stream reader = open_scratch(MSP_FILE_READ);
    carry_to_the_end(open_scratch(MSP_FILE_WRITE), reader);
}

static msp_stream adopt(int descriptor)
{
    msp_stream stream;
    DO(msp_stream_from_descriptor(descriptor, &stream));
    UNHARMED(close(descriptor));
    return stream;
}

SCENARIO(foreign_descriptors, ON_A_STAGE)
{
    int sockets[2], ends[2], device;
    UNHARMED(cr_assert_eq(socketpair(AF_UNIX, SOCK_STREAM, 0, sockets), 0));
    msp_stream near = adopt(sockets[0]), far = adopt(sockets[1]);
    DO(msp_stream_close_write(cx, far));
    carry_to_the_end(near, far);
    UNHARMED(cr_assert_eq(pipe(ends), 0));
    carry_to_the_end(adopt(ends[1]), adopt(ends[0]));

    UNHARMED(device = open("/dev/zero", O_RDONLY));
    msp_stream zeroes = adopt(device);
    char byte = 1;
    DO(msp_read(cx, zeroes, &byte, 1, &(size_t){0}));
    cr_assert_eq(byte, 0);
    assert_ok(msp_stream_release(zeroes));
}

SCENARIO(processes, ON_A_STAGE)
{
    msp_process_options options = {.size = sizeof options,
                                   .directory = "/",
                                   .input = MSP_STDIO_PIPE,
                                   .output = MSP_STDIO_PIPE,
                                   .error = MSP_STDIO_DESCRIPTOR,
                                   .error_descriptor = STDERR_FILENO};
    msp_process child;
    msp_stream input, output;
    int32_t signal;
    DO(msp_process_spawn((const char *[]){"cat", NULL}, &options, &child));
    assert_ok(msp_process_take_stream(child, MSP_STDIN, &input));
    assert_ok(msp_process_take_stream(child, MSP_STDOUT, &output));
    UNHARMED(carry(input, output, 100));
    WAITS(msp_process_wait(waker.cx, child, NULL, &signal));
    DO(msp_process_kill(child, MSP_SIGKILL));
    WOKEN(msp_process_wait(waker.cx, child, NULL, &signal));
    cr_assert_eq(signal, MSP_SIGKILL);
    assert_ok(msp_process_release(child));
    assert_ok(msp_stream_release(input));
    assert_ok(msp_stream_release(output));
}

SCENARIO(process_groups, ON_A_STAGE)
{
    msp_process_options options = {.size = sizeof options,
                                   .flags = MSP_PROCESS_NEW_GROUP,
                                   .input = MSP_STDIO_PIPE,
                                   .output = MSP_STDIO_NULL,
                                   .error = MSP_STDIO_OUTPUT};
    msp_process child;
    DO(msp_process_spawn((const char *[]){"cat", NULL}, &options, &child));
    DO(msp_process_kill(child, MSP_SIGKILL));
    DO(msp_process_wait(cx, child, NULL, NULL));
    assert_ok(msp_process_release(child));
}

SCENARIO(signals, ON_A_STAGE)
{
    msp_signals caught;
    int32_t number;
    DO(msp_signals_create((int32_t[]){SIGUSR1, SIGUSR2}, 2, &caught));
    WAITS(msp_signals_wait(waker.cx, caught, &number));
    cr_assert_eq(raise(SIGUSR2), 0);
    WOKEN(msp_signals_wait(waker.cx, caught, &number));
    cr_assert_eq(number, SIGUSR2);
    assert_ok(msp_signals_release(caught));
    cr_assert(signal(SIGUSR1, SIG_DFL) == SIG_DFL, "a handler was left behind");
}

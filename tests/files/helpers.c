#include "helpers.h"

#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>

msp_runtime runtime;
msp_cx cx;

static char directory[MSP_MAX_PATH];

void set_up(void)
{
    const char *temporary = getenv("TMPDIR");
    cr_assert_gt(
        snprintf(directory, sizeof directory, "%s/mainspring-XXXXXX", temporary ? temporary : "/tmp"), 0);
    cr_assert_not_null(mkdtemp(directory));
    cr_assert_eq(chdir(directory), 0);
    msp_runtime_options options = {.size = sizeof options, .workers = 1, .blocking_threads = 1};
    assert_ok(msp_runtime_create(&options, &runtime));
    cx = test_thread_cx(runtime);
}

void end_runtime(void)
{
    assert_ok(msp_cx_release(cx));
    test_runtime_end(runtime);
    runtime = NULL;
    cx = test_thread_cx(NULL);
}

static int remove_entry(const char *path, const struct stat *about, int type, struct FTW *place)
{
    (void)about, (void)type, (void)place;
    return remove(path);
}

void tear_down(void)
{
    if (runtime)
        end_runtime();
    assert_ok(msp_cx_release(cx));
    cr_assert_eq(chdir("/"), 0);
    cr_assert_eq(nftw(directory, remove_entry, 4, FTW_DEPTH | FTW_PHYS), 0);
}

void put_file(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    cr_assert_not_null(file);
    cr_assert_eq(fwrite(bytes, 1, size, file), size);
    cr_assert_eq(fclose(file), 0);
}

void assert_file_holds(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "rb");
    char *found = malloc(size + 1);
    cr_assert(file && found);
    cr_assert_eq(fread(found, 1, size + 1, file), size);
    cr_assert_eq(memcmp(found, bytes, size), 0);
    free(found);
    cr_assert_eq(fclose(file), 0);
}

char *random_bytes(size_t size, uint64_t seed)
{
    char *bytes = malloc(size);
    cr_assert_not_null(bytes);
    struct test_random random = test_random_seeded(seed);
    test_random_fill(&random, bytes, size);
    return bytes;
}

msp_stream open_file(const char *path, uint32_t flags)
{
    msp_stream file = NULL;
    assert_ok(msp_file_open(cx, path, &(msp_file_options){sizeof(msp_file_options), flags, 0}, &file));
    return file;
}

msp_status open_status(const char *path, uint32_t flags)
{
    msp_stream file = NULL;
    msp_status status =
        msp_file_open(cx, path, &(msp_file_options){sizeof(msp_file_options), flags, 0}, &file);
    if (status == MSP_OK)
        close_and_release(file);
    else
        cr_assert_null(file);
    return status;
}

msp_stream stream_from(int descriptor)
{
    msp_stream stream;
    assert_ok(msp_stream_from_descriptor(descriptor, &stream));
    return stream;
}

void close_and_release(msp_stream stream)
{
    assert_ok(msp_stream_close(cx, stream));
    assert_ok(msp_stream_release(stream));
}

void write_text(msp_stream stream, const char *text)
{
    size_t done = 0;
    assert_ok(msp_write_all(cx, stream, text, strlen(text), &done));
}

void assert_reads(msp_stream stream, const char *text)
{
    char found[256] = {0};
    size_t size = strlen(text);
    cr_assert_lt(size, sizeof found);
    for (size_t done = 0, count = 0; done < size; done += count)
        assert_ok(msp_read(cx, stream, found + done, size - done, &count));
    cr_assert_str_eq(found, text);
}

void assert_at_end(msp_stream stream)
{
    char byte;
    size_t count;
    assert_status(msp_read(cx, stream, &byte, 1, &count), MSP_END_OF_STREAM);
}

struct terminal open_terminal(void)
{
    struct terminal terminal = {.master = posix_openpt(O_RDWR | O_NOCTTY)};
    cr_assert(terminal.master >= 0 && grantpt(terminal.master) == 0 && unlockpt(terminal.master) == 0);
    terminal.slave = open(ptsname(terminal.master), O_RDWR | O_NOCTTY);
    struct termios mode;
    cr_assert_eq(tcgetattr(terminal.slave, &mode), 0);
    cfmakeraw(&mode);
    cr_assert_eq(tcsetattr(terminal.slave, TCSANOW, &mode), 0);
    return terminal;
}

static struct terminal stalled;
static msp_stream stalling;
static char filler[MSP_FILE_CHUNK];

void stall_pool(void)
{
    stalled = open_terminal();
    stalling = stream_from(stalled.master);
    size_t count;
    assert_ok(msp_write(cx, stalling, filler, sizeof filler, &count));
    cr_assert_eq(count, sizeof filler);
    cr_assert_eq(read(stalled.slave, filler, 1), 1);
}

void resume_pool(void)
{
    for (size_t left = sizeof filler - 1; left;) {
        ssize_t count = read(stalled.slave, filler, left);
        cr_assert_gt(count, 0);
        left -= (size_t)count;
    }
    close_and_release(stalling);
    close(stalled.master);
    close(stalled.slave);
}

struct errand {
    uint64_t deadline;
    msp_poll_fn operation;
    void *state;
    msp_status status;
};

static msp_status run_errand(msp_cx own, void *state)
{
    struct errand *errand = state;
    assert_ok(msp_cx_set_deadline(own, errand->deadline));
    errand->status = errand->operation(own, errand->state);
    return errand->status == MSP_PENDING ? MSP_PENDING : MSP_OK;
}

msp_status finish_on(enum context_kind kind, uint64_t deadline, msp_poll_fn operation, void *state)
{
    struct errand errand = {deadline, operation, state, MSP_PENDING};
    if (kind == ON_FIBER) {
        assert_ok(msp_run_fiber(runtime, run_errand, NULL, &errand));
    } else if (kind == ON_FUTURE) {
        assert_ok(msp_run(runtime, run_errand, NULL, &errand));
    } else if (kind == ON_THREAD) {
        msp_cx own = test_thread_cx(runtime);
        assert_ok(run_errand(own, &errand));
        assert_ok(msp_cx_release(own));
    } else {
        struct test_waker waker;
        test_waker_start(&waker, runtime);
        for (unsigned wakes = 0; run_errand(waker.cx, &errand) == MSP_PENDING; wakes = waker.wakes)
            test_waker_await(&waker, wakes + 1);
        test_waker_end(&waker);
    }
    return errand.status;
}

msp_status untried(msp_status status)
{
    assert_ok(msp_cx_set_deadline(cx, 0));
    return status;
}

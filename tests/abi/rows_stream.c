/* Streams and watches. */
#include "table.h"

#include <string.h>

#define SIZE(valid, ...) VALUE((size_t)(valid), REFUSED(SIZE_MAX, MSP_BAD_SIZE), __VA_ARGS__)
#define INTEREST VALUE(MSP_READABLE, REFUSED(0, MSP_BAD_ARGUMENT), REFUSED(MSP_PEER_CLOSED, MSP_BAD_ARGUMENT))
#define OPTIONAL_REPORT(pointer)                                                                             \
    MARK(pointer, .role = ROLE_REPORT, .size = sizeof *(pointer), .optional = true)

/* "ab\ncd" waits to be read from `near`. */
struct pair {
    msp_stream near, far;
};

static struct pair pair_start(const struct fixture *f)
{
    struct pair pair;
    size_t done = 0;
    assert_ok(msp_stream_pair(&pair.near, &pair.far));
    assert_ok(msp_write_all(f->cx, pair.far, "ab\ncd", 5, &done));
    return pair;
}

static void pair_end(struct pair pair)
{
    assert_ok(msp_stream_release(pair.near));
    assert_ok(msp_stream_release(pair.far));
}

/* Ends the pair, after checking that the refused calls wrote nothing. */
static void expect_written(const struct fixture *f, struct pair pair, const char *text)
{
    char bytes[16] = {0};
    size_t count;
    assert_ok(msp_read(f->cx, pair.far, bytes, sizeof bytes - 1, &count));
    cr_assert_str_eq(bytes, text);
    pair_end(pair);
}

ROW(msp_stream_pair)
{
    struct pair pair;
    TRY(msp_stream_pair, OUT(&pair.near), OUT(&pair.far));
    pair_end(pair);
}

ROW(msp_read)
{
    struct pair pair = pair_start(f);
    char bytes[8];
    size_t count;
    TRY(msp_read, HANDLE(f->cx), HANDLE(pair.near), OUT_BYTES(bytes, sizeof bytes),
        SIZE(sizeof bytes, REFUSED(0, MSP_BAD_SIZE)), OUT(&count));
    cr_assert_eq(count, 5);
    pair_end(pair);
}

ROW(msp_read_exact)
{
    struct pair pair = pair_start(f);
    char bytes[4];
    TRY(msp_read_exact, HANDLE(f->cx), HANDLE(pair.near), OUT_BYTES(bytes, sizeof bytes),
        SIZE(sizeof bytes, REFUSED(MSP_MAX_BUFFERED + 1, MSP_BAD_SIZE)));
    cr_assert_arr_eq(bytes, "ab\nc", 4);
    pair_end(pair);
}

ROW(msp_read_until)
{
    struct pair pair = pair_start(f);
    char bytes[2 * MSP_MAX_DELIMITER];
    size_t count;
    TRY(msp_read_until, HANDLE(f->cx), HANDLE(pair.near), POINTER("\n"),
        SIZE(1, REFUSED(0, MSP_BAD_SIZE), REFUSED(MSP_MAX_DELIMITER + 1, MSP_BAD_SIZE)),
        OUT_BYTES(bytes, sizeof bytes),
        SIZE(sizeof bytes, REFUSED(0, MSP_BAD_SIZE), REFUSED(MSP_MAX_BUFFERED + 1, MSP_BAD_SIZE)),
        OUT(&count));
    cr_assert_eq(count, 3);
    pair_end(pair);
}

ROW(msp_write)
{
    struct pair pair = pair_start(f);
    size_t count;
    TRY(msp_write, HANDLE(f->cx), HANDLE(pair.near), POINTER("xy"), SIZE(2), OUT(&count));
    expect_written(f, pair, "xy");
}

ROW(msp_write_all)
{
    struct pair pair = pair_start(f);
    size_t done = 1;
    TRY(msp_write_all, HANDLE(f->cx), HANDLE(pair.near), POINTER("xyz"), SIZE(3, REFUSED(0, MSP_BAD_SIZE)),
        IN_OUT(&done));
    expect_written(f, pair, "yz");
}

ROW(msp_write_vector)
{
    struct pair pair = pair_start(f);
    msp_slice slices[] = {{"x", 1}, {"y", 1}};
    size_t count;
    BAD_FIELD(slices[1].data, REFUSED(NULL, MSP_NULL_POINTER));
    BAD_FIELD(slices[1].size, REFUSED(SIZE_MAX, MSP_BAD_SIZE));
    TRY(msp_write_vector, HANDLE(f->cx), HANDLE(pair.near), POINTER(slices),
        SIZE(2, REFUSED(MSP_MAX_SLICES + 1, MSP_BAD_SIZE)), OUT(&count));
    expect_written(f, pair, "xy");
}

ROW(msp_stream_flush)
{
    struct pair pair = pair_start(f);
    TRY(msp_stream_flush, HANDLE(f->cx), HANDLE(pair.near));
    pair_end(pair);
}

ROW(msp_stream_ready)
{
    struct pair pair = pair_start(f);
    msp_ready_report report = {.size = sizeof report};
    TRY(msp_stream_ready, HANDLE(f->cx), HANDLE(pair.near), INTEREST, OPTIONAL_REPORT(&report));
    cr_assert_eq(report.available, 5);
    pair_end(pair);
}

ROW(msp_stream_close_write)
{
    struct pair pair = pair_start(f);
    TRY(msp_stream_close_write, HANDLE(f->cx), HANDLE(pair.near));
    assert_status(msp_read_exact(f->cx, pair.far, (char[1]){0}, 1), MSP_END_OF_STREAM);
    pair_end(pair);
}

ROW(msp_stream_close)
{
    struct pair pair = pair_start(f);
    TRY(msp_stream_close, HANDLE(f->cx), HANDLE(pair.near));
    assert_status(msp_stream_flush(f->cx, pair.near), MSP_CLOSED);
    pair_end(pair);
}

ROW(msp_stream_descriptor)
{
    struct pair pair = pair_start(f);
    int32_t descriptor;
    TRY(msp_stream_descriptor, HANDLE(pair.near), OUT(&descriptor));
    cr_assert_geq(descriptor, 0);
    pair_end(pair);
}

ROW(msp_stream_release)
{
    struct pair pair = pair_start(f);
    TRY(msp_stream_release, RELEASED(pair.near));
    assert_ok(msp_stream_release(pair.far));
}

static int32_t descriptor_of(msp_stream stream)
{
    int32_t descriptor;
    assert_ok(msp_stream_descriptor(stream, &descriptor));
    return descriptor;
}

ROW(msp_watch_create)
{
    struct pair pair = pair_start(f);
    msp_watch watch;
    TRY(msp_watch_create,
        VALUE(descriptor_of(pair.near), REFUSED(-1, MSP_BAD_DESCRIPTOR),
              REFUSED(INT32_MAX, MSP_BAD_DESCRIPTOR)),
        OUT(&watch));
    assert_ok(msp_watch_release(watch));
    pair_end(pair);
}

ROW(msp_watch_ready)
{
    struct pair pair = pair_start(f);
    msp_watch watch;
    msp_ready_report report = {.size = sizeof report};
    assert_ok(msp_watch_create(descriptor_of(pair.near), &watch));
    TRY(msp_watch_ready, HANDLE(f->cx), HANDLE(watch), INTEREST, OPTIONAL_REPORT(&report));
    cr_assert_eq(report.available, 5);
    assert_ok(msp_watch_release(watch));
    pair_end(pair);
}

ROW(msp_watch_release)
{
    struct pair pair = pair_start(f);
    msp_watch watch;
    assert_ok(msp_watch_create(descriptor_of(pair.near), &watch));
    TRY(msp_watch_release, RELEASED(watch));
    pair_end(pair);
}

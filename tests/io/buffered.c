/* Reading exactly so many bytes, and up to a delimiter. */
#include "network.h"

static msp_status read_line(msp_cx context, void *reading)
{
    struct reading *state = reading;
    memset(state->bytes, 0, sizeof state->bytes);
    return msp_read_until(context, state->stream, "\r\n", 2, state->bytes, 8, &state->count);
}

static msp_status read_eight(msp_cx context, void *reading)
{
    struct reading *state = reading;
    return msp_read_exact(context, state->stream, state->bytes, 8);
}

NETWORK_TEST(buffered, a_delimiter_split_between_packets_is_found)
{
    EACH_CONTEXT (kind) {
        struct pair pair = tcp_pair();
        struct reading reading = {.stream = pair.near};
        struct caller caller;
        send_text(pair.far, "abcdef\r");
        caller_start(&caller, kind, read_line, &reading);
        send_text(pair.far, "\n\r\nrest");
        assert_ok(caller_finish(&caller));
        cr_assert_str_eq(reading.bytes, "abcdef\r\n");
        assert_ok(read_line(cx, &reading));
        cr_assert_eq(reading.count, 2);
        expect_text(pair.near, "rest");
        pair_end(pair);
    }
}

NETWORK_TEST(buffered, a_line_past_its_maximum_is_refused_and_nothing_is_lost)
{
    struct pair pair = tcp_pair();
    struct reading reading = {.stream = pair.near};
    send_text(pair.far, "abcdefg\r\nnext");
    assert_status(read_line(cx, &reading), MSP_LINE_TOO_LONG);
    assert_status(read_line(cx, &reading), MSP_LINE_TOO_LONG);
    cr_assert_eq(reading.count, 0);
    assert_ok(msp_read_until(cx, pair.near, "\r\n", 2, reading.bytes, 9, &reading.count));
    cr_assert_str_eq(reading.bytes, "abcdefg\r\n");
    expect_text(pair.near, "next");
    pair_end(pair);
}

NETWORK_TEST(buffered, bytes_before_an_early_end_stay_readable)
{
    struct pair pair = tcp_pair();
    struct reading reading = {.stream = pair.near};
    send_text(pair.far, "tail");
    assert_ok(msp_stream_close_write(cx, pair.far));
    assert_status(read_line(cx, &reading), MSP_END_OF_STREAM);
    assert_status(read_eight(cx, &reading), MSP_END_OF_STREAM);
    expect_text(pair.near, "tail");
    assert_status(read_status(pair.near), MSP_END_OF_STREAM);
    pair_end(pair);
}

NETWORK_TEST(buffered, an_abandoned_exact_read_leaves_its_bytes_for_the_next)
{
    EACH_CONTEXT (kind) {
        struct pair pair = tcp_pair();
        struct reading reading = {.stream = pair.near};
        struct caller caller;
        send_text(pair.far, "abc");
        assert_status(call_on(kind, msp_after(MSP_MILLISECOND), read_eight, &reading), MSP_TIMED_OUT);
        send_text(pair.far, "de");
        caller_start(&caller, kind, read_eight, &reading);
        caller_cancel(&caller);
        assert_status(caller_finish(&caller), MSP_CANCELLED);
        cr_assert_str_eq(reading.bytes, "");
        send_text(pair.far, "fghi");
        assert_ok(call_on(kind, 0, read_eight, &reading));
        cr_assert_str_eq(reading.bytes, "abcdefgh");
        expect_text(pair.near, "i");
        pair_end(pair);
    }
}

NETWORK_TEST(buffered, bytes_that_one_reader_gathers_wake_another)
{
    /* The hosted worker is never stepped, so only the gathering can wake it. */
    msp_runtime hosted = test_hosted_runtime();
    struct pair pair;
    assert_ok(msp_stream_pair(&pair.near, &pair.far));
    struct reading reading = {.stream = pair.near};
    struct test_waker waker;
    test_waker_start(&waker, hosted);
    assert_status(read_some(waker.cx, &reading), MSP_PENDING);
    send_text(pair.far, "abc");
    assert_status(call_on(ON_THREAD, MSP_TRY, read_eight, &reading), MSP_TIMED_OUT);
    test_waker_await(&waker, 1);
    msp_ready_report report = {.size = sizeof report};
    assert_ok(msp_stream_ready(cx, pair.near, MSP_READABLE, &report));
    cr_assert_eq(report.available, 3);
    assert_ok(read_some(waker.cx, &reading));
    cr_assert_str_eq(reading.bytes, "abc");
    test_waker_end(&waker);
    pair_end(pair);
    test_runtime_end(hosted);
}

enum { TEXT = 1000000, LONGEST = 70000 };
static char text[TEXT];

static msp_status write_in_pieces(msp_cx context, void *stream)
{
    struct test_random random = test_random_seeded(3);
    for (size_t done = 0; done < TEXT;) {
        size_t end = done + 1 + test_random_below(&random, 3000);
        assert_ok(msp_write_all(context, stream, text, end < TEXT ? end : TEXT, &done));
        assert_ok(msp_yield(context));
    }
    return msp_stream_close_write(context, stream);
}

/* Reads from `at` in one of the three ways, checks the status against the text, and returns the count. */
static size_t read_somehow(msp_stream stream, struct test_random *random, size_t at, char *got)
{
    static const char *const delimiters[] = {"a", "ab", "aab", "abab", "cccccc", "abcabcabc"};
    size_t size = 9 + test_random_below(random, test_random_below(random, 50) ? 100 : LONGEST - 9);
    size_t left = TEXT - at, count = 0;
    uint64_t way = test_random_below(random, 4);
    if (way == 0) {
        assert_ok(msp_read(cx, stream, got, size, &count));
    } else if (way == 1) {
        assert_status(msp_read_exact(cx, stream, got, size), size <= left ? MSP_OK : MSP_END_OF_STREAM);
        count = size <= left ? size : 0;
    } else {
        const char *delimiter = delimiters[test_random_below(random, COUNT_OF(delimiters))];
        const char *found = memmem(text + at, size < left ? size : left, delimiter, strlen(delimiter));
        msp_status missing = size <= left ? MSP_LINE_TOO_LONG : MSP_END_OF_STREAM;
        assert_status(msp_read_until(cx, stream, delimiter, strlen(delimiter), got, size, &count),
                      found ? MSP_OK : missing);
        cr_assert_eq(count, found ? (size_t)(found - (text + at)) + strlen(delimiter) : 0);
    }
    return count;
}

NETWORK_TEST(buffered, any_mix_of_reads_delivers_every_byte_once_and_in_order)
{
    static char got[LONGEST];
    struct test_random random = test_random_seeded(2);
    for (size_t i = 0; i < TEXT; i++)
        text[i] = (char)('a' + test_random_below(&random, 3));
    struct pair pair = tcp_pair();
    msp_task writer;
    assert_ok(msp_spawn_fiber(test_scope(runtime), write_in_pieces, NULL, pair.far, NULL, &writer));
    for (size_t at = 0; at < TEXT;) {
        size_t count = read_somehow(pair.near, &random, at, got);
        cr_assert_eq(memcmp(got, text + at, count), 0, "at %zu", at);
        at += count;
    }
    assert_status(read_status(pair.near), MSP_END_OF_STREAM);
    assert_ok(test_join(cx, writer));
    pair_end(pair);
}

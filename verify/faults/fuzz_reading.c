/* Buffered reading against an array. Every call is a try, so that its status too is known beforehand. */
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

enum { STREAMS = 150, STEPS = 400, MOST_BYTES = 1 << 20, MOST_UNREAD = 100000 };

struct model {
    struct test_random random;
    msp_cx cx;
    msp_stream writer, reader;
    unsigned char bytes[MOST_BYTES];
    size_t sent, taken;
    bool ended;
    uint64_t letters; /* of the alphabet: with few, delimiters overlap themselves and nearly match */
    unsigned char delimiter[MSP_MAX_DELIMITER];
    size_t delimiter_size;
};

/* From one up, small more often than large. */
static size_t some_size(struct model *m, unsigned most_bits)
{
    return 1 + test_random_below(&m->random, (uint64_t)1 << test_random_below(&m->random, most_bits + 1));
}

static void spell(struct model *m, unsigned char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (unsigned char)(test_random_next(&m->random) % m->letters);
}

static void feed(struct model *m)
{
    size_t size = some_size(m, 16), count;
    if (m->ended || m->sent + size > MOST_BYTES || m->sent - m->taken > MOST_UNREAD)
        return;
    spell(m, m->bytes + m->sent, size);
    msp_status status = msp_write(m->cx, m->writer, m->bytes + m->sent, size, &count);
    cr_assert(status == MSP_OK || status == MSP_TIMED_OUT);
    m->sent += count;
}

/* The length of the first line within `limit` bytes, or zero. */
static size_t line_length(const struct model *m, size_t limit)
{
    for (size_t end = m->delimiter_size; end <= limit && m->taken + end <= m->sent; end++) {
        const unsigned char *place = m->bytes + m->taken + end - m->delimiter_size;
        if (*place == *m->delimiter && memcmp(place, m->delimiter, m->delimiter_size) == 0)
            return end;
    }
    return 0;
}

static void take(struct model *m)
{
    size_t capacity = some_size(m, 16) + m->delimiter_size - 1, there = m->sent - m->taken, count = 0;
    msp_status lacking = m->ended ? MSP_END_OF_STREAM : MSP_TIMED_OUT;
    unsigned char *buffer = malloc(capacity);
    uint64_t choice = test_random_below(&m->random, 6);
    if (choice == 0) {
        assert_status(msp_read(m->cx, m->reader, buffer, capacity, &count), there ? MSP_OK : lacking);
        cr_assert(count <= there && count <= capacity && (count || !there));
    } else if (choice == 1) {
        count = there >= capacity ? capacity : 0;
        assert_status(msp_read_exact(m->cx, m->reader, buffer, capacity), count ? MSP_OK : lacking);
    } else {
        size_t line = line_length(m, capacity);
        assert_status(
            msp_read_until(m->cx, m->reader, m->delimiter, m->delimiter_size, buffer, capacity, &count),
            line                ? MSP_OK
            : there >= capacity ? MSP_LINE_TOO_LONG
                                : lacking);
        cr_assert_eq(count, line);
    }
    cr_assert_arr_eq(buffer, m->bytes + m->taken, count);
    m->taken += count;
    free(buffer);
}

static void follow_a_stream(struct model *m, bool pipe)
{
    assert_ok(pipe ? msp_stream_pipe(&m->reader, &m->writer) : msp_stream_pair(&m->reader, &m->writer));
    m->sent = m->taken = 0;
    m->ended = false;
    m->letters = 1 + some_size(m, 7);
    for (unsigned step = 0; step < STEPS; step++) {
        if (step == 0 || test_random_below(&m->random, 16) == 0)
            spell(m, m->delimiter,
                  m->delimiter_size = some_size(m, test_random_below(&m->random, 4) ? 3 : 6));
        if (step == STEPS - STEPS / 8) {
            assert_ok(msp_stream_close_write(m->cx, m->writer));
            m->ended = true;
        }
        if (test_random_below(&m->random, 3) == 0)
            feed(m);
        take(m);
    }
    assert_ok(msp_stream_release(m->reader));
    assert_ok(msp_stream_release(m->writer));
}

Test(parsers, buffered_reads_give_the_status_and_the_bytes_that_an_array_would)
{
    static struct model m;
    m.random = test_random_seeded(1);
    m.cx = test_thread_cx(NULL);
    assert_ok(msp_cx_set_deadline(m.cx, MSP_TRY));
    size_t bytes = 0;
    for (unsigned i = 0; i < STREAMS; i++) {
        follow_a_stream(&m, i % 2);
        bytes += m.taken;
    }
    assert_ok(msp_cx_release(m.cx));
    cr_assert_gt(bytes, MOST_BYTES);
    printf("%d buffered reads of %zu bytes in all\n", STREAMS * STEPS, bytes);
}

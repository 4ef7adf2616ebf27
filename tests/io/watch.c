/* Readiness, of our streams and of foreign descriptors. */
#include "network.h"

#include <fcntl.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

struct watching {
    msp_watch watch;
    uint32_t interest;
    msp_ready_report report;
};

static struct watching watching_of(int descriptor, uint32_t interest)
{
    struct watching watching = {.interest = interest, .report.size = sizeof watching.report};
    assert_ok(msp_watch_create(descriptor, &watching.watch));
    return watching;
}

static msp_status await_ready(msp_cx context, void *watching)
{
    struct watching *state = watching;
    return msp_watch_ready(context, state->watch, state->interest, &state->report);
}

NETWORK_TEST(watch, readiness_is_a_level_and_the_blocking_mode_is_left_alone)
{
    EACH_CONTEXT (kind) {
        int ends[2];
        char bytes[4];
        cr_assert_eq(pipe(ends), 0);
        struct watching watching = watching_of(ends[0], MSP_READABLE);
        for (int round = 0; round < 2; round++) {
            struct caller caller;
            caller_start(&caller, kind, await_ready, &watching);
            cr_assert_eq(write(ends[1], "abc", 3), 3);
            assert_ok(caller_finish(&caller));
            cr_assert_eq(watching.report.available, 3);
            cr_assert_eq(read(ends[0], bytes, 1), 1);
            assert_ok(call_on(kind, 0, await_ready, &watching));
            cr_assert_eq(watching.report.available, 2);
            cr_assert_not(watching.report.flags & MSP_PEER_CLOSED);
            cr_assert_eq(read(ends[0], bytes, 2), 2);
        }
        cr_assert_not(fcntl(ends[0], F_GETFL) & O_NONBLOCK);
        struct caller caller;
        caller_start(&caller, kind, await_ready, &watching);
        cr_assert_eq(close(ends[1]), 0);
        assert_ok(caller_finish(&caller));
        cr_assert(watching.report.flags & MSP_PEER_CLOSED);
        assert_ok(msp_watch_release(watching.watch));
        cr_assert_eq(close(ends[0]), 0);
    }
}

NETWORK_TEST(watch, two_watches_on_one_descriptor_both_work_and_outlive_it)
{
    int ends[2];
    cr_assert_eq(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
    struct watching first = watching_of(ends[0], MSP_READABLE), second = watching_of(ends[0], MSP_READABLE),
                    third = watching_of(ends[0], MSP_READABLE);
    struct caller callers[3];
    caller_start(&callers[0], ON_FUTURE, await_ready, &first);
    caller_start(&callers[1], ON_FIBER, await_ready, &second);
    caller_start(&callers[2], ON_THREAD, await_ready, &third);
    assert_ok(msp_watch_release(third.watch));
    assert_status(caller_finish(&callers[2]), MSP_CLOSED);
    cr_assert_eq(close(ends[0]), 0);
    cr_assert_eq(write(ends[1], "x", 1), 1);
    assert_ok(caller_finish(&callers[0]));
    assert_ok(caller_finish(&callers[1]));
    assert_ok(msp_watch_release(first.watch));
    assert_ok(msp_watch_release(second.watch));
    cr_assert_eq(close(ends[1]), 0);
}

NETWORK_TEST(watch, either_direction_ends_a_wait_for_both)
{
    EACH_CONTEXT (kind) {
        struct pair pair;
        assert_ok(msp_stream_pair(&pair.near, &pair.far));
        size_t queued = fill_up(pair.near);
        struct watching watching = watching_of(descriptor_of(pair.near), MSP_READABLE | MSP_WRITABLE);
        struct caller caller;
        caller_start(&caller, kind, await_ready, &watching);
        send_text(pair.far, "x");
        assert_ok(caller_finish(&caller));
        cr_assert_eq(watching.report.flags, MSP_READABLE);
        cr_assert_eq(watching.report.room, 0);
        expect_text(pair.near, "x");
        caller_start(&caller, kind, await_ready, &watching);
        skip_bytes(pair.far, queued);
        assert_ok(caller_finish(&caller));
        cr_assert_eq(watching.report.flags, MSP_WRITABLE);
        assert_ok(msp_watch_release(watching.watch));
        pair_end(pair);
    }
}

NETWORK_TEST(watch, what_cannot_be_polled_is_always_ready)
{
    FILE *files[] = {tmpfile(), fopen("/dev/null", "r")};
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        cr_assert_not_null(files[i]);
        struct watching watching = watching_of(fileno(files[i]), MSP_READABLE);
        assert_ok(await_ready(cx, &watching));
        assert_ok(msp_watch_release(watching.watch));
        cr_assert_eq(fclose(files[i]), 0);
    }
}

NETWORK_TEST(watch, a_stream_reports_its_room_its_bytes_and_its_end)
{
    static const char zeroes[1 << 20];
    struct pair pair = tcp_pair();
    msp_ready_report report = {.size = sizeof report};
    assert_ok(msp_stream_ready(cx, pair.far, MSP_WRITABLE, &report));
    cr_assert_eq(report.flags, MSP_WRITABLE);
    /* qemu-user passes on only the first word of SO_MEMINFO, so there the room is the least possible. */
    cr_assert(report.room >= (TEST_UNDER_QEMU ? 1 : 1024) && report.room <= sizeof zeroes);
    size_t count;
    assert_ok(msp_write(cx, pair.far, zeroes, report.room, &count));
    cr_assert_eq(count, report.room);
    skip_bytes(pair.near, count);

    send_text(pair.far, "12345");
    assert_ok(msp_stream_close_write(cx, pair.far));
    test_eventually(msp_stream_ready(cx, pair.near, MSP_READABLE, &report) == MSP_OK &&
                    report.flags & MSP_PEER_CLOSED);
    cr_assert_eq(report.available, 5);
    cr_assert_not(report.flags & MSP_HAS_ERROR);
    pair_end(pair);
}

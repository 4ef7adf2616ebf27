/* The rules of waiting, on sockets, from each kind of context. */
#include "network.h"

enum { LARGE = 2 << 20 };

NETWORK_TEST(socket_waits, a_read_finishes_when_data_comes)
{
    EACH_CONTEXT (kind) {
        struct pair pair = tcp_pair();
        struct reading reading = {.stream = pair.near};
        struct caller caller;
        caller_start(&caller, kind, read_some, &reading);
        send_text(pair.far, "hello");
        assert_ok(caller_finish(&caller));
        cr_assert_str_eq(reading.bytes, "hello");
        pair_end(pair);
    }
}

NETWORK_TEST(socket_waits, a_deadline_ends_a_read_no_sooner_and_consumes_nothing)
{
    EACH_CONTEXT (kind) {
        struct pair pair = tcp_pair();
        struct reading reading = {.stream = pair.near, .count = 9};
        uint64_t deadline = msp_after(2 * (uint64_t)MSP_MILLISECOND);
        assert_status(call_on(kind, deadline, read_some, &reading), MSP_TIMED_OUT);
        cr_assert_geq(msp_now(), deadline);
        cr_assert_eq(reading.count, 0);
        send_text(pair.far, "later");
        expect_text(pair.near, "later");
        cr_assert_str_eq(reading.bytes, "");
        pair_end(pair);
    }
}

NETWORK_TEST(socket_waits, a_past_deadline_tries_once_and_is_never_pending)
{
    EACH_CONTEXT (kind) {
        struct pair pair = tcp_pair();
        struct reading reading = {.stream = pair.near};
        assert_status(call_on(kind, MSP_TRY, read_some, &reading), MSP_TIMED_OUT);
        send_text(pair.far, "now");
        assert_ok(msp_stream_ready(cx, pair.near, MSP_READABLE, NULL));
        assert_ok(call_on(kind, MSP_TRY, read_some, &reading));
        cr_assert_str_eq(reading.bytes, "now");
        pair_end(pair);
    }
}

NETWORK_TEST(socket_waits, a_cancelled_read_consumes_nothing_and_keeps_no_pointer)
{
    EACH_CONTEXT (kind) {
        struct pair pair = tcp_pair();
        struct reading reading = {.stream = pair.near};
        struct caller caller;
        caller_start(&caller, kind, read_some, &reading);
        caller_cancel(&caller);
        assert_status(caller_finish(&caller), MSP_CANCELLED);
        send_text(pair.far, "kept");
        expect_text(pair.near, "kept");
        cr_assert_str_eq(reading.bytes, "");
        pair_end(pair);
    }
}

NETWORK_TEST(socket_waits, write_all_goes_on_from_its_count_after_a_timeout)
{
    static char sent[LARGE], got[LARGE];
    struct test_random random = test_random_seeded(1);
    test_random_fill(&random, sent, sizeof sent);
    EACH_CONTEXT (kind) {
        struct pair pair = tcp_pair();
        struct writing writing = {.stream = pair.near, .data = sent, .size = sizeof sent};
        assert_status(call_on(kind, msp_after(MSP_MILLISECOND), write_everything, &writing), MSP_TIMED_OUT);
        cr_assert(writing.done > 0 && writing.done < sizeof sent);
        size_t first = writing.done;
        assert_ok(msp_read_exact(cx, pair.far, got, first));

        struct caller caller;
        caller_start(&caller, ON_FIBER, write_everything, &writing);
        assert_ok(msp_read_exact(cx, pair.far, got + first, sizeof got - first));
        assert_ok(caller_finish(&caller));
        cr_assert_eq(memcmp(sent, got, sizeof sent), 0);
        pair_end(pair);
    }
}

static msp_status discard_large(msp_cx context, void *stream)
{
    char bytes[8192];
    msp_status status = MSP_OK;
    for (size_t total = 0, count = 0; total < LARGE && status == MSP_OK; total += count)
        status = msp_read(context, stream, bytes, sizeof bytes, &count);
    return status;
}

NETWORK_TEST(socket_waits, a_write_finishes_when_there_is_room)
{
    static const char zeroes[LARGE];
    EACH_CONTEXT (kind) {
        struct pair pair = tcp_pair();
        struct writing writing = {.stream = pair.near, .data = zeroes, .size = sizeof zeroes};
        struct caller writer;
        caller_start(&writer, kind, write_everything, &writing);
        msp_task task;
        assert_ok(msp_spawn_fiber(test_scope(runtime), discard_large, NULL, pair.far, NULL, &task));
        assert_ok(caller_finish(&writer));
        assert_ok(test_join(cx, task));
        cr_assert_eq(writing.done, sizeof zeroes);
        pair_end(pair);
    }
}

static msp_status read_either(msp_cx context, void *readings)
{
    struct reading *each = readings;
    msp_status status = read_some(context, &each[0]);
    return status == MSP_PENDING ? read_some(context, &each[1]) : status;
}

static msp_status select_read(msp_cx context, void *readings)
{
    return msp_await(context, read_either, readings);
}

NETWORK_TEST(socket_waits, the_first_of_two_reads_wins_and_the_other_loses_nothing)
{
    EACH_CONTEXT (kind) {
        struct pair quiet = tcp_pair(), busy = tcp_pair();
        struct reading readings[] = {{.stream = quiet.near}, {.stream = busy.near}};
        struct caller caller;
        caller_start(&caller, kind, select_read, readings);
        send_text(busy.far, "second");
        assert_ok(caller_finish(&caller));
        cr_assert_str_eq(readings[1].bytes, "second");
        send_text(quiet.far, "first");
        expect_text(quiet.near, "first");
        pair_end(quiet);
        pair_end(busy);
    }
}

NETWORK_TEST(socket_waits, a_wake_consumes_nothing_and_a_reset_waker_gets_none)
{
    struct pair pair = tcp_pair();
    struct reading reading = {.stream = pair.near};
    struct test_waker woken, withdrawn;
    test_waker_start(&woken, runtime);
    test_waker_start(&withdrawn, runtime);
    assert_status(read_some(withdrawn.cx, &reading), MSP_PENDING);
    assert_status(read_some(woken.cx, &reading), MSP_PENDING);
    assert_ok(msp_cx_reset(withdrawn.cx));
    send_text(pair.far, "hint");
    test_waker_await(&woken, 1);
    cr_assert_eq(withdrawn.wakes, 0);
    expect_text(pair.near, "hint");
    assert_status(read_some(woken.cx, &reading), MSP_PENDING);
    test_waker_end(&woken);
    test_waker_end(&withdrawn);
    pair_end(pair);
}

NETWORK_TEST(socket_waits, a_reader_that_leaves_after_its_wake_does_not_strand_the_next)
{
    EACH_CONTEXT (kind) {
        struct pair pair = tcp_pair();
        struct reading ignored = {.stream = pair.near}, reading = {.stream = pair.near};
        struct test_waker first;
        test_waker_start(&first, runtime);
        assert_status(read_some(first.cx, &ignored), MSP_PENDING);
        struct caller second;
        caller_start(&second, kind, read_some, &reading);
        send_text(pair.far, "passed on");
        test_waker_await(&first, 1);
        test_waker_end(&first);
        assert_ok(caller_finish(&second));
        cr_assert_str_eq(reading.bytes, "passed on");
        pair_end(pair);
    }
}

NETWORK_TEST(socket_waits, closing_or_releasing_a_stream_wakes_its_reader_and_its_writer)
{
    static const char zeroes[LARGE];
    for (int release = 0; release < 2; release++) {
        EACH_CONTEXT (kind) {
            struct pair pair = tcp_pair();
            struct reading reading = {.stream = pair.near};
            struct writing writing = {.stream = pair.near, .data = zeroes, .size = sizeof zeroes};
            struct caller reader, writer;
            caller_start(&reader, kind, read_some, &reading);
            caller_start(&writer, kind, write_everything, &writing);
            assert_ok(release ? msp_stream_release(pair.near) : msp_stream_close(cx, pair.near));
            assert_status(caller_finish(&reader), MSP_CLOSED, "context kind %d", kind);
            assert_status(caller_finish(&writer), MSP_CLOSED, "context kind %d", kind);
            assert_status(read_status(pair.near), release ? MSP_BAD_HANDLE : MSP_CLOSED);
            pair_end((struct pair){release ? NULL : pair.near, pair.far});
        }
    }
}

NETWORK_TEST(socket_waits, a_reader_and_a_writer_on_one_stream_are_both_served)
{
    static const char zeroes[LARGE];
    struct pair pair = tcp_pair();
    struct reading reading = {.stream = pair.near};
    struct writing writing = {.stream = pair.near, .data = zeroes, .size = sizeof zeroes};
    struct caller reader, writer;
    caller_start(&reader, ON_FUTURE, read_some, &reading);
    caller_start(&writer, ON_FIBER, write_everything, &writing);
    skip_bytes(pair.far, sizeof zeroes);
    assert_ok(caller_finish(&writer));
    send_text(pair.far, "both");
    assert_ok(caller_finish(&reader));
    cr_assert_str_eq(reading.bytes, "both");
    pair_end(pair);
}

NETWORK_TEST(socket_waits, an_old_streams_event_does_not_reach_the_heir_of_its_number)
{
    /* A hosted worker looks at its reactor only when it is stepped, so the event is sure to be late. */
    msp_runtime hosted = test_hosted_runtime();
    struct test_waker old_reader, new_reader;
    test_waker_start(&old_reader, hosted);
    test_waker_start(&new_reader, hosted);
    struct pair old, heir;
    assert_ok(msp_stream_pair(&old.near, &old.far));
    int number = descriptor_of(old.near);
    assert_status(read_some(old_reader.cx, &(struct reading){.stream = old.near}), MSP_PENDING);
    assert_ok(msp_runtime_step(hosted));
    send_text(old.far, "late");
    pair_end(old);
    assert_ok(msp_stream_pair(&heir.near, &heir.far));
    cr_assert_eq(descriptor_of(heir.near), number);
    struct reading reading = {.stream = heir.near};
    assert_status(read_some(new_reader.cx, &reading), MSP_PENDING);
    for (int i = 0; i < 3; i++)
        assert_ok(msp_runtime_step(hosted));
    cr_assert_eq(new_reader.wakes, 0);
    send_text(heir.far, "own");
    test_eventually(msp_runtime_step(hosted) == MSP_OK && new_reader.wakes);
    assert_ok(read_some(new_reader.cx, &reading));
    cr_assert_str_eq(reading.bytes, "own");
    test_waker_end(&old_reader);
    test_waker_end(&new_reader);
    pair_end(heir);
    test_runtime_end(hosted);
}

enum { RACED_BYTES = 1000 };

static void *trickle(void *stream)
{
    msp_cx own = test_thread_cx(runtime);
    for (unsigned i = 0; i < RACED_BYTES; i++) {
        size_t count;
        assert_ok(msp_write(own, stream, &(unsigned char){i}, 1, &count));
        if (i % 4 == 0)
            assert_ok(msp_sleep_until(own, msp_after(20 * (uint64_t)MSP_MICROSECOND)));
    }
    assert_ok(msp_stream_close_write(own, stream));
    assert_ok(msp_cx_release(own));
    return NULL;
}

NETWORK_TEST(socket_waits, no_byte_is_lost_when_timeouts_race_with_data)
{
    EACH_CONTEXT (kind) {
        struct pair pair = tcp_pair();
        pthread_t writer = test_thread_start(trickle, pair.far);
        struct test_random random = test_random_seeded(kind);
        unsigned total = 0;
        for (msp_status status = MSP_OK; status != MSP_END_OF_STREAM;) {
            struct reading reading = {.stream = pair.near};
            status = call_on(kind, msp_after(test_random_below(&random, 100000)), read_some, &reading);
            cr_assert(status == MSP_OK || status == MSP_TIMED_OUT || status == MSP_END_OF_STREAM);
            for (size_t i = 0; i < reading.count; i++, total++)
                cr_assert_eq((unsigned char)reading.bytes[i], (unsigned char)total);
        }
        cr_assert_eq(total, RACED_BYTES);
        (void)test_thread_join(writer);
        pair_end(pair);
    }
}

static msp_status write_until_pending(msp_cx context, void *writing)
{
    struct writing *state = writing;
    for (size_t count = 0; state->done <= MSP_BUDGET; state->done += count)
        if (msp_write(context, state->stream, "x", 1, &count) == MSP_PENDING)
            return MSP_OK;
    return MSP_FAILED;
}

NETWORK_TEST(socket_waits, a_socket_that_is_always_ready_still_makes_its_task_yield)
{
    struct pair pair = tcp_pair();
    struct writing writing = {.stream = pair.near};
    assert_ok(call_on(ON_FUTURE, 0, write_until_pending, &writing));
    cr_assert_gt(writing.done, 0);
    pair_end(pair);
}

NETWORK_TEST(socket_waits, a_stream_needs_a_runtime_only_to_wait_and_outlives_it)
{
    struct pair pair;
    assert_ok(msp_stream_pair(&pair.near, &pair.far));
    msp_cx bare = test_thread_cx(NULL);
    struct reading reading = {.stream = pair.near};
    assert_status(read_some(bare, &reading), MSP_NO_RUNTIME);
    send_text(pair.far, "ready");
    assert_ok(read_some(bare, &reading));
    assert_ok(msp_cx_release(bare));

    msp_runtime other = test_runtime(1);
    struct test_waker waker;
    test_waker_start(&waker, other);
    assert_status(read_some(waker.cx, &reading), MSP_PENDING);
    struct caller survivor;
    caller_start(&survivor, ON_FIBER, read_some, &reading);
    test_runtime_end(other);
    test_waker_end(&waker);
    send_text(pair.far, "after");
    assert_ok(caller_finish(&survivor));
    cr_assert_str_eq(reading.bytes, "after");
    pair_end(pair);
}

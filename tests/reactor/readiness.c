/* What `arm` and `forget` promise, on every back end. */
#include "fixture.h"

#include <fcntl.h>
#include <stdio.h>

static void arm(struct pair *pair, uint32_t interest)
{
    assert_ok(backend->arm(reactor, &pair->watch, interest));
}

ReactorTest(readiness, data_that_arrives_after_arming_is_reported_every_time)
{
    struct pair pair = tcp_pair();
    for (int i = 0; i < 20; i++) {
        arm(&pair, READY_READ);
        cr_assert_eq(look(), 0);
        send_byte(pair.peer);
        cr_assert_not(await_ready(&pair.watch, READY_READ) & READY_WRITE);
        drain(pair.watch.descriptor);
    }
    pair_end(&pair);
}

ReactorTest(readiness, data_that_arrives_just_before_arming_is_reported_every_time)
{
    struct pair pair = unix_pair();
    for (int i = 0; i < 20; i++) {
        send_byte(pair.peer);
        arm(&pair, READY_READ);
        await_ready(&pair.watch, READY_READ);
        drain(pair.watch.descriptor);
    }
    pair_end(&pair);
}

ReactorTest(readiness, a_reader_and_a_writer_are_both_served_in_either_order)
{
    for (uint32_t first = READY_READ; first <= READY_WRITE; first++) {
        struct pair pair = unix_pair();
        fill(pair.watch.descriptor);
        arm(&pair, first);
        cr_assert_eq(look(), 0);
        arm(&pair, first ^ (READY_READ | READY_WRITE));
        cr_assert_eq(look(), 0);
        send_byte(pair.peer);
        cr_assert_not(await_ready(&pair.watch, READY_READ) & READY_WRITE);
        drain(pair.peer);
        await_ready(&pair.watch, READY_WRITE);
        pair_end(&pair);
    }
}

ReactorTest(readiness, a_descriptor_that_stays_ready_or_hung_up_falls_silent)
{
    struct pair pair = unix_pair();
    send_byte(pair.peer);
    arm(&pair, READY_READ | READY_WRITE);
    await_ready(&pair.watch, READY_READ | READY_WRITE);
    cr_assert_eq(look(), 0);
    drain(pair.watch.descriptor);
    arm(&pair, READY_READ);
    close_peer(&pair);
    await_ready(&pair.watch, READY_READ);
    look();
    cr_assert_eq(look(), 0);
    pair_end(&pair);
}

/* Does as a reader that trusts a short read unless it is told not to. Hangs if that loses the rest. */
static void read_past_a_short_read(struct pair *pair, ssize_t first, ssize_t second)
{
    char bytes[16];
    arm(pair, READY_READ);
    uint32_t ready = await_ready(&pair->watch, READY_READ);
    cr_assert_eq(read(pair->watch.descriptor, bytes, sizeof bytes), first);
    if (!(ready & READY_BEYOND_DATA)) {
        arm(pair, READY_READ);
        await_ready(&pair->watch, READY_READ);
    }
    test_eventually(read(pair->watch.descriptor, bytes, sizeof bytes) == second);
    pair_end(pair);
}

ReactorTest(readiness, a_close_that_comes_with_data_is_not_lost)
{
    struct pair pairs[] = {tcp_pair(), unix_pair(), pipe_pair(READY_READ)};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        send_byte(pairs[i].peer);
        close_peer(&pairs[i]);
        read_past_a_short_read(&pairs[i], 1, 0);
    }
}

ReactorTest(readiness, data_behind_an_urgent_byte_is_not_lost)
{
    struct pair pair = tcp_pair();
    cr_assert_eq(send(pair.peer, "ab!", 3, MSG_OOB), 3);
    cr_assert_eq(send(pair.peer, "cde", 3, 0), 3);
    read_past_a_short_read(&pair, 2, 3);
}

ReactorTest(readiness, a_half_close_wakes_the_reader_and_leaves_the_writer_waiting)
{
    struct pair pair = unix_pair();
    fill(pair.watch.descriptor);
    arm(&pair, READY_READ | READY_WRITE);
    cr_assert_eq(shutdown(pair.peer, SHUT_WR), 0);
    await_ready(&pair.watch, READY_READ);
    drain(pair.peer);
    await_ready(&pair.watch, READY_WRITE);
    pair_end(&pair);
}

ReactorTest(readiness, a_reset_makes_a_socket_ready_both_ways)
{
    struct pair pair = tcp_pair();
    arm(&pair, READY_READ);
    struct linger abruptly = {.l_onoff = 1};
    cr_assert_eq(setsockopt(pair.peer, SOL_SOCKET, SO_LINGER, &abruptly, sizeof abruptly), 0);
    close_peer(&pair);
    await_ready(&pair.watch, READY_READ | READY_WRITE | READY_BEYOND_DATA);
    pair_end(&pair);
}

ReactorTest(readiness, a_pipe_whose_other_end_closes_is_reported_whenever_it_was_armed)
{
    for (int i = 0; i < 4; i++) {
        uint32_t direction = i & 1 ? READY_WRITE : READY_READ;
        struct pair pair = pipe_pair(direction);
        if (direction == READY_WRITE)
            fill(pair.watch.descriptor);
        if (i & 2)
            close_peer(&pair);
        arm(&pair, direction);
        if (!(i & 2))
            cr_assert_eq(look(), 0);
        close_peer(&pair);
        await_ready(&pair.watch, direction);
        pair_end(&pair);
    }
}

ReactorTest(readiness, more_than_a_batch_of_ready_descriptors_are_each_reported_once)
{
    enum { PAIRS = REACTOR_BATCH * 2 + 7 };
    static struct pair pairs[PAIRS];
    bool seen[PAIRS] = {false};
    for (int i = 0; i < PAIRS; i++) {
        pairs[i] = unix_pair();
        arm(&pairs[i], READY_READ);
        send_byte(pairs[i].peer);
    }
    for (int left = PAIRS; left > 0;) {
        struct reactor_event events[REACTOR_BATCH];
        int count = backend->wait(reactor, NEVER, events);
        cr_assert_leq(count, REACTOR_BATCH);
        for (int i = 0; i < count; i++, left--) {
            uint64_t index = events[i].token - pairs[0].watch.token;
            cr_assert(index < PAIRS && !seen[index]);
            seen[index] = true;
        }
    }
    cr_assert_eq(look(), 0);
    for (int i = 0; i < PAIRS; i++)
        pair_end(&pairs[i]);
}

ReactorTest(readiness, a_forgotten_watch_is_silent_though_a_duplicate_keeps_its_file_open)
{
    struct pair pair = unix_pair();
    int duplicate = dup(pair.watch.descriptor);
    arm(&pair, READY_READ);
    cr_assert_eq(look(), 0);
    backend->forget(reactor, &pair.watch);
    close(pair.watch.descriptor);
    send_byte(pair.peer);
    cr_assert_eq(look(), 0);
    close(duplicate);
    close_peer(&pair);
}

ReactorTest(readiness, a_reused_descriptor_number_reports_only_its_new_token)
{
    struct pair old = unix_pair();
    arm(&old, READY_READ);
    cr_assert_eq(look(), 0);
    send_byte(old.peer);
    pair_end(&old);
    struct pair pair = unix_pair();
    cr_assert_eq(pair.watch.descriptor, old.watch.descriptor);
    arm(&pair, READY_READ);
    cr_assert_eq(look(), 0);
    send_byte(pair.peer);
    await_ready(&pair.watch, READY_READ);
    pair_end(&pair);
}

ReactorTest(readiness, a_forgotten_watch_can_move_to_another_reactor)
{
    struct pair pair = unix_pair();
    arm(&pair, READY_READ);
    backend->forget(reactor, &pair.watch);
    reactor_end();
    reactor_start();
    arm(&pair, READY_READ);
    send_byte(pair.peer);
    await_ready(&pair.watch, READY_READ);
    pair_end(&pair);
}

ReactorTest(readiness, a_second_watch_on_a_descriptor_is_refused_and_harms_nothing)
{
    struct pair pair = unix_pair();
    struct watch second = watch_on(pair.watch.descriptor);
    arm(&pair, READY_READ);
    assert_status(backend->arm(reactor, &second, READY_WRITE), MSP_BUSY);
    backend->forget(reactor, &second);
    send_byte(pair.peer);
    await_ready(&pair.watch, READY_READ);
    assert_status(backend->arm(reactor, &second, READY_READ), MSP_BUSY);
    backend->forget(reactor, &pair.watch);
    assert_ok(backend->arm(reactor, &second, READY_WRITE));
    await_ready(&second, READY_WRITE);
    backend->forget(reactor, &second);
    pair_end(&pair);
}

static void assert_refused(int descriptor, msp_status status)
{
    struct watch watch = watch_on(descriptor);
    for (int i = 0; i < 2; i++)
        assert_status(backend->arm(reactor, &watch, READY_READ), status);
    backend->forget(reactor, &watch);
    cr_assert_eq(look(), 0);
}

ReactorTest(readiness, what_cannot_be_polled_is_refused)
{
    FILE *file = tmpfile();
    cr_assert_not_null(file);
    assert_refused(fileno(file), MSP_UNSUPPORTED);
    (void)fclose(file);
#ifdef __linux__
    int null = open("/dev/null", O_RDONLY);
    assert_refused(null, MSP_UNSUPPORTED);
    close(null);
#endif
    int directory = open(".", O_RDONLY);
    assert_refused(directory, MSP_UNSUPPORTED);
    close(directory);
    assert_refused(directory, MSP_BAD_DESCRIPTOR);
}

ReactorTest(readiness, a_descriptor_closed_behind_its_watch_does_not_end_the_process)
{
    struct pair pair = unix_pair(), other = unix_pair();
    arm(&pair, READY_READ);
    close(pair.watch.descriptor);
    look();
    backend->forget(reactor, &pair.watch);
    close_peer(&pair);
    arm(&other, READY_READ);
    send_byte(other.peer);
    await_ready(&other.watch, READY_READ);
    pair_end(&other);
}

ReactorTest(readiness, descriptor_zero_is_watched_with_its_mode_unchanged_and_no_duplicate)
{
    struct pair pair = pipe_pair(READY_READ);
    cr_assert_eq(dup2(pair.watch.descriptor, 0), 0);
    close(pair.watch.descriptor);
    pair.watch.descriptor = 0;
    cr_assert_eq(fcntl(0, F_SETFL, 0), 0);
    size_t descriptors = test_open_descriptors();
    arm(&pair, READY_READ);
    send_byte(pair.peer);
    await_ready(&pair.watch, READY_READ);
    cr_assert_not(fcntl(0, F_GETFL) & O_NONBLOCK);
    cr_assert_eq(test_open_descriptors(), descriptors);
    pair_end(&pair);
}

/* Bytes, ends and failures on connected sockets. */
#include "network.h"

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>

static void converse_on(msp_address address)
{
    msp_listener listener = listen_on(&address, NULL);
    struct pair pair = {.far = connect_to(&address, NULL)};
    msp_address reported, local, peer;
    assert_ok(msp_accept(cx, listener, &pair.near, &reported));
    assert_ok(msp_stream_address(pair.far, &local));
    assert_ok(msp_stream_peer_address(pair.far, &peer));
    cr_assert_arr_eq(&reported, &local, sizeof local);
    cr_assert_arr_eq(&peer, &address, sizeof peer);
    send_text(pair.far, "ping");
    expect_text(pair.near, "ping");
    send_text(pair.near, "pong");
    expect_text(pair.far, "pong");
    pair_end(pair);
    assert_ok(msp_listener_release(listener));
}

NETWORK_TEST(stream, ipv4_carries_bytes_both_ways_and_knows_its_addresses)
{
    converse_on(address_of("127.0.0.1:0"));
}

NETWORK_TEST(stream, ipv6_carries_bytes_both_ways_and_knows_its_addresses)
{
    require_ipv6();
    converse_on(address_of("[::1]:0"));
}

NETWORK_TEST(stream, a_unix_socket_carries_bytes_both_ways_and_knows_its_addresses)
{
    msp_address address = unix_address();
    converse_on(address);
#ifdef __linux__
    msp_address abstract = address;
    abstract.bytes[0] = 0;
    converse_on(abstract);
#endif
    unix_address_remove(&address);
}

NETWORK_TEST(stream, a_vectored_write_sends_its_slices_in_order)
{
    struct pair pair = tcp_pair();
    const msp_slice slices[] = {{NULL, 0}, {"one ", 4}, {"", 0}, {"two ", 4}, {"three", 5}};
    size_t count = 9;
    assert_ok(msp_write_vector(cx, pair.near, slices, 1, &count));
    cr_assert_eq(count, 0);
    assert_ok(msp_write_vector(cx, pair.near, slices, COUNT_OF(slices), &count));
    cr_assert_eq(count, 13);
    expect_text(pair.far, "one two three");

    static msp_slice most[MSP_MAX_SLICES];
    for (size_t i = 0; i < COUNT_OF(most); i++)
        most[i] = (msp_slice){"x", 1};
    assert_ok(msp_write_vector(cx, pair.near, most, COUNT_OF(most), &count));
    cr_assert_eq(count, MSP_MAX_SLICES);
    pair_end(pair);
}

static void await_events(msp_stream stream, short events)
{
    cr_assert_eq(poll(&(struct pollfd){.fd = descriptor_of(stream), .events = events}, 1, -1), 1);
}

NETWORK_TEST(stream, data_and_close_in_one_event_give_all_the_data_and_then_the_end)
{
    msp_runtime hosted = test_hosted_runtime();
    msp_address address = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(&address, NULL);
    msp_stream far = connect_to(&address, NULL);
    struct reading reading = {.stream = accept_from(listener)};
    struct test_waker waker;
    test_waker_start(&waker, hosted);
    assert_status(read_some(waker.cx, &reading), MSP_PENDING);
    send_text(far, "last words");
    assert_ok(msp_stream_release(far));
    msp_ready_report report = {.size = sizeof report};
    test_eventually(msp_stream_ready(cx, reading.stream, MSP_WRITABLE, &report) == MSP_OK &&
                    report.flags & MSP_PEER_CLOSED);
    test_eventually(msp_runtime_step(hosted) == MSP_OK && waker.wakes);
    assert_ok(read_some(waker.cx, &reading));
    cr_assert_str_eq(reading.bytes, "last words");
    assert_status(read_some(waker.cx, &reading), MSP_END_OF_STREAM);
    assert_status(read_some(waker.cx, &reading), MSP_END_OF_STREAM);
    test_waker_end(&waker);
    assert_ok(msp_stream_release(reading.stream));
    assert_ok(msp_listener_release(listener));
    test_runtime_end(hosted);
}

NETWORK_TEST(stream, a_half_closed_stream_still_carries_bytes_the_other_way)
{
    struct pair pair = tcp_pair();
    send_text(pair.far, "question");
    assert_ok(msp_stream_close_write(cx, pair.far));
    assert_ok(msp_stream_close_write(cx, pair.far));
    expect_text(pair.near, "question");
    assert_status(read_status(pair.near), MSP_END_OF_STREAM);
    send_text(pair.near, "answer");
    expect_text(pair.far, "answer");
    size_t count;
    assert_status(msp_write(cx, pair.far, "x", 1, &count), MSP_BROKEN_PIPE);
    pair_end(pair);
}

NETWORK_TEST(stream, a_write_to_a_closed_peer_gives_a_status_and_no_signal)
{
    cr_assert_neq(signal(SIGPIPE, SIG_DFL), SIG_ERR);
    struct pair pairs[2] = {tcp_pair()};
    assert_ok(msp_stream_pair(&pairs[1].near, &pairs[1].far));
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        assert_ok(msp_stream_release(pairs[i].far));
        const msp_slice slices[] = {{"a", 1}, {"b", 1}};
        size_t count;
        test_eventually(msp_write(cx, pairs[i].near, "x", 1, &count) != MSP_OK);
        assert_status(msp_write(cx, pairs[i].near, "x", 1, &count), MSP_BROKEN_PIPE);
        assert_status(msp_write_vector(cx, pairs[i].near, slices, 2, &count), MSP_BROKEN_PIPE);
        assert_ok(msp_stream_release(pairs[i].near));
    }
}

NETWORK_TEST(stream, a_reset_is_never_a_clean_end_however_often_it_is_read)
{
    struct pair pair = tcp_pair();
    struct caller reader;
    struct reading reading = {.stream = pair.near};
    caller_start(&reader, ON_FUTURE, read_some, &reading);
    reset(pair.far);
    assert_status(caller_finish(&reader), MSP_CONNECTION_RESET);
    assert_status(read_status(pair.near), MSP_CONNECTION_RESET);
    assert_ok(msp_stream_release(pair.near));
}

NETWORK_TEST(stream, a_reset_that_a_writer_met_first_still_reaches_the_reader)
{
    struct pair pair = tcp_pair();
    reset(pair.far);
    await_events(pair.near, POLLIN);
    size_t count;
    cr_assert_neq(msp_write(cx, pair.near, "x", 1, &count), MSP_OK);
    assert_status(read_status(pair.near), MSP_CONNECTION_RESET);
    assert_ok(msp_stream_release(pair.near));
}

/* Everything is queued before the reactor looks, so no further edge can make up for a missed byte. */
static void read_all_after_one_event(struct pair pair, void (*send_parts)(int descriptor))
{
    msp_runtime hosted = test_hosted_runtime();
    msp_cx host = test_thread_cx(hosted);
    struct test_waker waker;
    test_waker_start(&waker, hosted);
    struct reading reading = {.stream = pair.near};
    assert_status(read_some(waker.cx, &reading), MSP_PENDING);
    send_parts(descriptor_of(pair.far));
    test_eventually(msp_runtime_step(hosted) == MSP_OK && waker.wakes);
    test_waker_end(&waker);
    char got[16] = {0};
    for (size_t have = 0, count = 0; have < 6; have += count)
        assert_ok(msp_read(host, pair.near, got + have, sizeof got - have, &count));
    cr_assert_str_eq(got, "onetwo");
    assert_ok(msp_cx_release(host));
    pair_end(pair);
    test_runtime_end(hosted);
}

static void send_around_urgent_data(int descriptor)
{
    cr_assert_eq(send(descriptor, "one!", 4, MSG_OOB), 4);
    cr_assert_eq(send(descriptor, "two", 3, 0), 3);
}

NETWORK_TEST(stream, a_read_cut_short_by_urgent_data_is_not_taken_for_drained)
{
    read_all_after_one_event(tcp_pair(), send_around_urgent_data);
}

static void send_around_a_descriptor(int descriptor)
{
    _Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof descriptor)] = {0};
    struct msghdr message = {.msg_iov = &(struct iovec){"one", 3},
                             .msg_iovlen = 1,
                             .msg_control = control,
                             .msg_controllen = sizeof control};
    *CMSG_FIRSTHDR(&message) = (struct cmsghdr){
        .cmsg_len = CMSG_LEN(sizeof descriptor), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
    memcpy(CMSG_DATA(CMSG_FIRSTHDR(&message)), &descriptor, sizeof descriptor);
    cr_assert_eq(sendmsg(descriptor, &message, 0), 3);
    cr_assert_eq(send(descriptor, "two", 3, 0), 3);
}

NETWORK_TEST(stream, a_read_cut_short_by_a_passed_descriptor_is_not_taken_for_drained)
{
    struct pair pair;
    assert_ok(msp_stream_pair(&pair.near, &pair.far));
    read_all_after_one_event(pair, send_around_a_descriptor);
}

static int option_of(msp_stream stream, int level, int name)
{
    int value = -1;
    socklen_t size = sizeof value;
    cr_assert_eq(getsockopt(descriptor_of(stream), level, name, &value, &size), 0);
    return value;
}

NETWORK_TEST(stream, options_reach_both_ends_and_can_be_changed)
{
    const msp_socket_options options = {
        .size = sizeof options, .flags = MSP_SOCKET_NO_DELAY, .keep_alive = 6 * (uint64_t)MSP_SECOND + 1};
    msp_address address = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(&address, &options);
    msp_stream ends[2] = {connect_to(&address, &options)};
    ends[1] = accept_from(listener);
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        cr_assert(option_of(ends[i], IPPROTO_TCP, TCP_NODELAY));
        cr_assert(option_of(ends[i], SOL_SOCKET, SO_KEEPALIVE));
        cr_assert_eq(option_of(ends[i], IPPROTO_TCP, TCP_KEEPINTVL), 7);
        assert_ok(msp_stream_set_no_delay(ends[i], 0));
        assert_ok(msp_stream_set_keep_alive(ends[i], 0));
        cr_assert_not(option_of(ends[i], IPPROTO_TCP, TCP_NODELAY));
        cr_assert_not(option_of(ends[i], SOL_SOCKET, SO_KEEPALIVE));
        assert_ok(msp_stream_release(ends[i]));
    }
    assert_ok(msp_listener_release(listener));

    struct pair local;
    assert_ok(msp_stream_pair(&local.near, &local.far));
    assert_status(msp_stream_set_no_delay(local.near, 1), MSP_UNSUPPORTED);
    assert_status(msp_stream_set_keep_alive(local.near, 1), MSP_UNSUPPORTED);
    pair_end(local);
}

NETWORK_TEST(stream, every_socket_is_close_on_exec)
{
    enum { LOOKED_AT = 256 };
    bool was_open[LOOKED_AT];
    for (int i = 0; i < LOOKED_AT; i++)
        was_open[i] = fcntl(i, F_GETFD) >= 0;
    struct pair tcp = tcp_pair(), local;
    assert_ok(msp_stream_pair(&local.near, &local.far));
    msp_address address = address_of("127.0.0.1:0");
    msp_datagram datagram;
    msp_watch watch;
    assert_ok(msp_datagram_create(&address, NULL, &datagram));
    assert_ok(msp_watch_create(descriptor_of(tcp.near), &watch));
    msp_listener listener = listen_on(&address, NULL);
    int opened = 0;
    for (int i = 0; i < LOOKED_AT; i++) {
        int flags = was_open[i] ? -1 : fcntl(i, F_GETFD);
        cr_assert(flags < 0 || flags & FD_CLOEXEC, "descriptor %d", i);
        opened += flags >= 0;
    }
    cr_assert_geq(opened, 7);
    pair_end(tcp);
    pair_end(local);
    assert_ok(msp_listener_release(listener));
    assert_ok(msp_datagram_release(datagram));
    assert_ok(msp_watch_release(watch));
}

NETWORK_TEST(stream, a_closed_stream_keeps_its_handle_and_refuses_use)
{
    struct pair pair = tcp_pair();
    send_text(pair.near, "sent");
    assert_ok(msp_stream_close(cx, pair.near));
    assert_ok(msp_stream_close(cx, pair.near));
    size_t count;
    msp_address address;
    assert_status(msp_write(cx, pair.near, "x", 1, &count), MSP_CLOSED);
    assert_status(msp_stream_close_write(cx, pair.near), MSP_CLOSED);
    assert_status(msp_stream_address(pair.near, &address), MSP_CLOSED);
    assert_status(msp_stream_ready(cx, pair.near, MSP_READABLE, NULL), MSP_CLOSED);
    expect_text(pair.far, "sent");
    assert_status(read_status(pair.far), MSP_END_OF_STREAM);
    pair_end(pair);
}

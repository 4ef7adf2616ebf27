#include "network.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

NETWORK_TEST(listener, every_context_that_waits_on_one_listener_is_served)
{
    msp_address address = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(&address, NULL);
    struct accepting accepting[CONTEXT_KINDS];
    struct caller callers[CONTEXT_KINDS];
    msp_stream clients[CONTEXT_KINDS];
    EACH_CONTEXT (kind) {
        accepting[kind] = (struct accepting){.listener = listener};
        caller_start(&callers[kind], kind, accept_one, &accepting[kind]);
    }
    EACH_CONTEXT (kind)
        clients[kind] = connect_to(&address, NULL);
    EACH_CONTEXT (kind) {
        assert_ok(caller_finish(&callers[kind]));
        send_text(accepting[kind].stream, "served");
    }
    EACH_CONTEXT (kind)
        expect_text(clients[kind], "served");
    EACH_CONTEXT (kind)
        pair_end((struct pair){accepting[kind].stream, clients[kind]});
    assert_ok(msp_listener_release(listener));
}

NETWORK_TEST(listener, closing_or_releasing_wakes_whoever_accepts)
{
    for (int release = 0; release < 2; release++) {
        EACH_CONTEXT (kind) {
            msp_address address = address_of("127.0.0.1:0");
            struct accepting accepting = {.listener = listen_on(&address, NULL)};
            struct caller caller;
            caller_start(&caller, kind, accept_one, &accepting);
            assert_ok(release ? msp_listener_release(accepting.listener)
                              : msp_listener_close(accepting.listener));
            assert_status(caller_finish(&caller), MSP_CLOSED);
            assert_status(msp_listener_release(accepting.listener), release ? MSP_BAD_HANDLE : MSP_OK);
        }
    }
}

static msp_status await_connection(msp_cx context, void *listener)
{
    return msp_listener_ready(context, listener);
}

NETWORK_TEST(listener, readiness_leaves_the_connection_waiting)
{
    msp_address address = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(&address, NULL);
    EACH_CONTEXT (kind) {
        struct caller caller;
        caller_start(&caller, kind, await_connection, listener);
        msp_stream client = connect_to(&address, NULL);
        assert_ok(caller_finish(&caller));
        struct accepting accepting = {.listener = listener};
        assert_ok(call_on(kind, MSP_TRY, accept_one, &accepting));
        pair_end((struct pair){accepting.stream, client});
    }
    assert_ok(msp_listener_release(listener));
}

NETWORK_TEST(listener, a_connection_aborted_in_the_queue_does_not_fail_accept)
{
    msp_address address = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(&address, NULL);
    reset(connect_to(&address, NULL));
    msp_stream client = connect_to(&address, NULL);
    send_text(client, "alive");
    /* Linux hands the aborted one over, and its first read tells. The BSDs refuse it, and it is skipped. */
    struct reading reading = {.stream = accept_from(listener)};
    msp_status status = read_some(cx, &reading);
    if (status == MSP_CONNECTION_RESET) {
        assert_ok(msp_stream_release(reading.stream));
        reading.stream = accept_from(listener);
        status = read_some(cx, &reading);
    }
    assert_ok(status);
    cr_assert_str_eq(reading.bytes, "alive");
    pair_end((struct pair){reading.stream, client});
    assert_ok(msp_listener_release(listener));
}

/* Lowers the limit to the first free number, and returns the limit that was. */
static struct rlimit exhaust_descriptors(void)
{
    struct rlimit before;
    cr_assert_eq(getrlimit(RLIMIT_NOFILE, &before), 0);
    int first_free = 0;
    while (fcntl(first_free, F_GETFD) >= 0)
        first_free++;
    cr_assert_eq(setrlimit(RLIMIT_NOFILE, &(struct rlimit){first_free, before.rlim_max}), 0);
    return before;
}

NETWORK_TEST(listener, out_of_descriptors_it_neither_spins_nor_fails_and_then_resumes)
{
    msp_address address = address_of("127.0.0.1:0");
    struct accepting accepting = {.listener = listen_on(&address, NULL)};
    EACH_CONTEXT (kind) {
        msp_stream client = connect_to(&address, NULL);
        assert_ok(msp_listener_ready(cx, accepting.listener));
        struct rlimit before = exhaust_descriptors();
        assert_status(call_on(kind, MSP_TRY, accept_one, &accepting), MSP_NO_DESCRIPTORS);
        uint64_t start = msp_now();
        struct caller caller;
        caller_start(&caller, kind, accept_one, &accepting);
        assert_ok(msp_sleep_until(cx, msp_after(30 * (uint64_t)MSP_MILLISECOND)));
        uint64_t tries = caller.calls + caller.waker.wakes;
        cr_assert_leq(tries, 4 + (msp_now() - start) / (10 * (uint64_t)MSP_MILLISECOND));
        cr_assert_eq(setrlimit(RLIMIT_NOFILE, &before), 0);
        assert_ok(caller_finish(&caller));
        send_text(client, "patient");
        expect_text(accepting.stream, "patient");
        pair_end((struct pair){accepting.stream, client});
    }
    assert_ok(msp_listener_release(accepting.listener));
}

NETWORK_TEST(listener, an_address_in_use_is_named_unless_both_agree_to_share_it)
{
    const msp_socket_options sharing = {.size = sizeof sharing, .flags = MSP_SOCKET_REUSE_PORT};
    msp_address address = address_of("127.0.0.1:0");
    msp_listener first = listen_on(&address, &sharing), second;
    assert_status(msp_listen(&address, NULL, &second), MSP_ADDRESS_IN_USE);
    assert_ok(msp_listen(&address, &sharing, &second));
    assert_ok(msp_listener_release(first));
    assert_ok(msp_listener_release(second));
}

NETWORK_TEST(listener, a_server_can_listen_again_while_its_old_connections_linger)
{
    msp_address address = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(&address, NULL);
    msp_stream client = connect_to(&address, NULL);
    assert_ok(msp_stream_release(accept_from(listener)));
    assert_ok(msp_listener_release(listener));
    assert_ok(msp_listen(&address, NULL, &listener));
    assert_ok(msp_listener_release(listener));
    assert_ok(msp_stream_release(client));
}

NETWORK_TEST(listener, descriptor_zero_serves_like_any_other)
{
    msp_address address = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(&address, NULL);
    msp_stream client = connect_to(&address, NULL);
    (void)close(0);
    struct reading reading = {.stream = accept_from(listener)};
    cr_assert_eq(descriptor_of(reading.stream), 0);
    struct caller caller;
    caller_start(&caller, ON_FIBER, read_some, &reading);
    send_text(client, "zero");
    assert_ok(caller_finish(&caller));
    cr_assert_str_eq(reading.bytes, "zero");
    pair_end((struct pair){reading.stream, client});
    cr_assert_lt(fcntl(0, F_GETFD), 0);
    assert_ok(msp_listener_release(listener));
}

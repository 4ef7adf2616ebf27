#include "network.h"

#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

struct connecting {
    msp_connector connector;
    msp_stream stream;
};

static msp_status connect_one(msp_cx context, void *connecting)
{
    struct connecting *state = connecting;
    return msp_connect(context, state->connector, &state->stream);
}

static struct connecting connecting_to(const msp_address *addresses, size_t count)
{
    struct connecting connecting = {0};
    assert_ok(msp_connector_create(addresses, count, NULL, &connecting.connector));
    return connecting;
}

/* A listener whose queue is full, so that it does not answer. */
struct full_listener {
    msp_address address;
    msp_listener listener;
    msp_stream queued[2];
};

static struct full_listener full_listener(msp_address address)
{
#ifndef __linux__
    cr_skip_test("only Linux stays silent when a listener's queue is full");
#endif
    const msp_socket_options options = {.size = sizeof options, .backlog = 1};
    struct full_listener full = {.address = address};
    full.listener = listen_on(&full.address, &options);
    for (size_t i = 0; i < COUNT_OF(full.queued); i++)
        full.queued[i] = connect_to(&full.address, NULL);
    return full;
}

static void full_listener_end(const struct full_listener *full)
{
    pair_end((struct pair){full->queued[0], full->queued[1]});
    assert_ok(msp_listener_release(full->listener));
}

/* Holds a port on which nobody listens, so that no other process can. */
static int refusing_port(msp_address *address)
{
    struct sockaddr_in native = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof native;
    int holder = socket(AF_INET, SOCK_STREAM, 0);
    cr_assert_geq(holder, 0);
    cr_assert_eq(bind(holder, (struct sockaddr *)&native, size), 0);
    cr_assert_eq(getsockname(holder, (struct sockaddr *)&native, &size), 0);
    *address = address_of("127.0.0.1:0");
    address->port = ntohs(native.sin_port);
    return holder;
}

NETWORK_TEST(connector, a_refusal_is_named_and_the_next_call_starts_afresh)
{
    msp_address address;
    int holder = refusing_port(&address);
    struct connecting connecting = connecting_to(&address, 1);
    EACH_CONTEXT (kind)
        assert_status(call_on(kind, 0, connect_one, &connecting), MSP_CONNECTION_REFUSED);
    cr_assert_eq(listen(holder, 8), 0);
    EACH_CONTEXT (kind) {
        assert_ok(call_on(kind, 0, connect_one, &connecting));
        assert_ok(msp_stream_release(connecting.stream));
    }
    assert_ok(msp_connector_release(connecting.connector));
    cr_assert_eq(close(holder), 0);
}

NETWORK_TEST(connector, addresses_that_fail_are_passed_over)
{
    msp_address addresses[MSP_MAX_ADDRESSES], *last = &addresses[MSP_MAX_ADDRESSES - 1];
    int holder = refusing_port(&addresses[0]);
    for (size_t i = 1; i < MSP_MAX_ADDRESSES; i++)
        addresses[i] = addresses[0];
    last->port = 0;
    msp_listener listener = listen_on(last, NULL);
    struct connecting connecting = connecting_to(addresses, MSP_MAX_ADDRESSES);
    EACH_CONTEXT (kind) {
        assert_ok(call_on(kind, 0, connect_one, &connecting));
        pair_end((struct pair){accept_from(listener), connecting.stream});
    }
    assert_ok(msp_connector_release(connecting.connector));
    assert_ok(msp_listener_release(listener));
    cr_assert_eq(close(holder), 0);
}

NETWORK_TEST(connector, a_silent_family_is_not_waited_out)
{
    require_ipv6();
    struct full_listener silent = full_listener(address_of("[::1]:0"));
    /* So many silent ones that trying them in this order would outlast the deadline. */
    msp_address addresses[MSP_MAX_ADDRESSES], *last = &addresses[MSP_MAX_ADDRESSES - 1];
    for (size_t i = 0; i < MSP_MAX_ADDRESSES; i++)
        addresses[i] = silent.address;
    *last = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(last, NULL);
    size_t descriptors = test_open_descriptors();
    struct connecting connecting[CONTEXT_KINDS];
    struct caller callers[CONTEXT_KINDS];
    uint64_t start = msp_now();
    EACH_CONTEXT (kind) {
        connecting[kind] = connecting_to(addresses, MSP_MAX_ADDRESSES);
        caller_launch(&callers[kind], kind, start + 15 * (uint64_t)MSP_SECOND, connect_one,
                      &connecting[kind]);
    }
    EACH_CONTEXT (kind) {
        assert_ok(caller_finish(&callers[kind]));
        cr_assert_geq(msp_now() - start, 250 * (uint64_t)MSP_MILLISECOND);
        msp_address peer;
        assert_ok(msp_stream_peer_address(connecting[kind].stream, &peer));
        cr_assert_arr_eq(&peer, last, sizeof peer);
        assert_ok(msp_stream_release(connecting[kind].stream));
    }
    test_eventually(test_open_descriptors() == descriptors);
    EACH_CONTEXT (kind)
        assert_ok(msp_connector_release(connecting[kind].connector));
    assert_ok(msp_listener_release(listener));
    full_listener_end(&silent);
}

NETWORK_TEST(connector, timeouts_and_cancellations_keep_the_one_attempt)
{
    struct full_listener silent = full_listener(address_of("127.0.0.1:0"));
    struct connecting connecting = connecting_to(&silent.address, 1);
    size_t descriptors = test_open_descriptors();
    EACH_CONTEXT (kind) {
        assert_status(call_on(kind, MSP_TRY, connect_one, &connecting), MSP_TIMED_OUT);
        assert_status(call_on(kind, msp_after(MSP_MILLISECOND), connect_one, &connecting), MSP_TIMED_OUT);
        struct caller caller;
        caller_start(&caller, kind, connect_one, &connecting);
        caller_cancel(&caller);
        assert_status(caller_finish(&caller), MSP_CANCELLED);
        cr_assert_eq(test_open_descriptors(), descriptors + 1);
    }
    cr_assert_null(connecting.stream);
    assert_ok(msp_connector_release(connecting.connector));
    full_listener_end(&silent);
}

NETWORK_TEST(connector, releasing_it_wakes_whoever_connects)
{
    struct full_listener silent = full_listener(address_of("127.0.0.1:0"));
    EACH_CONTEXT (kind) {
        struct connecting connecting = connecting_to(&silent.address, 1);
        struct caller caller;
        caller_start(&caller, kind, connect_one, &connecting);
        assert_ok(msp_connector_release(connecting.connector));
        assert_status(caller_finish(&caller), MSP_CLOSED);
    }
    full_listener_end(&silent);
}

NETWORK_TEST(connector, contexts_that_share_one_wait_out_a_full_unix_queue_and_each_get_a_stream)
{
    struct full_listener full = full_listener(unix_address());
    struct connecting first = connecting_to(&full.address, 1), second = first;
    struct caller callers[2];
    caller_start(&callers[0], ON_FUTURE, connect_one, &first);
    caller_start(&callers[1], ON_FIBER, connect_one, &second);
    for (int i = 0; i < 4; i++)
        assert_ok(msp_stream_release(accept_from(full.listener)));
    assert_ok(caller_finish(&callers[0]));
    assert_ok(caller_finish(&callers[1]));
    cr_assert_neq(first.stream, second.stream);
    pair_end((struct pair){first.stream, second.stream});
    assert_ok(msp_connector_release(first.connector));
    full_listener_end(&full);
    unix_address_remove(&full.address);
}

NETWORK_TEST(connector, it_connects_by_name_and_by_number)
{
    msp_address address = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(&address, NULL);
    const char *const hosts[] = {"localhost", "127.0.0.1"};
    for (size_t i = 0; i < COUNT_OF(hosts); i++) {
        struct connecting connecting;
        assert_ok(msp_connector_create_by_name(hosts[i], address.port, NULL, &connecting.connector));
        EACH_CONTEXT (kind) {
            assert_ok(call_on(kind, 0, connect_one, &connecting));
            struct pair pair = {accept_from(listener), connecting.stream};
            send_text(pair.far, hosts[i]);
            expect_text(pair.near, hosts[i]);
            pair_end(pair);
        }
        assert_ok(msp_connector_release(connecting.connector));
    }
    assert_ok(msp_listener_release(listener));
}

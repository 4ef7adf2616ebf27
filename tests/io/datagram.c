#include "network.h"

struct receiving {
    msp_datagram datagram;
    char bytes[8];
    size_t count;
    msp_address from;
};

static msp_status receive(msp_cx context, void *receiving)
{
    struct receiving *state = receiving;
    return msp_datagram_receive(context, state->datagram, state->bytes, sizeof state->bytes, &state->count,
                                &state->from);
}

static msp_datagram datagram_on(msp_address *address)
{
    msp_datagram datagram;
    assert_ok(msp_datagram_create(address, NULL, &datagram));
    assert_ok(msp_datagram_address(datagram, address));
    return datagram;
}

static void exchange_between(msp_address here, msp_address there)
{
    struct receiving receiving = {.datagram = datagram_on(&here)};
    msp_datagram sender = datagram_on(&there);
    EACH_CONTEXT (kind) {
        struct caller caller;
        caller_start(&caller, kind, receive, &receiving);
        assert_ok(msp_datagram_send(cx, sender, "one", 4, &here));
        assert_ok(msp_datagram_send(cx, sender, "second", 7, &here));
        assert_ok(caller_finish(&caller));
        cr_assert_eq(receiving.count, 4);
        cr_assert_arr_eq(&receiving.from, &there, sizeof there);
        assert_ok(call_on(kind, 0, receive, &receiving));
        cr_assert_str_eq(receiving.bytes, "second");
    }
    assert_ok(msp_datagram_release(sender));
    assert_ok(msp_datagram_release(receiving.datagram));
}

NETWORK_TEST(datagram, ipv4_keeps_boundaries_and_names_the_sender)
{
    exchange_between(address_of("127.0.0.1:0"), address_of("127.0.0.1:0"));
}

NETWORK_TEST(datagram, ipv6_keeps_boundaries_and_names_the_sender)
{
    require_ipv6();
    exchange_between(address_of("[::1]:0"), address_of("[::1]:0"));
}

NETWORK_TEST(datagram, unix_keeps_boundaries_and_a_sender_may_have_no_name)
{
    msp_address address = unix_address();
    exchange_between(address, address_of("unix:"));
    unix_address_remove(&address);
}

NETWORK_TEST(datagram, an_empty_one_is_not_an_end_and_a_truncated_one_says_so)
{
    msp_address address = address_of("127.0.0.1:0");
    struct receiving receiving = {.datagram = datagram_on(&address), .count = 9};
    assert_ok(msp_datagram_send(cx, receiving.datagram, NULL, 0, &address));
    assert_ok(msp_datagram_send(cx, receiving.datagram, "123456789", 9, &address));
    assert_ok(msp_datagram_send(cx, receiving.datagram, "abcdefgh", 8, &address));
    assert_ok(receive(cx, &receiving));
    cr_assert_eq(receiving.count, 0);
    msp_ready_report report = {.size = sizeof report};
    assert_ok(msp_datagram_ready(cx, receiving.datagram, MSP_READABLE, &report));
    cr_assert_geq(report.available, 9);
    assert_status(receive(cx, &receiving), MSP_TRUNCATED);
    cr_assert_eq(receiving.count, 8);
    cr_assert_arr_eq(receiving.bytes, "12345678", 8);
    assert_ok(receive(cx, &receiving));
    cr_assert_arr_eq(receiving.bytes, "abcdefgh", 8);
    assert_ok(msp_datagram_release(receiving.datagram));
}

NETWORK_TEST(datagram, a_send_that_cannot_work_names_the_cause)
{
    static const char huge[70000];
    msp_address address = address_of("127.0.0.1:0"), other_family = address_of("[::1]:1");
    msp_datagram datagram = datagram_on(&address);
    assert_status(msp_datagram_send(cx, datagram, huge, sizeof huge, &address), MSP_TOO_LARGE);
    assert_status(msp_datagram_send(cx, datagram, "x", 1, NULL), MSP_NOT_CONNECTED);
    assert_status(msp_datagram_send(cx, datagram, "x", 1, &other_family), MSP_BAD_ADDRESS);
    assert_ok(msp_datagram_release(datagram));
}

NETWORK_TEST(datagram, a_peer_that_refuses_wakes_the_receiver)
{
    msp_address here = address_of("127.0.0.1:0"), there = here;
    struct receiving receiving = {.datagram = datagram_on(&here)};
    /* It holds the port, and hears only itself. */
    msp_datagram deaf = datagram_on(&there);
    assert_ok(msp_datagram_set_peer(deaf, &there));
    assert_ok(msp_datagram_set_peer(receiving.datagram, &there));
    struct caller caller;
    caller_start(&caller, ON_FUTURE, receive, &receiving);
    assert_ok(msp_datagram_send(cx, receiving.datagram, "x", 1, NULL));
    assert_status(caller_finish(&caller), MSP_CONNECTION_REFUSED);

    caller_start(&caller, ON_FIBER, receive, &receiving);
    assert_ok(msp_datagram_close(receiving.datagram));
    assert_status(caller_finish(&caller), MSP_CLOSED);
    assert_ok(msp_datagram_release(receiving.datagram));
    assert_ok(msp_datagram_release(deaf));
}

struct sending {
    msp_datagram datagram;
    const msp_address *to;
};

static msp_status send_one(msp_cx context, void *sending)
{
    const struct sending *state = sending;
    return msp_datagram_send(context, state->datagram, "x", 1, state->to);
}

NETWORK_TEST(datagram, a_send_to_a_full_unix_receiver_waits_for_room)
{
    EACH_CONTEXT (kind) {
        msp_address address = unix_address(), nameless = address_of("unix:");
        struct receiving receiving = {.datagram = datagram_on(&address)};
        struct sending sending = {datagram_on(&nameless), &address};
        if (kind % 2) {
            assert_ok(msp_datagram_set_peer(sending.datagram, &address));
            sending.to = NULL;
        }
        unsigned queued = 0;
        while (call_on(ON_WAKER, MSP_TRY, send_one, &sending) == MSP_OK)
            queued++;
        struct caller caller;
        caller_start(&caller, kind, send_one, &sending);
        while (queued--)
            assert_ok(receive(cx, &receiving));
        assert_ok(caller_finish(&caller));
        assert_ok(receive(cx, &receiving));
        assert_ok(msp_datagram_release(sending.datagram));
        assert_ok(msp_datagram_release(receiving.datagram));
        unix_address_remove(&address);
    }
}

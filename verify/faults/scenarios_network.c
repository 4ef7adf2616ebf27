/* Sockets and names, on loopback. */
#include "sweep.h"

#include <errno.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

static const msp_socket_options every_option = {
    .size = sizeof every_option,
    .flags = MSP_SOCKET_NO_DELAY | MSP_SOCKET_BROADCAST,
    .keep_alive = 10 * (uint64_t)MSP_SECOND,
    .receive_buffer = 1 << 16,
    .send_buffer = 1 << 16,
};

static msp_address loopback(void)
{
    msp_address address;
    assert_ok(msp_address_parse("127.0.0.1:0", &address));
    return address;
}

/* An attempt that failed after its handshake has left a connection that is already closed. */
static msp_stream accept_from(msp_listener listener, msp_stream client)
{
    msp_address wanted, peer;
    DO(msp_stream_address(client, &wanted));
    for (msp_stream server;;) {
        WOKEN(msp_accept(waker.cx, listener, &server, &peer));
        if (peer.port == wanted.port)
            return server;
        cr_assert(injected(NULL), "a stranger connected");
        assert_ok(msp_stream_release(server));
    }
}

/* The server closes first, so that no port of a client's lingers. */
static void end_connection(msp_stream client, msp_stream server)
{
    DO(msp_stream_close_write(cx, server));
    EXPECT(msp_read(cx, client, &(char){0}, 1, &(size_t){0}), MSP_END_OF_STREAM);
    DO(msp_stream_close(cx, client));
    assert_ok(msp_stream_release(client));
    assert_ok(msp_stream_release(server));
}

SCENARIO(tcp, ON_A_STAGE | ON_EACH_BACK_END)
{
    msp_address address = loopback();
    msp_listener listener;
    msp_connector connector;
    msp_stream client;
    DO(msp_listen(&address, &every_option, &listener));
    DO(msp_listener_address(listener, &address));
    WAITS(msp_accept(waker.cx, listener, &client, NULL));
    DO(msp_connector_create(&address, 1, NULL, &connector));
    DO(msp_connect(cx, connector, &client));
    msp_stream server = accept_from(listener, client);
    DO(msp_stream_set_no_delay(client, 1));
    DO(msp_stream_peer_address(client, &address));
    carry(client, server, 100);
    DO(msp_stream_ready(cx, client, MSP_WRITABLE, &(msp_ready_report){.size = sizeof(msp_ready_report)}));
    end_connection(client, server);
    assert_ok(msp_connector_release(connector));
    assert_ok(msp_listener_release(listener));
}

SCENARIO(buffered_reading_and_full_sockets, ON_A_STAGE | ON_EACH_BACK_END)
{
    msp_stream near, far;
    DO(msp_stream_pair(&near, &far));
    carry(near, far, 70000);

    static unsigned char line[PATTERN_SIZE];
    size_t count;
    DO(msp_write_vector(cx, near, (msp_slice[]){{"one\r", 4}, {"\ntwo", 4}}, 2, &count));
    DO(msp_read_until(cx, far, "\r\n", 2, line, 100, &count));
    cr_assert_arr_eq(line, "one\r\n", 5);
    DO(msp_read_exact(cx, far, line, 3));

    size_t sent = 0;
    WAITS(msp_write_all(waker.cx, near, pattern, PATTERN_SIZE, &sent));
    for (size_t received = 0; received < sent; received += count)
        DO(msp_read(cx, far, line + received, sent - received, &count));
    cr_assert_arr_eq(line, pattern, sent);
    WOKEN(msp_write(waker.cx, near, "x", 1, &count));
    assert_ok(msp_stream_release(near));
    assert_ok(msp_stream_release(far));
}

SCENARIO(datagrams_and_watches, ON_A_STAGE | ON_EACH_BACK_END)
{
    msp_address address = loopback();
    msp_datagram receiver, sender;
    char bytes[8];
    size_t count;
    DO(msp_datagram_create(&address, &every_option, &receiver));
    DO(msp_datagram_create(&address, NULL, &sender));
    DO(msp_datagram_address(receiver, &address));
    DO(msp_datagram_set_peer(sender, &address));
    WAITS(msp_datagram_receive(waker.cx, receiver, bytes, sizeof bytes, &count, NULL));
    DO(msp_datagram_send(cx, sender, "one", 4, NULL));
    WOKEN(msp_datagram_receive(waker.cx, receiver, bytes, sizeof bytes, &count, NULL));
    cr_assert_str_eq(bytes, "one");

    int32_t descriptor;
    msp_watch watch;
    msp_ready_report report = {.size = sizeof report};
    assert_ok(msp_datagram_descriptor(receiver, &descriptor));
    DO(msp_watch_create(descriptor, &watch));
    WAITS(msp_watch_ready(waker.cx, watch, MSP_READABLE, &report));
    DO(msp_datagram_send(cx, sender, "two", 4, &address));
    WOKEN(msp_watch_ready(waker.cx, watch, MSP_READABLE, &report));
    assert_ok(msp_watch_release(watch));
    assert_ok(msp_datagram_release(receiver));
    assert_ok(msp_datagram_release(sender));
}

/* A lookup keeps its answer, a failure too, so the way to try again is a new one. */
static size_t look_up(const char *name, msp_status expected, msp_address *addresses, size_t capacity)
{
    size_t count = 0;
    for (bool answered = false; !answered;) {
        msp_lookup lookup;
        DO(msp_lookup_create(name, 80, &lookup));
        answered = GAVE(msp_lookup_addresses(cx, lookup, addresses, capacity, &count), expected);
        assert_ok(msp_lookup_release(lookup));
    }
    return count;
}

SCENARIO(lookups, ON_A_STAGE)
{
    msp_address addresses[3];
    cr_assert_eq(look_up("dual.test", MSP_OK, addresses, 3), 2);
    cr_assert(addresses[0].family == MSP_IPV6 && addresses[1].family == MSP_IPV4 && addresses[1].port == 80);
    cr_assert_eq(look_up("127.0.0.1", MSP_OK, addresses, 3), 1);
    look_up("missing.test", MSP_NAME_NOT_FOUND, addresses, 3);

    msp_connector connector;
    DO(msp_connector_create_by_name("missing.test", 80, NULL, &connector));
    EXPECT(msp_connect(cx, connector, &(msp_stream){0}), MSP_NAME_NOT_FOUND);
    assert_ok(msp_connector_release(connector));
}

/* Listens on 127.0.0.1, and holds the same port of ::1, if there is one, with a socket that refuses. */
static msp_listener listen_on_one_family(msp_address *address, int *refuser)
{
    for (msp_listener listener;;) {
        *address = loopback();
        assert_ok(msp_listen(address, NULL, &listener));
        assert_ok(msp_listener_address(listener, address));
        struct sockaddr_in6 six = {
            .sin6_family = AF_INET6, .sin6_port = htons(address->port), .sin6_addr = IN6ADDR_LOOPBACK_INIT};
        *refuser = socket(AF_INET6, SOCK_STREAM | SOCK_CLOEXEC, 0);
        if (*refuser < 0 || bind(*refuser, (struct sockaddr *)&six, sizeof six) == 0 || errno != EADDRINUSE)
            return listener;
        close(*refuser);
        assert_ok(msp_listener_release(listener));
    }
}

SCENARIO(a_name_with_one_family_that_answers, ON_A_STAGE)
{
    msp_address address;
    msp_listener listener;
    msp_connector connector;
    msp_stream client;
    int refuser;
    UNHARMED(listener = listen_on_one_family(&address, &refuser));
    UNHARMED(WAITS(msp_accept(waker.cx, listener, &client, NULL)));
    DO(msp_connector_create_by_name("dual.test", address.port, NULL, &connector));
    msp_status status = msp_connect(cx, connector, &client);
    /* When both fail, the refusal comes first and may be the cause that is given. */
    if (status == MSP_CONNECTION_REFUSED && injected(NULL))
        status = injected(NULL)->status;
    if (!GAVE(status, MSP_OK))
        DO(msp_connect(cx, connector, &client));
    inject_stop();
    end_connection(client, accept_from(listener, client));
    assert_ok(msp_connector_release(connector));
    assert_ok(msp_listener_release(listener));
    close(refuser);
}

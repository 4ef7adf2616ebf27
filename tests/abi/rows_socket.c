/* Addresses, listeners, connectors and datagram sockets. */
#include "table.h"

#include <string.h>

static const msp_address loopback = {.family = MSP_IPV4, .bytes = {127, 0, 0, 1}};
static const msp_address no_family = {.family = 5};
static const msp_address no_name = {.family = MSP_UNIX};

#define ADDRESS(pointer)                                                                                     \
    VALUE(pointer, REFUSED(NULL, MSP_NULL_POINTER), REFUSED(&no_family, MSP_BAD_ADDRESS),                    \
          REFUSED(&no_name, MSP_BAD_ADDRESS))
#define HOST(text)                                                                                           \
    VALUE(text, REFUSED(NULL, MSP_NULL_POINTER), REFUSED("", MSP_BAD_ADDRESS),                               \
          REFUSED(text_of_length(MSP_MAX_HOST + 1), MSP_TOO_LARGE))
#define PORT(number) VALUE(number, REFUSED(65536, MSP_BAD_ADDRESS))

static void mark_bad_options(struct fixture *f, msp_socket_options *options)
{
    *options = (msp_socket_options){.size = sizeof *options};
    FLAGS_FIELD(options->flags);
    FLAGS_FIELD(options->backlog);
    FLAGS_FIELD(options->keep_alive);
    FLAGS_FIELD(options->receive_buffer);
    FLAGS_FIELD(options->send_buffer);
}

/* A listener with one connection waiting. */
struct scene {
    msp_address address;
    msp_listener listener;
    msp_connector connector;
    msp_stream client;
};

static struct scene scene_start(const struct fixture *f)
{
    struct scene scene;
    assert_ok(msp_listen(&loopback, NULL, &scene.listener));
    assert_ok(msp_listener_address(scene.listener, &scene.address));
    assert_ok(msp_connector_create(&scene.address, 1, NULL, &scene.connector));
    assert_ok(msp_connect(f->cx, scene.connector, &scene.client));
    return scene;
}

static void scene_end(const struct scene *scene)
{
    assert_ok(msp_stream_release(scene->client));
    assert_ok(msp_connector_release(scene->connector));
    assert_ok(msp_listener_release(scene->listener));
}

/* A socket that has sent a datagram to itself. */
static msp_datagram talking_datagram(const struct fixture *f, msp_address *address)
{
    msp_datagram datagram;
    assert_ok(msp_datagram_create(&loopback, NULL, &datagram));
    assert_ok(msp_datagram_address(datagram, address));
    assert_ok(msp_datagram_send(f->cx, datagram, "abc", 3, address));
    return datagram;
}

ROW(msp_address_parse)
{
    msp_address address;
    TRY(msp_address_parse,
        VALUE("127.0.0.1:9", REFUSED(NULL, MSP_NULL_POINTER), REFUSED("9", MSP_BAD_ADDRESS)), OUT(&address));
    cr_assert_eq(address.port, 9);
}

ROW(msp_address_format)
{
    char text[32];
    TRY(msp_address_format,
        VALUE(&loopback, REFUSED(NULL, MSP_NULL_POINTER), REFUSED(&no_family, MSP_BAD_ADDRESS)),
        OUT_BYTES(text, sizeof text),
        VALUE(sizeof text, REFUSED(0, MSP_BUFFER_TOO_SMALL), REFUSED(11, MSP_BUFFER_TOO_SMALL)));
    cr_assert_str_eq(text, "127.0.0.1:0");
}

ROW(msp_lookup_create)
{
    msp_lookup lookup;
    TRY(msp_lookup_create, HOST("localhost"), PORT(80), OUT(&lookup));
    assert_ok(msp_lookup_release(lookup));
}

ROW(msp_lookup_addresses)
{
    msp_lookup lookup;
    msp_address address;
    size_t count;
    assert_ok(msp_lookup_create("127.0.0.1", 0, &lookup));
    TRY(msp_lookup_addresses, HANDLE(f->cx), HANDLE(lookup), OUT(&address),
        VALUE((size_t)1, REFUSED(0, MSP_BAD_SIZE), REFUSED(SIZE_MAX, MSP_BAD_SIZE)), OUT(&count));
    cr_assert_arr_eq(&address, &loopback, sizeof address);
    assert_ok(msp_lookup_release(lookup));
}

ROW(msp_lookup_release)
{
    msp_lookup lookup;
    assert_ok(msp_lookup_create("localhost", 0, &lookup));
    TRY(msp_lookup_release, RELEASED(lookup));
}

ROW(msp_listen)
{
    msp_socket_options options;
    msp_listener listener;
    mark_bad_options(f, &options);
    TRY(msp_listen, ADDRESS(&loopback), OPTIONS(&options), OUT(&listener));
    assert_ok(msp_listener_release(listener));
}

ROW(msp_accept)
{
    struct scene scene = scene_start(f);
    msp_stream stream;
    msp_address peer;
    TRY(msp_accept, HANDLE(f->cx), HANDLE(scene.listener), OUT(&stream), OPTIONAL_OUT(&peer));
    cr_assert_eq(peer.family, MSP_IPV4);
    assert_ok(msp_stream_release(stream));
    scene_end(&scene);
}

ROW(msp_listener_ready)
{
    struct scene scene = scene_start(f);
    TRY(msp_listener_ready, HANDLE(f->cx), HANDLE(scene.listener));
    scene_end(&scene);
}

ROW(msp_listener_address)
{
    struct scene scene = scene_start(f);
    msp_address address;
    TRY(msp_listener_address, HANDLE(scene.listener), OUT(&address));
    cr_assert_neq(address.port, 0);
    scene_end(&scene);
}

ROW(msp_listener_descriptor)
{
    struct scene scene = scene_start(f);
    int32_t descriptor;
    TRY(msp_listener_descriptor, HANDLE(scene.listener), OUT(&descriptor));
    cr_assert_geq(descriptor, 0);
    scene_end(&scene);
}

ROW(msp_listener_close)
{
    struct scene scene = scene_start(f);
    TRY(msp_listener_close, HANDLE(scene.listener));
    assert_status(msp_listener_ready(f->cx, scene.listener), MSP_CLOSED);
    scene_end(&scene);
}

ROW(msp_listener_release)
{
    msp_listener listener;
    assert_ok(msp_listen(&loopback, NULL, &listener));
    TRY(msp_listener_release, RELEASED(listener));
}

ROW(msp_connector_create)
{
    msp_socket_options options;
    msp_connector connector;
    mark_bad_options(f, &options);
    TRY(msp_connector_create, ADDRESS(&loopback),
        VALUE((size_t)1, REFUSED(0, MSP_BAD_SIZE), REFUSED(MSP_MAX_ADDRESSES + 1, MSP_BAD_SIZE)),
        OPTIONS(&options), OUT(&connector));
    assert_ok(msp_connector_release(connector));
}

ROW(msp_connector_create_by_name)
{
    msp_socket_options options;
    msp_connector connector;
    mark_bad_options(f, &options);
    TRY(msp_connector_create_by_name, HOST("localhost"), PORT(80), OPTIONS(&options), OUT(&connector));
    assert_ok(msp_connector_release(connector));
}

ROW(msp_connect)
{
    struct scene scene = scene_start(f);
    msp_stream stream;
    TRY(msp_connect, HANDLE(f->cx), HANDLE(scene.connector), OUT(&stream));
    assert_ok(msp_stream_release(stream));
    scene_end(&scene);
}

ROW(msp_connector_release)
{
    msp_connector connector;
    assert_ok(msp_connector_create(&loopback, 1, NULL, &connector));
    TRY(msp_connector_release, RELEASED(connector));
}

ROW(msp_stream_address)
{
    struct scene scene = scene_start(f);
    msp_address address;
    TRY(msp_stream_address, HANDLE(scene.client), OUT(&address));
    cr_assert_neq(address.port, scene.address.port);
    scene_end(&scene);
}

ROW(msp_stream_peer_address)
{
    struct scene scene = scene_start(f);
    msp_address address;
    TRY(msp_stream_peer_address, HANDLE(scene.client), OUT(&address));
    cr_assert_eq(address.port, scene.address.port);
    scene_end(&scene);
}

ROW(msp_stream_set_no_delay)
{
    struct scene scene = scene_start(f);
    TRY(msp_stream_set_no_delay, HANDLE(scene.client), VALUE(1, REFUSED(2, MSP_BAD_ARGUMENT)));
    scene_end(&scene);
}

ROW(msp_stream_set_keep_alive)
{
    struct scene scene = scene_start(f);
    const uint64_t most = (uint64_t)MSP_MAX_KEEP_ALIVE_SECONDS * MSP_SECOND;
    TRY(msp_stream_set_keep_alive, HANDLE(scene.client), VALUE(most, REFUSED(most + 1, MSP_BAD_ARGUMENT)));
    scene_end(&scene);
}

ROW(msp_datagram_create)
{
    msp_socket_options options;
    msp_datagram datagram;
    mark_bad_options(f, &options);
    TRY(msp_datagram_create,
        VALUE(&loopback, REFUSED(NULL, MSP_NULL_POINTER), REFUSED(&no_family, MSP_BAD_ADDRESS)),
        OPTIONS(&options), OUT(&datagram));
    assert_ok(msp_datagram_release(datagram));
}

ROW(msp_datagram_set_peer)
{
    msp_address address;
    msp_datagram datagram = talking_datagram(f, &address);
    TRY(msp_datagram_set_peer, HANDLE(datagram), ADDRESS(&address));
    assert_ok(msp_datagram_send(f->cx, datagram, "x", 1, NULL));
    assert_ok(msp_datagram_release(datagram));
}

ROW(msp_datagram_send)
{
    msp_address address;
    msp_datagram datagram = talking_datagram(f, &address);
    TRY(msp_datagram_send, HANDLE(f->cx), HANDLE(datagram), POINTER("x"),
        VALUE((size_t)1, REFUSED(SIZE_MAX, MSP_BAD_SIZE)),
        VALUE(&address, REFUSED(NULL, MSP_NOT_CONNECTED), REFUSED(&no_family, MSP_BAD_ADDRESS)));
    assert_ok(msp_datagram_release(datagram));
}

ROW(msp_datagram_receive)
{
    msp_address address, from;
    msp_datagram datagram = talking_datagram(f, &address);
    char bytes[8];
    size_t count;
    TRY(msp_datagram_receive, HANDLE(f->cx), HANDLE(datagram), OUT_BYTES(bytes, sizeof bytes),
        VALUE(sizeof bytes, REFUSED(SIZE_MAX, MSP_BAD_SIZE)), OUT(&count), OPTIONAL_OUT(&from));
    cr_assert_eq(count, 3);
    assert_ok(msp_datagram_release(datagram));
}

ROW(msp_datagram_ready)
{
    msp_address address;
    msp_datagram datagram = talking_datagram(f, &address);
    msp_ready_report report = {.size = sizeof report};
    TRY(msp_datagram_ready, HANDLE(f->cx), HANDLE(datagram),
        VALUE(MSP_READABLE, REFUSED(0, MSP_BAD_ARGUMENT), REFUSED(MSP_PEER_CLOSED, MSP_BAD_ARGUMENT)),
        MARK(&report, .role = ROLE_REPORT, .size = sizeof report, .optional = true));
    cr_assert_geq(report.available, 3);
    assert_ok(msp_datagram_release(datagram));
}

ROW(msp_datagram_address)
{
    msp_address address, again;
    msp_datagram datagram = talking_datagram(f, &address);
    TRY(msp_datagram_address, HANDLE(datagram), OUT(&again));
    cr_assert_eq(again.port, address.port);
    assert_ok(msp_datagram_release(datagram));
}

ROW(msp_datagram_descriptor)
{
    msp_address address;
    msp_datagram datagram = talking_datagram(f, &address);
    int32_t descriptor;
    TRY(msp_datagram_descriptor, HANDLE(datagram), OUT(&descriptor));
    cr_assert_geq(descriptor, 0);
    assert_ok(msp_datagram_release(datagram));
}

ROW(msp_datagram_close)
{
    msp_address address;
    msp_datagram datagram = talking_datagram(f, &address);
    TRY(msp_datagram_close, HANDLE(datagram));
    assert_status(msp_datagram_address(datagram, &address), MSP_CLOSED);
    assert_ok(msp_datagram_release(datagram));
}

ROW(msp_datagram_release)
{
    msp_address address;
    msp_datagram datagram = talking_datagram(f, &address);
    TRY(msp_datagram_release, RELEASED(datagram));
}

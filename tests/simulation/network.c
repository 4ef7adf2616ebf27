/* The network in memory. */
#include "simulated.h"

struct link {
    struct bench b;
    msp_listener listener;
    msp_connector connector;
    msp_stream client, server;
};

static msp_address address_of(const char *text)
{
    msp_address address;
    assert_ok(msp_address_parse(text, &address));
    return address;
}

static struct link link_up(msp_simulation_options options)
{
    struct link l = {.b = simulate(3, options)};
    msp_address address = address_of("0.0.0.0:80");
    assert_ok(msp_listen(&address, NULL, &l.listener));
    assert_ok(msp_connector_create_by_name("localhost", 80, NULL, &l.connector));
    assert_ok(msp_connect(l.b.cx, l.connector, &l.client));
    assert_ok(msp_accept(l.b.cx, l.listener, &l.server, NULL));
    return l;
}

static void link_down(struct link *l)
{
    assert_ok(msp_stream_release(l->client));
    assert_ok(msp_stream_release(l->server));
    assert_ok(msp_connector_release(l->connector));
    assert_ok(msp_listener_release(l->listener));
    bench_end(&l->b);
}

static unsigned char message[200000];

struct sending {
    msp_stream stream;
    size_t size, done;
};

static msp_status send_message(msp_cx cx, void *state)
{
    struct sending *sending = state;
    msp_status status = msp_write_all(cx, sending->stream, message, sending->size, &sending->done);
    return status == MSP_OK ? msp_stream_close_write(cx, sending->stream) : status;
}

/* Checks that what arrives is what was sent, and returns how the stream ended. */
static msp_status transfer(struct link *l, size_t size, size_t *reads)
{
    struct test_random random = test_random_seeded(size);
    test_random_fill(&random, message, size);
    struct sending sending = {.stream = l->client, .size = size};
    msp_task sender = spawn_fiber(l->b.scope, send_message, &sending);
    unsigned char buffer[4096];
    size_t total = 0, count;
    msp_status status;
    for (*reads = 0; (status = msp_read(l->b.cx, l->server, buffer, sizeof buffer, &count)) == MSP_OK;
         ++*reads) {
        cr_assert_arr_eq(buffer, message + total, count);
        total += count;
    }
    assert_status(test_join(l->b.cx, sender), status == MSP_END_OF_STREAM ? MSP_OK : status);
    cr_assert_eq(total, sending.done);
    return status;
}

Test(network, bytes_arrive_in_order_through_jitter_and_a_full_window_with_no_descriptor)
{
    size_t before = test_open_descriptors(), reads;
    struct link l = link_up((msp_simulation_options){.jitter = MSP_SECOND, .largest_piece = 3000});
    assert_status(transfer(&l, sizeof message, &reads), MSP_END_OF_STREAM);
    cr_assert_eq(test_open_descriptors(), before);
    link_down(&l);
}

Test(network, writes_are_split_only_when_asked)
{
    for (uint32_t largest = 0; largest < 2; largest++) {
        struct link l = link_up((msp_simulation_options){.largest_piece = largest});
        size_t reads;
        assert_status(transfer(&l, 100, &reads), MSP_END_OF_STREAM);
        cr_assert_eq(reads, largest ? 100 : 1);
        link_down(&l);
    }
}

Test(network, a_reset_reaches_both_ends_after_the_bytes_before_it)
{
    for (uint64_t seed = 1; seed <= 20; seed++) {
        struct link l = link_up(
            (msp_simulation_options){.seed = seed, .jitter = 50000, .largest_piece = 10, .resets = 20000});
        size_t reads;
        assert_status(transfer(&l, sizeof message, &reads), MSP_CONNECTION_RESET);
        cr_assert_eq(inspect_simulation(l.b.runtime).resets, 1);
        link_down(&l);
    }
}

Test(network, a_byte_takes_the_delay)
{
    struct link l = link_up((msp_simulation_options){.delay = MSP_SECOND});
    uint64_t start = msp_now();
    size_t reads;
    assert_status(transfer(&l, 1, &reads), MSP_END_OF_STREAM);
    cr_assert(msp_now() - start >= MSP_SECOND && msp_now() - start < MSP_SECOND + MSP_MILLISECOND);
    link_down(&l);
}

Test(network, a_writer_is_held_back_and_then_told_that_its_reader_has_gone)
{
    struct link l = link_up((msp_simulation_options){0});
    size_t done = 0;
    assert_ok(msp_cx_set_deadline(l.b.cx, msp_after(HOUR)));
    assert_status(msp_write_all(l.b.cx, l.client, message, sizeof message, &done), MSP_TIMED_OUT);
    cr_assert_eq(done, 65536);
    assert_ok(msp_cx_set_deadline(l.b.cx, 0));
    msp_ready_report report = {.size = sizeof report};
    assert_ok(msp_stream_ready(l.b.cx, l.server, MSP_READABLE, &report));
    cr_assert_eq(report.available, done);
    assert_ok(msp_stream_close(l.b.cx, l.server));
    assert_status(msp_write_all(l.b.cx, l.client, message, sizeof message, &done), MSP_CONNECTION_RESET);
    link_down(&l);
}

Test(network, addresses_behave_as_on_one_machine)
{
    struct link l = link_up((msp_simulation_options){0});
    msp_address one, other = address_of("127.0.0.1:80");
    msp_listener second;
    assert_status(msp_listen(&other, NULL, &second), MSP_ADDRESS_IN_USE);
    assert_ok(msp_stream_peer_address(l.client, &one));
    cr_assert_arr_eq(&one, &other, sizeof one);
    assert_ok(msp_stream_address(l.client, &one));
    assert_ok(msp_stream_peer_address(l.server, &other));
    cr_assert_arr_eq(&one, &other, sizeof one);

    msp_stream unaccepted, refused;
    assert_ok(msp_connect(l.b.cx, l.connector, &unaccepted));
    assert_ok(msp_listener_close(l.listener));
    assert_status(msp_read(l.b.cx, unaccepted, &(char){0}, 1, &(size_t){0}), MSP_CONNECTION_RESET);
    assert_status(msp_connect(l.b.cx, l.connector, &refused), MSP_CONNECTION_REFUSED);
    assert_ok(msp_stream_release(unaccepted));
    link_down(&l);
}

Test(network, what_cannot_be_simulated_is_refused)
{
    msp_stream real[2];
    assert_ok(msp_stream_pair(&real[0], &real[1]));
    struct link l = link_up((msp_simulation_options){0});
    msp_address address = address_of("127.0.0.1:0");
    int32_t descriptor;
    assert_status(msp_datagram_create(&address, NULL, &(msp_datagram){0}), MSP_UNSUPPORTED);
    assert_status(msp_read(l.b.cx, real[0], &(char){0}, 1, &(size_t){0}), MSP_UNSUPPORTED);
    assert_status(msp_stream_descriptor(l.client, &descriptor), MSP_UNSUPPORTED);
    assert_status(msp_listener_descriptor(l.listener, &descriptor), MSP_UNSUPPORTED);
    assert_status(msp_runtime_descriptor(l.b.runtime, &descriptor), MSP_UNSUPPORTED);

    bench_end(&l.b);
    l.b = bench_on(test_runtime(1));
    assert_status(msp_read(l.b.cx, l.client, &(char){0}, 1, &(size_t){0}), MSP_UNSUPPORTED);
    assert_ok(msp_stream_release(real[0]));
    assert_ok(msp_stream_release(real[1]));
    link_down(&l);
}

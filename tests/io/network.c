#include "network.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

msp_runtime runtime;
msp_cx cx;
static size_t descriptors_at_start;

void network_start(void)
{
    runtime = test_runtime(1);
    cx = test_thread_cx(runtime);
    descriptors_at_start = test_open_descriptors();
}

void network_end(void)
{
    test_eventually(test_open_descriptors() <= descriptors_at_start);
    assert_ok(msp_cx_release(cx));
    test_runtime_end(runtime);
}

msp_address address_of(const char *text)
{
    msp_address address;
    assert_ok(msp_address_parse(text, &address), "%s", text);
    return address;
}

void require_ipv6(void)
{
    msp_address address = address_of("[::1]:0");
    msp_listener listener;
    msp_status status = msp_listen(&address, NULL, &listener);
    if (status == MSP_ADDRESS_UNAVAILABLE)
        cr_skip_test("this machine has no ::1");
    assert_ok(status);
    assert_ok(msp_listener_release(listener));
}

msp_address unix_address(void)
{
    char folder[] = "/tmp/mainspring-XXXXXX", text[MSP_MAX_ADDRESS_TEXT];
    cr_assert_not_null(mkdtemp(folder));
    (void)snprintf(text, sizeof text, "unix:%s/socket", folder);
    return address_of(text);
}

void unix_address_remove(const msp_address *address)
{
    char path[sizeof address->bytes];
    memcpy(path, address->bytes, sizeof path);
    cr_assert_eq(unlink(path), 0);
    path[strlen(path) - strlen("/socket")] = 0;
    cr_assert_eq(rmdir(path), 0);
}

msp_listener listen_on(msp_address *address, const msp_socket_options *options)
{
    msp_listener listener;
    assert_ok(msp_listen(address, options, &listener));
    assert_ok(msp_listener_address(listener, address));
    return listener;
}

msp_stream connect_to(const msp_address *address, const msp_socket_options *options)
{
    msp_connector connector;
    msp_stream stream;
    assert_ok(msp_connector_create(address, 1, options, &connector));
    assert_ok(msp_connect(cx, connector, &stream));
    assert_ok(msp_connector_release(connector));
    return stream;
}

msp_stream accept_from(msp_listener listener)
{
    msp_stream stream;
    assert_ok(msp_accept(cx, listener, &stream, NULL));
    return stream;
}

struct pair tcp_pair(void)
{
    const msp_socket_options options = {.size = sizeof options,
                                        .flags = MSP_SOCKET_NO_DELAY,
                                        .receive_buffer = 131072,
                                        .send_buffer = 131072};
    msp_address address = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(&address, &options);
    struct pair pair = {.far = connect_to(&address, &options)};
    pair.near = accept_from(listener);
    assert_ok(msp_listener_release(listener));
    return pair;
}

void pair_end(struct pair pair)
{
    if (pair.near)
        assert_ok(msp_stream_release(pair.near));
    if (pair.far)
        assert_ok(msp_stream_release(pair.far));
}

int descriptor_of(msp_stream stream)
{
    int32_t descriptor;
    assert_ok(msp_stream_descriptor(stream, &descriptor));
    return descriptor;
}

void send_text(msp_stream stream, const char *text)
{
    size_t done = 0;
    assert_ok(msp_write_all(cx, stream, text, strlen(text), &done));
    cr_assert_eq(done, strlen(text));
}

void expect_text(msp_stream stream, const char *text)
{
    char got[256] = {0};
    for (size_t have = 0, count = 0; have < strlen(text); have += count)
        assert_ok(msp_read(cx, stream, got + have, strlen(text) - have, &count));
    cr_assert_str_eq(got, text);
}

msp_status read_status(msp_stream stream)
{
    return read_some(cx, &(struct reading){.stream = stream});
}

size_t fill_up(msp_stream stream)
{
    static const char zeroes[65536];
    size_t total = 0, count = 0;
    msp_status status;
    assert_ok(msp_cx_set_deadline(cx, MSP_TRY));
    while ((status = msp_write(cx, stream, zeroes, sizeof zeroes, &count)) == MSP_OK)
        total += count;
    assert_status(status, MSP_TIMED_OUT);
    assert_ok(msp_cx_set_deadline(cx, 0));
    return total;
}

void skip_bytes(msp_stream stream, size_t count)
{
    char bytes[16384];
    for (size_t got = 0; count; count -= got)
        assert_ok(msp_read(cx, stream, bytes, count < sizeof bytes ? count : sizeof bytes, &got));
}

void reset(msp_stream stream)
{
    const struct linger abrupt = {.l_onoff = 1};
    cr_assert_eq(setsockopt(descriptor_of(stream), SOL_SOCKET, SO_LINGER, &abrupt, sizeof abrupt), 0);
    assert_ok(msp_stream_release(stream));
}

static msp_status nap(msp_cx context, void *state)
{
    (void)state;
    msp_status status = msp_sleep_until(context, msp_after(MSP_MILLISECOND));
    return status == MSP_OK ? msp_yield(context) : status;
}

void settle(void)
{
    assert_ok(msp_run_fiber(runtime, nap, NULL, NULL));
}

static msp_status call_once(msp_cx context, void *state)
{
    struct caller *caller = state;
    if (caller->deadline)
        assert_ok(msp_cx_set_deadline(context, caller->deadline));
    msp_status status = caller->operation(context, caller->state);
    cr_assert(status != MSP_PENDING || caller->kind == ON_FUTURE || caller->kind == ON_WAKER);
    cr_assert(status != MSP_PENDING || caller->deadline != MSP_TRY);
    caller->status = status;
    caller->calls++;
    return status;
}

static void *call_on_thread(void *state)
{
    (void)call_once(((struct caller *)state)->thread_cx, state);
    return NULL;
}

void caller_launch(struct caller *caller, enum context_kind kind, uint64_t deadline, msp_poll_fn operation,
                   void *state)
{
    *caller = (struct caller){
        .kind = kind, .operation = operation, .state = state, .deadline = deadline, .status = MSP_PENDING};
    if (caller->kind == ON_FUTURE) {
        assert_ok(msp_spawn(test_scope(runtime), call_once, NULL, caller, NULL, &caller->task));
    } else if (caller->kind == ON_FIBER) {
        assert_ok(msp_spawn_fiber(test_scope(runtime), call_once, NULL, caller, NULL, &caller->task));
    } else if (caller->kind == ON_THREAD) {
        caller->thread_cx = test_thread_cx(runtime);
        caller->thread = test_thread_start(call_on_thread, caller);
    } else {
        test_waker_start(&caller->waker, runtime);
        (void)call_once(caller->waker.cx, caller);
    }
}

void caller_start(struct caller *caller, enum context_kind kind, msp_poll_fn operation, void *state)
{
    caller_launch(caller, kind, 0, operation, state);
    if (kind == ON_THREAD)
        test_eventually(msp_cx_reset(caller->thread_cx) == MSP_BUSY || caller->calls);
    else if (kind != ON_WAKER)
        settle();
    assert_status(caller->status, MSP_PENDING, "context kind %d", kind);
}

void caller_cancel(struct caller *caller)
{
    if (caller->task)
        assert_ok(msp_task_cancel(caller->task));
    else
        assert_ok(msp_cx_cancel(caller->kind == ON_THREAD ? caller->thread_cx : caller->waker.cx));
}

msp_status caller_finish(struct caller *caller)
{
    if (caller->task) {
        msp_status outcome = test_join(cx, caller->task);
        return caller->status == MSP_PENDING ? outcome : caller->status;
    }
    if (caller->kind == ON_THREAD) {
        (void)test_thread_join(caller->thread);
        assert_ok(msp_cx_release(caller->thread_cx));
        return caller->status;
    }
    for (unsigned seen = 0; caller->status == MSP_PENDING;) {
        test_waker_await(&caller->waker, seen + 1);
        seen = caller->waker.wakes;
        (void)call_once(caller->waker.cx, caller);
    }
    test_waker_end(&caller->waker);
    return caller->status;
}

msp_status call_on(enum context_kind kind, uint64_t deadline, msp_poll_fn operation, void *state)
{
    struct caller caller;
    caller_launch(&caller, kind, deadline, operation, state);
    return caller_finish(&caller);
}

msp_status read_some(msp_cx context, void *reading)
{
    struct reading *state = reading;
    return msp_read(context, state->stream, state->bytes, sizeof state->bytes - 1, &state->count);
}

msp_status write_everything(msp_cx context, void *writing)
{
    struct writing *state = writing;
    return msp_write_all(context, state->stream, state->data, state->size, &state->done);
}

msp_status accept_one(msp_cx context, void *accepting)
{
    struct accepting *state = accepting;
    return msp_accept(context, state->listener, &state->stream, NULL);
}

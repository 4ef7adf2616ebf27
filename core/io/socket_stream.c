#include "io/socket_stream.h"

#include "os/socket.h"

/* The kernel reports a connection's failure to one call, and after that a clean end to readers. So the
 * stream remembers it, for a reader that has had all the data. */
static msp_status remember(struct stream *stream, msp_status status)
{
    if (status == MSP_CONNECTION_RESET || status == MSP_CONNECTION_TIMED_OUT || status == MSP_UNREACHABLE)
        stream->failure = status;
    return status == MSP_END_OF_STREAM && stream->failure ? stream->failure : status;
}

static inline msp_status socket_read(struct call *call, struct stream *stream, void *buffer, size_t capacity,
                                     size_t *count, bool short_is_drained)
{
    struct source *source = &stream->source;
    if (capacity > OS_LARGEST_TRANSFER)
        capacity = OS_LARGEST_TRANSFER;
    msp_status status = MSP_PENDING;
    if (source_worth_trying(call, source, READY_READ))
        status = os_socket_read(source->watch.descriptor, buffer, capacity, count);
    if (status == MSP_PENDING)
        return source_wait(call, source, READY_READ);
    if (status != MSP_OK)
        return remember(stream, status);
    if (short_is_drained && *count < capacity)
        source_drained(source, READY_READ);
    return MSP_OK;
}

static msp_status tcp_read(struct call *call, struct stream *stream, void *buffer, size_t capacity,
                           size_t *count)
{
    return socket_read(call, stream, buffer, capacity, count, true);
}

/* A read from a Unix socket also stops short where the sender attached descriptors or credentials. */
static msp_status unix_read(struct call *call, struct stream *stream, void *buffer, size_t capacity,
                            size_t *count)
{
    return socket_read(call, stream, buffer, capacity, count, false);
}

static msp_status socket_write(struct call *call, struct stream *stream, const msp_slice *slices,
                               size_t slice_count, size_t *count)
{
    struct source *source = &stream->source;
    msp_status status = MSP_PENDING;
    if (source_worth_trying(call, source, READY_WRITE))
        status = os_socket_write(source->watch.descriptor, slices, slice_count, count);
    return status == MSP_PENDING ? source_wait(call, source, READY_WRITE) : remember(stream, status);
}

static msp_status socket_close_write(struct stream *stream, struct wakeups *wakeups)
{
    (void)wakeups;
    return os_socket_close_write(stream->source.watch.descriptor);
}

static void socket_end(struct stream *stream)
{
    os_socket_close(stream->source.watch.descriptor);
}

static const struct stream_ops tcp_ops = {
    .read = tcp_read, .write = socket_write, .close_write = socket_close_write, .end = socket_end};
static const struct stream_ops unix_ops = {
    .read = unix_read, .write = socket_write, .close_write = socket_close_write, .end = socket_end};

uint64_t socket_stream_publish(struct stream *stream, int descriptor, uint16_t family)
{
    return stream_publish(stream, descriptor, family == MSP_UNIX ? &unix_ops : &tcp_ops, NULL);
}

msp_status socket_stream_pair(uint64_t handles[2])
{
    struct stream *streams[2] = {stream_create(), stream_create()};
    int descriptors[2] = {-1, -1};
    msp_status status = streams[0] && streams[1] ? os_socket_pair(descriptors) : MSP_NO_MEMORY;
    for (int i = 0; i < 2; i++) {
        if (status == MSP_OK)
            handles[i] = socket_stream_publish(streams[i], descriptors[i], MSP_UNIX);
        else if (streams[i])
            object_free(KIND_STREAM, &streams[i]->source.object);
    }
    return status;
}

static msp_status ask_address(uint64_t handle, msp_status (*ask)(int, msp_address *), msp_address *address)
{
    struct stream *stream;
    msp_status status = stream_lock(handle, &stream);
    if (status != MSP_OK)
        return status;
    status = ask(stream->source.watch.descriptor, address);
    object_unlock(&stream->source.object);
    return status;
}

msp_status socket_stream_address(uint64_t handle, msp_address *address)
{
    return ask_address(handle, os_socket_address, address);
}

msp_status socket_stream_peer_address(uint64_t handle, msp_address *address)
{
    return ask_address(handle, os_socket_peer_address, address);
}

static msp_status lock_tcp(uint64_t handle, struct stream **stream)
{
    msp_status status = stream_lock(handle, stream);
    if (status != MSP_OK || (*stream)->ops == &tcp_ops)
        return status;
    object_unlock(&(*stream)->source.object);
    return MSP_UNSUPPORTED;
}

msp_status socket_stream_set_no_delay(uint64_t handle, bool enabled)
{
    struct stream *stream;
    msp_status status = lock_tcp(handle, &stream);
    if (status != MSP_OK)
        return status;
    status = os_socket_set_no_delay(stream->source.watch.descriptor, enabled);
    object_unlock(&stream->source.object);
    return status;
}

msp_status socket_stream_set_keep_alive(uint64_t handle, uint64_t idle)
{
    struct stream *stream;
    msp_status status = lock_tcp(handle, &stream);
    if (status != MSP_OK)
        return status;
    status = os_socket_set_keep_alive(stream->source.watch.descriptor, idle);
    object_unlock(&stream->source.object);
    return status;
}

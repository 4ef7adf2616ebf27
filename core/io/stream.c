#include "io/stream.h"

#include "io/read_ahead.h"
#include "io/readiness.h"
#include "os/virtual.h"

#include <stdlib.h>

struct stream *stream_create(void)
{
    return object_create(KIND_STREAM, sizeof(struct stream));
}

uint64_t stream_publish(struct stream *stream, int descriptor, const struct stream_ops *ops, void *state)
{
    source_init(&stream->source, descriptor);
    stream->ops = ops;
    stream->state = state;
    return object_publish(KIND_STREAM, &stream->source.object);
}

msp_status stream_lock(uint64_t handle, struct stream **stream)
{
    *stream = object_lock(KIND_STREAM, handle);
    if (!*stream)
        return MSP_BAD_HANDLE;
    if ((*stream)->ops)
        return MSP_OK;
    object_unlock(&(*stream)->source.object);
    return MSP_CLOSED;
}

size_t stream_gathered(const struct stream *stream)
{
    return read_ahead_size(stream->ahead);
}

size_t stream_drop_gathered(struct stream *stream)
{
    size_t count = read_ahead_size(stream->ahead);
    free(stream->ahead);
    stream->ahead = NULL;
    return count;
}

static msp_status unlock(struct stream *stream, msp_status status)
{
    object_unlock(&stream->source.object);
    return status;
}

/* Delivers bytes that were read ahead. The context may have been waiting for them on the descriptor. */
static void deliver(struct call *call, struct stream *stream, void *buffer, size_t count)
{
    (void)source_worth_trying(call, &stream->source, READY_READ);
    read_ahead_take(&stream->ahead, buffer, count);
}

/* Reads ahead once, on the way to `goal` bytes. */
static msp_status gather(struct call *call, struct stream *stream, size_t goal)
{
    size_t room = 0, count = 0;
    void *place = read_ahead_reserve(&stream->ahead, goal, &room);
    if (!place)
        return MSP_NO_MEMORY;
    msp_status status = stream->ops->read(call, stream, place, room, &count);
    read_ahead_commit(&stream->ahead, count);
    /* These bytes may be enough for another reader, and the kernel no longer has them to tell it of. */
    if (count)
        wait_grant_all(&stream->source.readers, &call->wakeups);
    return status;
}

msp_status stream_read(struct call *call, uint64_t handle, void *buffer, size_t capacity, size_t *count)
{
    struct stream *stream;
    msp_status status = stream_lock(handle, &stream);
    if (status != MSP_OK)
        return status;
    if (!stream->ahead)
        return unlock(stream, stream->ops->read(call, stream, buffer, capacity, count));
    size_t size = read_ahead_size(stream->ahead);
    *count = size < capacity ? size : capacity;
    deliver(call, stream, buffer, *count);
    return unlock(stream, MSP_OK);
}

msp_status stream_read_exact(struct call *call, uint64_t handle, void *buffer, size_t size)
{
    struct stream *stream;
    msp_status status = stream_lock(handle, &stream);
    if (status != MSP_OK)
        return status;
    while (status == MSP_OK && read_ahead_size(stream->ahead) < size)
        status = gather(call, stream, size);
    if (status == MSP_OK && size)
        deliver(call, stream, buffer, size);
    return unlock(stream, status);
}

msp_status stream_read_until(struct call *call, uint64_t handle, const msp_slice *delimiter, void *buffer,
                             size_t capacity, size_t *count)
{
    struct stream *stream;
    msp_status status = stream_lock(handle, &stream);
    if (status != MSP_OK)
        return status;
    while (status == MSP_OK) {
        *count = read_ahead_find(stream->ahead, delimiter, capacity);
        if (*count) {
            deliver(call, stream, buffer, *count);
            break;
        }
        if (read_ahead_size(stream->ahead) >= capacity) {
            (void)source_worth_trying(call, &stream->source, READY_READ);
            status = MSP_LINE_TOO_LONG;
        } else {
            status = gather(call, stream, capacity);
        }
    }
    return unlock(stream, status);
}

msp_status stream_write(struct call *call, uint64_t handle, const msp_slice *slices, size_t slice_count,
                        size_t *count)
{
    struct stream *stream;
    msp_status status = stream_lock(handle, &stream);
    if (status != MSP_OK)
        return status;
    while (slice_count && !slices->size) {
        slices++;
        slice_count--;
    }
    if (stream->write_closed) {
        (void)source_worth_trying(call, &stream->source, READY_WRITE);
        status = MSP_BROKEN_PIPE;
    } else if (slice_count) {
        status = stream->ops->write(call, stream, slices, slice_count, count);
    }
    return unlock(stream, status);
}

msp_status stream_write_all(uint64_t cx, uint64_t handle, const void *data, size_t size, size_t *done)
{
    size_t done_before = *done;
    do {
        msp_slice rest = {*done ? (const char *)data + *done : data, size - *done};
        size_t count = 0;
        RUN_STEPS(call, cx, handle, stream_write(&call, handle, &rest, 1, &count));
        if (call.status != MSP_OK)
            return call.status == MSP_BAD_HANDLE && *done > done_before ? MSP_CLOSED : call.status;
        *done += count;
    } while (*done < size);
    return MSP_OK;
}

static msp_status flush(struct call *call, struct stream *stream)
{
    return stream->ops->flush ? stream->ops->flush(call, stream) : MSP_OK;
}

msp_status stream_flush(struct call *call, uint64_t handle)
{
    struct stream *stream;
    msp_status status = stream_lock(handle, &stream);
    return status == MSP_OK ? unlock(stream, flush(call, stream)) : status;
}

msp_status stream_ready(struct call *call, uint64_t handle, uint32_t interest, msp_ready_report *report)
{
    struct stream *stream;
    msp_status status = stream_lock(handle, &stream);
    if (status != MSP_OK)
        return status;
    bool satisfied = stream->ahead && interest & MSP_READABLE;
    if (satisfied)
        (void)source_worth_trying(call, &stream->source, READY_READ);
    if (!stream->ops->ready)
        status = readiness_wait(call, &stream->source, satisfied ? 0 : interest, report);
    else if (!satisfied)
        status = stream->ops->ready(call, stream, interest, report);
    if (status == MSP_OK && report && stream->ahead) {
        report->flags |= MSP_READABLE;
        report->available += read_ahead_size(stream->ahead);
    }
    return unlock(stream, status);
}

msp_status stream_close_write(struct call *call, uint64_t handle)
{
    struct stream *stream;
    msp_status status = stream_lock(handle, &stream);
    if (status != MSP_OK)
        return status;
    if (!stream->ops->close_write)
        return unlock(stream, MSP_UNSUPPORTED);
    if (stream->write_closed)
        return unlock(stream, MSP_OK);
    status = flush(call, stream);
    if (status == MSP_OK)
        status = stream->ops->close_write(stream, &call->wakeups);
    if (status == MSP_OK) {
        stream->write_closed = true;
        wait_grant_all(&stream->source.writers, &call->wakeups);
    }
    return unlock(stream, status);
}

static void end(struct stream *stream, struct wakeups *wakeups)
{
    source_detach(&stream->source, wakeups);
    stream->ops->end(stream);
    stream->ops = NULL;
    (void)stream_drop_gathered(stream);
}

/* Whether a flush has left bytes that a later one could still write. */
static bool unfinished(msp_status status)
{
    return status == MSP_PENDING || status == MSP_TIMED_OUT || status == MSP_NO_RUNTIME ||
           status == MSP_WOULD_BLOCK_WORKER || status == MSP_WAIT_REFUSED || status == MSP_LIMIT ||
           status == MSP_NO_MEMORY;
}

msp_status stream_close(struct call *call, uint64_t handle)
{
    struct stream *stream;
    msp_status status = stream_lock(handle, &stream);
    if (status != MSP_OK)
        return status == MSP_CLOSED ? MSP_OK : status;
    status = stream->ops->close ? stream->ops->close(call, stream) : flush(call, stream);
    if (status == stream->failure || !unfinished(status))
        end(stream, &call->wakeups);
    return unlock(stream, status);
}

msp_status stream_descriptor(uint64_t handle, int32_t *descriptor)
{
    struct stream *stream;
    msp_status status = stream_lock(handle, &stream);
    if (status != MSP_OK)
        return status;
    if (is_virtual(stream->source.watch.descriptor))
        return unlock(stream, MSP_UNSUPPORTED);
    *descriptor = stream->source.watch.descriptor;
    return unlock(stream, MSP_OK);
}

msp_status stream_release(uint64_t handle, struct wakeups *wakeups)
{
    struct stream *stream = object_lock(KIND_STREAM, handle);
    if (!stream)
        return MSP_BAD_HANDLE;
    if (stream->ops)
        end(stream, wakeups);
    object_retire(&stream->source.object);
    object_unlock(&stream->source.object);
    object_free(KIND_STREAM, &stream->source.object);
    return MSP_OK;
}

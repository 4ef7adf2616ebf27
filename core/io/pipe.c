#include "io/pipe.h"

/* A short read shows nothing here: a terminal gives a line at a time, and a pipe may hold packets. So each
 * direction is tried until the system says that it would block. */

static msp_status or_wait(struct call *call, struct stream *stream, uint32_t direction, msp_status status)
{
    return status == MSP_PENDING ? source_wait(call, &stream->source, direction) : status;
}

static msp_status read_pipe(struct call *call, struct stream *stream, void *buffer, size_t capacity,
                            size_t *count)
{
    msp_status status = MSP_PENDING;
    if (source_worth_trying(call, &stream->source, READY_READ))
        status = os_file_read(stream->source.watch.descriptor, OWN_OFFSET, buffer, capacity, count);
    return or_wait(call, stream, READY_READ, status);
}

static msp_status read_fifo(struct call *call, struct stream *stream, void *buffer, size_t capacity,
                            size_t *count)
{
    msp_status status = read_pipe(call, stream, buffer, capacity, count);
    if (status == MSP_END_OF_STREAM && !os_fifo_had_writer(stream->source.watch.descriptor))
        return source_wait(call, &stream->source, READY_READ);
    return status;
}

static msp_status write_pipe(struct call *call, struct stream *stream, const msp_slice *slices,
                             size_t slice_count, size_t *count)
{
    msp_status status = MSP_PENDING;
    if (source_worth_trying(call, &stream->source, READY_WRITE))
        status = os_file_write(stream->source.watch.descriptor, slices, slice_count, count);
    return or_wait(call, stream, READY_WRITE, status);
}

/* The system reports a reset once, and after that a clean end, so the stream remembers it. */
static msp_status read_socket(struct call *call, struct stream *stream, void *buffer, size_t capacity,
                              size_t *count)
{
    msp_status status = MSP_PENDING;
    if (source_worth_trying(call, &stream->source, READY_READ))
        status = os_shared_socket_read(stream->source.watch.descriptor, buffer, capacity, count);
    if (status == MSP_CONNECTION_RESET || status == MSP_CONNECTION_TIMED_OUT)
        stream->failure = status;
    if (status == MSP_END_OF_STREAM && stream->failure)
        return stream->failure;
    return or_wait(call, stream, READY_READ, status);
}

static msp_status write_socket(struct call *call, struct stream *stream, const msp_slice *slices,
                               size_t slice_count, size_t *count)
{
    msp_status status = MSP_PENDING;
    if (source_worth_trying(call, &stream->source, READY_WRITE))
        status = os_shared_socket_write(stream->source.watch.descriptor, slices, slice_count, count);
    if (status == MSP_CONNECTION_RESET || status == MSP_CONNECTION_TIMED_OUT)
        stream->failure = status;
    return or_wait(call, stream, READY_WRITE, status);
}

static msp_status close_socket_writing(struct stream *stream, struct wakeups *wakeups)
{
    (void)wakeups;
    return os_shared_socket_close_write(stream->source.watch.descriptor);
}

static void end(struct stream *stream)
{
    if (stream->source.watch.descriptor >= 0)
        os_file_close(stream->source.watch.descriptor);
}

/* Writing is all that this end is for. */
static msp_status close_writer(struct stream *stream, struct wakeups *wakeups)
{
    source_detach(&stream->source, wakeups);
    end(stream);
    source_init(&stream->source, -1);
    return MSP_OK;
}

static const struct stream_ops pipe_ops = {.read = read_pipe, .write = write_pipe, .end = end};
static const struct stream_ops fifo_ops = {.read = read_fifo, .write = write_pipe, .end = end};
static const struct stream_ops writer_ops = {
    .read = read_pipe, .write = write_pipe, .close_write = close_writer, .end = end};
static const struct stream_ops shared_socket_ops = {
    .read = read_socket, .write = write_socket, .close_write = close_socket_writing, .end = end};

const struct stream_ops *pipe_ops_for(const struct open_file *file)
{
    switch (file->kind) {
    case FILE_PIPE:
        return file->reads ? &pipe_ops : &writer_ops;
    case FILE_FIFO:
        return file->reads ? &fifo_ops : &writer_ops;
    case FILE_SOCKET:
        return &shared_socket_ops;
    default:
        return NULL;
    }
}

msp_status pipe_stream(const struct open_file *file, uint64_t *handle)
{
    struct stream *stream = stream_create();
    if (!stream) {
        os_file_close(file->descriptor);
        return MSP_NO_MEMORY;
    }
    *handle = stream_publish(stream, file->descriptor, pipe_ops_for(file), NULL);
    return MSP_OK;
}

static msp_status stream_of_end(int descriptor, bool reads, uint64_t *handle)
{
    struct open_file file = {.descriptor = descriptor, .kind = FILE_PIPE, .reads = reads, .writes = !reads};
    return pipe_stream(&file, handle);
}

msp_status pipe_create(uint64_t *reader, uint64_t *writer)
{
    int ends[2];
    msp_status status = os_pipe(ends, true, true);
    if (status != MSP_OK)
        return status;
    status = stream_of_end(ends[0], true, reader);
    if (status != MSP_OK) {
        os_file_close(ends[1]);
        return status;
    }
    status = stream_of_end(ends[1], false, writer);
    if (status != MSP_OK)
        stream_release(*reader, &(struct wakeups){0});
    return status;
}

msp_status pipe_for_child(bool child_reads, uint64_t *ours, int *theirs)
{
    int ends[2];
    msp_status status = os_pipe(ends, !child_reads, child_reads);
    if (status != MSP_OK)
        return status;
    status = stream_of_end(ends[child_reads], !child_reads, ours);
    if (status == MSP_OK)
        *theirs = ends[!child_reads];
    else
        os_file_close(ends[!child_reads]);
    return status;
}

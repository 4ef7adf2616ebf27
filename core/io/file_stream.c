/* A file as a stream: reads and writes at the position, flushing and closing. */
#include "io/file_state.h"

#include "io/tap.h"

#include <stdlib.h>
#include <string.h>

enum { READ_AHEAD = 1 << 15, SHARED_CHUNK = 1 << 16 /* the room for small writes in a row */ };

/* The value of these two is the file's count of writes at the first call. Later ones do not hold it up. */
static const struct wait_type reading = {.name = "a file's bytes", .external = true};
static const struct wait_type flushing = {.name = "a file's flush", .external = true};

static const struct wait_type writing = {.name = "room in a file's buffer", .external = true};
static const struct wait_type readiness = {.name = "a file's readiness", .external = true};
static const struct wait_type closing = {.name = "a file's close", .external = true};

static size_t at_most(size_t size, size_t limit)
{
    return size < limit ? size : limit;
}

static struct file *lock_file(const struct stream *stream)
{
    struct file *file = stream->state;
    lock_acquire(&file->lock);
    return file;
}

static msp_status unlock_file(struct file *file, msp_status status)
{
    lock_release(&file->lock);
    return status;
}

static uint64_t writes_before(struct call *call, struct stream *stream, const struct wait_type *type)
{
    const struct file *file = stream->state;
    const struct waiter *wait = wait_find(call, &stream->source.object, type, 0);
    return wait ? wait->value : file->writes;
}

static msp_status await_hint(struct call *call, struct stream *stream, const struct wait_type *type,
                             uint64_t value)
{
    struct list *queue = type == &reading ? &stream->source.readers : &stream->source.writers;
    struct waiter *wait;
    msp_status status = wait_enqueue(call, &stream->source.object, queue, type, 0, &wait);
    if (status == MSP_PENDING)
        wait->value = value;
    return status;
}

static void forget_ahead(struct file *file)
{
    if (file->ahead)
        file_forget(file, file->ahead);
    file->ahead = NULL;
}

void file_unread(struct stream *stream)
{
    struct file *file = stream->state;
    if (file->opened.kind != FILE_STORED)
        return;
    forget_ahead(file);
    size_t gathered = stream_drop_gathered(stream);
    if (file->position == OWN_OFFSET)
        file->rewind += gathered;
    else
        file->position -= gathered;
}

static msp_status deliver_ahead(struct file *file, void *buffer, size_t capacity, size_t *count)
{
    struct request *ahead = file->ahead;
    msp_status status = ahead->status;
    *count = at_most(ahead->length - ahead->taken, capacity);
    memcpy(buffer, ahead->bytes + ahead->taken, *count);
    ahead->taken += *count;
    if (file->position != OWN_OFFSET)
        file->position += *count;
    if (ahead->taken == ahead->length)
        forget_ahead(file);
    return status;
}

static msp_status read_stored(struct call *call, struct stream *stream, uint64_t writes, void *buffer,
                              size_t capacity, size_t *count)
{
    struct file *file = stream->state;
    if (file->ahead && !request_sees(file->ahead, writes))
        forget_ahead(file);
    if (file->ahead && file->ahead->progress == ANSWERED)
        return deliver_ahead(file, buffer, capacity, count);
    if (!file->ahead) {
        /* Others who share the offset would miss whatever was read ahead. */
        size_t least = file->position == OWN_OFFSET ? 1 : file->sequential ? MSP_FILE_CHUNK : READ_AHEAD;
        size_t size = capacity < least ? least : at_most(capacity, MSP_FILE_CHUNK);
        msp_status status = file_ask(call, file, ASK_BYTES, file->position, size, &file->ahead);
        if (status != MSP_OK)
            return status;
    }
    return await_hint(call, stream, &reading, writes);
}

/* MSP_OK if the tap has a result; MSP_PENDING, with no wait registered, once it has been asked for one. */
static msp_status ask_tap(struct file *file, size_t wanted, size_t *available)
{
    if (!file->tap) {
        msp_status status = tap_open(file->opened.descriptor, file_announce, file->stream, &file->tap);
        if (status != MSP_OK)
            return status;
    }
    return tap_has_result(file->tap, wanted, available) ? MSP_OK : MSP_PENDING;
}

static msp_status read_device(struct call *call, struct stream *stream, void *buffer, size_t capacity,
                              size_t *count)
{
    struct file *file = stream->state;
    size_t available;
    msp_status status = ask_tap(file, capacity, &available);
    if (status == MSP_OK)
        return tap_take(file->tap, buffer, capacity, count);
    return status == MSP_PENDING ? await_hint(call, stream, &reading, 0) : status;
}

static msp_status read_file(struct call *call, struct stream *stream, void *buffer, size_t capacity,
                            size_t *count)
{
    struct file *file = lock_file(stream);
    uint64_t writes = writes_before(call, stream, &reading);
    msp_status status = file_check(file);
    if (status != MSP_OK)
        return unlock_file(file, status);
    if (!file->opened.reads)
        return unlock_file(file, MSP_BAD_DESCRIPTOR);
    if (file->opened.kind == FILE_STORED)
        return unlock_file(file, read_stored(call, stream, writes, buffer, capacity, count));
    return unlock_file(file, read_device(call, stream, buffer, capacity, count));
}

/* A chunk that ends at `offset` and has room for all of `size`, so that no write is split. */
static struct chunk *chunk_for(struct file *file, uint64_t offset, size_t size)
{
    struct chunk *last = file->chunks.last ? CONTAINER_OF(file->chunks.last, struct chunk, link) : NULL;
    bool follows = last && offset == (last->offset == OWN_OFFSET ? OWN_OFFSET : last->offset + last->length);
    if (follows && last->capacity - last->length >= size)
        return last;
    size_t capacity = follows && size < SHARED_CHUNK / 2 ? SHARED_CHUNK : size;
    struct chunk *chunk = malloc(sizeof *chunk + capacity);
    if (!chunk)
        return NULL;
    *chunk = (struct chunk){.offset = offset, .capacity = capacity};
    list_append(&file->chunks, &chunk->link);
    file->buffered += sizeof *chunk + capacity;
    return chunk;
}

msp_status file_accept(struct call *call, struct stream *stream, uint64_t offset, const msp_slice *slices,
                       size_t slice_count, size_t *count)
{
    struct file *file = stream->state;
    wait_find(call, &stream->source.object, &writing, 0);
    if (!file->opened.writes)
        return MSP_BAD_DESCRIPTOR;
    if (file->failure)
        return file->failure;
    /* Any room admits any write, so that small ones cannot starve a large one. */
    if (file->buffered >= MSP_FILE_BUFFER)
        return await_hint(call, stream, &writing, 0);

    size_t size = 0;
    for (size_t i = 0; i < slice_count; i++)
        size += at_most(slices[i].size, MSP_FILE_CHUNK - size);
    if (size == 0)
        return MSP_OK;
    if (offset != OWN_OFFSET && offset > INT64_MAX - size)
        return MSP_NO_SPACE;
    msp_status status = file_force_job(call_runtime(call), file);
    if (status != MSP_OK)
        return status;
    struct chunk *chunk = chunk_for(file, offset, size);
    if (!chunk)
        return MSP_NO_MEMORY;
    for (size_t left = size; left; slices++) {
        size_t part = at_most(slices->size, left);
        if (part)
            memcpy(chunk->bytes + chunk->length, slices->data, part);
        chunk->length += part;
        left -= part;
    }
    file->writes++;
    *count = size;
    return MSP_OK;
}

static msp_status write_file(struct call *call, struct stream *stream, const msp_slice *slices,
                             size_t slice_count, size_t *count)
{
    struct file *file = lock_file(stream);
    msp_status status = file_check(file);
    if (status != MSP_OK)
        return unlock_file(file, status);
    if (file->opened.writes)
        file_unread(stream);
    uint64_t offset = file->opened.appends ? OWN_OFFSET : file->position;
    status = file_accept(call, stream, offset, slices, slice_count, count);
    if (status == MSP_OK && offset != OWN_OFFSET)
        file->position += *count;
    return unlock_file(file, status);
}

static msp_status await_writes(struct call *call, struct stream *stream)
{
    const struct file *file = stream->state;
    uint64_t writes = writes_before(call, stream, &flushing);
    return file->flushed >= writes ? MSP_OK : await_hint(call, stream, &flushing, writes);
}

static msp_status flush_file(struct call *call, struct stream *stream)
{
    struct file *file = lock_file(stream);
    msp_status status = file->usable ? await_writes(call, stream) : MSP_WRONG_STATE;
    return unlock_file(file, status == MSP_OK ? file->failure : status);
}

/* What the file cannot do fails at once, so it counts as ready for that. */
static msp_status file_ready(struct call *call, struct stream *stream, uint32_t interest,
                             msp_ready_report *report)
{
    struct file *file = lock_file(stream);
    wait_find(call, &stream->source.object, &readiness, 0);
    msp_status status = file_check(file);
    if (status != MSP_OK)
        return unlock_file(file, status);
    size_t available = 0;
    bool readable = file->opened.kind == FILE_STORED || !file->opened.reads;
    if (!readable && interest & MSP_READABLE)
        readable = ask_tap(file, 1, &available) != MSP_PENDING;
    bool writable = file->failure || file->buffered < MSP_FILE_BUFFER;
    uint32_t flags = (readable ? MSP_READABLE : 0) | (writable ? MSP_WRITABLE : 0);
    if (!(flags & interest))
        return unlock_file(file, await_hint(call, stream, &readiness, 0));
    if (report) {
        report->flags = flags | (file->failure ? MSP_HAS_ERROR : 0);
        report->available = available;
        report->room = writable ? MSP_FILE_CHUNK : 0;
    }
    return unlock_file(file, MSP_OK);
}

/* The stream has flushed, and refuses later writes by itself. */
static msp_status close_file_writing(struct stream *stream, struct wakeups *wakeups)
{
    (void)wakeups;
    struct file *file = lock_file(stream);
    return unlock_file(file, file->opened.kind == FILE_STORED ? MSP_OK : MSP_UNSUPPORTED);
}

static void start_closing(struct runtime *runtime, struct stream *stream)
{
    struct file *file = stream->state;
    file_unread(stream);
    if (file->tap)
        tap_close(file->tap);
    file->tap = NULL;
    stream->source.watch.descriptor = -1;
    file_start_closing(runtime, file);
}

/* It waits for the descriptor to be closed too: a network file system reports failed writes only then,
 * and until then the file keeps its locks and cannot be run. */
static msp_status close_file(struct call *call, struct stream *stream)
{
    struct file *file = lock_file(stream);
    wait_find(call, &stream->source.object, &closing, 0);
    if (!file->usable)
        return unlock_file(file, MSP_OK);
    msp_status status = await_writes(call, stream);
    if (status != MSP_OK)
        return unlock_file(file, status);
    if (file->stage == FILE_OPEN)
        start_closing(call_runtime(call) ? call_runtime(call) : file->runtime, stream);
    if (file->stage != FILE_CLOSED)
        return unlock_file(file, await_hint(call, stream, &closing, 0));
    stream->failure = file->failure;
    return unlock_file(file, file->failure);
}

static void end_file(struct stream *stream)
{
    struct file *file = lock_file(stream);
    if (file->stage == FILE_OPEN)
        start_closing(file->runtime, stream);
    file->stream = 0;
    bool last = !file->busy;
    lock_release(&file->lock);
    if (last)
        file_destroy(file);
}

const struct stream_ops file_ops = {
    .read = read_file,
    .write = write_file,
    .flush = flush_file,
    .ready = file_ready,
    .close_write = close_file_writing,
    .close = close_file,
    .end = end_file,
};

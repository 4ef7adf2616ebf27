/* What only a stored file can do: offsets, its size, and sync.
 *
 * Each wait here has a request of its own, which is its value, so that callers at different offsets do not
 * undo one another's work. When a wait is abandoned the file keeps the request for the next such call. */
#include "io/file_state.h"

#include <string.h>

static struct request *request_of(const struct waiter *wait)
{
    return (struct request *)(uintptr_t)wait->value; /* NOLINT(performance-no-int-to-ptr): it was one */
}

static void keep(struct file *file, struct request *request)
{
    for (size_t i = 0; i < MSP_FILE_KEPT_RESULTS && request; i++) {
        struct request *older = file->kept[i];
        file->kept[i] = request;
        request = older;
    }
    if (request)
        file_forget(file, request);
}

static struct request *take_kept(struct file *file, enum question question, uint64_t offset)
{
    for (size_t i = 0; i < MSP_FILE_KEPT_RESULTS; i++) {
        struct request *request = file->kept[i];
        if (!request || request->question != question || request->offset != offset)
            continue;
        file->kept[i] = NULL;
        if (request_sees(request, file->writes))
            return request;
        file_forget(file, request);
    }
    return NULL;
}

static void abandon(struct object *object, struct waiter *wait, struct wakeups *wakeups)
{
    (void)wakeups;
    struct stream *stream = CONTAINER_OF(object, struct stream, source.object);
    /* A closed stream's requests went with its file. */
    if (stream->ops != &file_ops || !wait->value)
        return;
    struct file *file = stream->state;
    lock_acquire(&file->lock);
    keep(file, request_of(wait));
    lock_release(&file->lock);
}

static const struct wait_type asking[] = {
    [ASK_BYTES] = {.name = "a file's bytes", .withdraw = abandon, .external = true},
    [ASK_SIZE] = {.name = "a file's size", .withdraw = abandon, .external = true},
    [ASK_SYNC] = {.name = "a file's sync", .withdraw = abandon, .external = true},
};

static msp_status unlock_both(struct stream *stream, msp_status status)
{
    struct file *file = stream->state;
    lock_release(&file->lock);
    object_unlock(&stream->source.object);
    return status;
}

/* Locks the stream of an open, stored file, and the file. */
static msp_status lock_both(uint64_t handle, struct stream **stream, struct file **file)
{
    msp_status status = stream_lock(handle, stream);
    if (status != MSP_OK)
        return status;
    if ((*stream)->ops != &file_ops) {
        object_unlock(&(*stream)->source.object);
        return MSP_UNSUPPORTED;
    }
    *file = (*stream)->state;
    lock_acquire(&(*file)->lock);
    status = file_check(*file);
    if (status == MSP_OK && (*file)->opened.kind != FILE_STORED)
        status = MSP_UNSUPPORTED;
    return status == MSP_OK ? MSP_OK : unlock_both(*stream, status);
}

/* A step: MSP_OK with an answered request, which the caller forgets. */
static msp_status await_answer(struct call *call, struct stream *stream, enum question question,
                               uint64_t offset, size_t capacity, struct request **answer)
{
    struct file *file = stream->state;
    const struct wait_type *type = &asking[question];
    uint32_t key = (uint32_t)(offset * UINT64_C(0x9e3779b97f4a7c15) >> 32);
    struct waiter *wait = wait_find(call, &stream->source.object, type, key);
    struct request *request = wait ? request_of(wait) : NULL;
    if (wait)
        wait->value = 0;
    if (request && request->offset != offset) {
        keep(file, request);
        request = NULL;
    }
    if (!request)
        request = take_kept(file, question, offset);
    msp_status status = request ? MSP_OK : file_ask(call, file, question, offset, capacity, &request);
    if (status != MSP_OK)
        return status;
    *answer = request;
    if (request->progress == ANSWERED)
        return MSP_OK;
    status = wait_enqueue(call, &stream->source.object, &stream->source.readers, type, key, &wait);
    if (status == MSP_PENDING)
        wait->value = (uintptr_t)request;
    else
        keep(file, request);
    return status;
}

msp_status file_read_at(struct call *call, uint64_t handle, uint64_t offset, void *buffer, size_t capacity,
                        size_t *count)
{
    struct stream *stream;
    struct file *file;
    msp_status status = lock_both(handle, &stream, &file);
    if (status != MSP_OK)
        return status;
    if (!file->opened.reads)
        return unlock_both(stream, MSP_BAD_DESCRIPTOR);
    struct request *answer;
    status = await_answer(call, stream, ASK_BYTES, offset,
                          capacity < MSP_FILE_CHUNK ? capacity : MSP_FILE_CHUNK, &answer);
    if (status == MSP_OK) {
        status = answer->status;
        *count = answer->length < capacity ? answer->length : capacity;
        memcpy(buffer, answer->bytes, *count);
        file_forget(file, answer);
    }
    return unlock_both(stream, status);
}

msp_status file_write_at(struct call *call, uint64_t handle, uint64_t offset, const msp_slice *slice,
                         size_t *count)
{
    struct stream *stream;
    struct file *file;
    msp_status status = lock_both(handle, &stream, &file);
    if (status != MSP_OK)
        return status;
    if (file->opened.appends)
        return unlock_both(stream, MSP_UNSUPPORTED);
    if (stream->write_closed)
        return unlock_both(stream, MSP_BROKEN_PIPE);
    status = file_accept(call, stream, offset, slice, 1, count);
    /* The file can tell that its own read-ahead is out of date, but its stream cannot. */
    if (status == MSP_OK && stream_gathered(stream))
        file_unread(stream);
    return unlock_both(stream, status);
}

static msp_status ask_about(struct call *call, uint64_t handle, enum question question, uint64_t *length)
{
    struct stream *stream;
    struct file *file;
    msp_status status = lock_both(handle, &stream, &file);
    if (status != MSP_OK)
        return status;
    struct request *answer;
    status = await_answer(call, stream, question, 0, 0, &answer);
    if (status == MSP_OK) {
        status = answer->status;
        if (status == MSP_OK && length)
            *length = answer->length;
        file_forget(file, answer);
    }
    return unlock_both(stream, status);
}

msp_status file_size(struct call *call, uint64_t handle, uint64_t *size)
{
    return ask_about(call, handle, ASK_SIZE, size);
}

msp_status file_sync(struct call *call, uint64_t handle)
{
    return ask_about(call, handle, ASK_SYNC, NULL);
}

msp_status file_advise_sequential(uint64_t handle)
{
    struct stream *stream;
    struct file *file;
    msp_status status = lock_both(handle, &stream, &file);
    if (status != MSP_OK)
        return status;
    file->sequential = true;
    os_file_advise_sequential(file->opened.descriptor);
    return unlock_both(stream, MSP_OK);
}

msp_status file_position(uint64_t handle, uint64_t *position)
{
    struct stream *stream;
    struct file *file;
    msp_status status = lock_both(handle, &stream, &file);
    if (status != MSP_OK)
        return status;
    if (file->position == OWN_OFFSET)
        return unlock_both(stream, MSP_UNSUPPORTED);
    *position = file->position - stream_gathered(stream);
    return unlock_both(stream, MSP_OK);
}

/* A reader that waits is woken by the round that was under way, and asks again from here. */
msp_status file_seek(uint64_t handle, uint64_t position)
{
    struct stream *stream;
    struct file *file;
    msp_status status = lock_both(handle, &stream, &file);
    if (status != MSP_OK)
        return status;
    if (file->position == OWN_OFFSET)
        return unlock_both(stream, MSP_UNSUPPORTED);
    file_unread(stream);
    file->position = position;
    return unlock_both(stream, MSP_OK);
}

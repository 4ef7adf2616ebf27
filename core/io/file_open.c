/* Making a file's stream. It exists before the file is open, so that an abandoned open can be taken up. */
#include "io/file_state.h"

#include "io/pipe.h"

#include <stdlib.h>
#include <string.h>

static const struct wait_type opening = {.name = "a file to open", .external = true};

/* Takes a copy of `initial`. */
static msp_status publish(const struct file *initial, uint64_t *handle)
{
    struct file *file = malloc(sizeof *file);
    struct stream *stream = file ? stream_create() : NULL;
    if (!stream) {
        free(file);
        return MSP_NO_MEMORY;
    }
    *file = *initial;
    file->stream = handle_as(object_handle(&stream->source.object), KIND_STREAM);
    *handle = stream_publish(stream, file->opened.descriptor, &file_ops, file);
    return MSP_OK;
}

msp_status file_stream(const struct open_file *opened, uint64_t *handle)
{
    struct file file = {.stage = FILE_OPEN, .opened = *opened, .usable = true, .position = OWN_OFFSET};
    msp_status status = publish(&file, handle);
    if (status != MSP_OK)
        os_file_close(opened->descriptor);
    return status;
}

static msp_status publish_unopened(const char *path, const msp_file_options *options, uint64_t *handle)
{
    struct file file = {.path = strdup(path), .options = *options, .opened.descriptor = -1};
    msp_status status = file.path ? publish(&file, handle) : MSP_NO_MEMORY;
    if (status != MSP_OK)
        free(file.path);
    return status;
}

/* Unlocks the file. One that can be polled needs no job, and becomes a stream of that kind. */
static void finish_opening(struct stream *stream, struct file *file)
{
    const struct stream_ops *polled = pipe_ops_for(&file->opened);
    stream->source.watch.descriptor = file->opened.descriptor;
    file->position = file->opened.kind == FILE_STORED ? 0 : OWN_OFFSET;
    file->usable = true;
    free(file->path);
    file->path = NULL;
    lock_release(&file->lock);
    if (polled) {
        stream->ops = polled;
        stream->state = NULL;
        file_destroy(file);
    }
}

struct attempt {
    uint64_t sleep_until; /* if not zero: the step has done nothing, and is to be repeated after this time */
    uint64_t slept_until;
    bool refused;
};

static msp_status advance(struct call *call, struct stream *stream, struct attempt *attempt)
{
    struct file *file = stream->state;
    lock_acquire(&file->lock);
    if (!file->usable && file->stage == FILE_OPEN) {
        finish_opening(stream, file);
        return MSP_OK;
    }
    msp_status status = MSP_OK;
    if (file->stage == FILE_REFUSED) {
        status = file->failure;
        attempt->refused = true;
    } else if (file->stage == FILE_UNOPENED && file->retry_time > attempt->slept_until) {
        attempt->sleep_until = file->retry_time;
    } else if (file->stage == FILE_UNOPENED) {
        status = file_start_job(call, file);
        if (status == MSP_OK)
            file->stage = FILE_OPENING;
    }
    /* Also while it waits for the pool or for time, so that a release wakes it. */
    if (!file->usable && (status == MSP_OK || status == MSP_PENDING))
        status = wait_enqueue(call, &stream->source.object, &stream->source.readers, &opening, 0, NULL);
    lock_release(&file->lock);
    return status;
}

static msp_status open_step(struct call *call, uint64_t handle, struct attempt *attempt)
{
    for (;;) {
        struct stream *stream;
        msp_status status = stream_lock(handle, &stream);
        if (status != MSP_OK)
            return status;
        wait_find(call, &stream->source.object, &opening, 0);
        attempt->sleep_until = 0;
        if (stream->ops == &file_ops)
            status = advance(call, stream, attempt);
        object_unlock(&stream->source.object);
        if (!attempt->sleep_until || (status != MSP_PENDING && status != MSP_TIMED_OUT))
            return status;
        status = call_sleep_until(call, attempt->sleep_until);
        if (status != MSP_OK)
            return status;
        attempt->slept_until = attempt->sleep_until;
    }
}

msp_status file_open(uint64_t cx, const char *path, const msp_file_options *options, uint64_t *handle)
{
    bool first = !*handle;
    msp_status status = first ? publish_unopened(path, options, handle) : MSP_OK;
    if (status != MSP_OK)
        return status;
    struct attempt attempt = {0};
    RUN_STEPS(call, cx, *handle, open_step(&call, *handle, &attempt));
    status = call.status;
    bool alive =
        status == MSP_OK || status == MSP_PENDING || status == MSP_TIMED_OUT || status == MSP_CANCELLED;
    if (!alive && (first || attempt.refused)) {
        struct wakeups wakeups = {0};
        stream_release(*handle, &wakeups);
        wakeups_run(&wakeups);
        *handle = 0;
    }
    return status;
}

/* The job that makes a file's system calls. */
#include "io/file_state.h"

#include "os/clock.h"

#include <stdlib.h>

/* No system says when a FIFO gets a reader, except by ending an open that nothing else can end. */
enum { OPEN_RETRY_NANOSECONDS = 20000000 };

void file_announce(uint64_t stream)
{
    struct source *source = object_lock(KIND_STREAM, stream);
    if (!source)
        return;
    struct wakeups wakeups = {0};
    wait_grant_all(&source->readers, &wakeups);
    wait_grant_all(&source->writers, &wakeups);
    object_unlock(&source->object);
    wakeups_run(&wakeups);
}

static void free_requests(const struct list *requests)
{
    for (struct link *link = requests->first, *next; link; link = next) {
        next = link->next;
        free(CONTAINER_OF(link, struct request, link));
    }
}

void file_destroy(struct file *file)
{
    free_requests(&file->queued);
    free_requests(&file->answered);
    if (file->runtime)
        runtime_unref(file->runtime);
    free(file->path);
    free(file);
}

void file_forget(struct file *file, struct request *request)
{
    if (request->progress == RUNNING) {
        request->progress = UNWANTED;
        return;
    }
    list_remove(request->progress == QUEUED ? &file->queued : &file->answered, &request->link);
    if (request->offset == OWN_OFFSET)
        file->rewind += request->length - request->taken;
    free(request);
}

/* Each round is entered and left with the file locked. */

static void open_round(struct file *file)
{
    struct open_file opened;
    lock_release(&file->lock);
    msp_status status = os_file_open(file->path, &file->options, &opened);
    lock_acquire(&file->lock);
    if (status == MSP_PENDING) {
        file->stage = FILE_UNOPENED;
        file->retry_time = os_now() + OPEN_RETRY_NANOSECONDS;
    } else if (status != MSP_OK) {
        file->stage = FILE_REFUSED;
        file->failure = status;
    } else {
        file->stage = file->stream ? FILE_OPEN : FILE_CLOSING;
        file->opened = opened;
    }
}

/* Frees the chunks, and returns their memory. After a failure it writes no more, so as to leave no gap. */
static size_t write_chunks(int descriptor, const struct list *chunks, msp_status *failure)
{
    size_t memory = 0;
    for (struct link *link = chunks->first, *next; link; link = next) {
        next = link->next;
        struct chunk *chunk = CONTAINER_OF(link, struct chunk, link);
        if (!*failure)
            *failure = os_file_write_all(descriptor, chunk->offset, chunk->bytes, chunk->length);
        memory += sizeof *chunk + chunk->capacity;
        free(chunk);
    }
    return memory;
}

static void answer_requests(int descriptor, const struct list *requests, msp_status *failure)
{
    msp_status synced = *failure ? *failure : MSP_PENDING;
    LIST_EACH (link, requests) {
        struct request *request = CONTAINER_OF(link, struct request, link);
        size_t count = 0;
        switch (request->question) {
        case ASK_BYTES:
            request->status =
                os_file_read(descriptor, request->offset, request->bytes, request->capacity, &count);
            request->length = count;
            /* Only a file that is not really stored would block, and it makes no event to wait for. */
            if (request->status == MSP_PENDING)
                request->status = MSP_UNSUPPORTED;
            break;
        case ASK_SIZE:
            request->status = os_file_size(descriptor, &request->length);
            break;
        case ASK_SYNC:
            /* One serves the round. Its failure stays: the system drops the pages, and says so only once. */
            if (synced == MSP_PENDING)
                synced = os_file_sync(descriptor);
            if (synced != MSP_UNSUPPORTED)
                *failure = synced;
            request->status = synced;
            break;
        }
    }
}

static void transfer_round(struct file *file)
{
    struct list chunks = file->chunks, requests = file->queued;
    file->chunks = file->queued = (struct list){0};
    uint64_t writes = file->writes, rewind = file->rewind;
    file->rewind = 0;
    msp_status failure = file->failure;
    LIST_EACH (link, &requests) {
        struct request *request = CONTAINER_OF(link, struct request, link);
        request->progress = RUNNING;
        request->writes = writes;
    }
    lock_release(&file->lock);

    if (rewind)
        os_file_rewind(file->opened.descriptor, rewind);
    size_t freed = write_chunks(file->opened.descriptor, &chunks, &failure);
    answer_requests(file->opened.descriptor, &requests, &failure);

    lock_acquire(&file->lock);
    file->buffered -= freed;
    file->flushed = writes;
    file->failure = failure;
    for (struct link *link = requests.first, *next; link; link = next) {
        next = link->next;
        struct request *request = CONTAINER_OF(link, struct request, link);
        bool unwanted = request->progress == UNWANTED;
        request->progress = ANSWERED;
        list_append(&file->answered, link);
        if (unwanted)
            file_forget(file, request);
    }
}

static msp_status close_descriptor(const struct file *file)
{
    if (file->rewind)
        os_file_rewind(file->opened.descriptor, file->rewind);
    msp_status status = os_file_close(file->opened.descriptor);
    return file->failure ? file->failure : status;
}

/* Nothing changes a file that is closing and has no chunks, so the descriptor is closed unlocked. */
static void close_round(struct file *file)
{
    lock_release(&file->lock);
    msp_status status = close_descriptor(file);
    lock_acquire(&file->lock);
    file->failure = status;
    file->stage = FILE_CLOSED;
}

static void run_round(struct file *file)
{
    if (file->stage == FILE_OPENING && !file->stream)
        file->stage = FILE_UNOPENED;
    else if (file->stage == FILE_OPENING)
        open_round(file);
    else if (file->stage == FILE_CLOSING && !file->chunks.first)
        close_round(file);
    else
        transfer_round(file);
}

static bool has_work(const struct file *file)
{
    return file->stage == FILE_CLOSING ||
           (file->stage == FILE_OPEN && (file->chunks.first || file->queued.first));
}

static void run_job(struct job *job)
{
    struct file *file = CONTAINER_OF(job, struct file, job);
    for (bool again = true; again;) {
        lock_acquire(&file->lock);
        run_round(file);
        uint64_t stream = file->stream;
        file->busy = has_work(file);
        /* To the back of the queue, so that one file does not keep a thread from all the others. */
        again = file->busy && job_force(file->runtime, job) != MSP_OK;
        bool last = !file->busy && !stream;
        lock_release(&file->lock);
        if (last)
            file_destroy(file);
        file_announce(stream);
    }
}

static msp_status note_start(struct file *file, struct runtime *runtime, msp_status status)
{
    if (status != MSP_OK)
        return status;
    file->busy = true;
    if (file->runtime != runtime) {
        runtime_ref(runtime);
        if (file->runtime)
            runtime_unref(file->runtime);
        file->runtime = runtime;
    }
    return MSP_OK;
}

msp_status file_start_job(struct call *call, struct file *file)
{
    file->job.run = run_job;
    return note_start(file, call_runtime(call), job_submit(call, &file->job));
}

msp_status file_force_job(struct runtime *runtime, struct file *file)
{
    if (!runtime)
        return MSP_NO_RUNTIME;
    if (file->busy)
        return MSP_OK;
    file->job.run = run_job;
    return note_start(file, runtime, job_force(runtime, &file->job));
}

void file_start_closing(struct runtime *runtime, struct file *file)
{
    file->stage = FILE_CLOSING;
    if (file->busy || file_force_job(runtime, file) == MSP_OK)
        return;
    /* A file that is not busy has no chunks. */
    file->failure = close_descriptor(file);
    file->stage = FILE_CLOSED;
}

msp_status file_ask(struct call *call, struct file *file, enum question question, uint64_t offset,
                    size_t capacity, struct request **request)
{
    msp_status status = file_force_job(call_runtime(call), file);
    if (status != MSP_OK)
        return status;
    struct request *made = malloc(sizeof *made + capacity);
    if (!made)
        return MSP_NO_MEMORY;
    *made = (struct request){.question = question, .offset = offset, .capacity = capacity};
    list_append(&file->queued, &made->link);
    *request = made;
    return MSP_OK;
}

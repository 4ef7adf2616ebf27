/* All runtimes of a process share one file. Workers gather events, and write them over the file's closing
 * bracket with a new one behind them, so that it is whole JSON between any two writes. */
#include "sched/trace.h"

#include "base/text.h"
#include "os/environment.h"
#include "os/file.h"
#include "sched/name.h"

#include <inttypes.h>
#include <stdlib.h>

enum { BATCH_BYTES = 65536, LARGEST_TRACE = 1 << 30 };

static const char OPENING[] =
    "[{\"ph\":\"M\",\"pid\":0,\"name\":\"process_name\",\"args\":{\"name\":\"mainspring\"}}";
static const char CLOSING[] = "\n]\n";

/* The serving thread's own. */
struct tracer {
    struct text events; /* each with a comma before it */
    uint32_t process;   /* the runtime's number */
    uint64_t began;
};

/* Guarded by `lock`, under which no other is taken. */
static struct {
    struct lock lock;
    char *path; /* of the latest trace, which a later runtime goes on with */
    int descriptor;
    uint64_t end; /* where the closing bracket is */
    uint32_t users, runtimes;
    bool inherited; /* `path` is a parent process's */
    bool full;
} file;

static void forget_in_child(void)
{
    file.lock = (struct lock){0};
    if (file.users)
        (void)os_file_close(file.descriptor);
    file.users = 0;
    file.inherited = true;
}

static msp_status write_at_end(const char *bytes, size_t size)
{
    return os_file_write_all(file.descriptor, file.end, bytes, size);
}

static msp_status open_file(const char *path, bool again)
{
    msp_file_options options = {.flags = MSP_FILE_WRITE | MSP_FILE_CREATE | (again ? 0 : MSP_FILE_TRUNCATE)};
    struct open_file opened;
    msp_status status = os_file_open(path, &options, &opened);
    if (status != MSP_OK)
        return status == MSP_PENDING ? MSP_UNSUPPORTED : status;
    file.descriptor = opened.descriptor;
    uint64_t size = 0;
    status = opened.kind == FILE_STORED ? os_file_size(file.descriptor, &size) : MSP_UNSUPPORTED;
    /* It begins afresh unless it is as it was left. */
    if (status == MSP_OK && size != file.end + strlen(CLOSING) && size) {
        (void)os_file_close(file.descriptor);
        return again ? MSP_CONFLICT : MSP_IO_ERROR;
    }
    if (status == MSP_OK && !size) {
        file.end = 0;
        file.full = false;
        status = write_at_end(OPENING, strlen(OPENING));
        file.end = strlen(OPENING);
    }
    if (status == MSP_OK)
        status = write_at_end(CLOSING, strlen(CLOSING));
    if (status != MSP_OK)
        (void)os_file_close(file.descriptor);
    return status;
}

/* Gives the runtime's number, or zero if it is not to be traced. May take the memory of `path`. */
static msp_status join_file(struct text *path, uint32_t *number)
{
    bool again = file.path && strcmp(file.path, path->bytes) == 0;
    if (again && file.inherited)
        return MSP_OK;
    if (!file.users) {
        msp_status status = open_file(path->bytes, again);
        if (status == MSP_CONFLICT)
            status = open_file(path->bytes, false);
        if (status != MSP_OK)
            return status;
        if (!file.path)
            os_after_fork(forget_in_child);
        free(file.path);
        file.path = path->bytes;
        file.inherited = false;
        path->bytes = NULL;
    }
    file.users++;
    *number = ++file.runtimes;
    return MSP_OK;
}

static void leave_file(void)
{
    lock_acquire(&file.lock);
    if (--file.users == 0)
        (void)os_file_close(file.descriptor);
    lock_release(&file.lock);
}

static void add_label(struct worker *worker, const char *what, const char *name, uint32_t number)
{
    text_format(&worker->tracer->events,
                ",\n{\"ph\":\"M\",\"pid\":%" PRIu32 ",\"tid\":%" PRIu32
                ",\"name\":\"%s\",\"args\":{\"name\":\"%s %" PRIu32 "\"}}",
                worker->tracer->process, worker->number + 1, what, name, number);
}

msp_status trace_start(struct runtime *runtime)
{
    struct text path = {0};
    if (!os_environment_path("MAINSPRING_TRACE", &path))
        return MSP_OK;
    uint32_t number = 0;
    lock_acquire(&file.lock);
    msp_status status = path.failed ? MSP_NO_MEMORY : join_file(&path, &number);
    lock_release(&file.lock);
    free(path.bytes);
    for (uint32_t i = 0; number && i < runtime->worker_count; i++) {
        struct worker *worker = &runtime->workers[i];
        if (!(worker->tracer = calloc(1, sizeof *worker->tracer))) {
            if (i == 0)
                leave_file();
            return MSP_NO_MEMORY;
        }
        worker->tracer->process = number;
        if (i == 0)
            add_label(worker, "process_name", "runtime", number);
        add_label(worker, "thread_name", "worker", i);
    }
    return status;
}

void trace_stop(struct runtime *runtime)
{
    if (!runtime->workers || !runtime->workers[0].tracer)
        return;
    for (uint32_t i = 0; i < runtime->worker_count && runtime->workers[i].tracer; i++) {
        free(runtime->workers[i].tracer->events.bytes);
        free(runtime->workers[i].tracer);
    }
    leave_file();
}

void trace_flush(struct worker *worker)
{
    struct text *events = &worker->tracer->events;
    size_t length = events->length;
    if (length)
        text_add(events, CLOSING, strlen(CLOSING));
    if (length && !events->failed) {
        lock_acquire(&file.lock);
        file.full |= file.end + length > LARGEST_TRACE;
        if (!file.full && write_at_end(events->bytes, events->length) == MSP_OK)
            file.end += length;
        else
            file.full = true;
        lock_release(&file.lock);
    }
    events->length = 0;
    events->failed = false;
}

/* The name as a dump shows it, which leaves JSON only backslashes and quotes to escape. */
static void add_name(struct text *events, const struct name *name)
{
    char escaped[ESCAPED_SIZE(MSP_MAX_NAME)];
    text_escape(name->text, escaped);
    for (const char *at = escaped; *at; at++) {
        if (*at == '\\' || *at == '"')
            text_add(events, "\\", 1);
        text_add(events, at, 1);
    }
}

void trace_before_poll(struct worker *worker, const struct task *task)
{
    struct tracer *tracer = worker->tracer;
    const char *kind = task->fiber ? "fiber" : "future";
    if (task->blocking)
        kind = "blocking call";
    text_format(&tracer->events, ",\n{\"ph\":\"X\",\"cat\":\"%s\",\"name\":\"", kind);
    if (task_name(task))
        add_name(&tracer->events, task_name(task));
    else
        text_format(&tracer->events, "%s", kind);
    uint64_t now = runtime_now(worker->runtime);
    text_format(&tracer->events, "\",\"args\":{\"task\":\"0x%" PRIx64 "\",\"queued_ns\":%" PRIu64 "}",
                object_handle(&task->cx.object), now > task->since ? now - task->since : 0);
    tracer->began = runtime_now(worker->runtime);
}

void trace_after_poll(struct worker *worker)
{
    struct tracer *tracer = worker->tracer;
    uint64_t took = runtime_now(worker->runtime) - tracer->began;
    text_format(&tracer->events,
                ",\"pid\":%" PRIu32 ",\"tid\":%" PRIu32 ",\"ts\":%" PRIu64 ".%03" PRIu64 ",\"dur\":%" PRIu64
                ".%03" PRIu64 "}",
                tracer->process, worker->number + 1, tracer->began / 1000, tracer->began % 1000, took / 1000,
                took % 1000);
    if (tracer->events.length >= BATCH_BYTES || tracer->events.failed)
        trace_flush(worker);
}

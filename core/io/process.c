/* Each child has a thread, its keeper, that sleeps until the child ends. That costs far less than the child,
 * needs neither SIGCHLD nor a runtime, and still reaps it when handle and runtime are long gone.
 *
 * The keeper reaps under the object's lock, and signals are sent under it too. So a signal goes to a child
 * that is alive or a zombie, whose number nobody else can have. */
#include "io/process.h"

#include "io/pipe.h"
#include "os/process.h"
#include "os/thread.h"

/* Guarded by the object's lock. The later of the release and the keeper's end frees it. */
struct process {
    struct object object;
    int64_t id; /* zero if the spawn failed */
    uint32_t flags;
    uint64_t streams[STANDARD_STREAMS]; /* handles that were not taken; or zero */
    struct list waiters;
    bool released, ended;
    bool ending_known;
    struct ending ending;
};

static const struct wait_type exiting = {.name = "a child process", .external = true};

static void run_keeper(void *argument)
{
    struct process *process = argument;
    lock_acquire(&process->object.lock);
    int64_t id = process->id;
    object_unlock(&process->object);
    bool ours = id && os_process_await(id);

    struct wakeups wakeups = {0};
    lock_acquire(&process->object.lock);
    process->ending_known = ours && os_process_reap(id, &process->ending);
    process->ended = true;
    wait_grant_all(&process->waiters, &wakeups);
    bool last = process->released;
    object_unlock(&process->object);
    if (last)
        object_free(KIND_PROCESS, &process->object);
    wakeups_run(&wakeups);
}

static msp_status connect_stream(uint32_t choice, int descriptor, bool child_reads, uint64_t *ours,
                                 int *theirs)
{
    switch (choice) {
    case MSP_STDIO_PIPE:
        return pipe_for_child(child_reads, ours, theirs);
    case MSP_STDIO_DESCRIPTOR:
        /* A copy, since the original may be a standard stream that the child replaces first. */
        return os_file_duplicate(descriptor, theirs);
    case MSP_STDIO_NULL:
        *theirs = LAUNCH_NULL;
        return MSP_OK;
    case MSP_STDIO_OUTPUT:
        *theirs = LAUNCH_OUTPUT;
        return MSP_OK;
    default:
        return MSP_OK;
    }
}

static void release_streams(const uint64_t *streams, struct wakeups *wakeups)
{
    for (int i = 0; i < STANDARD_STREAMS; i++)
        if (streams[i])
            stream_release(streams[i], wakeups);
}

/* The keeper comes first, so that nothing can fail once there is a child. */
static msp_status start(const struct launch *launch, uint32_t flags, const uint64_t *streams,
                        uint64_t *handle)
{
    struct process *process = object_create(KIND_PROCESS, sizeof *process);
    if (!process)
        return MSP_NO_MEMORY;
    process->flags = flags;
    for (int i = 0; i < STANDARD_STREAMS; i++)
        process->streams[i] = streams[i];
    lock_acquire(&process->object.lock);
    msp_status status = os_thread_start("msp-child", run_keeper, process);
    bool kept = status == MSP_OK;
    if (kept)
        status = os_process_spawn(launch, &process->id);
    if (status == MSP_OK)
        *handle = object_publish(KIND_PROCESS, &process->object);
    process->released = status != MSP_OK;
    object_unlock(&process->object);
    if (!kept)
        object_free(KIND_PROCESS, &process->object);
    return status;
}

msp_status process_spawn(const char *const *arguments, const msp_process_options *options, uint64_t *handle)
{
    struct launch launch = {
        .arguments = arguments,
        .environment = options->environment,
        .directory = options->directory,
        .streams = {LAUNCH_INHERIT, LAUNCH_INHERIT, LAUNCH_INHERIT},
        .new_group = options->flags & MSP_PROCESS_NEW_GROUP,
    };
    const uint32_t choices[] = {options->input, options->output, options->error};
    const int descriptors[] = {options->input_descriptor, options->output_descriptor,
                               options->error_descriptor};
    uint64_t streams[STANDARD_STREAMS] = {0};
    msp_status status = MSP_OK;
    /* The caller's descriptors first, or one that is closed could have become a pipe of ours. */
    for (int i = 0; i < STANDARD_STREAMS; i++)
        if (status == MSP_OK && choices[i] == MSP_STDIO_DESCRIPTOR && !os_file_is_open(descriptors[i]))
            status = MSP_BAD_DESCRIPTOR;
    for (int i = 0; i < STANDARD_STREAMS && status == MSP_OK; i++)
        status = connect_stream(choices[i], descriptors[i], i == MSP_STDIN, &streams[i], &launch.streams[i]);
    if (status == MSP_OK)
        status = start(&launch, options->flags, streams, handle);

    for (int i = 0; i < STANDARD_STREAMS; i++)
        if (launch.streams[i] >= 0)
            os_file_close(launch.streams[i]);
    if (status != MSP_OK)
        release_streams(streams, &(struct wakeups){0});
    return status;
}

msp_status process_take_stream(uint64_t handle, uint32_t which, uint64_t *stream)
{
    struct process *process = object_lock(KIND_PROCESS, handle);
    if (!process)
        return MSP_BAD_HANDLE;
    *stream = process->streams[which];
    process->streams[which] = 0;
    object_unlock(&process->object);
    return *stream ? MSP_OK : MSP_WRONG_STATE;
}

msp_status process_wait(struct call *call, uint64_t handle, int32_t *code, int32_t *signal)
{
    struct process *process = object_lock(KIND_PROCESS, handle);
    if (!process)
        return MSP_BAD_HANDLE;
    wait_find(call, &process->object, &exiting, 0);
    msp_status status = MSP_OK;
    if (!process->ended) {
        status = wait_enqueue(call, &process->object, &process->waiters, &exiting, 0, NULL);
    } else if (!process->ending_known) {
        status = MSP_NOT_FOUND;
    } else {
        *code = process->ending.code;
        *signal = process->ending.signal;
    }
    object_unlock(&process->object);
    return status;
}

static msp_status send_signal(const struct process *process, int signal)
{
    if (process->ended)
        return MSP_OK;
    return os_process_signal(process->id, process->flags & MSP_PROCESS_NEW_GROUP, signal);
}

msp_status process_kill(uint64_t handle, int32_t signal)
{
    struct process *process = object_lock(KIND_PROCESS, handle);
    if (!process)
        return MSP_BAD_HANDLE;
    msp_status status = os_is_signal(signal) ? send_signal(process, signal) : MSP_BAD_ARGUMENT;
    object_unlock(&process->object);
    return status;
}

msp_status process_id(uint64_t handle, int64_t *id)
{
    struct process *process = object_lock(KIND_PROCESS, handle);
    if (!process)
        return MSP_BAD_HANDLE;
    *id = process->id;
    object_unlock(&process->object);
    return MSP_OK;
}

msp_status process_release(uint64_t handle)
{
    struct process *process = object_lock(KIND_PROCESS, handle);
    if (!process)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    if (process->flags & MSP_PROCESS_KILL_ON_RELEASE)
        send_signal(process, MSP_SIGKILL);
    release_streams(process->streams, &wakeups);
    wait_grant_all(&process->waiters, &wakeups);
    object_retire(&process->object);
    process->released = true;
    bool last = process->ended;
    object_unlock(&process->object);
    if (last)
        object_free(KIND_PROCESS, &process->object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

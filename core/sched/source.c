#include "sched/source.h"

#include "os/virtual.h"
#include "sched/cx.h"
#include "sched/runtime.h"

static const struct wait_type reading = {
    .name = "a descriptor to be readable", .external = true, .simulable = true};
static const struct wait_type writing = {
    .name = "a descriptor to be writable", .external = true, .simulable = true};

static const struct wait_type *type_of(uint32_t direction)
{
    return direction == READY_READ ? &reading : &writing;
}

bool source_worth_trying(struct call *call, struct source *source, uint32_t direction)
{
    wait_find(call, &source->object, type_of(direction), 0);
    return (source->ready & direction) || call_expired(call);
}

void source_drained(struct source *source, uint32_t direction)
{
    if (source->worker && !(source->ready & READY_BEYOND_DATA))
        source->ready &= ~direction;
}

static void leave_reactor(struct source *source)
{
    struct worker *worker = source->worker;
    if (!worker)
        return;
    worker->runtime->backend->forget(worker->reactor, &source->watch);
    atomic_fetch_sub(&worker->sources, 1);
    source->worker = NULL;
    source->ready |= READY_READ | READY_WRITE;
}

void source_detach(struct source *source, struct wakeups *wakeups)
{
    leave_reactor(source);
    wait_grant_all(&source->readers, wakeups);
    wait_grant_all(&source->writers, wakeups);
}

static msp_status join_reactor(struct source *source, struct worker *worker, uint32_t direction)
{
    /* Read under the source's lock, which sources_evict takes after it is set. */
    if (atomic_load(&worker->runtime->stopped))
        return MSP_CLOSED;
    if (is_virtual(source->watch.descriptor) && !worker->runtime->simulation)
        return MSP_UNSUPPORTED;
    source->watch =
        (struct watch){.token = object_handle(&source->object), .descriptor = source->watch.descriptor};
    msp_status status = worker->runtime->backend->arm(worker->reactor, &source->watch, direction);
    if (status == MSP_OK) {
        source->worker = worker;
        atomic_fetch_add(&worker->sources, 1);
    }
    return status;
}

static msp_status arm(struct call *call, struct source *source, uint32_t direction, bool alone)
{
    struct worker *worker = source->worker;
    /* A host's reactor is served only while its user waits, so a source that changes hands moves on. */
    bool with_host = worker && worker->number == 0 && worker->runtime->hosted;
    if (call->cx->runtime && (!worker || (with_host && alone)))
        worker = worker_for_source(call->thread, call->cx);
    if (!worker)
        return MSP_NO_RUNTIME;
    if (worker == source->worker)
        return worker->runtime->backend->arm(worker->reactor, &source->watch, direction);
    leave_reactor(source);
    return join_reactor(source, worker, direction);
}

msp_status source_wait(struct call *call, struct source *source, uint32_t direction)
{
    bool alone = !source->readers.first && !source->writers.first;
    struct list *queue = direction == READY_READ ? &source->readers : &source->writers;
    msp_status status = wait_enqueue(call, &source->object, queue, type_of(direction), 0, NULL);
    if (status != MSP_PENDING)
        return status;
    if ((status = arm(call, source, direction, alone)) != MSP_OK)
        return status;
    source->ready &= ~direction;
    return MSP_PENDING;
}

void source_end_wait(struct call *call, struct source *source, uint32_t direction)
{
    struct waiter *wait = wait_find(call, &source->object, type_of(direction), 0);
    if (wait)
        wait_take(call, wait);
}

void sources_dispatch(const struct reactor_event *events, int count, struct wakeups *wakeups)
{
    for (int i = 0; i < count; i++) {
        struct source *source = object_lock(handle_kind(events[i].token), events[i].token);
        if (!source)
            continue;
        source->ready |= events[i].ready;
        if (events[i].ready & READY_READ)
            wait_grant_all(&source->readers, wakeups);
        if (events[i].ready & READY_WRITE)
            wait_grant_all(&source->writers, wakeups);
        object_unlock(&source->object);
    }
}

void sources_evict(struct runtime *runtime)
{
    for (enum kind kind = KIND_FIRST_SOURCE; kind < KIND_AFTER_SOURCES; kind++) {
        struct object *object;
        for (uint32_t slot = 0; (object = object_at(kind, slot)); slot++) {
            /* Locked even if retired: its closer may still be leaving this runtime's reactor. */
            struct wakeups wakeups = {0};
            struct source *source = CONTAINER_OF(object, struct source, object);
            lock_acquire(&object->lock);
            if (handle_kind(object_handle(object)) == kind && source->worker &&
                source->worker->runtime == runtime)
                source_detach(source, &wakeups);
            object_unlock(object);
            wakeups_run(&wakeups);
        }
    }
}

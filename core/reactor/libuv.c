/* The libuv back end.
 *
 * A loop is not thread-safe, so a lock guards it, and nobody sleeps inside it: the waiting thread sleeps on
 * the loop's descriptor without the lock, then runs the loop without waiting. That also gives timeouts finer
 * than libuv's milliseconds. `arm` and `forget` never run the loop, which needs more stack than a small
 * fiber has.
 *
 * uv_poll is level-triggered, so an event uses up the interest that asked for it. libuv is told only just
 * before the loop next runs. By then most descriptors have been armed again, and nothing has to change. */
#include "reactor/backend.h"

#ifdef HAVE_LIBUV

#include "base/list.h"
#include "os/beacon.h"
#include "os/error.h"
#include "reactor/claims.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/select.h>
#include <unistd.h>
#include <uv.h>

/* libuv's timers do not make its descriptor readable, so the alarm is that of an empty native reactor. */
#if defined(HAVE_EPOLL)
static const struct backend *const alarm_backend = &epoll_backend;
#elif defined(HAVE_KQUEUE)
static const struct backend *const alarm_backend = &kqueue_backend;
#else
static const struct backend *const alarm_backend = NULL;
#endif

/* A watch's backing. Guarded by the reactor's lock; freed when libuv has closed the handle. */
struct entry {
    uv_poll_t handle;
    uint64_t token;
    dev_t device;
    ino_t inode;
    int descriptor;
    uint32_t wanted;  /* armed, and not yet reported */
    uint32_t started; /* what libuv polls for */
    uint32_t found;   /* not yet returned by `wait`; the entry is in `ready` while there is any */
    bool is_changed;
    struct link in_ready, in_changed;
};

struct libuv_reactor {
    struct reactor reactor;
    struct claims claims;
    uv_async_t nudge;  /* any thread may send it; it makes the loop's descriptor readable */
    atomic_bool woken; /* set before the nudge of a `wake`, and taken by `wait` */

    struct lock lock; /* guards the rest */
    uv_loop_t loop;
    struct list ready;
    struct list changed; /* entries whose `wanted` may differ from `started` */
    bool behind;         /* libuv does not yet poll for something that is wanted */
    bool sleeping;
    struct reactor *alarm; /* null until another event loop asks for our descriptor */
    uv_poll_t alarm_handle;
};

static struct libuv_reactor *own(struct reactor *reactor)
{
    return (struct libuv_reactor *)reactor;
}

static msp_status status_of(int result)
{
    if (result == UV_EPERM || result == UV_EINVAL || result == UV_ENODEV)
        return MSP_UNSUPPORTED;
    if (result == UV_EEXIST)
        return MSP_BUSY;
    return result == UV_ENOSPC ? MSP_LIMIT : os_status(-result);
}

static void mark_changed(struct libuv_reactor *self, struct entry *entry)
{
    if (entry->wanted & ~entry->started)
        self->behind = true;
    if (!entry->is_changed)
        list_append(&self->changed, &entry->in_changed);
    entry->is_changed = true;
}

static void report(struct libuv_reactor *self, struct entry *entry, uint32_t ready)
{
    if (!entry->found)
        list_append(&self->ready, &entry->in_ready);
    entry->found |= ready;
    entry->wanted &= ~ready;
}

static void stop(struct entry *entry)
{
    uv_poll_stop(&entry->handle);
    entry->started = 0;
}

static void on_poll(uv_poll_t *handle, int result, int events)
{
    struct libuv_reactor *self = handle->loop->data;
    struct entry *entry = handle->data;
    uint32_t ready = (events & UV_READABLE ? READY_READ : 0) | (events & UV_WRITABLE ? READY_WRITE : 0) |
                     (events & UV_DISCONNECT ? READY_READ | READY_BEYOND_DATA : 0);
    if (result < 0 || ready == 0)
        ready = READY_EVERY_WAY;
    /* With very many events libuv polls again within one run, and would go on finding this one. */
    if (result < 0 || !(ready & entry->wanted))
        stop(entry);
    report(self, entry, ready);
    mark_changed(self, entry);
}

/* libuv aborts if it is given a descriptor that its owner has closed behind our back. */
static bool is_still_open(const struct entry *entry)
{
    struct stat file;
    return fstat(entry->descriptor, &file) == 0 && file.st_dev == entry->device &&
           file.st_ino == entry->inode;
}

static void apply_change(struct libuv_reactor *self, struct entry *entry)
{
    entry->is_changed = false;
    if (entry->wanted == entry->started)
        return;
    int events = (entry->wanted & READY_READ ? UV_READABLE | UV_DISCONNECT : 0) |
                 (entry->wanted & READY_WRITE ? UV_WRITABLE : 0);
    if (events && is_still_open(entry) && uv_poll_start(&entry->handle, events, on_poll) == 0) {
        entry->started = entry->wanted;
        return;
    }
    stop(entry);
    if (events)
        report(self, entry, READY_EVERY_WAY);
}

static void run_loop(struct libuv_reactor *self)
{
    for (struct link *link; (link = list_pop(&self->changed));)
        apply_change(self, CONTAINER_OF(link, struct entry, in_changed));
    self->behind = false;
    uv_run(&self->loop, UV_RUN_NOWAIT);
}

/* Running the loop drains its descriptor, which another event loop must find readable if work is left. */
static void show_what_is_left(struct libuv_reactor *self)
{
    if (self->alarm && (self->ready.first || self->behind || atomic_load(&self->woken)))
        uv_async_send(&self->nudge);
}

/* libuv aborts if its first loop finds no free descriptors, and when it closes one of its own that is
 * numbered 0, 1 or 2. So we see that enough are free, and occupy those three meanwhile if they are. */
static msp_status open_loop(uv_loop_t *loop)
{
    enum { NEEDED = 8 + 3 };
    struct beacon held[NEEDED];
    int count = 0;
    msp_status status = MSP_OK;
    while (count < NEEDED && (status = beacon_open(&held[count])) == MSP_OK)
        count++;
    while (count > 0 && held[count - 1].read_end > STDERR_FILENO)
        beacon_close(&held[--count]);
    if (status == MSP_OK)
        status = os_status(-uv_loop_init(loop));
    while (count > 0)
        beacon_close(&held[--count]);
    return status;
}

static msp_status create(struct reactor **reactor)
{
    struct libuv_reactor *self = calloc(1, sizeof *self);
    if (!self)
        return MSP_NO_MEMORY;
    msp_status status = open_loop(&self->loop);
    if (status == MSP_OK) {
        status = os_status(-uv_async_init(&self->loop, &self->nudge, NULL));
        if (status != MSP_OK)
            uv_loop_close(&self->loop);
    }
    if (status != MSP_OK) {
        free(self);
        return status;
    }
    self->reactor.backend = &libuv_backend;
    self->loop.data = self;
    self->behind = true; /* the nudge itself is polled from the first run */
    *reactor = &self->reactor;
    return MSP_OK;
}

static void destroy(struct reactor *reactor)
{
    struct libuv_reactor *self = own(reactor);
    uv_close((uv_handle_t *)&self->nudge, NULL);
    if (self->alarm)
        uv_close((uv_handle_t *)&self->alarm_handle, NULL);
    uv_run(&self->loop, UV_RUN_DEFAULT);
    uv_loop_close(&self->loop);
    if (self->alarm)
        self->alarm->backend->destroy(self->alarm);
    claims_destroy(&self->claims);
    free(self);
}

/* uv_poll_init makes the descriptor non-blocking, a mode that other processes may share. Polling does not
 * need it, so it is put back at once. */
static msp_status open_handle(struct libuv_reactor *self, uv_poll_t *handle, int descriptor)
{
    int mode = fcntl(descriptor, F_GETFL);
    if (mode < 0)
        return os_last_status();
    int result = uv_poll_init(&self->loop, handle, descriptor);
    if (!(mode & O_NONBLOCK))
        fcntl(descriptor, F_SETFL, mode);
    return status_of(result);
}

static msp_status add_entry(struct libuv_reactor *self, struct watch *watch)
{
    struct stat file;
    msp_status status = claims_add(&self->claims, watch->descriptor, &file);
    if (status != MSP_OK)
        return status;
    struct entry *entry = malloc(sizeof *entry);
    status = MSP_NO_MEMORY;
    if (entry) {
        *entry = (struct entry){.token = watch->token,
                                .device = file.st_dev,
                                .inode = file.st_ino,
                                .descriptor = watch->descriptor};
        status = open_handle(self, &entry->handle, watch->descriptor);
    }
    if (status != MSP_OK) {
        free(entry);
        claims_remove(&self->claims, watch->descriptor);
        return status;
    }
    entry->handle.data = entry;
    watch->backing = entry;
    watch->armed = 1;
    return MSP_OK;
}

static msp_status arm(struct reactor *reactor, struct watch *watch, uint32_t interest)
{
    struct libuv_reactor *self = own(reactor);
    lock_acquire(&self->lock);
    msp_status status = watch->armed ? MSP_OK : add_entry(self, watch);
    if (status == MSP_OK) {
        struct entry *entry = watch->backing;
        entry->wanted |= interest;
        mark_changed(self, entry);
    }
    bool must_nudge = self->behind && (self->sleeping || self->alarm);
    lock_release(&self->lock);
    if (must_nudge)
        uv_async_send(&self->nudge);
    return status;
}

static void free_entry(uv_handle_t *handle)
{
    free(handle->data);
}

/* uv_close lets go of the descriptor before it returns. Only the memory has to wait for the loop. */
static void forget(struct reactor *reactor, struct watch *watch)
{
    if (!watch->armed)
        return;
    struct libuv_reactor *self = own(reactor);
    struct entry *entry = watch->backing;
    lock_acquire(&self->lock);
    if (entry->found)
        list_remove(&self->ready, &entry->in_ready);
    if (entry->is_changed)
        list_remove(&self->changed, &entry->in_changed);
    uv_close((uv_handle_t *)&entry->handle, free_entry);
    claims_remove(&self->claims, watch->descriptor);
    lock_release(&self->lock);
    watch->backing = NULL;
    watch->armed = 0;
}

/* Whether the descriptor became readable in time. */
static bool sleep_on(int descriptor, uint64_t deadline)
{
    uint64_t left = os_time_until(deadline);
    struct timespec timeout = os_timespec(left);
    struct pollfd readable = {.fd = descriptor, .events = POLLIN};
#ifdef __APPLE__
    /* It has no ppoll. */
    if (descriptor >= FD_SETSIZE)
        return poll(&readable, 1, deadline == NEVER ? -1 : (int)((left + 999999) / 1000000)) > 0;
    fd_set set;
    FD_ZERO(&set);
    FD_SET(descriptor, &set);
    return pselect(descriptor + 1, &set, NULL, NULL, deadline == NEVER ? NULL : &timeout, NULL) > 0;
#else
    return ppoll(&readable, 1, deadline == NEVER ? NULL : &timeout, NULL) > 0;
#endif
}

static int take_events(struct libuv_reactor *self, struct reactor_event *events)
{
    int count = 0;
    while (count < REACTOR_BATCH && self->ready.first) {
        struct entry *entry = CONTAINER_OF(list_pop(&self->ready), struct entry, in_ready);
        events[count++] = (struct reactor_event){entry->token, entry->found};
        entry->found = 0;
    }
    return count;
}

static int wait_for_events(struct reactor *reactor, uint64_t deadline, struct reactor_event *events)
{
    struct libuv_reactor *self = own(reactor);
    int descriptor = uv_backend_fd(&self->loop), count;
    lock_acquire(&self->lock);
    for (;;) {
        if (!self->ready.first)
            run_loop(self);
        count = take_events(self, events);
        if (atomic_exchange(&self->woken, false) || count > 0 || os_time_until(deadline) == 0)
            break;
        self->sleeping = true;
        lock_release(&self->lock);
        bool readable = sleep_on(descriptor, deadline);
        lock_acquire(&self->lock);
        self->sleeping = false;
        if (!readable)
            break;
    }
    show_what_is_left(self);
    lock_release(&self->lock);
    return count;
}

static void wake(struct reactor *reactor)
{
    atomic_store(&own(reactor)->woken, true);
    uv_async_send(&own(reactor)->nudge);
}

static void on_alarm(uv_poll_t *handle, int result, int events)
{
    (void)result, (void)events;
    struct libuv_reactor *self = handle->loop->data;
    struct reactor_event none[REACTOR_BATCH];
    self->alarm->backend->wait(self->alarm, 0, none);
}

static msp_status add_alarm(struct libuv_reactor *self)
{
    struct reactor *alarm;
    msp_status status = alarm_backend ? alarm_backend->create(&alarm) : MSP_UNSUPPORTED;
    if (status != MSP_OK)
        return status;
    int descriptor;
    status = alarm_backend->descriptor(alarm, &descriptor);
    if (status == MSP_OK)
        status = status_of(uv_poll_init(&self->loop, &self->alarm_handle, descriptor));
    if (status != MSP_OK) {
        alarm_backend->destroy(alarm);
        return status;
    }
    self->alarm = alarm;
    uv_poll_start(&self->alarm_handle, UV_READABLE, on_alarm);
    run_loop(self);
    show_what_is_left(self);
    return MSP_OK;
}

static msp_status expose(struct reactor *reactor, int *descriptor)
{
    struct libuv_reactor *self = own(reactor);
    lock_acquire(&self->lock);
    msp_status status = self->alarm ? MSP_OK : add_alarm(self);
    lock_release(&self->lock);
    if (status == MSP_OK)
        *descriptor = uv_backend_fd(&self->loop);
    return status;
}

/* The other event loop is about to sleep. Making the changes now spares it a step that would only do that. */
static void set_alarm(struct reactor *reactor, uint64_t deadline)
{
    struct libuv_reactor *self = own(reactor);
    lock_acquire(&self->lock);
    if (self->changed.first) {
        run_loop(self);
        show_what_is_left(self);
    }
    self->alarm->backend->alarm(self->alarm, deadline);
    lock_release(&self->lock);
}

const struct backend libuv_backend = {
    .name = "libuv",
    .create = create,
    .destroy = destroy,
    .arm = arm,
    .forget = forget,
    .wait = wait_for_events,
    .wake = wake,
    .descriptor = expose,
    .alarm = set_alarm,
};

#endif

/* The epoll back end. A descriptor is added once, edge-triggered, and changed at most once more, when it is
 * first armed for writing: most sockets never fill, and would report room to write with every read. */
#include "reactor/backend.h"

#ifdef HAVE_EPOLL

#include "os/error.h"

#include <errno.h>
#include <poll.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/syscall.h>
#include <sys/timerfd.h>
#include <unistd.h>

#ifndef SYS_epoll_pwait2
#define SYS_epoll_pwait2 441
#endif

enum { MILLISECOND = 1000000 };

struct epoll_reactor {
    /* Constant */
    struct reactor reactor;
    int queue;
    int wakes; /* an eventfd that is never read: every write is an edge, and 64 bits do not fill */

    /* The waiting thread's */
    int timer; /* a timerfd, or -1 until another event loop asks for our descriptor */
    uint64_t alarm;
};

/* Set once epoll_pwait2 turns out to be missing (before Linux 5.11) or forbidden. Relaxed: it guards nothing.
 */
static atomic_bool only_milliseconds;

static struct epoll_reactor *own(struct reactor *reactor)
{
    return (struct epoll_reactor *)reactor;
}

static msp_status control(struct epoll_reactor *self, int operation, int descriptor, uint32_t events,
                          uint64_t token)
{
    struct epoll_event event = {.events = events | EPOLLET, .data.u64 = token};
    if (epoll_ctl(self->queue, operation, descriptor, &event) == 0)
        return MSP_OK;
    switch (errno) {
    case EPERM:  /* a regular file, a directory or the like */
    case EINVAL: /* this very queue */
    case ELOOP:
        return MSP_UNSUPPORTED;
    case EEXIST:
        return MSP_BUSY;
    case ENOENT: /* it was closed behind our back, and the number reused */
        return MSP_BAD_DESCRIPTOR;
    case ENOSPC: /* fs.epoll.max_user_watches */
        return MSP_LIMIT;
    default:
        return os_last_status();
    }
}

/* Takes a descriptor of the reactor's own straight from the call that opened it. */
static msp_status adopt(struct epoll_reactor *self, int opened, uint64_t token, int *place)
{
    if (opened < 0)
        return os_last_status();
    msp_status status = control(self, EPOLL_CTL_ADD, opened, EPOLLIN, token);
    if (status == MSP_OK)
        *place = opened;
    else
        close(opened);
    return status;
}

static void destroy(struct reactor *reactor)
{
    struct epoll_reactor *self = own(reactor);
    int descriptors[] = {self->queue, self->wakes, self->timer};
    for (size_t i = 0; i < sizeof descriptors / sizeof *descriptors; i++)
        if (descriptors[i] >= 0)
            close(descriptors[i]);
    free(self);
}

static msp_status create(struct reactor **reactor)
{
    struct epoll_reactor *self = malloc(sizeof *self);
    if (!self)
        return MSP_NO_MEMORY;
    *self = (struct epoll_reactor){.reactor = {&epoll_backend}, .wakes = -1, .timer = -1, .alarm = NEVER};
    self->queue = epoll_create1(EPOLL_CLOEXEC);
    msp_status status = self->queue < 0
                            ? os_last_status()
                            : adopt(self, eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK), TOKEN_WAKE, &self->wakes);
    if (status == MSP_OK)
        *reactor = &self->reactor;
    else
        destroy(&self->reactor);
    return status;
}

static msp_status arm(struct reactor *reactor, struct watch *watch, uint32_t interest)
{
    if (!(interest & ~watch->armed))
        return MSP_OK;
    uint32_t events = EPOLLIN | EPOLLRDHUP | EPOLLPRI | (interest & READY_WRITE ? EPOLLOUT : 0);
    int operation = watch->armed ? EPOLL_CTL_MOD : EPOLL_CTL_ADD;
    msp_status status = control(own(reactor), operation, watch->descriptor, events, watch->token);
    if (status == MSP_OK)
        watch->armed = interest | READY_READ;
    return status;
}

/* Closing would not be enough: a duplicate, say in a child process, keeps the registration alive. */
static void forget(struct reactor *reactor, struct watch *watch)
{
    if (watch->armed)
        epoll_ctl(own(reactor)->queue, EPOLL_CTL_DEL, watch->descriptor, NULL);
    watch->armed = 0;
}

/* Bare system calls, here and in `wake`: libc's wrappers add two atomic operations for thread cancellation.
 */
static long collect(int queue, struct epoll_event *found, long milliseconds)
{
    return syscall(SYS_epoll_pwait, (long)queue, found, (long)REACTOR_BATCH, milliseconds, NULL, 0L);
}

/* Whole milliseconds first, so that a wait that an event ends is still one call; then the rest in ppoll. */
static long collect_without_pwait2(int queue, struct epoll_event *found, uint64_t deadline)
{
    uint64_t left = os_time_until(deadline);
    if (left >= MILLISECOND) {
        long count = collect(queue, found, (long)(left / MILLISECOND));
        if (count != 0)
            return count;
        left = os_time_until(deadline);
    }
    struct pollfd readable = {.fd = queue, .events = POLLIN};
    struct timespec timeout = os_timespec(left);
    return ppoll(&readable, 1, &timeout, NULL) > 0 ? collect(queue, found, 0) : 0;
}

static long collect_until(int queue, struct epoll_event *found, uint64_t deadline)
{
    if (deadline == NEVER)
        return collect(queue, found, -1);
    uint64_t left = os_time_until(deadline);
    if (left == 0)
        return collect(queue, found, 0);
    if (!atomic_load_explicit(&only_milliseconds, memory_order_relaxed)) {
        struct timespec timeout = os_timespec(left);
        long count = syscall(SYS_epoll_pwait2, (long)queue, found, (long)REACTOR_BATCH, &timeout, NULL, 0L);
        if (count >= 0 || errno == EINTR)
            return count;
        atomic_store_explicit(&only_milliseconds, true, memory_order_relaxed);
    }
    return collect_without_pwait2(queue, found, deadline);
}

static uint32_t readiness(uint32_t events)
{
    if (events & (EPOLLERR | EPOLLHUP))
        return READY_EVERY_WAY;
    return (events & EPOLLIN ? READY_READ : 0) | (events & EPOLLOUT ? READY_WRITE : 0) |
           (events & (EPOLLRDHUP | EPOLLPRI) ? READY_READ | READY_BEYOND_DATA : 0);
}

static int wait_for_events(struct reactor *reactor, uint64_t deadline, struct reactor_event *events)
{
    struct epoll_event found[REACTOR_BATCH];
    long count = collect_until(own(reactor)->queue, found, deadline);
    int stored = 0;
    for (long i = 0; i < count; i++)
        if (found[i].data.u64 >= FIRST_WATCH_TOKEN)
            events[stored++] = (struct reactor_event){found[i].data.u64, readiness(found[i].events)};
    return stored;
}

static void wake(struct reactor *reactor)
{
    uint64_t one = 1;
    syscall(SYS_write, (long)own(reactor)->wakes, &one, sizeof one);
}

static msp_status expose(struct reactor *reactor, int *descriptor)
{
    struct epoll_reactor *self = own(reactor);
    if (self->timer < 0) {
        int timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
        msp_status status = adopt(self, timer, TOKEN_ALARM, &self->timer);
        if (status != MSP_OK)
            return status;
    }
    *descriptor = self->queue;
    return MSP_OK;
}

/* Setting a timerfd also takes back an expiry that nobody has seen. */
static void set_alarm(struct reactor *reactor, uint64_t deadline)
{
    struct epoll_reactor *self = own(reactor);
    if (deadline == self->alarm && (deadline == NEVER || deadline > os_now()))
        return;
    self->alarm = deadline;
    struct itimerspec when = {0}; /* which disarms it */
    if (deadline != NEVER)
        when.it_value = os_timespec(deadline ? deadline : 1);
    timerfd_settime(self->timer, TFD_TIMER_ABSTIME, &when, NULL);
}

const struct backend epoll_backend = {
    .name = "epoll",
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

/* The kqueue back end. Reading and writing are separate filters. Each is added when it is first needed,
 * with EV_CLEAR, which makes it edge-triggered.
 *
 * Changes are made one at a time and with no room for events. So a failure comes back as errno, to the
 * thread that asked, and that thread takes no event from the one that waits. */
#include "reactor/backend.h"

#ifdef HAVE_KQUEUE

#include "os/error.h"
#include "reactor/claims.h"
#include "reactor/kqueue_event.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/types.h>
#include <unistd.h>

#include <sys/event.h>

_Static_assert(KQUEUE_READ == EVFILT_READ && KQUEUE_WRITE == EVFILT_WRITE && KQUEUE_ERROR == EV_ERROR &&
                   KQUEUE_EOF == EV_EOF,
               "kqueue_event.h has this system's numbers");

/* Asks macOS not to put the alarm off to save power. */
#ifdef NOTE_CRITICAL
#define ALARM_FLAGS (NOTE_NSECONDS | NOTE_CRITICAL)
#else
#define ALARM_FLAGS NOTE_NSECONDS
#endif

/* In a watch's `armed`, beside a READY_ bit for each filter that it has. */
enum { CLAIMED = 0x100 };

/* The identifier of the wake's user event and of the alarm's timer. No descriptor has it. */
#define OWN_IDENTIFIER ((uintptr_t)INT32_MAX)

struct kqueue_reactor {
    /* Constant */
    struct reactor reactor;
    int queue;

    struct claims claims;

    /* The waiting thread's */
    uint64_t alarm;    /* as it was asked for */
    uint64_t rings_at; /* no later; earlier if that is very far off */
};

static struct kqueue_reactor *own(struct reactor *reactor)
{
    return (struct kqueue_reactor *)reactor;
}

/* Returns an error number, or zero. An interrupted call has made its change. */
static int change(struct kqueue_reactor *self, uintptr_t identifier, short filter, unsigned short flags,
                  unsigned filter_flags, intptr_t data, uint64_t token)
{
    struct kevent event;
    EV_SET(&event, identifier, filter, flags, filter_flags, data, (void *)(uintptr_t)token);
    return kevent(self->queue, &event, 1, NULL, 0, NULL) < 0 && errno != EINTR ? errno : 0;
}

static void destroy(struct reactor *reactor)
{
    struct kqueue_reactor *self = own(reactor);
    if (self->queue >= 0)
        close(self->queue);
    claims_destroy(&self->claims);
    free(self);
}

static msp_status create(struct reactor **reactor)
{
    struct kqueue_reactor *self = malloc(sizeof *self);
    if (!self)
        return MSP_NO_MEMORY;
    *self = (struct kqueue_reactor){.reactor = {&kqueue_backend}, .queue = kqueue(), .alarm = NEVER};
    /* No race with another thread's fork: a child does not inherit a queue. */
    msp_status status =
        self->queue < 0 || fcntl(self->queue, F_SETFD, FD_CLOEXEC) < 0
            ? os_last_status()
            : os_status(change(self, OWN_IDENTIFIER, EVFILT_USER, EV_ADD | EV_CLEAR, 0, 0, TOKEN_WAKE));
    if (status == MSP_OK)
        *reactor = &self->reactor;
    else
        destroy(&self->reactor);
    return status;
}

static short filter_for(uint32_t direction)
{
    return direction == READY_READ ? EVFILT_READ : EVFILT_WRITE;
}

static void forget(struct reactor *reactor, struct watch *watch)
{
    struct kqueue_reactor *self = own(reactor);
    for (uint32_t direction = READY_READ; direction <= READY_WRITE; direction <<= 1)
        if (watch->armed & direction)
            change(self, (uintptr_t)watch->descriptor, filter_for(direction), EV_DELETE, 0, 0, watch->token);
    if (watch->armed)
        claims_remove(&self->claims, watch->descriptor);
    watch->armed = 0;
}

/* A pipe whose reader has gone refuses the filter. The event that was promised is sent by hand. */
static int report_hang_up(struct kqueue_reactor *self, const struct watch *watch)
{
    uintptr_t identifier = (uintptr_t)watch->descriptor;
    int error = change(self, identifier, EVFILT_USER, EV_ADD | EV_ONESHOT, 0, 0, watch->token);
    if (!error)
        error = change(self, identifier, EVFILT_USER, 0, NOTE_TRIGGER, 0, watch->token);
    return error == ENOENT ? 0 : error; /* an earlier report was still there, and has just been taken */
}

static msp_status add_filter(struct kqueue_reactor *self, struct watch *watch, uint32_t direction)
{
    uintptr_t identifier = (uintptr_t)watch->descriptor;
    int error = change(self, identifier, filter_for(direction), EV_ADD | EV_CLEAR, 0, 0, watch->token);
#ifdef __APPLE__
    /* A device that cannot count its bytes is accepted only like this. */
    if (error == EINVAL)
        error =
            change(self, identifier, filter_for(direction), EV_ADD | EV_CLEAR, NOTE_LOWAT, 1, watch->token);
#endif
    switch (error) {
    case 0:
        watch->armed |= direction;
        return MSP_OK;
    case EPIPE:
        return os_status(report_hang_up(self, watch));
    case EINVAL:
    case ENODEV:
    case ENXIO:
    case EPERM:
        return MSP_UNSUPPORTED;
    default:
        return os_status(error);
    }
}

static msp_status arm(struct reactor *reactor, struct watch *watch, uint32_t interest)
{
    struct kqueue_reactor *self = own(reactor);
    bool first = !watch->armed;
    if (first) {
        struct stat file;
        msp_status claimed = claims_add(&self->claims, watch->descriptor, &file);
        if (claimed != MSP_OK)
            return claimed;
        watch->armed = CLAIMED;
    }
    msp_status status = MSP_OK;
    for (uint32_t direction = READY_READ; direction <= READY_WRITE && status == MSP_OK; direction <<= 1)
        if (interest & direction & ~watch->armed)
            status = add_filter(self, watch, direction);
    if (status != MSP_OK && first)
        forget(reactor, watch);
    return status;
}

static int wait_for_events(struct reactor *reactor, uint64_t deadline, struct reactor_event *events)
{
    struct kevent found[REACTOR_BATCH];
    struct timespec timeout = os_timespec(deadline == NEVER ? 0 : os_time_until(deadline));
    int count =
        kevent(own(reactor)->queue, NULL, 0, found, REACTOR_BATCH, deadline == NEVER ? NULL : &timeout);
    int stored = 0;
    for (int i = 0; i < count; i++) {
        uint64_t token = (uintptr_t)found[i].udata;
        uint32_t ready = kqueue_readiness(token, found[i].filter, found[i].flags, found[i].fflags);
        if (ready)
            events[stored++] = (struct reactor_event){token, ready};
    }
    return stored;
}

static void wake(struct reactor *reactor)
{
    change(own(reactor), OWN_IDENTIFIER, EVFILT_USER, 0, NOTE_TRIGGER, 0, TOKEN_WAKE);
}

static msp_status expose(struct reactor *reactor, int *descriptor)
{
#ifdef LIBKQUEUE
    /* Its descriptor only names the queue, and never becomes readable. */
    (void)reactor, (void)descriptor;
    return MSP_UNSUPPORTED;
#else
    *descriptor = own(reactor)->queue;
    return MSP_OK;
#endif
}

/* The timer is relative, because an absolute one follows the wall clock. It is deleted first, because only
 * some systems take back an unseen expiry when it is added again. */
static void set_alarm(struct reactor *reactor, uint64_t deadline)
{
    struct kqueue_reactor *self = own(reactor);
    if (deadline == self->alarm && (deadline == NEVER || self->rings_at > os_now()))
        return;
    if (self->alarm != NEVER)
        change(self, OWN_IDENTIFIER, EVFILT_TIMER, EV_DELETE, 0, 0, TOKEN_ALARM);
    self->alarm = deadline;
    if (deadline == NEVER)
        return;
    uint64_t now = os_now(), left = os_time_until(deadline);
    self->rings_at = now + left;
    if (change(self, OWN_IDENTIFIER, EVFILT_TIMER, EV_ADD | EV_ONESHOT, ALARM_FLAGS,
               left ? (intptr_t)left : 1, TOKEN_ALARM) != 0) {
        /* The system is out of timers. Ringing now, and trying again, is better than never. */
        self->rings_at = 0;
        wake(reactor);
    }
}

const struct backend kqueue_backend = {
    .name = "kqueue",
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

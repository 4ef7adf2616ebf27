/* The back end that scenarios run on: a futex. Its operations are relaxed, since a reactor promises no order.
 */
#include "support.h"

#include "reactor/reactor.h"

enum { WAKE = 1, EVENT = 2 };

struct futex_reactor {
    struct reactor reactor;
    _Atomic uint32_t pending;
    uint64_t alarm; /* plain, so that calls which ought to be serialised race if they are not */
};

FRESH struct futex_reactor *polled;
FRESH struct futex_reactor *_Atomic watcher;
FRESH _Atomic uint64_t token;
FRESH _Atomic bool readable;

static struct futex_reactor *own(struct reactor *reactor)
{
    return (struct futex_reactor *)reactor;
}

static void post(struct futex_reactor *reactor, uint32_t what)
{
    atomic_fetch_or_explicit(&reactor->pending, what, memory_order_relaxed);
    host_wake_all(&reactor->pending);
}

static msp_status create(struct reactor **reactor)
{
    struct futex_reactor *made = calloc(1, sizeof *made);
    made->reactor.backend = backend_find(NULL);
    made->alarm = NEVER;
    *reactor = &made->reactor;
    return MSP_OK;
}

static void destroy(struct reactor *reactor)
{
    CHECK(atomic_load(&watcher) != own(reactor));
    free(reactor);
}

static msp_status arm(struct reactor *reactor, struct watch *watch, uint32_t interest)
{
    CHECK(interest == READY_READ);
    atomic_store(&token, watch->token);
    atomic_store(&watcher, own(reactor));
    if (descriptor_is_readable())
        post(own(reactor), EVENT);
    return MSP_OK;
}

static void forget(struct reactor *reactor, struct watch *watch)
{
    (void)watch;
    CHECK(atomic_exchange(&watcher, NULL) == own(reactor));
}

static int wait_for_events(struct reactor *reactor, uint64_t deadline, struct reactor_event *events)
{
    own(reactor)->alarm = NEVER;
    if (deadline)
        host_wait(&own(reactor)->pending, 0, deadline);
    if (!(atomic_exchange_explicit(&own(reactor)->pending, 0, memory_order_relaxed) & EVENT))
        return 0;
    events[0] = (struct reactor_event){atomic_load(&token), READY_READ};
    return 1;
}

static void wake(struct reactor *reactor)
{
    post(own(reactor), WAKE);
}

static msp_status descriptor(struct reactor *reactor, int *number)
{
    polled = own(reactor);
    *number = 3;
    return MSP_OK;
}

static void set_alarm(struct reactor *reactor, uint64_t deadline)
{
    own(reactor)->alarm = deadline;
}

const struct backend *backend_find(const char *name)
{
    static const struct backend backend = {.name = "futex",
                                           .create = create,
                                           .destroy = destroy,
                                           .arm = arm,
                                           .forget = forget,
                                           .wait = wait_for_events,
                                           .wake = wake,
                                           .descriptor = descriptor,
                                           .alarm = set_alarm};
    (void)name;
    return &backend;
}

void descriptor_become_readable(void)
{
    atomic_store(&readable, true);
    struct futex_reactor *reactor = atomic_load(&watcher);
    if (reactor)
        post(reactor, EVENT);
}

bool descriptor_is_readable(void)
{
    return atomic_load(&readable);
}

void await_runtime_descriptor(void)
{
    host_wait(&polled->pending, 0, polled->alarm);
}

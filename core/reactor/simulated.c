#include "reactor/simulated.h"

#include "os/virtual.h"

#include <stdlib.h>

struct simulated {
    struct reactor reactor;
    struct world *world; /* which outlives the reactor's watches */
    struct inbox inbox;
};

static struct simulated *self_of(struct reactor *reactor)
{
    return CONTAINER_OF(reactor, struct simulated, reactor);
}

static msp_status create(struct reactor **reactor)
{
    struct simulated *self = calloc(1, sizeof *self);
    if (!self)
        return MSP_NO_MEMORY;
    self->reactor.backend = &simulated_backend;
    self->world = world_current();
    *reactor = &self->reactor;
    return MSP_OK;
}

static void destroy(struct reactor *reactor)
{
    free(self_of(reactor));
}

static msp_status arm(struct reactor *reactor, struct watch *watch, uint32_t interest)
{
    struct simulated *self = self_of(reactor);
    uint32_t flags = (interest & READY_READ ? MSP_READABLE : 0) | (interest & READY_WRITE ? MSP_WRITABLE : 0);
    bool watched = is_virtual(watch->descriptor) &&
                   virtual_watch(self->world, watch->descriptor, &self->inbox, watch->token, flags);
    return watched ? MSP_OK : MSP_UNSUPPORTED;
}

static void forget(struct reactor *reactor, struct watch *watch)
{
    virtual_watch(self_of(reactor)->world, watch->descriptor, NULL, 0, 0);
}

static int take_events(struct reactor *reactor, uint64_t deadline, struct reactor_event *events)
{
    (void)deadline;
    struct simulated *self = self_of(reactor);
    int count = 0;
    for (; count < REACTOR_BATCH; count++) {
        uint32_t news = virtual_take_news(self->world, &self->inbox, &events[count].token);
        if (!news)
            break;
        events[count].ready = (news & MSP_READABLE ? READY_READ : 0) |
                              (news & MSP_WRITABLE ? READY_WRITE : 0) |
                              (news & MSP_PEER_CLOSED ? READY_BEYOND_DATA : 0);
    }
    return count;
}

static void wake(struct reactor *reactor)
{
    (void)reactor;
    world_ring();
}

static msp_status no_descriptor(struct reactor *reactor, int *descriptor)
{
    (void)reactor;
    *descriptor = -1;
    return MSP_UNSUPPORTED;
}

bool simulated_has_events(const struct reactor *reactor)
{
    return atomic_load(&((const struct simulated *)(const void *)reactor)->inbox.count) != 0;
}

const struct backend simulated_backend = {
    .name = "simulated",
    .create = create,
    .destroy = destroy,
    .arm = arm,
    .forget = forget,
    .wait = take_events,
    .wake = wake,
    .descriptor = no_descriptor,
};

#include "io/readiness.h"

#include "os/clock.h"
#include "os/socket.h"

_Static_assert((int)MSP_READABLE == READY_READ && (int)MSP_WRITABLE == READY_WRITE,
               "an interest is a set of directions");

static const struct wait_type pausing = {.name = "the system to have room", .external = true};

static void describe(int descriptor, uint32_t flags, msp_ready_report *report)
{
    report->flags = flags;
    if (flags & MSP_READABLE)
        report->available = os_ready_available(descriptor);
    if (flags & MSP_WRITABLE)
        report->room = os_ready_room(descriptor);
}

msp_status readiness_wait(struct call *call, struct source *source, uint32_t interest,
                          msp_ready_report *report)
{
    /* The caller does the reading and writing, so what the source remembers proves nothing: the kernel is
     * asked each time. These calls only find the context's waits. */
    for (uint32_t direction = READY_READ; direction <= READY_WRITE; direction <<= 1)
        if (interest & direction)
            (void)source_worth_trying(call, source, direction);
    uint32_t flags = 0;
    msp_status status = os_ready_flags(source->watch.descriptor, &flags);
    if (status != MSP_OK)
        return status;
    if (flags & interest || !interest) {
        /* The reactor may not have said so yet, and the caller's next read or write must not wait for it. */
        source->ready |= flags & (READY_READ | READY_WRITE);
        if (report)
            describe(source->watch.descriptor, flags, report);
        return MSP_OK;
    }
    status = MSP_PENDING;
    for (uint32_t direction = READY_READ; direction <= READY_WRITE; direction <<= 1)
        if (interest & direction && status == MSP_PENDING)
            status = source_wait(call, source, direction);
    return status;
}

void pause_end(struct call *call, struct source *source)
{
    struct waiter *wait = wait_find(call, &source->object, &pausing, 0);
    if (wait)
        wait_take(call, wait);
}

msp_status pause_begin(struct call *call, struct source *source, uint64_t *until)
{
    msp_status status;
    do {
        uint64_t now = os_now();
        if (*until <= now)
            *until = now + PAUSE_NANOSECONDS;
        status = call_sleep_until(call, *until);
    } while (status == MSP_OK);
    if (status != MSP_PENDING)
        return status;
    /* Not source_wait: the descriptor is ready, and a back end that is armed again would say so at once. */
    return wait_enqueue(call, &source->object, &source->readers, &pausing, 0, NULL);
}

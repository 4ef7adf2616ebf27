/* A source is a descriptor with its remembered readiness, and those who wait for it.
 *
 * It belongs to no runtime until a context first waits on it. Then it joins one reactor of that context's
 * runtime, and stays there until it is closed or the runtime shuts down. System calls on the descriptor
 * are made under the object's lock, so that no event falls between "would block" and the wait, and no
 * call meets a descriptor that was closed and reused. Every function here needs that lock, but source_init.
 */
#ifndef SCHED_SOURCE_H
#define SCHED_SOURCE_H

#include "reactor/reactor.h"
#include "sched/wait.h"

/* The first member of objects of the kinds from KIND_FIRST_SOURCE. Guarded by the object's lock. */
struct source {
    struct object object;
    struct watch watch;
    struct worker *worker; /* whose reactor has it, or null */
    struct list readers, writers;
    uint32_t ready; /* READY_ bits: a call that way is worth making. READY_BEYOND_DATA stays once set */
};

/* For a zeroed object that is not yet published. */
static inline void source_init(struct source *source, int descriptor)
{
    source->watch.descriptor = descriptor;
    source->ready = READY_READ | READY_WRITE;
}

/* The start of a step in one `direction`, READY_READ or READY_WRITE: whether to make the system call.
 * That is so if the source may be ready, and always on the last try before a deadline. */
bool source_worth_trying(struct call *call, struct source *source, uint32_t direction);

/* A call was short, and the kernel guarantees that the next would block. This is ignored while the
 * source is in no reactor, or has more than plain data waiting. */
void source_drained(struct source *source, uint32_t direction);

/* The call would block, or was not worth making. Registers the wait: returns as wait_enqueue does, or
 * MSP_NO_RUNTIME, MSP_CLOSED (the runtime is), or what the back end's `arm` refuses with. */
msp_status source_wait(struct call *call, struct source *source, uint32_t direction);

/* Ends the context's wait in `direction`, if it has one, for a step that goes on to wait for other things. */
void source_end_wait(struct call *call, struct source *source, uint32_t direction);

/* Leaves the reactor and wakes all waiters. The caller may then close the descriptor, or retire the
 * object. */
void source_detach(struct source *source, struct wakeups *wakeups);

/* For the scheduler, with no lock held: passes on a reactor's events; takes every source out of a
 * runtime's reactors. */
void sources_dispatch(const struct reactor_event *events, int count, struct wakeups *wakeups);
void sources_evict(struct runtime *runtime);

#endif

/* Which worker gets a timer, a source or a pinned fiber.
 *
 * A host may be away for any length of time. So beside other workers it gets only the waits of contexts
 * outside any task, whose user is the one who steps it. */
#include "sched/runtime.h"

#include "sched/outsider.h"

/* The first worker that is always there. */
static uint32_t first_steady(const struct runtime *runtime)
{
    return runtime->hosted && runtime->worker_count > 1;
}

static struct worker *steady_worker(struct runtime *runtime, uint32_t choice)
{
    uint32_t first = first_steady(runtime);
    return &runtime->workers[first + choice % (runtime->worker_count - first)];
}

static bool belongs_to_host(const struct thread *thread, struct cx *cx)
{
    return !cx->is_task && !thread->task && outsider_hosts(outsider_of(cx));
}

struct worker *worker_in_turn(struct runtime *runtime)
{
    return steady_worker(runtime, atomic_fetch_add(&runtime->turn, 1));
}

struct worker *worker_near(const struct thread *thread, struct runtime *runtime, uint64_t handle)
{
    struct worker *own = worker_in(thread, runtime);
    if (own && own->number >= first_steady(runtime))
        return own;
    /* Slots depend on what the process did before, and a simulation must not. */
    return runtime->simulation ? worker_in_turn(runtime) : steady_worker(runtime, handle_slot(handle));
}

struct worker *worker_for_timer(const struct thread *thread, struct cx *cx)
{
    if (belongs_to_host(thread, cx))
        return &cx->runtime->workers[0];
    return worker_near(thread, cx->runtime, object_handle(&cx->object));
}

struct worker *worker_for_source(const struct thread *thread, struct cx *cx)
{
    if (belongs_to_host(thread, cx))
        return &cx->runtime->workers[0];
    struct worker *own = worker_in(thread, cx->runtime);
    return own ? steady_worker(cx->runtime, own->turn++) : worker_in_turn(cx->runtime);
}

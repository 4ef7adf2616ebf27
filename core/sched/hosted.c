/* Hosted runtimes. Worker 0 is a seat that one of the caller's threads takes while it blocks or steps.
 *
 * Threads that find it taken stand by, and are woken to try again when it is left. An empty seat counts as
 * asleep, so whatever would wake the worker makes its descriptor readable. It is not called for a backlog
 * unless it is the only worker, and beside others it leaves its queue to them.
 */
#include "sched/runtime.h"

#include "sched/outsider.h"
#include "sched/simulation.h"

static msp_status take_seat(struct runtime *runtime, struct outsider *standby)
{
    lock_acquire(&runtime->seat.lock);
    msp_status status = runtime->seat.taken ? MSP_BUSY : MSP_OK;
    if (runtime->seat.gone)
        status = MSP_CLOSED;
    if (status == MSP_OK) {
        runtime->seat.taken = true;
    } else if (status == MSP_BUSY && standby) {
        list_append(&runtime->seat.standby, &standby->link);
        standby->linked = true;
    }
    lock_release(&runtime->seat.lock);
    if (status == MSP_OK) {
        struct worker *worker = &runtime->workers[0];
        thread_self()->worker = worker;
        worker_rouse(worker, false);
        worker_read_clock(worker);
    }
    return status;
}

static void doze_away(struct worker *worker)
{
    struct runtime *runtime = worker->runtime;
    if (runtime->worker_count > 1 && (runq_length(&worker->queue) || worker->was_called)) {
        worker->was_called = false;
        worker_evacuate(worker);
        if (runtime_has_backlog(runtime))
            runtime_call_worker(runtime);
    }
    if (!runtime->seat.watched) {
        atomic_store(&worker->asleep_until, WOKEN);
        return;
    }
    lock_acquire(&worker->reactor_lock);
    uint64_t until = worker_doze(worker, false);
    if (until)
        runtime->backend->alarm(worker->reactor, until);
    else
        runtime->backend->wake(worker->reactor);
    lock_release(&worker->reactor_lock);
}

static void leave_seat(struct runtime *runtime)
{
    bool gone = atomic_load(&runtime->stopped);
    if (gone)
        worker_finish(&runtime->workers[0]);
    else
        doze_away(&runtime->workers[0]);
    thread_self()->worker = NULL;

    struct wakeups wakeups = {0};
    lock_acquire(&runtime->seat.lock);
    runtime->seat.taken = false;
    runtime->seat.gone = gone;
    for (struct link *link; (link = list_pop(&runtime->seat.standby));) {
        struct outsider *standby = CONTAINER_OF(link, struct outsider, link);
        standby->linked = false;
        cx_notify(&standby->cx, 0, &wakeups);
    }
    lock_release(&runtime->seat.lock);
    wakeups_run(&wakeups);
}

void host_stand_down(struct runtime *runtime, struct outsider *cx)
{
    lock_acquire(&runtime->seat.lock);
    if (cx->linked)
        list_remove(&runtime->seat.standby, &cx->link);
    cx->linked = false;
    lock_release(&runtime->seat.lock);
}

/* One look and one cycle. Returns whether there was a task to poll. */
static bool step(struct worker *worker)
{
    worker_look(worker);
    if (!worker_begin_cycle(worker))
        return false;
    worker_run_cycles(thread_self(), worker, 1);
    return true;
}

bool host_serve(struct runtime *runtime, struct outsider *cx, uint64_t deadline)
{
    if (take_seat(runtime, cx) != MSP_OK)
        return false;
    struct worker *worker = &runtime->workers[0];
    uint32_t clear = SIGNAL_CLEAR;
    /* A context that is signalled already is yielding, and owes the tasks a turn. */
    if (!atomic_compare_exchange_strong(&cx->signal, &clear, SIGNAL_HOSTING))
        step(worker);
    while (atomic_load(&cx->signal) != SIGNAL_SET && worker->now < deadline &&
           !atomic_load(&runtime->stopped)) {
        if (worker_begin_cycle(worker))
            worker_run_cycles(thread_self(), worker, 1);
        else if (atomic_load(&cx->signal) != SIGNAL_SET)
            worker_sleep(worker, deadline, &cx->signal);
    }
    leave_seat(runtime);
    return true;
}

static msp_status take_seat_briefly(struct runtime *runtime)
{
    if (!runtime->hosted)
        return MSP_UNSUPPORTED;
    return thread_may_block(thread_self()) ? take_seat(runtime, NULL) : MSP_WRONG_CONTEXT;
}

msp_status host_step(struct runtime *runtime, bool *polled)
{
    if (runtime->simulation)
        return simulation_step(runtime, polled);
    msp_status status = take_seat_briefly(runtime);
    if (status == MSP_OK) {
        *polled = step(&runtime->workers[0]);
        leave_seat(runtime);
    }
    return status;
}

msp_status host_descriptor(struct runtime *runtime, int32_t *descriptor)
{
    msp_status status = take_seat_briefly(runtime);
    if (status != MSP_OK)
        return status;
    struct worker *worker = &runtime->workers[0];
    int found = -1;
    lock_acquire(&worker->reactor_lock);
    status = runtime->backend->descriptor(worker->reactor, &found);
    lock_release(&worker->reactor_lock);
    if (status == MSP_OK) {
        runtime->seat.watched = true;
        *descriptor = found;
    }
    leave_seat(runtime);
    return status;
}

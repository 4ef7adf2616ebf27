#include "ledger.h"

#include "os/world.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct plan plan;
struct subject *subjects;
uint64_t notes[MSP_MAX_WORKERS];

static struct {
    struct runtime *runtime;
    msp_scope scope;
    msp_promise gate;
    uint64_t chance, tick, bound, worst, gates, audits, next_audit, spawns, drops;
    bool winding_down;
    struct {
        struct subject **subjects;
        size_t count;
    } parked[GROUPS];
} run;

static void require(bool holds, const char *promise)
{
    if (holds)
        return;
    printf("BROKEN %s, at tick %" PRIu64 "; replay: %s %" PRIu64 " %" PRIu32 " %" PRIu32 " %" PRIu64 "\n",
           promise, run.tick, plan.workload->name, plan.seed, plan.workers, plan.tasks, plan.ticks);
    exit(1);
}

static void must(msp_status status)
{
    require(status == MSP_OK, msp_status_name(status));
}

uint64_t below(uint64_t bound)
{
    return chance_next(&run.chance) % bound;
}

static void unpark(struct subject *subject)
{
    for (int group = 0; subject->parked_at && group < GROUPS; group++) {
        struct subject **list = run.parked[group].subjects;
        size_t place = subject->parked_at - 1;
        if (place < run.parked[group].count && list[place] == subject) {
            list[place] = list[--run.parked[group].count];
            list[place]->parked_at = place + 1;
            subject->parked_at = 0;
        }
    }
}

static void make_ready(struct subject *subject)
{
    subject->woken |= subject->standing == POLLING;
    unpark(subject);
    if (subject->standing == WAITING) {
        subject->standing = READY;
        subject->ready_since = run.tick;
    }
}

void wake(struct subject *subject)
{
    make_ready(subject);
    if (subject->standing != GONE)
        must(msp_task_wake(subject->task));
}

void cancel(struct subject *subject)
{
    make_ready(subject);
    subject->cancelled = true;
    if (subject->standing != GONE)
        must(msp_task_cancel(subject->task));
}

bool wake_parked(int group)
{
    size_t count = run.parked[group].count;
    if (count)
        wake(run.parked[group].subjects[count - 1]);
    return count != 0;
}

void open_gate(void)
{
    for (uint32_t i = 0; i < plan.tasks; i++)
        if (subjects[i].gate == run.gates)
            make_ready(&subjects[i]);
    run.gates++;
    must(msp_promise_resolve(run.gate, NULL, NULL));
    must(msp_promise_release(run.gate));
    must(msp_promise_create(&run.gate));
}

static msp_status waiting(struct subject *self, msp_status status)
{
    require(status == MSP_PENDING, msp_status_name(status));
    self->standing = WAITING;
    return status;
}

/* The first call may take a wake that has been served already. */
static msp_status park_afresh(msp_cx cx)
{
    msp_status status = msp_park(cx);
    return status == MSP_OK ? msp_park(cx) : status;
}

msp_status park(msp_cx cx, struct subject *self, int group)
{
    run.parked[group].subjects[run.parked[group].count++] = self;
    self->parked_at = run.parked[group].count;
    return waiting(self, park_afresh(cx));
}

msp_status park_for(msp_cx cx, struct subject *self, uint64_t nanoseconds)
{
    self->wake_at = msp_after(MSP_MICROSECOND + nanoseconds);
    must(msp_cx_set_deadline(cx, self->wake_at));
    msp_status status = park_afresh(cx);
    must(msp_cx_set_deadline(cx, 0));
    return waiting(self, status);
}

msp_status wait_at_gate(msp_cx cx, struct subject *self)
{
    self->gate = run.gates;
    self->at_gate = true;
    return waiting(self, msp_promise_wait(cx, run.gate, NULL, NULL));
}

static bool is_due(const struct subject *subject)
{
    return subject->standing == WAITING && subject->wake_at <= runtime_now(run.runtime);
}

static void find_in_queue(const struct task *task)
{
    struct subject *subject = task->state;
    require(subject->audit != run.audits, "S5: a task is queued twice");
    subject->audit = run.audits;
    if (is_due(subject))
        make_ready(subject);
    require(subject->standing == READY, "S5: a queue holds a task that is not ready");
}

static void find_in_chain(struct cx *cx)
{
    for (; cx; cx = cx->next)
        find_in_queue(task_of(cx));
}

/* Compares the real queues with the ledger, between two polls. */
static void audit(void)
{
    run.audits++;
    find_in_chain(run.runtime->global.tasks.first);
    for (uint32_t i = 0; i < plan.workers; i++) {
        struct worker *worker = &run.runtime->workers[i];
        for (uint64_t at = worker->queue.head; at < worker->queue.tail; at++)
            find_in_queue(worker->queue.slots[at % RUNQ_CAPACITY]);
        find_in_chain(worker->pinned.tasks.first);
        find_in_chain(worker->pinned_cycle);
    }
    for (struct subject *subject = subjects; subject < subjects + plan.tasks; subject++) {
        if (subject->standing == READY) {
            require(subject->audit == run.audits, "S5: a ready task is in no queue");
            require(run.tick - subject->ready_since < run.bound,
                    "S1: a ready task has waited past the bound");
        } else if (subject->standing == WAITING) {
            const struct cx *cx = object_peek(KIND_TASK, (uintptr_t)subject->task);
            require((subject->wake_at == NEVER || timer_armed(&cx->timer)) && (!subject->gate || cx->waits),
                    "S5: a waiting task is not registered");
        }
    }
}

static void take_turn(struct subject *self)
{
    require(self->standing != GONE && self->standing != ENDING, "S3: a task is polled after its end");
    require(self->standing != POLLING, "S3: a task is polled twice at once");
    require(self->standing == READY || is_due(self), "S2: a waiting task is polled for no reason");
    run.tick++;
    if (self->standing == READY && run.tick - self->ready_since > run.worst)
        run.worst = run.tick - self->ready_since;
    require(run.worst <= run.bound, "S1: a ready task has waited past the bound");
    self->standing = POLLING;
    self->woken = false;
    self->wake_at = NEVER;
    if (run.tick >= run.next_audit) {
        run.next_audit = run.tick + 1 + below(4 * ((uint64_t)plan.tasks + plan.workers));
        audit();
    }
}

static msp_status poll(msp_cx cx, void *state)
{
    struct subject *self = state;
    require(!self->cancelled, "S3: a cancelled future is polled");
    take_turn(self);
    run.winding_down |= run.tick >= plan.ticks;
    /* The last poll's wait is registered until this one ends, and so can still wake the task. */
    self->at_gate = false;
    msp_status status = run.winding_down ? MSP_OK : plan.workload->poll(cx, self);
    if (!self->at_gate)
        self->gate = 0;
    if (status != MSP_PENDING) {
        self->standing = ENDING;
    } else if (self->standing == POLLING || self->woken) {
        self->standing = WAITING;
        make_ready(self);
    }
    return status;
}

static msp_status fiber(msp_cx cx, void *state)
{
    return msp_await(cx, poll, state);
}

static void spawn(struct subject *subject);

static void drop(void *state)
{
    struct subject *self = state;
    require(self->standing != GONE &&
                this_thread.worker->polling == object_peek(KIND_TASK, (uintptr_t)self->task),
            "S4: a task is dropped twice");
    if (self->standing != ENDING) {
        require(self->cancelled, "S4: a task is dropped before its end");
        take_turn(self);
    }
    self->standing = GONE;
    run.drops++;
    must(msp_task_release(self->task));
    if (!run.winding_down)
        spawn(self);
}

static void spawn(struct subject *subject)
{
    *subject = (struct subject){.standing = READY, .ready_since = run.tick, .wake_at = NEVER};
    run.spawns++;
    if (below(32) < plan.workload->fibers) {
        msp_task_options options = {
            .size = sizeof options, .stack_size = 65536, .flags = below(2) ? MSP_TASK_PINNED : 0};
        must(msp_spawn_fiber(run.scope, fiber, drop, subject, &options, &subject->task));
    } else {
        must(msp_spawn(run.scope, poll, drop, subject, NULL, &subject->task));
    }
}

static struct result measure(msp_runtime runtime)
{
    msp_simulation_report report = {.size = sizeof report};
    must(msp_simulation_inspect(runtime, &report));
    require(report.ticks == run.tick, "S2: the workers made a poll that no task accounts for");
    struct result result = {.worst_share = (double)run.worst / (double)run.bound,
                            .ticks = run.tick,
                            .fingerprint = report.fingerprint};
    for (uint32_t i = 0; i < plan.workers; i++) {
        msp_worker_report worker = {.size = sizeof worker};
        must(msp_worker_inspect(runtime, i, &worker));
        result.steals += worker.steals;
        result.global_operations += worker.global_operations;
    }
    return result;
}

static void play(msp_cx cx)
{
    for (uint32_t i = 0; i < plan.tasks; i++)
        spawn(&subjects[i]);
    while (!run.winding_down) {
        uint64_t before = run.tick;
        must(msp_sleep_until(cx, msp_after((1 + below(200)) * MSP_MICROSECOND)));
        if (plan.workload->meddle)
            plan.workload->meddle();
        if (run.tick == before) {
            audit();
            wake(&subjects[below(plan.tasks)]);
        }
    }
    for (uint32_t i = 0; i < plan.tasks; i++)
        (below(2) ? wake : cancel)(&subjects[i]);
    require(msp_scope_join(cx, run.scope, NULL) == MSP_OK && run.drops == run.spawns, "S4: a task is lost");
}

struct result ledger_run(const struct plan *wanted)
{
    plan = *wanted;
    memset(notes, 0, sizeof notes);
    run =
        (__typeof__(run)){.chance = plan.seed, .gates = 1, .bound = 11 * (uint64_t)plan.workers * plan.tasks};
    require((subjects = calloc(plan.tasks, sizeof *subjects)) != NULL, "memory");
    for (int group = 0; group < GROUPS; group++)
        require((run.parked[group].subjects = calloc(plan.tasks, sizeof(struct subject *))) != NULL,
                "memory");

    msp_simulation_options simulation = {.size = sizeof simulation, .seed = plan.seed};
    msp_runtime_options options = {
        .size = sizeof options, .workers = plan.workers, .simulation = &simulation};
    msp_runtime runtime;
    msp_cx cx;
    must(msp_runtime_create(&options, &runtime));
    must(msp_runtime_scope(runtime, &run.scope));
    must(msp_thread_cx_create(runtime, &cx));
    must(msp_promise_create(&run.gate));
    run.runtime = object_peek(KIND_RUNTIME, (uintptr_t)runtime);
    play(cx);
    struct result result = measure(runtime);

    must(msp_runtime_close(cx, runtime));
    must(msp_cx_release(cx));
    must(msp_runtime_release(runtime));
    must(msp_promise_release(run.gate));
    for (int group = 0; group < GROUPS; group++)
        free((void *)run.parked[group].subjects);
    free(subjects);
    return result;
}

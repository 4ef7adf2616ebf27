/* The ledger keeps its own account of what each task should be doing, and holds the scheduler to it.
 * Workloads act only through it. A broken promise ends the process, with the promise's name. */
#ifndef LEDGER_H
#define LEDGER_H

#include "sched/runtime.h"

#include <mainspring.h>

enum standing { GONE, READY, POLLING, WAITING, ENDING };

/* A place for one task at a time. When its task is dropped, another takes it until the run winds down. */
struct subject {
    msp_task task;
    enum standing standing;
    bool woken, cancelled; /* during its own poll; ever */
    bool at_gate;          /* in its latest poll */
    uint64_t ready_since;  /* a tick */
    uint64_t wake_at;      /* or NEVER */
    uint64_t gate, audit;  /* the numbers of the gate that it waits at, and of the last audit to find it */
    size_t parked_at;      /* its place in `parked`, plus one */
};

struct plan {
    const struct workload *workload;
    uint64_t seed, ticks;
    uint32_t workers, tasks;
};

struct workload {
    const char *name;
    uint32_t fewest_tasks;
    uint32_t fibers; /* of each 32 tasks, about how many are; half of those are pinned */
    /* One poll. It returns an outcome, or what one of the ledger's ways to wait returned. */
    msp_status (*poll)(msp_cx cx, struct subject *self);
    /* Optional. What the thread outside does every so often. */
    void (*meddle)(void);
};

extern const struct workload mixed, yielders, pinned, messages, fan_out, bursts, swell;

struct result {
    double worst_share; /* of S1's bound */
    uint64_t ticks, steals, global_operations, fingerprint;
};

struct result ledger_run(const struct plan *plan);

/* For workloads. */

extern struct plan plan;
extern struct subject *subjects;
extern uint64_t notes[MSP_MAX_WORKERS]; /* the workload's own, and zero when a plan begins */

uint64_t below(uint64_t bound);
void wake(struct subject *subject);
void cancel(struct subject *subject);

/* Wakes the parked subject of this group that parked last. False if there is none. */
enum { GROUPS = 2 };
bool wake_parked(int group);

/* Resolves the promise that wait_at_gate waits for, and makes another. */
void open_gate(void);

msp_status park(msp_cx cx, struct subject *self, int group);
msp_status park_for(msp_cx cx, struct subject *self, uint64_t nanoseconds);
msp_status wait_at_gate(msp_cx cx, struct subject *self);

#endif

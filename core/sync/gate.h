/* The gate: all that transactions share, and the one place where they wait. gate.c has the protocol. */
#ifndef SYNC_GATE_H
#define SYNC_GATE_H

#include "sched/wait.h"

enum want {
    WANT_NOTHING,
    WANT_PASS, /* to commit writes; given back by gate_leave */
    WANT_FAIR, /* the fair lock; given back by gate_unlock */
    WANT_CHANGE
};

struct gate {
    struct object object;
    bool locked;       /* guarded by the object's lock: somebody has the fair lock */
    struct list queue; /* guarded by the object's lock: seats that want a pass or the fair lock */

    _Alignas(CACHE_LINE) _Atomic uint64_t clock; /* ticks once for each commit of writes */
    _Atomic uint32_t passes;                     /* those that are out, and a flag while it is closed */
};

/* The part of a transaction that the gate knows, and its first member. */
struct seat {
    struct object object;
    struct gate *gate; /* fixed */
    bool asked;        /* guarded by the transaction's lock: some context may still have a wait for it */

    _Atomic bool changed; /* cleared by the transaction while no variable points here */

    /* Guarded by the gate's lock. All but `wait` mean nothing while that is null. */
    struct waiter *wait; /* only to compare, once granted */
    enum want want;
    bool granted;
    struct link link;
};

/* The process's gate, which is never freed; null without memory. */
struct gate *gate_get(void);

/* The caller of each function down to gate_retire holds the seat's lock. */

/* Gets what the seat wants, if that takes no lock: false means "ask". */
bool gate_try(struct seat *seat, enum want want);

/* A step: gets what the seat wants, or registers a wait for it. It replaces whatever this context wanted
 * of the seat before. MSP_BUSY while another context waits on the seat. */
msp_status gate_ask(struct call *call, struct seat *seat, enum want want);

/* For a step that ends without asking: drops the context's wait, if that has outlived its seat. */
void gate_forget(struct call *call, struct seat *seat);

/* Wakes the seat's waiter empty-handed, if it has one. */
void gate_revoke(struct seat *seat, struct wakeups *wakeups);

/* Revokes, and retires the transaction's handle. */
void gate_retire(struct seat *seat, struct wakeups *wakeups);

void gate_leave(struct gate *gate, struct wakeups *wakeups);
void gate_unlock(struct gate *gate, struct wakeups *wakeups);

/* Something that the seat's transaction read has changed. The caller holds that variable's lock. */
void gate_notify(struct seat *seat, struct wakeups *wakeups);

#endif

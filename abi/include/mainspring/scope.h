/* Scopes. Every task is in one, and they form a tree. Cancelling a scope cancels all that is below it. */
#ifndef MAINSPRING_SCOPE_H
#define MAINSPRING_SCOPE_H

#include "base.h"

enum { MSP_MAX_SCOPE_DEPTH = 64 /* scopes directly inside one another; a task in between starts afresh */ };

enum {
    /* A task that fails does not cancel the others, and its failure is not the scope's outcome. */
    MSP_SCOPE_INDEPENDENT = 1
};

typedef struct msp_scope_options {
    size_t size;
    const char *name;  /* copied */
    msp_scope parent;  /* default: the context's task owns the scope; with no task, its runtime's scope */
    uint64_t deadline; /* at which the scope is cancelled */
    uint64_t flags;    /* MSP_SCOPE_ flags */
} msp_scope_options;

/* Makes a scope. A blocking call owns none: its default parent is the scope that it is in. Whichever thread
 * may use the context. The caller releases it. MSP_SCOPE_ENDED if its parent has, or the task is cancelled;
 * MSP_NO_RUNTIME; MSP_TOO_LARGE for the name; MSP_LIMIT past MSP_MAX_SCOPE_DEPTH. */
MSP_API msp_status msp_scope_create(msp_cx cx, const msp_scope_options *options, msp_scope *scope);

/* Gives the scope that the context's task is in, or with no task its runtime's scope, borrowed.
 * Whichever thread may use the context. MSP_NO_RUNTIME; MSP_SCOPE_ENDED if that scope was released. */
MSP_API msp_status msp_cx_scope(msp_cx cx, msp_scope *scope);

/* Waits until no task is left in or below the scope, which is then finished. `outcome` (optional) is
 * what first cancelled it: a task's failure, MSP_TIMED_OUT for its deadline, or MSP_CANCELLED; else
 * MSP_OK. MSP_SELF_JOIN from a task in or below it. */
MSP_API msp_status msp_scope_join(msp_cx cx, msp_scope scope, msp_status *outcome);

/* Cancels the scope. No effect once it is finished. Any thread. MSP_BORROWED for a runtime's scope. */
MSP_API msp_status msp_scope_cancel(msp_scope scope);

/* Replaces the time at which the scope is cancelled; zero is none. Any thread. MSP_SCOPE_ENDED;
 * MSP_BORROWED for a runtime's scope. */
MSP_API msp_status msp_scope_set_deadline(msp_scope scope, uint64_t deadline);

/* Cancels the scope unless it is finished, and ends the handle. Its parent still waits for its tasks.
 * Any thread. MSP_BORROWED for a runtime's scope, and for that of msp_run. */
MSP_API msp_status msp_scope_release(msp_scope scope);

#endif

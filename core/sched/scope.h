/* Scopes.
 *
 * A scope's parent is another scope. A task that owns scopes has a hidden one as their parent, which
 * passes nothing up: the task itself keeps its own scope busy until they have all gone quiet.
 *
 *  1. `busy` counts a scope's tasks and its busy children. A change from or to zero goes on to the
 *     parent while the child is still locked: locks are taken from child to parent.
 *  2. So cancellation cannot hold a parent and take a child. It marks each child `swept` under the
 *     parent's lock, which happens once in a child's life, and visits it afterwards.
 *  3. A scope's references: its handle, each child, being busy, and a sweep's visit.
 */
#ifndef SCHED_SCOPE_H
#define SCHED_SCOPE_H

#include "mainspring/scope.h"
#include "sched/timer.h"
#include "sched/wait.h"

enum scope_role { SCOPE_PLAIN, SCOPE_ROOT, SCOPE_HIDDEN, SCOPE_RUN };

struct scope {
    struct object object;
    _Atomic size_t refs;

    /* Fixed. */
    struct runtime *runtime; /* referenced, except by the root, which is part of it */
    struct scope *parent;    /* null for the root and for hidden scopes */
    struct name *name;
    uint64_t level; /* scopes above it, through tasks too */
    uint8_t depth;  /* parents directly above it */
    uint8_t role;
    bool independent;
    bool shielded; /* made while its owner was shielded */

    /* Guarded by the lock. The owner is also fixed while the scope is busy. */
    bool cancelled, finished;
    msp_status outcome;
    size_t busy;
    struct task *owner; /* of a hidden scope */
    struct list tasks, children, joiners;
    uint64_t deadline; /* or NEVER */
    struct timer timer;

    /* Guarded by the parent's lock. */
    struct link sibling;
    bool swept;
    struct scope *next_swept; /* then the sweeper's */

    _Atomic uint64_t run_number; /* see deadlock.c */
};

/* The root. Its runtime frees it, after every other scope. */
struct scope *scope_create_root(struct runtime *runtime);
void scope_free_root(struct scope *root);

msp_status scope_create(uint64_t cx, const msp_scope_options *options, enum scope_role role,
                        uint64_t *handle);
msp_status scope_current(uint64_t cx, uint64_t *handle);
msp_status scope_join(struct call *call, uint64_t handle, msp_status *outcome);
msp_status scope_cancel(uint64_t handle);
msp_status scope_set_deadline(uint64_t handle, uint64_t deadline);
msp_status scope_release(uint64_t handle, enum scope_role role);

/* Makes a new task a member, and gives it the scope's runtime. */
msp_status scope_admit(uint64_t handle, struct task *task);

/* Takes an ended task out, and passes its failure on. The caller may hold the task's lock. */
void scope_dismiss(struct task *task, struct wakeups *wakeups);

/* Cancels a scope and all below it, unlocking it on the way. `outcome` counts if it is the first. */
void scope_cancel_and_unlock(struct scope *scope, msp_status outcome, struct wakeups *wakeups);

/* For a timer that fired: cancels the scope if its deadline is still no later than `now`. */
void scope_expire(uint64_t handle, uint64_t now);

/* Cancels the busy scopes of msp_run with numbers up to `last_run`. Returns whether there was one. */
bool scope_cancel_deadlocked(struct scope *root, uint64_t last_run);

/* For the owner of a hidden scope. After scope_wind_up has returned false, the owner is notified when it
 * would return true. */
void scope_cancel_children(struct scope *hidden, bool shielded_too);
bool scope_wind_up(struct scope *hidden);
void scope_disown(struct scope *hidden);

/* Whether `task`, which is running, is `other`, or in a scope that `other` owns however indirectly. */
bool task_is_below(const struct task *task, const struct task *other);

void scope_unref(struct scope *scope);

#endif

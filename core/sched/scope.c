/* The tree of scopes and who is in it. cancel.c sweeps it. */
#include "sched/scope.h"

#include "sched/name.h"
#include "sched/outsider.h"
#include "sched/runtime.h"
#include "sched/task.h"

static const struct wait_type joining = {.name = "a scope"};

static struct scope *scope_new(enum scope_role role)
{
    struct scope *scope = object_create(KIND_SCOPE, sizeof *scope);
    if (scope) {
        atomic_init(&scope->refs, 1);
        scope->role = role;
        scope->deadline = NEVER;
        scope->timer.of_scope = true;
    }
    return scope;
}

struct scope *scope_create_root(struct runtime *runtime)
{
    struct scope *root = scope_new(SCOPE_ROOT);
    if (root) {
        root->runtime = runtime;
        root->independent = true;
        object_publish(KIND_SCOPE, &root->object);
    }
    return root;
}

void scope_free_root(struct scope *root)
{
    /* It has no joiners: it went quiet before the workers stopped, and has admitted nothing since. */
    lock_acquire(&root->object.lock);
    object_retire(&root->object);
    object_unlock(&root->object);
    object_free(KIND_SCOPE, &root->object);
}

void scope_unref(struct scope *scope)
{
    struct runtime *runtime = scope->runtime;
    size_t freed = 0;
    while (scope && atomic_fetch_sub(&scope->refs, 1) == 1) {
        struct scope *parent = scope->parent;
        if (parent) {
            lock_acquire(&parent->object.lock);
            list_remove(&parent->children, &scope->sibling);
            object_unlock(&parent->object);
        }
        name_free(scope->name);
        object_free(KIND_SCOPE, &scope->object);
        freed++;
        scope = parent;
    }
    while (freed--)
        runtime_unref(runtime);
}

static struct scope *hidden_scope(struct thread *thread, struct task *task)
{
    struct task_extras *extras = task_extras(thread, task);
    if (!extras)
        return NULL;
    if (!extras->owned && (extras->owned = scope_new(SCOPE_HIDDEN))) {
        extras->owned->runtime = task->cx.runtime;
        extras->owned->level = task->scope->level + 1;
        extras->owned->owner = task;
        runtime_ref(task->cx.runtime);
    }
    return extras->owned;
}

void scope_disown(struct scope *hidden)
{
    lock_acquire(&hidden->object.lock);
    hidden->owner = NULL;
    object_unlock(&hidden->object);
    scope_unref(hidden);
}

/* Finds the parent that a new scope is to have, and locks it. */
static msp_status lock_parent(struct thread *thread, struct cx *cx, uint64_t named, struct scope **parent)
{
    if (named)
        return (*parent = object_lock(KIND_SCOPE, named)) ? MSP_OK : MSP_BAD_HANDLE;
    if (!cx->runtime)
        return MSP_NO_RUNTIME;
    if (cx->is_task && cx_cancelled(cx))
        return MSP_SCOPE_ENDED;
    if (cx->is_task)
        *parent = hidden_scope(thread, task_of(cx));
    else /* A job's thread does not own its task, so it cannot give that a hidden scope. */
        *parent = outsider_of(cx)->job ? outsider_of(cx)->job->scope : cx->runtime->root;
    if (!*parent)
        return MSP_NO_MEMORY;
    lock_acquire(&(*parent)->object.lock);
    return MSP_OK;
}

static msp_status adopt(struct scope *parent, struct scope *scope)
{
    if (parent->cancelled || parent->finished)
        return MSP_SCOPE_ENDED;
    if (parent->depth == MSP_MAX_SCOPE_DEPTH)
        return MSP_LIMIT;
    scope->runtime = parent->runtime;
    scope->parent = parent;
    scope->level = parent->level + 1;
    scope->depth = parent->depth + 1;
    runtime_ref(scope->runtime);
    atomic_fetch_add(&parent->refs, 1);
    list_append(&parent->children, &scope->sibling);
    return MSP_OK;
}

msp_status scope_create(uint64_t cx_handle, const msp_scope_options *options, enum scope_role role,
                        uint64_t *handle)
{
    struct thread *thread = thread_self();
    msp_status status = MSP_OK;
    struct cx *cx = cx_enter(thread, cx_handle, &status);
    if (!cx)
        return status;
    struct scope *scope = scope_new(role), *parent = NULL;
    status = scope ? name_create(options->name, &scope->name) : MSP_NO_MEMORY;
    if (status == MSP_OK)
        status = lock_parent(thread, cx, (uintptr_t)options->parent, &parent);
    if (status == MSP_OK) {
        scope->independent = options->flags & MSP_SCOPE_INDEPENDENT;
        scope->shielded = cx->shields != 0;
        if ((status = adopt(parent, scope)) == MSP_OK)
            *handle = object_publish(KIND_SCOPE, &scope->object);
        object_unlock(&parent->object);
    }
    cx_leave(cx);
    if (status != MSP_OK && scope) {
        name_free(scope->name);
        object_free(KIND_SCOPE, &scope->object);
    }
    /* This fails only if the scope has been cancelled already. */
    if (status == MSP_OK && options->deadline)
        scope_set_deadline(*handle, options->deadline);
    return status;
}

msp_status scope_current(uint64_t cx, uint64_t *handle)
{
    struct call call = {0};
    if (!(call.cx = cx_enter(thread_self(), cx, &call.status)))
        return call.status;
    msp_status status = MSP_NO_RUNTIME;
    if (call.cx->runtime) {
        struct task *task = call_task(&call);
        uint64_t current = object_handle(&(task ? task->scope : call.cx->runtime->root)->object);
        status = handle_kind(current) == KIND_SCOPE ? MSP_OK : MSP_SCOPE_ENDED;
        if (status == MSP_OK)
            *handle = current;
    }
    cx_leave(call.cx);
    return status;
}

/* Rule 1, upwards: counts one more in a locked scope, unless it or a scope above has ended. */
static bool enter(struct scope *scope) /* NOLINT(misc-no-recursion): to MSP_MAX_SCOPE_DEPTH */
{
    if (scope->cancelled || scope->finished)
        return false;
    if (!scope->busy) {
        if (scope->parent) {
            lock_acquire(&scope->parent->object.lock);
            bool entered = enter(scope->parent);
            object_unlock(&scope->parent->object);
            if (!entered)
                return false;
        }
        atomic_fetch_add(&scope->refs, 1);
    }
    scope->busy++;
    return true;
}

/* Counts one less in a locked scope. Returns how many scopes, from this one up, went quiet. */
static int leave(struct scope *scope, struct wakeups *wakeups) /* NOLINT(misc-no-recursion): as above */
{
    if (--scope->busy)
        return 0;
    wait_grant_all(&scope->joiners, wakeups);
    if (scope->cancelled && scope->role == SCOPE_HIDDEN)
        cx_notify(&scope->owner->cx, 0, wakeups);
    if (scope->cancelled && scope->role == SCOPE_ROOT)
        runtime_stop(scope->runtime);
    if (!scope->parent)
        return 1;
    lock_acquire(&scope->parent->object.lock);
    int quiet = 1 + leave(scope->parent, wakeups);
    object_unlock(&scope->parent->object);
    return quiet;
}

msp_status scope_admit(uint64_t handle, struct task *task)
{
    struct scope *scope = object_lock(KIND_SCOPE, handle);
    if (!scope)
        return MSP_BAD_HANDLE;
    bool entered = enter(scope);
    if (entered) {
        task->scope = scope;
        task->cx.runtime = scope->runtime;
        list_append(&scope->tasks, &task->sibling);
    }
    object_unlock(&scope->object);
    return entered ? MSP_OK : MSP_SCOPE_ENDED;
}

void scope_dismiss(struct task *task, struct wakeups *wakeups)
{
    struct scope *scope = task->scope;
    lock_acquire(&scope->object.lock);
    bool failed = task->outcome != MSP_OK && task->outcome != MSP_CANCELLED;
    if (task->is.root ? task->outcome != MSP_OK : failed && !scope->independent) {
        scope_cancel_and_unlock(scope, task->outcome, wakeups);
        lock_acquire(&scope->object.lock);
    }
    list_remove(&scope->tasks, &task->sibling);
    int quiet = leave(scope, wakeups);
    object_unlock(&scope->object);
    while (quiet--) {
        struct scope *parent = scope->parent;
        scope_unref(scope);
        scope = parent;
    }
}

/* The scope above a busy one. All of them are busy too, and so stay as they are. */
static const struct scope *above(const struct scope *scope)
{
    return scope->role == SCOPE_HIDDEN ? scope->owner->scope : scope->parent;
}

static const struct scope *ancestor_at(const struct scope *scope, uint64_t level)
{
    while (scope->level > level)
        scope = above(scope);
    return scope;
}

bool task_is_below(const struct task *task, const struct task *other)
{
    if (task == other)
        return true;
    const struct scope *scope = ancestor_at(task->scope, other->scope->level + 1);
    return scope->role == SCOPE_HIDDEN && scope->owner == other;
}

msp_status scope_join(struct call *call, uint64_t handle, msp_status *outcome)
{
    struct scope *scope = object_lock(KIND_SCOPE, handle);
    if (!scope)
        return MSP_BAD_HANDLE;
    msp_status status = MSP_OK;
    struct waiter *wait = wait_find(call, &scope->object, &joining, 0);
    struct task *caller = call_task(call);
    if (!scope->busy) {
        scope->finished = scope->role != SCOPE_ROOT;
        timer_disarm(&scope->timer, scope->runtime);
        if (outcome)
            *outcome = scope->outcome;
    } else if (!wait && caller && ancestor_at(caller->scope, scope->level) == scope) {
        status = MSP_SELF_JOIN;
    } else {
        status = wait_enqueue(call, &scope->object, &scope->joiners, &joining, 0, NULL);
    }
    object_unlock(&scope->object);
    return status;
}

/* Cancelling scopes: by handle, by deadline, by release and by their owner's end. See scope.h, rule 2. */
#include "sched/scope.h"

#include "os/clock.h"
#include "sched/runtime.h"
#include "sched/task.h"

/* Adds a child of a locked scope to those to visit, unless it was before or is being freed. */
static void sweep(struct scope *child, struct scope **pending)
{
    size_t refs = atomic_load(&child->refs);
    if (child->swept)
        return;
    while (refs && !atomic_compare_exchange_weak(&child->refs, &refs, refs + 1))
        continue;
    if (refs) {
        child->swept = true;
        child->next_swept = *pending;
        *pending = child;
    }
}

static void cancel_one(struct scope *scope, msp_status outcome, struct scope **pending,
                       struct wakeups *wakeups)
{
    if (scope->cancelled)
        return;
    scope->cancelled = true;
    if (!scope->finished)
        scope->outcome = outcome;
    timer_disarm(&scope->timer, scope->runtime);
    LIST_EACH (link, &scope->tasks)
        cx_notify(&CONTAINER_OF(link, struct task, sibling)->cx, CX_CANCELLED, wakeups);
    LIST_EACH (link, &scope->children)
        sweep(CONTAINER_OF(link, struct scope, sibling), pending);
    if (scope->role == SCOPE_ROOT && !scope->busy)
        runtime_stop(scope->runtime);
}

static void visit(struct scope *pending, struct wakeups *wakeups)
{
    while (pending) {
        struct scope *scope = pending;
        pending = scope->next_swept;
        lock_acquire(&scope->object.lock);
        cancel_one(scope, MSP_CANCELLED, &pending, wakeups);
        object_unlock(&scope->object);
        scope_unref(scope);
    }
}

void scope_cancel_and_unlock(struct scope *scope, msp_status outcome, struct wakeups *wakeups)
{
    struct scope *pending = NULL;
    cancel_one(scope, outcome, &pending, wakeups);
    object_unlock(&scope->object);
    visit(pending, wakeups);
}

static void cancel_and_wake(struct scope *scope, msp_status outcome)
{
    struct wakeups wakeups = {0};
    scope_cancel_and_unlock(scope, outcome, &wakeups);
    wakeups_run(&wakeups);
}

static msp_status lock_unless_root(uint64_t handle, struct scope **scope)
{
    if (!(*scope = object_lock(KIND_SCOPE, handle)))
        return MSP_BAD_HANDLE;
    if ((*scope)->role != SCOPE_ROOT)
        return MSP_OK;
    object_unlock(&(*scope)->object);
    return MSP_BORROWED;
}

msp_status scope_cancel(uint64_t handle)
{
    struct scope *scope;
    msp_status status = lock_unless_root(handle, &scope);
    if (status == MSP_OK)
        cancel_and_wake(scope, MSP_CANCELLED);
    return status;
}

msp_status scope_set_deadline(uint64_t handle, uint64_t deadline)
{
    struct scope *scope;
    msp_status status = lock_unless_root(handle, &scope);
    if (status != MSP_OK)
        return status;
    if (scope->cancelled || scope->finished) {
        status = MSP_SCOPE_ENDED;
    } else if (deadline && deadline <= os_now()) {
        cancel_and_wake(scope, MSP_TIMED_OUT);
        return MSP_OK;
    } else {
        scope->deadline = deadline ? deadline : NEVER;
        /* A worker refuses only after shutdown, which cancels this scope anyway. */
        if (scope->deadline == NEVER)
            timer_disarm(&scope->timer, scope->runtime);
        else
            timer_arm(&scope->timer, worker_near(thread_self(), scope->runtime, handle), deadline);
    }
    object_unlock(&scope->object);
    return status;
}

void scope_expire(uint64_t handle, uint64_t now)
{
    struct scope *scope = object_lock(KIND_SCOPE, handle);
    if (scope && scope->deadline <= now)
        cancel_and_wake(scope, now == NEVER ? MSP_CANCELLED : MSP_TIMED_OUT);
    else if (scope)
        object_unlock(&scope->object);
}

msp_status scope_release(uint64_t handle, enum scope_role role)
{
    struct scope *scope = object_lock(KIND_SCOPE, handle);
    if (!scope)
        return MSP_BAD_HANDLE;
    if (scope->role != role) {
        object_unlock(&scope->object);
        return MSP_BORROWED;
    }
    struct wakeups wakeups = {0};
    wait_grant_all(&scope->joiners, &wakeups);
    object_retire(&scope->object);
    scope_cancel_and_unlock(scope, MSP_CANCELLED, &wakeups);
    wakeups_run(&wakeups);
    scope_unref(scope);
    return MSP_OK;
}

void scope_cancel_children(struct scope *hidden, bool shielded_too)
{
    struct scope *pending = NULL;
    struct wakeups wakeups = {0};
    lock_acquire(&hidden->object.lock);
    LIST_EACH (link, &hidden->children) {
        struct scope *child = CONTAINER_OF(link, struct scope, sibling);
        if (shielded_too || !child->shielded)
            sweep(child, &pending);
    }
    object_unlock(&hidden->object);
    visit(pending, &wakeups);
    wakeups_run(&wakeups);
}

bool scope_wind_up(struct scope *hidden)
{
    lock_acquire(&hidden->object.lock);
    bool quiet = !hidden->busy;
    cancel_and_wake(hidden, MSP_CANCELLED);
    return quiet;
}

bool scope_cancel_deadlocked(struct scope *root, uint64_t last_run)
{
    struct scope *runs = NULL;
    bool found = false;
    lock_acquire(&root->object.lock);
    LIST_EACH (link, &root->children) {
        struct scope *child = CONTAINER_OF(link, struct scope, sibling);
        uint64_t number = atomic_load(&child->run_number);
        if (number && number <= last_run)
            sweep(child, &runs);
    }
    object_unlock(&root->object);
    while (runs) {
        struct scope *run = runs;
        runs = run->next_swept;
        lock_acquire(&run->object.lock);
        if (run->busy) {
            found = true;
            cancel_and_wake(run, MSP_DEADLOCK);
        } else {
            object_unlock(&run->object);
        }
        scope_unref(run);
    }
    return found;
}

/* A task's making and ending, and what is done through its handle. poll.c has the time in between. */
#include "sched/task.h"

#include "sched/local.h"
#include "sched/name.h"
#include "sched/outsider.h"
#include "sched/runtime.h"
#include "sched/scope.h"

static const struct wait_type joining = {.name = "a task"};

static struct object_cache *task_cache(const struct thread *thread)
{
    return thread->worker ? &thread->worker->task_cache : NULL;
}

static struct object_cache *extras_cache(const struct thread *thread)
{
    return thread->worker ? &thread->worker->extras_cache : NULL;
}

static struct stack_cache *stack_cache(const struct thread *thread)
{
    return thread->worker ? &thread->worker->stack_cache : NULL;
}

struct task_extras *task_extras(struct thread *thread, struct task *task)
{
    if (!task->extras &&
        (task->extras = object_take(extras_cache(thread), KIND_TASK_EXTRAS, sizeof *task->extras))) {
        task->extras->name = NULL;
        task->extras->locals = NULL;
        task->extras->owned = NULL;
    }
    return task->extras;
}

/* Gives back all that a task has beyond its slot and its result. */
static void strip(struct thread *thread, struct task *task)
{
    if (task->fiber)
        coroutine_destroy(stack_cache(thread), task->fiber);
    struct task_extras *extras = task->extras;
    if (!extras)
        return;
    if (task->named) {
        lock_acquire(&task->cx.object.lock);
        task->named = false;
        object_unlock(&task->cx.object);
    }
    task->extras = NULL;
    name_free(extras->name);
    locals_release(extras->locals);
    if (extras->owned)
        scope_disown(extras->owned);
    object_give(extras_cache(thread), KIND_TASK_EXTRAS, &extras->slot);
}

static msp_status equip(struct thread *thread, struct task *task, const struct task_spec *spec)
{
    struct task_extras *parent = thread->task ? thread->task->extras : NULL;
    struct locals *inherited = parent ? parent->locals : NULL;
    if (spec->name || inherited) {
        if (!task_extras(thread, task))
            return MSP_NO_MEMORY;
        task->extras->locals = locals_share(inherited);
        msp_status status = name_create(spec->name, &task->extras->name);
        if (status != MSP_OK)
            return status;
        task->named = spec->name != NULL;
    }
    if (!spec->stack_size)
        return MSP_OK;
    task->cx.mode = CX_FIBER;
    return coroutine_create(stack_cache(thread), spec->stack_size, task_fiber_main, task, &task->fiber);
}

msp_status task_create(struct thread *thread, uint64_t scope, const struct task_spec *spec, struct task **out)
{
    struct task *task = object_take(task_cache(thread), KIND_TASK, sizeof *task);
    if (!task)
        return MSP_NO_MEMORY;
    memset(&task->cx.object + 1, 0, sizeof *task - sizeof task->cx.object);
    atomic_init(&task->cx.state, CX_OWNED);
    task->cx.is_task = true;
    task->poll = spec->poll;
    task->drop = spec->drop;
    task->state = spec->state;
    task->is.root = spec->root;
    task->released = spec->detached;
    task->blocking = spec->blocking;

    msp_status status = equip(thread, task, spec);
    if (status == MSP_OK)
        status = scope_admit(scope, task);
    if (status != MSP_OK) {
        strip(thread, task);
        object_give(task_cache(thread), KIND_TASK, &task->cx.object);
        return status;
    }

    struct runtime *runtime = task->cx.runtime;
    struct worker *worker = worker_in(thread, runtime);
    if (worker)
        count_add(&worker->counts.tasks_started, 1);
    else
        atomic_fetch_add(&runtime->tasks_started_outside, 1);
    if (spec->pinned)
        task->pinned = (uint16_t)((worker ? worker : worker_in_turn(runtime))->number + 1);
    object_publish(KIND_TASK, &task->cx.object);
    *out = task;
    return MSP_OK;
}

void task_end(struct thread *thread, struct task *task)
{
    if (task->drop)
        task->drop(task->state);
    strip(thread, task);
    count_add(&thread->worker->counts.tasks_ended, 1);

    struct wakeups wakeups = {0};
    struct object *object = &task->cx.object;
    lock_acquire(&object->lock);
    if (task->released) {
        object_retire(object);
        object_unlock(object);
        /* Before the scope hears of it, so that a scope's join covers this too. */
        callback_run(task->drop_result, task->result);
        scope_dismiss(task, &wakeups);
        object_give(task_cache(thread), KIND_TASK, object);
    } else {
        /* Under the lock, so that whoever has joined the task or its scope finds the other ended too. */
        scope_dismiss(task, &wakeups);
        task->ended = true;
        wait_grant_all(&task->joiners, &wakeups);
        object_unlock(object);
    }
    wakeups_run(&wakeups);
}

static struct task *task_lock(uint64_t handle)
{
    struct task *task = object_lock(KIND_TASK, handle);
    if (task && task->released) {
        object_unlock(&task->cx.object);
        return NULL;
    }
    return task;
}

msp_status task_join(struct call *call, uint64_t handle, msp_status *outcome, void **result)
{
    struct task *task = task_lock(handle);
    if (!task)
        return MSP_BAD_HANDLE;
    msp_status status = MSP_OK;
    struct waiter *wait = wait_find(call, &task->cx.object, &joining, 0);
    struct task *caller = call_task(call);
    if (task->ended) {
        if (outcome)
            *outcome = task->outcome;
        if (result)
            *result = task->result;
    } else if (!wait && caller && task_is_below(caller, task)) {
        status = MSP_SELF_JOIN;
    } else {
        status = wait_enqueue(call, &task->cx.object, &task->joiners, &joining, 0, NULL);
    }
    object_unlock(&task->cx.object);
    return status;
}

msp_status task_signal(uint64_t handle, uint32_t bits)
{
    struct task *task = task_lock(handle);
    if (!task)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    cx_notify(&task->cx, bits, &wakeups);
    object_unlock(&task->cx.object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

msp_status task_release(uint64_t handle)
{
    struct task *task = task_lock(handle);
    if (!task)
        return MSP_BAD_HANDLE;
    if (!task->ended) {
        struct wakeups wakeups = {0};
        task->released = true;
        wait_grant_all(&task->joiners, &wakeups);
        object_unlock(&task->cx.object);
        wakeups_run(&wakeups);
        return MSP_OK;
    }
    object_retire(&task->cx.object);
    object_unlock(&task->cx.object);
    msp_drop_fn drop = task->drop_result;
    void *result = task->result;
    object_give(task_cache(thread_self()), KIND_TASK, &task->cx.object);
    callback_run(drop, result);
    return MSP_OK;
}

struct task *call_task(const struct call *call)
{
    return call->cx->is_task ? task_of(call->cx) : outsider_of(call->cx)->job;
}

msp_status task_set_result(uint64_t cx, void *result, msp_drop_fn drop)
{
    struct call call = {0};
    if (!(call.cx = cx_enter(thread_self(), cx, &call.status)))
        return call.status;
    struct task *task = call_task(&call);
    msp_drop_fn drop_earlier = NULL;
    void *earlier = NULL;
    if (task) {
        drop_earlier = task->drop_result;
        earlier = task->result;
        task->drop_result = drop;
        task->result = result;
    }
    cx_leave(call.cx);
    callback_run(drop_earlier, earlier);
    return task ? MSP_OK : MSP_WRONG_CONTEXT;
}

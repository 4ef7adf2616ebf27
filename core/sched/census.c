/* Finding a running runtime's tasks and waiting contexts, one lock at a time.
 *
 * A task's lock keeps it from ending, so its scope stays busy, and with that every scope above it. Its waits
 * are its owner's: the census becomes the owner of a task that has none (cx.h), and queues it afterwards if
 * it was woken meanwhile. An outsider's waits are read under its lock. */
#include "sched/dump.h"

#include "os/clock.h"
#include "sched/name.h"
#include "sched/outsider.h"
#include "sched/scope.h"

#include <inttypes.h>
#include <stdlib.h>

/* The waits of one context that are spelled out. */
enum { WAITS_SHOWN = 16 };

static void add(struct census *census, struct entry entry)
{
    if (census->count == census->capacity) {
        size_t capacity = 2 * census->capacity + 16;
        struct entry *entries = realloc(census->entries, capacity * sizeof *entries);
        if (!entries) {
            census->strings.failed = true;
            return;
        }
        census->entries = entries;
        census->capacity = capacity;
    }
    census->entries[census->count++] = entry;
}

static size_t add_name(struct census *census, const struct name *name)
{
    if (!name)
        return 0;
    char escaped[ESCAPED_SIZE(MSP_MAX_NAME)];
    size_t place = census->strings.length;
    text_escape(name->text, escaped);
    text_add(&census->strings, escaped, strlen(escaped) + 1);
    return place;
}

/* `first` is optional: something that it waits for besides what the context knows. */
static size_t add_waits(struct census *census, const struct cx *cx, const char *first, uint64_t now)
{
    struct text *text = &census->strings;
    size_t place = text->length, count = 0;
    if (first)
        text_format(text, "%s", first);
    for (const struct waiter *wait = cx->waits; wait; wait = wait->next) {
        census->awaits_reality |= wait->type->external && !wait->type->simulable;
        if (count++ < WAITS_SHOWN)
            text_format(text, "%s%s 0x%" PRIx64, text->length > place ? " or " : "", wait->type->name,
                        wait->target ? wait->target : wait->handle);
    }
    if (count > WAITS_SHOWN)
        text_format(text, " or %zu more", count - WAITS_SHOWN);
    if (cx->is.parked && !first)
        text_format(text, "%sa wake", text->length > place ? " or " : "");
    uint64_t wake_at = timer_armed(&cx->timer) ? cx->timer.entry.when : cx->wake_at;
    if (wake_at != NEVER || cx->is.sleeping) {
        text_format(text, "%sa time %s", text->length > place ? " or " : "",
                    wake_at == NEVER ? "that never comes" : "in ");
        if (wake_at != NEVER)
            text_add_duration(text, wake_at > now ? wake_at - now : 0);
    }
    text_add(text, "", 1);
    return place;
}

/* What stands for a busy scope in the tree: a hidden one's owner does. */
static uint64_t identity(const struct scope *scope)
{
    if (scope->role == SCOPE_HIDDEN)
        return handle_as(object_handle(&scope->owner->cx.object), KIND_TASK);
    return handle_as(object_handle(&scope->object), KIND_SCOPE);
}

static void add_scopes(struct census *census, const struct scope *scope)
{
    for (; scope->parent; scope = scope->parent)
        add(census, (struct entry){.handle = identity(scope),
                                   .parent = identity(scope->parent),
                                   .kind = MSP_ENTRY_SCOPE,
                                   .name = add_name(census, scope->name)});
}

static bool is_running(const struct runtime *runtime, const struct task *task)
{
    for (uint32_t i = 0; i < runtime->worker_count; i++)
        if (atomic_load(&runtime->workers[i].polling) == task)
            return true;
    return false;
}

static void add_task(struct census *census, struct task *task, uint64_t now, struct wakeups *wakeups)
{
    struct cx *cx = &task->cx;
    struct entry entry = {
        .handle = object_handle(&cx->object),
        .parent = identity(task->scope),
        .kind = task->fiber ? MSP_ENTRY_FIBER : MSP_ENTRY_FUTURE,
        .name = add_name(census, task_name(task)),
    };
    if (task->blocking)
        entry.kind = MSP_ENTRY_BLOCKING_CALL;
    uint32_t state = atomic_fetch_or(&cx->state, CX_OWNED);
    entry.cancelled = state & CX_CANCELLED;
    if (state & CX_OWNED) {
        entry.state = is_running(cx->runtime, task) ? MSP_STATE_RUNNING : MSP_STATE_READY;
    } else {
        const char *first = task->blocking ? "its call to return" : NULL;
        entry.state = MSP_STATE_WAITING;
        entry.waited = now > task->since ? now - task->since : 0;
        entry.waits_for = add_waits(census, cx, task->is.ending ? "the scopes that it owns" : first, now);
        if (!cx_disown(cx)) {
            cx->next = NULL;
            *wakeups = (struct wakeups){.first = cx, .last = cx};
        }
    }
    add(census, entry);
}

static void add_tasks(struct census *census, struct runtime *runtime, uint64_t now)
{
    uint64_t last_scope = 0;
    struct object *object;
    for (uint32_t slot = 0; (object = object_at(KIND_TASK, slot)); slot++) {
        struct task *task = object_lock(KIND_TASK, object_handle(object));
        if (!task)
            continue;
        struct wakeups wakeups = {0};
        if (!task->ended && task->cx.runtime == runtime) {
            add_task(census, task, now, &wakeups);
            if (identity(task->scope) != last_scope)
                add_scopes(census, task->scope);
            last_scope = identity(task->scope);
        }
        object_unlock(object);
        wakeups_run(&wakeups);
    }
}

static void add_outsiders(struct census *census, struct runtime *runtime, const struct cx *also, uint64_t now)
{
    struct object *object;
    for (uint32_t slot = 0; (object = object_at(KIND_OUTSIDER, slot)); slot++) {
        struct outsider *outsider = object_lock(KIND_OUTSIDER, object_handle(object));
        if (!outsider)
            continue;
        const struct cx *cx = &outsider->cx;
        if ((cx->runtime == runtime || cx == also) && cx_waits_for_something(cx))
            add(census, (struct entry){
                            .handle = object_handle(object),
                            .parent = outsider->job ? object_handle(&outsider->job->cx.object) : 0,
                            .kind = outsider->wake || outsider->port ? MSP_ENTRY_WAKER : MSP_ENTRY_THREAD,
                            .state = MSP_STATE_WAITING,
                            .cancelled = atomic_load(&cx->state) & CX_CANCELLED,
                            .waits_for = add_waits(census, cx, NULL, now),
                        });
        object_unlock(object);
    }
}

msp_status census_take(struct runtime *runtime, const struct cx *also, struct census *census)
{
    uint64_t now = runtime_now(runtime);
    text_add(&census->strings, "", 1);
    add(census, (struct entry){.handle = identity(runtime->root), .kind = MSP_ENTRY_SCOPE});
    /* A task that is woken while it is claimed is in no queue, and that is no deadlock. */
    deadlock_hold(runtime);
    add_tasks(census, runtime, now);
    deadlock_unhold(runtime);
    add_outsiders(census, runtime, also, now);
    return census->strings.failed ? MSP_NO_MEMORY : MSP_OK;
}

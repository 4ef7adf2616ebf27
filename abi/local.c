#include "mainspring/local.h"

#include "args.h"
#include "sched/local.h"
#include "sched/task.h"
#include "sched/worker.h"

/* MSP_OK if `cx` is that of the task that the calling thread is polling. */
static msp_status check(struct thread *thread, msp_cx cx, bool pointers)
{
    if (!pointers)
        return MSP_NULL_POINTER;
    msp_status status = MSP_OK;
    struct cx *found = cx_enter(thread, handle_in(cx), &status);
    if (!found)
        return status;
    status = found->is_task ? MSP_OK : MSP_WRONG_CONTEXT;
    cx_leave(found);
    return status;
}

msp_status msp_task_local_set(msp_cx cx, const void *key, void *value, msp_drop_fn drop)
{
    struct thread *thread = thread_self();
    msp_status status = check(thread, cx, key != NULL);
    if (status != MSP_OK)
        return status;
    struct task_extras *extras = task_extras(thread, thread->task);
    return extras ? locals_set(&extras->locals, key, value, drop) : MSP_NO_MEMORY;
}

msp_status msp_task_local_get(msp_cx cx, const void *key, void **value)
{
    struct thread *thread = thread_self();
    msp_status status = check(thread, cx, key && value);
    if (status != MSP_OK)
        return status;
    return locals_get(thread->task->extras ? thread->task->extras->locals : NULL, key, value);
}

msp_status msp_worker_local_set(msp_cx cx, const void *key, void *value, msp_drop_fn drop)
{
    struct thread *thread = thread_self();
    msp_status status = check(thread, cx, key != NULL);
    return status == MSP_OK ? locals_set(&thread->worker->locals, key, value, drop) : status;
}

msp_status msp_worker_local_get(msp_cx cx, const void *key, void **value)
{
    struct thread *thread = thread_self();
    msp_status status = check(thread, cx, key && value);
    return status == MSP_OK ? locals_get(thread->worker->locals, key, value) : status;
}

msp_status msp_cx_worker(msp_cx cx, uint32_t *worker)
{
    struct thread *thread = thread_self();
    msp_status status = check(thread, cx, worker != NULL);
    if (status == MSP_OK)
        *worker = thread->worker->number;
    return status;
}

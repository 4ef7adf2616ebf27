#include "mainspring/context.h"

#include "args.h"
#include "sched/outsider.h"
#include "sched/runtime.h"

static msp_status create(msp_runtime runtime, const msp_waker_options *waker, msp_cx *cx)
{
    struct runtime *found = NULL;
    if (runtime && !(found = runtime_get(handle_in(runtime))))
        return MSP_BAD_HANDLE;
    uint64_t handle;
    msp_status status = outsider_create(found, waker, &handle);
    if (found)
        runtime_unref(found);
    if (status == MSP_OK)
        *cx = handle_out(handle);
    return status;
}

msp_status msp_thread_cx_create(msp_runtime runtime, msp_cx *cx)
{
    return cx ? create(runtime, NULL, cx) : MSP_NULL_POINTER;
}

msp_status msp_waker_cx_create(msp_runtime runtime, const msp_waker_options *options, msp_cx *cx)
{
    if (!options || !cx)
        return MSP_NULL_POINTER;
    msp_waker_options waker;
    msp_status status = OPTIONS_READ(&waker, options);
    if (status != MSP_OK)
        return status;
    if (!waker.wake == !waker.port)
        return MSP_BAD_OPTION;
    if (waker.port && !object_peek(KIND_PORT, handle_in(waker.port)))
        return MSP_BAD_HANDLE;
    return create(runtime, &waker, cx);
}

msp_status msp_cx_reset(msp_cx cx)
{
    return outsider_reset(handle_in(cx));
}

msp_status msp_cx_release(msp_cx cx)
{
    return outsider_release(handle_in(cx), false);
}

msp_status msp_cx_cancel(msp_cx cx)
{
    return cx_signal(handle_in(cx), CX_CANCELLED);
}

msp_status msp_cx_wake(msp_cx cx)
{
    return cx_signal(handle_in(cx), CX_TOKEN);
}

msp_status msp_cx_set_deadline(msp_cx cx, uint64_t deadline)
{
    msp_status status = MSP_OK;
    struct cx *found = cx_enter(thread_self(), handle_in(cx), &status);
    if (found) {
        found->deadline = deadline;
        cx_leave(found);
    }
    return status;
}

msp_status msp_cx_deadline(msp_cx cx, uint64_t *deadline)
{
    if (!deadline)
        return MSP_NULL_POINTER;
    msp_status status = MSP_OK;
    struct cx *found = cx_enter(thread_self(), handle_in(cx), &status);
    if (found) {
        *deadline = found->deadline;
        cx_leave(found);
    }
    return status;
}

msp_status msp_cx_runtime(msp_cx cx, msp_runtime *runtime)
{
    if (!runtime)
        return MSP_NULL_POINTER;
    msp_status status = MSP_OK;
    struct cx *found = cx_enter(thread_self(), handle_in(cx), &status);
    if (!found)
        return status;
    uint64_t handle = found->runtime ? object_handle(&found->runtime->object) : 0;
    cx_leave(found);
    if (handle_kind(handle) != KIND_RUNTIME)
        return handle ? MSP_CLOSED : MSP_NO_RUNTIME;
    *runtime = handle_out(handle);
    return MSP_OK;
}

static msp_status apply(msp_cx cx, msp_status (*change)(struct cx *))
{
    msp_status status = MSP_OK;
    struct cx *found = cx_enter(thread_self(), handle_in(cx), &status);
    if (found) {
        status = change(found);
        cx_leave(found);
    }
    return status;
}

msp_status msp_cx_shield(msp_cx cx)
{
    return apply(cx, cx_shield);
}

msp_status msp_cx_unshield(msp_cx cx)
{
    return apply(cx, cx_unshield);
}

msp_status msp_park(msp_cx cx)
{
    RETURN_STEPS(call, cx, 0, call_park(&call));
}

msp_status msp_yield(msp_cx cx)
{
    RETURN_STEPS(call, cx, 0, call_yield(&call));
}

msp_status msp_await(msp_cx cx, msp_poll_fn poll, void *state)
{
    return poll ? cx_await(handle_in(cx), poll, state) : MSP_NULL_POINTER;
}

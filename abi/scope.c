#include "mainspring/scope.h"

#include "args.h"
#include "mainspring/task.h"
#include "sched/scope.h"

msp_status msp_scope_create(msp_cx cx, const msp_scope_options *options, msp_scope *scope)
{
    if (!scope)
        return MSP_NULL_POINTER;
    msp_scope_options ours;
    msp_status status = OPTIONS_READ(&ours, options);
    if (status != MSP_OK || (status = text_check(ours.name, MSP_MAX_NAME)) != MSP_OK)
        return status;
    if (ours.flags & ~(uint64_t)MSP_SCOPE_INDEPENDENT)
        return MSP_BAD_OPTION;
    uint64_t handle;
    if ((status = scope_create(handle_in(cx), &ours, SCOPE_PLAIN, &handle)) == MSP_OK)
        *scope = handle_out(handle);
    return status;
}

msp_status msp_cx_scope(msp_cx cx, msp_scope *scope)
{
    if (!scope)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = scope_current(handle_in(cx), &handle);
    if (status == MSP_OK)
        *scope = handle_out(handle);
    return status;
}

msp_status msp_scope_join(msp_cx cx, msp_scope scope, msp_status *outcome)
{
    RETURN_STEPS(call, cx, scope, scope_join(&call, handle_in(scope), outcome));
}

msp_status msp_scope_cancel(msp_scope scope)
{
    return scope_cancel(handle_in(scope));
}

msp_status msp_scope_set_deadline(msp_scope scope, uint64_t deadline)
{
    return scope_set_deadline(handle_in(scope), deadline);
}

msp_status msp_scope_release(msp_scope scope)
{
    return scope_release(handle_in(scope), SCOPE_PLAIN);
}

#include "mainspring/promise.h"

#include "args.h"
#include "sync/promise.h"

msp_status msp_promise_create(msp_promise *promise)
{
    if (!promise)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = promise_create(&handle);
    if (status == MSP_OK)
        *promise = handle_out(handle);
    return status;
}

msp_status msp_promise_resolve(msp_promise promise, void *value, msp_drop_fn drop)
{
    return promise_settle(handle_in(promise), (struct settlement){MSP_OK, value}, drop);
}

msp_status msp_promise_fail(msp_promise promise, msp_status failure, void *value, msp_drop_fn drop)
{
    if (failure == MSP_OK || failure == MSP_PENDING)
        return MSP_BAD_ARGUMENT;
    return promise_settle(handle_in(promise), (struct settlement){failure, value}, drop);
}

msp_status msp_promise_wait(msp_cx cx, msp_promise promise, msp_status *outcome, void **value)
{
    struct settlement settlement = {0};
    RUN_STEPS(call, cx, promise, promise_await(&call, handle_in(promise), &settlement));
    if (call.status == MSP_OK && outcome)
        *outcome = settlement.outcome;
    if (call.status == MSP_OK && value)
        *value = settlement.value;
    return call.status;
}

msp_status msp_promise_release(msp_promise promise)
{
    return promise_release(handle_in(promise));
}

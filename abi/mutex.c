#include "mainspring/mutex.h"

#include "args.h"
#include "sync/mutex.h"

msp_status msp_mutex_create(msp_mutex *mutex)
{
    if (!mutex)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = mutex_create(&handle);
    if (status == MSP_OK)
        *mutex = handle_out(handle);
    return status;
}

msp_status msp_mutex_lock(msp_cx cx, msp_mutex mutex, msp_mutex_guard *guard)
{
    if (!guard)
        return MSP_NULL_POINTER;
    uint64_t handle = 0;
    RUN_STEPS(call, cx, mutex, mutex_lock(&call, handle_in(mutex), &handle));
    if (call.status == MSP_OK)
        *guard = handle_out(handle);
    return call.status;
}

msp_status msp_mutex_guard_release(msp_mutex_guard guard)
{
    return guard_release(handle_in(guard));
}

msp_status msp_mutex_release(msp_mutex mutex)
{
    return mutex_release(handle_in(mutex));
}

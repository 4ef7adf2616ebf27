#include "mainspring/semaphore.h"

#include "args.h"
#include "sync/semaphore.h"

msp_status msp_semaphore_create(uint32_t permits, msp_semaphore *semaphore)
{
    if (!semaphore)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = semaphore_create(permits, &handle);
    if (status == MSP_OK)
        *semaphore = handle_out(handle);
    return status;
}

msp_status msp_semaphore_acquire(msp_cx cx, msp_semaphore semaphore, uint32_t permits)
{
    if (!permits)
        return MSP_BAD_ARGUMENT;
    RETURN_STEPS(call, cx, semaphore, semaphore_acquire(&call, handle_in(semaphore), permits));
}

msp_status msp_semaphore_post(msp_semaphore semaphore, uint32_t permits)
{
    return semaphore_post(handle_in(semaphore), permits);
}

msp_status msp_semaphore_available(msp_semaphore semaphore, uint32_t *permits)
{
    return permits ? semaphore_available(handle_in(semaphore), permits) : MSP_NULL_POINTER;
}

msp_status msp_semaphore_close(msp_semaphore semaphore)
{
    return semaphore_close(handle_in(semaphore));
}

msp_status msp_semaphore_release(msp_semaphore semaphore)
{
    return semaphore_release(handle_in(semaphore));
}

#include "io/endpoint.h"
#include "network_args.h"

msp_status msp_watch_create(int32_t descriptor, msp_watch *watch)
{
    if (!watch)
        return MSP_NULL_POINTER;
    uint64_t handle = 0;
    msp_status status = endpoint_create_watch(descriptor, &handle);
    if (status == MSP_OK)
        *watch = handle_out(handle);
    return status;
}

msp_status msp_watch_ready(msp_cx cx, msp_watch watch, uint32_t interest, msp_ready_report *report)
{
    msp_status status = ready_check(interest, report);
    if (status != MSP_OK)
        return status;
    msp_ready_report ours = {0};
    RUN_STEPS(call, cx, watch,
              endpoint_ready(&call, KIND_WATCH, handle_in(watch), interest, report ? &ours : NULL));
    return ready_finish(call.status, report, &ours);
}

msp_status msp_watch_release(msp_watch watch)
{
    return endpoint_release(KIND_WATCH, handle_in(watch));
}

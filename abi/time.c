#include "mainspring/time.h"

#include "os/clock.h"
#include "sched/call.h"

uint64_t msp_now(void)
{
    return os_now();
}

uint64_t msp_after(uint64_t nanoseconds)
{
    uint64_t now = os_now();
    return nanoseconds < NEVER - now ? now + nanoseconds : NEVER;
}

msp_status msp_sleep_until(msp_cx cx, uint64_t time)
{
    RETURN_STEPS(call, cx, 0, call_sleep_until(&call, time));
}

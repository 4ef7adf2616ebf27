#include "mainspring/signal.h"

#include "args.h"
#include "io/signals.h"

msp_status msp_signals_create(const int32_t *numbers, size_t count, msp_signals *signals)
{
    if (!numbers || !signals)
        return MSP_NULL_POINTER;
    if (count == 0 || count > MSP_MAX_SIGNAL)
        return MSP_BAD_SIZE;
    uint64_t handle;
    msp_status status = signals_create(numbers, count, &handle);
    if (status == MSP_OK)
        *signals = handle_out(handle);
    return status;
}

msp_status msp_signals_wait(msp_cx cx, msp_signals signals, int32_t *number)
{
    int32_t unwanted;
    RETURN_STEPS(call, cx, signals, signals_wait(&call, handle_in(signals), number ? number : &unwanted));
}

msp_status msp_signals_release(msp_signals signals)
{
    return signals_release(handle_in(signals));
}

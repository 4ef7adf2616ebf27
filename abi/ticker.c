#include "mainspring/ticker.h"

#include "args.h"
#include "io/ticker.h"

msp_status msp_ticker_create(uint64_t period, uint64_t first, msp_ticker *ticker)
{
    if (!ticker)
        return MSP_NULL_POINTER;
    if (period == 0)
        return MSP_BAD_ARGUMENT;
    uint64_t handle;
    msp_status status = ticker_create(period, first, &handle);
    if (status == MSP_OK)
        *ticker = handle_out(handle);
    return status;
}

msp_status msp_ticker_wait(msp_cx cx, msp_ticker ticker, uint64_t *missed)
{
    uint64_t unwanted;
    RETURN_STEPS(call, cx, ticker, ticker_wait(&call, handle_in(ticker), missed ? missed : &unwanted));
}

msp_status msp_ticker_release(msp_ticker ticker)
{
    return ticker_release(handle_in(ticker));
}

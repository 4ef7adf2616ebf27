#include "table.h"

ROW(msp_ticker_create)
{
    msp_ticker ticker;
    TRY(msp_ticker_create, VALUE((uint64_t)MSP_SECOND, REFUSED(0, MSP_BAD_ARGUMENT)), 0, OUT(&ticker));
    assert_ok(msp_ticker_release(ticker));
}

ROW(msp_ticker_wait)
{
    msp_ticker ticker;
    assert_ok(msp_ticker_create(UINT64_MAX, msp_now(), &ticker));
    uint64_t missed;
    TRY(msp_ticker_wait, HANDLE(f->cx), HANDLE(ticker), OPTIONAL_OUT(&missed));
    cr_assert_eq(missed, 0);
    assert_ok(msp_ticker_release(ticker));
}

ROW(msp_ticker_release)
{
    msp_ticker ticker;
    assert_ok(msp_ticker_create(MSP_SECOND, 0, &ticker));
    TRY(msp_ticker_release, RELEASED(ticker));
}

#include "table.h"

#include <signal.h>

static const int32_t numbers[] = {SIGWINCH}, uncatchable[] = {MSP_SIGKILL};

ROW(msp_signals_create)
{
    msp_signals signals;
    TRY(msp_signals_create,
        VALUE(&numbers[0], REFUSED(NULL, MSP_NULL_POINTER), REFUSED(uncatchable, MSP_BAD_ARGUMENT)),
        VALUE((size_t)1, REFUSED(0, MSP_BAD_SIZE), REFUSED(MSP_MAX_SIGNAL + 1, MSP_BAD_SIZE)), OUT(&signals));
    assert_ok(msp_signals_release(signals));
}

ROW(msp_signals_wait)
{
    msp_signals signals;
    assert_ok(msp_signals_create(numbers, 1, &signals));
    cr_assert_eq(raise(SIGWINCH), 0);
    int32_t number;
    TRY(msp_signals_wait, HANDLE(f->cx), HANDLE(signals), OPTIONAL_OUT(&number));
    cr_assert_eq(number, SIGWINCH);
    assert_ok(msp_signals_release(signals));
}

ROW(msp_signals_release)
{
    msp_signals signals;
    assert_ok(msp_signals_create(numbers, 1, &signals));
    TRY(msp_signals_release, RELEASED(signals));
}

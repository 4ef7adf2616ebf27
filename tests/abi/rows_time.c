#include "table.h"

ROW_WITHOUT_STATUS(msp_now)
{
    cr_assert_gt(msp_now(), MSP_TRY);
}

ROW_WITHOUT_STATUS(msp_after)
{
    cr_assert_eq(msp_after(UINT64_MAX), UINT64_MAX);
    cr_assert_eq(msp_after(UINT64_MAX - 1), UINT64_MAX);
}

ROW(msp_sleep_until)
{
    TRY(msp_sleep_until, HANDLE(f->cx), MSP_TRY);
}

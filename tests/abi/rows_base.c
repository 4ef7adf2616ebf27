#include "table.h"

ROW_WITHOUT_STATUS(msp_status_name)
{
    cr_assert(*msp_status_name(INT32_MIN) && *msp_status_name(INT32_MAX));
}

ROW_WITHOUT_STATUS(msp_status_message)
{
    cr_assert(*msp_status_message(INT32_MIN) && *msp_status_message(INT32_MAX));
}

ROW_WITHOUT_STATUS(msp_version)
{
    cr_assert_str_eq(msp_version(), PROJECT_VERSION);
}

#include "support/support.h"

Test(status, has_the_name_of_its_constant)
{
    cr_assert_str_eq(msp_status_name(MSP_OK), "MSP_OK");
    cr_assert_str_eq(msp_status_name(MSP_TIMED_OUT), "MSP_TIMED_OUT");
    cr_assert_str_eq(msp_status_name(MSP_IO_ERROR), "MSP_IO_ERROR");
}

Test(status, has_a_name_and_a_sentence_whatever_its_number)
{
    const msp_status extremes[] = {INT32_MIN, -1, INT32_MAX};
    for (size_t i = 0; i < COUNT_OF(extremes); i++)
        cr_assert(*msp_status_name(extremes[i]) && *msp_status_message(extremes[i]), "%d", extremes[i]);
    for (msp_status status = 0; status <= MSP_USER_STATUS + 1; status++)
        cr_assert(*msp_status_name(status) && *msp_status_message(status), "%d", status);
}

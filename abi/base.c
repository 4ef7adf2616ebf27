#include "base/status.h"

const char *msp_status_name(msp_status status)
{
    return status_text(status)->name;
}

const char *msp_status_message(msp_status status)
{
    return status_text(status)->message;
}

const char *msp_version(void)
{
    return "0.1.0";
}

/* Statuses are the same inside the library as at its surface. */
#ifndef BASE_STATUS_H
#define BASE_STATUS_H

#include "mainspring/base.h"

struct status_text {
    const char *name, *message;
};

const struct status_text *status_text(msp_status status);

#endif

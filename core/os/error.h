#ifndef OS_ERROR_H
#define OS_ERROR_H

#include "base/status.h"

/* The status for an error number. "Would block" and "in progress" are MSP_PENDING. */
msp_status os_status(int error);

/* The status for errno. Never inlined, so that no caller keeps errno's address across a fiber's switch. */
msp_status os_last_status(void);

#endif

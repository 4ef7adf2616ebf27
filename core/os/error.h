#ifndef OS_ERROR_H
#define OS_ERROR_H

#include "base/status.h"

/* The status for an error number. "Would block" and "in progress" are MSP_PENDING. */
msp_status os_status(int error);

/* These read errno. Never inlined, so that no caller keeps its address across a fiber's switch. */

/* After a call that has no event to wait for. "Try again" is MSP_LIMIT, since nothing would end a wait. */
msp_status os_last_status(void);

/* After a read, a write or an accept, whose caller waits for the descriptor if it gets MSP_PENDING. */
msp_status os_last_transfer_status(void);

#endif

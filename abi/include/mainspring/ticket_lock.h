/* A ticket lock is for short sections between threads: strictly first come, first served. It takes no
 * context, and has no deadline or cancellation, since an abandoned ticket would block all later ones. It
 * blocks the thread, a worker too, so a task must leave before it waits or returns. It is not recursive. */
#ifndef MAINSPRING_TICKET_LOCK_H
#define MAINSPRING_TICKET_LOCK_H

#include "base.h"

typedef struct msp_ticket_lock_handle *msp_ticket_lock;

/* Makes a ticket lock. Any thread. The caller releases it. */
MSP_API msp_status msp_ticket_lock_create(msp_ticket_lock *lock);

/* Takes the next ticket, and blocks until it is served. Tickets count up by one, and wrap. Any thread.
 * MSP_CLOSED if the lock is released meanwhile. */
MSP_API msp_status msp_ticket_lock_enter(msp_ticket_lock lock, uint32_t *ticket);

/* Enters only if nobody is inside or waiting; else MSP_BUSY. Any thread. */
MSP_API msp_status msp_ticket_lock_try_enter(msp_ticket_lock lock, uint32_t *ticket);

/* Serves the next ticket. Any thread. MSP_WRONG_STATE unless `ticket` is the one that is inside. */
MSP_API msp_status msp_ticket_lock_leave(msp_ticket_lock lock, uint32_t ticket);

/* Gives the number of threads that have a ticket and have not entered. Any thread. */
MSP_API msp_status msp_ticket_lock_waiting(msp_ticket_lock lock, uint32_t *threads);

/* Ends the lock, held or not. Any thread. */
MSP_API msp_status msp_ticket_lock_release(msp_ticket_lock lock);

#endif

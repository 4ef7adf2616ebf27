/* Signals, as something to wait for. They belong to no runtime, and any context can wait for them. */
#ifndef MAINSPRING_SIGNAL_H
#define MAINSPRING_SIGNAL_H

#include "base.h"

/* A signal is the system's own number for it. These are the same on every platform. */
enum {
    MSP_SIGHUP = 1,
    MSP_SIGINT = 2,
    MSP_SIGQUIT = 3,
    MSP_SIGKILL = 9,
    MSP_SIGTERM = 15,
    MSP_MAX_SIGNAL = 128
};

typedef struct msp_signals_handle *msp_signals;

/* Catches `count` signals from now on, in place of whatever the process did with them. Each handle that
 * catches a signal is told of it. Any thread. The caller releases the handle. MSP_BAD_SIZE unless `count`
 * is from 1 to MSP_MAX_SIGNAL; MSP_BAD_ARGUMENT for a number that is no signal, for SIGKILL and SIGSTOP,
 * and for the signals of faults: SIGSEGV, SIGBUS, SIGFPE and SIGILL. */
MSP_API msp_status msp_signals_create(const int32_t *numbers, size_t count, msp_signals *signals);

/* Waits for one of the signals, takes it, and gives its `number` (optional). One that came earlier counts.
 * Arrivals of one signal do not add up, and each goes to one of the handle's waiters. */
MSP_API msp_status msp_signals_wait(msp_cx cx, msp_signals signals, int32_t *number);

/* Ends the handle. A signal that no other handle catches gets its earlier disposition back, unless the
 * program has replaced the library's handler meanwhile. Any thread, but not a signal handler. */
MSP_API msp_status msp_signals_release(msp_signals signals);

#endif

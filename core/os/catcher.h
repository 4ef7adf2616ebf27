/* Catches signals. The handler counts each arrival and rings a bell, which one thread waits for.
 * The caller serialises all calls but those marked "any thread", and catcher_await_bell. */
#ifndef OS_CATCHER_H
#define OS_CATCHER_H

#include "base/status.h"

enum { LAST_SIGNAL = 128 };

/* Catches a signal until as many calls of catcher_remove. MSP_BAD_ARGUMENT if it cannot be caught. */
msp_status catcher_add(int number);
void catcher_remove(int number);

/* How many times the signal has been caught. Any thread. */
uint64_t catcher_arrivals(int number);

/* Lets the calling thread take exactly the signals that are caught, so that they arrive even if the program
 * has inherited a mask that blocks them. */
void catcher_admit(void);

/* Both only once catcher_add has succeeded. A ring ends the current wait, or else the next. */
void catcher_ring_bell(void);
void catcher_await_bell(void);

/* In a forked child: gives every signal its earlier disposition. */
void catcher_forget(void);

#endif

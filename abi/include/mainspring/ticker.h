/* A ticker is a periodic timer. Tick n is due at `first + n * period`, however late the others were
 * taken, so it does not drift. It belongs to no runtime, and costs nothing while nobody waits. */
#ifndef MAINSPRING_TICKER_H
#define MAINSPRING_TICKER_H

#include "base.h"

typedef struct msp_ticker_handle *msp_ticker;

/* Makes a ticker. `period` is in nanoseconds; `first` is a time on msp_now's clock, or zero for one period
 * from now. Any thread. The caller releases it. MSP_BAD_ARGUMENT if `period` is zero. */
MSP_API msp_status msp_ticker_create(uint64_t period, uint64_t first, msp_ticker *ticker);

/* Waits for a tick, and takes all that are due: `missed` (optional) is how many there were besides the
 * latest. Each tick goes to one of the ticker's waiters. */
MSP_API msp_status msp_ticker_wait(msp_cx cx, msp_ticker ticker, uint64_t *missed);

/* Ends the ticker. Any thread. */
MSP_API msp_status msp_ticker_release(msp_ticker ticker);

#endif

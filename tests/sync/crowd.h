/* A crowd is futures, fibers, threads and wakers, of two runtimes, all working on one object, while their
 * calls are given deadlines, abandoned and cancelled at random. */
#ifndef SYNC_CROWD_H
#define SYNC_CROWD_H

#include "support/support.h"

enum { CROWD = 8 }; /* actors 0 to 3 are one of each kind, and so are 4 to 7 */

/* Makes one call that can wait, and returns its status; or MSP_END_OF_STREAM when the actor has finished.
 * It is called again after anything else, a cancelled task's successor taking over. Calls for one actor do
 * not overlap, and each sees what the last one wrote. */
typedef msp_status (*act_fn)(msp_cx cx, unsigned actor, void *shared);

/* Returns when every actor has finished. */
void crowd_run(act_fn act, void *shared);

#endif

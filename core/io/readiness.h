/* Two ways to wait on a source other than by trying a read or a write. */
#ifndef IO_READINESS_H
#define IO_READINESS_H

#include "mainspring/watch.h"
#include "sched/source.h"

/* A step, with the source locked: waits until the descriptor is ready for some of `interest`, which may
 * be nothing at all for a caller that only wants the report. `report` is zeroed, or null. */
msp_status readiness_wait(struct call *call, struct source *source, uint32_t interest,
                          msp_ready_report *report);

/* For a call that must be tried again although no event will say when. A step that may pause begins with
 * pause_end. pause_begin makes it wait, until `*until` if that is still to come and else for a new short
 * while, or until the source is closed. Both need the source locked; `*until` is guarded by that lock. */
void pause_end(struct call *call, struct source *source);
msp_status pause_begin(struct call *call, struct source *source, uint64_t *until);

enum { PAUSE_NANOSECONDS = 20000000 };

#endif

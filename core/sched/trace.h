/* The trace that MAINSPRING_TRACE asks for, in Chrome's JSON format: a slice for each poll. */
#ifndef SCHED_TRACE_H
#define SCHED_TRACE_H

#include "sched/runtime.h"

/* For a runtime whose workers are made and not started. If a trace is asked for, gives each its `tracer`. */
msp_status trace_start(struct runtime *runtime);

/* For a runtime that is being freed, whatever trace_start returned. */
void trace_stop(struct runtime *runtime);

/* For the thread that serves a worker with a tracer. The task is its own before the poll, and may be gone
 * after it. */
void trace_before_poll(struct worker *worker, const struct task *task);
void trace_after_poll(struct worker *worker);
void trace_flush(struct worker *worker);

#endif

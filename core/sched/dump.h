/* Dumps. census.c finds the entries, in no order; dump.c makes a tree and a text of them. */
#ifndef SCHED_DUMP_H
#define SCHED_DUMP_H

#include "base/text.h"
#include "mainspring/dump.h"
#include "sched/runtime.h"

struct entry {
    uint64_t handle, parent; /* handles, live or not; no parent is zero */
    uint32_t kind, state;
    bool cancelled;
    uint64_t waited, depth;
    size_t name, waits_for; /* places in the census's `strings` */
};

struct census {
    struct entry *entries; /* a scope may be there more than once */
    size_t count, capacity;
    struct text strings; /* each with its zero byte; the first is empty */
    bool awaits_reality; /* some wait is for a thing that no simulation controls */
};

/* Fills a zeroed census, whose memory is the caller's whatever the result. Any thread with no lock held.
 * `also` is optional: a context of any runtime to include. */
msp_status census_take(struct runtime *runtime, const struct cx *also, struct census *census);

msp_status dump_create(struct runtime *runtime, const struct cx *also, uint64_t *handle);
msp_status dump_text(uint64_t handle, const char **text);
msp_status dump_report(uint64_t handle, size_t index, msp_dump_report *report);
msp_status dump_release(uint64_t handle);
bool dump_awaits_reality(uint64_t handle);

/* Adds a length of time, in a unit that suits it. */
void text_add_duration(struct text *text, uint64_t nanoseconds);

#endif

/* What micro, scaling and sync share: a table of workloads, each of which measures one figure. */
#ifndef MICRO_WORKLOAD_H
#define MICRO_WORKLOAD_H

#include <mainspring.h>

#include <stdbool.h>

enum { N = 1000000 };

struct workload {
    const char *name;
    double (*measure)(msp_cx cx); /* runs in a fiber; NAN if this machine cannot */
};

/* The whole program: `[--workers N] [NAME]` prints "name value" for each workload, or for that one. The
 * table ends with a null name. */
int workloads_main(int argc, char **argv, const struct workload *workloads);

/* A benchmark that goes wrong has no figure: these end the process. */
#define require(condition) ((condition) ? (void)0 : fail(#condition, MSP_FAILED))
_Noreturn void fail(const char *what, msp_status status);

static inline void must(msp_status status)
{
    if (status != MSP_OK)
        fail("a call", status);
}

/* Whether a future has to return MSP_PENDING. */
static inline bool pending(msp_status status)
{
    if (status != MSP_PENDING)
        must(status);
    return status == MSP_PENDING;
}

/* The scope of the calling task. */
msp_scope scope_of(msp_cx cx);

/* Joins a task that must succeed, and releases it unless the join is pending. */
msp_status finish(msp_cx cx, msp_task task);

double nanoseconds_each(uint64_t start, double operations);

/* The process's resident memory; where only its peak is known, that. */
double resident_bytes(void);

/* The memory of the process's page tables, or zero where it is not known. */
double page_table_bytes(void);

#endif

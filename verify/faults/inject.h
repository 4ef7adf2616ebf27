/* Failing one call of the library's. The linker sends each call that can fail through wrappers.c, which
 * asks here whether this is the one. */
#ifndef FAULTS_INJECT_H
#define FAULTS_INJECT_H

#include "support/support.h"

enum { MOST_SITES = 256, SHORT_COUNT = -1 /* in place of an error: a write takes only half */ };

/* One way in which a call can fail. A list of them ends with a zero error. */
struct failure {
    int error;
    msp_status status; /* what a caller may be told; MSP_OK if the library must recover by itself */
    enum {
        MAY_BE_ABSORBED,
        CAN_LAST,        /* and is also tried as a shortage, in which every such call fails for a while */
        MUST_BE_REPORTED /* since data or an answer is lost */
    } nature;
};

/* A place in the library that makes a call. */
struct call_site {
    _Atomic(void *) address;
    const char *function;
    const struct failure *failures;
    atomic_uint calls;
};

struct plan {
    const struct call_site *site; /* null to count the calls, and fail none */
    const struct failure *failure;
    unsigned nth; /* from one */
    bool lasting;
};

/* Shared between a sweep and its children. */
struct ledger {
    struct call_site sites[MOST_SITES];
    atomic_uint injected, reported;
};

/* Before any thread starts. Nothing is counted or failed until inject_start. */
void inject_prepare(struct ledger *ledger, const struct plan *plan);
void inject_start(void);
void inject_stop(void);
bool inject_has_started(void);

/* Set before the first fiber, it makes stacks get their guards as they do before Linux 6.13. */
extern bool kernel_lacks_cheap_guards;

/* For wrappers: the error to fail with, or zero. */
int inject(void *address, const char *function, const struct failure *failures);

/* The failure that was injected, if there was one yet, and into this function unless that is null. */
const struct failure *injected(const char *function);

/* The calls that have failed: more than one only in a shortage. */
unsigned inject_count(void);

/* Whether the injected failure explains this status. If so, a shortage ends. */
bool inject_explains(msp_status status);

#endif

/* A trial is one TRY: its arguments, their faults, and the calls that try them. Rows use table.h. */
#ifndef ABI_TRIAL_H
#define ABI_TRIAL_H

#include "support/support.h"

enum {
    MAX_ARGUMENTS = 24,
    MAX_FAULTS = 192,
    MAX_REFUSALS = 4,
    MAX_ROW_HANDLES = 64,
    MAX_STRUCT_WORDS = 64,
};

enum role { ROLE_HANDLE, ROLE_POINTER, ROLE_OUT, ROLE_IN_OUT, ROLE_OPTIONS, ROLE_REPORT, ROLE_VALUE };

/* The fixture has a live handle of each of these types, to pass where another is wanted. */
enum handle_type { TYPE_RUNTIME, TYPE_SCOPE, TYPE_CX, TYPE_TASK, TYPE_PORT, TYPE_OTHER };

struct refusal {
    uint64_t value;
    msp_status status;
};

struct argument {
    int id;
    const char *text;
    uint64_t valid;
    enum role role;
    enum handle_type type;
    bool optional, released;
    void *field; /* where it lives, if it is a field and not an argument of the call */
    size_t size; /* of the field, or of what it points to */
    struct refusal refusals[MAX_REFUSALS];
};

struct fault {
    const struct argument *argument;
    const char *what;
    uint64_t value;
    bool resizes; /* `value` is the size in a copy of the struct, and not the argument itself */
    msp_status status;
};

struct site {
    const char *function, *file;
    int line;
    msp_status status; /* of the valid call */
};

/* The handles that a row passed, in order: those of this run so far, then those of the last. */
struct history {
    uint64_t handles[MAX_ROW_HANDLES];
    size_t count;
};

struct trial {
    /* For the whole row */
    const char *function;
    bool function_tried;
    uint64_t live[TYPE_OTHER];
    struct history *history;

    /* For one TRY */
    struct site site;
    bool started;
    struct argument arguments[MAX_ARGUMENTS];
    struct fault faults[MAX_FAULTS];
    size_t argument_count, fault_count, calls;

    /* For one call */
    const struct fault *fault; /* null in the valid call */
    uint64_t checksums[MAX_ARGUMENTS];
    uint64_t copy[MAX_STRUCT_WORDS];
};

/* Before the start, records the argument. After it, returns the value for the call that is being made. */
uintptr_t trial_argument(struct trial *trial, const struct argument *argument);

/* The call's arguments follow, so that they are all recorded by the time that this runs. */
void trial_start(struct trial *trial, const struct site *site, ...);

/* Prepares the next call, or ends the trial. */
bool trial_next(struct trial *trial);

void trial_judge(struct trial *trial, msp_status status);

/* Adds every way in which the argument can be bad to the trial's faults. */
void faults_list(struct trial *trial, const struct argument *argument);

#endif

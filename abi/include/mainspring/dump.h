/* A dump is a picture of a runtime's live tasks: their tree of scopes, and what each waits for. */
#ifndef MAINSPRING_DUMP_H
#define MAINSPRING_DUMP_H

#include "base.h"

/* What an entry is. */
enum {
    MSP_ENTRY_SCOPE = 1,
    MSP_ENTRY_FUTURE = 2,
    MSP_ENTRY_FIBER = 3,
    MSP_ENTRY_BLOCKING_CALL = 4,
    MSP_ENTRY_THREAD = 5, /* a thread's context that is waiting */
    MSP_ENTRY_WAKER = 6   /* a waker's context that is waiting */
};

/* What it is doing. A scope has no state. */
enum { MSP_STATE_READY = 1, MSP_STATE_RUNNING = 2, MSP_STATE_WAITING = 3 };

/* Its text is borrowed until the dump is released, and is never null. */
typedef struct msp_dump_report {
    size_t size;
    uint32_t kind;      /* MSP_ENTRY_ */
    uint32_t state;     /* MSP_STATE_, or zero */
    uint64_t depth;     /* its parent is the nearest earlier entry with one less; zero has none */
    uint64_t handle;    /* the number that its handle is, or was if that is released */
    uint64_t cancelled; /* one if it is a task or a context that has been cancelled */
    uint64_t waited;    /* nanoseconds since a waiting task was last polled */
    /* Printable UTF-8. Any other byte of the name that was given is \xNN, and \ and " are \\ and \". */
    const char *name;
    const char *waits_for; /* such as "a mutex 0x1b4000004000000 or a time in 2.000 s" */
} msp_dump_report;

typedef struct msp_dump_handle *msp_dump;

/* Makes a dump while the runtime runs on: each task is as it was at some moment of this call, and one that
 * starts or ends meanwhile may be missing. Any thread, also inside a task. The caller releases it. */
MSP_API msp_status msp_dump_create(msp_runtime runtime, msp_dump *dump);

/* Gives the dump as printable UTF-8 with a line for each entry, borrowed until its release. Any thread. */
MSP_API msp_status msp_dump_text(msp_dump dump, const char **text);

/* Describes an entry. They count from zero, parents first. Any thread. MSP_NOT_FOUND past the last. */
MSP_API msp_status msp_dump_inspect(msp_dump dump, size_t index, msp_dump_report *report);

/* Ends the handle. Any thread. */
MSP_API msp_status msp_dump_release(msp_dump dump);

#endif

/* Protected objects, as in Ada: data that only a caller inside may read, and only a writer may change.
 *
 * A function shares the object with other functions. A procedure has it alone. An entry has it alone once
 * its barrier, a flag that only a writer sets, is open. Procedures and entries are the writers. Each way
 * in gives a guard, and to release the guard is to leave.
 *
 * Whenever a writer leaves, a waiting entry whose barrier is open goes before any new caller. Otherwise
 * callers go in order of arrival, so readers do not starve writers.
 *
 * While a guard is out, the context that took it gets MSP_WAIT_REFUSED from any call that would wait.
 * An object belongs to no runtime.
 */
#ifndef MAINSPRING_PROTECTED_H
#define MAINSPRING_PROTECTED_H

#include "base.h"

typedef struct msp_protected_handle *msp_protected;
typedef struct msp_protected_guard_handle *msp_protected_guard;

enum {
    MSP_MAX_PROTECTED_SIZE = 1073741824, /* bytes of data */
    MSP_MAX_PROTECTED_ENTRIES = 256
};

enum {
    /* There is one entry, and one context may call it: `caller`, or else the first that does. */
    MSP_PROTECTED_RAVENSCAR = 1
};

typedef struct msp_protected_options {
    size_t size;
    uint32_t entries; /* numbered from zero; default 1 */
    uint32_t flags;   /* MSP_PROTECTED_ flags */
    msp_cx caller;    /* only with MSP_PROTECTED_RAVENSCAR */
} msp_protected_options;

/* Makes an object with `size` bytes of data, which may be none, copied from `initial` (optional) or else
 * zero. Its barriers are closed. Any thread. The caller releases it. MSP_BAD_SIZE past
 * MSP_MAX_PROTECTED_SIZE; MSP_BAD_OPTION past MSP_MAX_PROTECTED_ENTRIES, for several entries in Ravenscar
 * mode, and for a `caller` outside it. */
MSP_API msp_status msp_protected_create(const void *initial, size_t size,
                                        const msp_protected_options *options, msp_protected *object);

/* Gives the size of the object's data. Any thread. */
MSP_API msp_status msp_protected_size(msp_protected object, size_t *size);

/* Ends the handle. Guards that are out stay valid, and the data lives until the last is released. Any
 * thread. */
MSP_API msp_status msp_protected_release(msp_protected object);

/* Waits to enter as a reader, beside other readers. The caller releases the guard. */
MSP_API msp_status msp_protected_function(msp_cx cx, msp_protected object, msp_protected_guard *guard);

/* Waits to enter as a writer, alone. The caller releases the guard. */
MSP_API msp_status msp_protected_procedure(msp_cx cx, msp_protected object, msp_protected_guard *guard);

/* Waits to enter as a writer, alone and with the entry's barrier open. The barrier stays open until a
 * writer closes it. The caller releases the guard. MSP_BAD_ARGUMENT if there is no such entry;
 * MSP_WRONG_CALLER in Ravenscar mode if the entry is another context's. */
MSP_API msp_status msp_protected_entry(msp_cx cx, msp_protected object, uint32_t entry,
                                       msp_protected_guard *guard);

/* Copies `size` bytes of the data, from `offset` on. Any thread. MSP_BAD_SIZE if they are not all in it. */
MSP_API msp_status msp_protected_read(msp_protected_guard guard, size_t offset, void *buffer, size_t size);

/* Replaces `size` bytes of the data, from `offset` on. Any thread. MSP_READ_ONLY for a function's guard;
 * MSP_BAD_SIZE if they are not all in it. */
MSP_API msp_status msp_protected_write(msp_protected_guard guard, size_t offset, const void *bytes,
                                       size_t size);

/* Opens an entry's barrier, or closes it if `open` is zero. Waiters see the value that it has when the
 * writer leaves. Any thread. MSP_READ_ONLY for a function's guard; MSP_BAD_ARGUMENT if there is no such
 * entry. */
MSP_API msp_status msp_protected_set_barrier(msp_protected_guard guard, uint32_t entry, uint32_t open);

/* Gives an entry's barrier as 0 or 1, and the number of its waiting callers (both optional). Callers may
 * come, time out or be cancelled meanwhile. Any thread. MSP_BAD_ARGUMENT if there is no such entry. */
MSP_API msp_status msp_protected_barrier(msp_protected_guard guard, uint32_t entry, uint32_t *open,
                                         size_t *waiting);

/* Leaves the object, and ends the guard's handle. Any thread, with no context: a drop function can. */
MSP_API msp_status msp_protected_guard_release(msp_protected_guard guard);

#endif

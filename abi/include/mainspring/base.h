/* Statuses, and the rules that every function follows.
 *
 * Handles. An object is reached through a 64-bit handle, typed as a pointer that is never dereferenced.
 * Close ends an object's use and leaves its handle valid. Release never waits, and ends the handle. Either
 * wakes the object's waiters with MSP_CLOSED. In the child of a fork, every earlier handle is stale.
 *
 * Statuses. Besides those that its comment lists, a function returns MSP_BAD_HANDLE for a null, stale or
 * wrong-kind handle, MSP_NULL_POINTER for a null pointer that is not marked optional, and MSP_NO_MEMORY
 * or MSP_LIMIT when it cannot have what it needs. A call that is refused changes nothing, and takes
 * ownership of nothing. Functions that can wait add the statuses in mainspring/context.h.
 *
 * Options and reports. Each such struct begins with its own size, which the caller sets to its sizeof.
 * A field that is zero means the default; so does a null or wholly zero options struct. A size that
 * cannot be right gets MSP_BAD_SIZE; a field or a flag that this library does not know, MSP_BAD_OPTION.
 * A later release may add fields at the end: so in any language, name the fields that you set, and leave
 * the rest to their default.
 *
 * Callbacks. Wake, drop and destructor callbacks run neither on a fiber's stack nor under a lock of the
 * library, and may call it. Nothing may unwind or jump through the library's frames.
 */
#ifndef MAINSPRING_BASE_H
#define MAINSPRING_BASE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define MSP_API extern "C" __attribute__((visibility("default")))
#else
#define MSP_API __attribute__((visibility("default")))
#endif

/* Zero is success. The numbers are the same on every platform and in every release. */
typedef int32_t msp_status;

enum {
    /* Ends of a call */
    MSP_OK = 0,
    MSP_PENDING = 1,
    MSP_TIMED_OUT = 2,
    MSP_CANCELLED = 3,
    MSP_CLOSED = 4,
    MSP_END_OF_STREAM = 5,
    MSP_FAILED = 6,
    MSP_DEADLOCK = 7,

    /* Calls that are refused */
    MSP_BAD_HANDLE = 20,
    MSP_NULL_POINTER = 21,
    MSP_BAD_SIZE = 22,
    MSP_BAD_OPTION = 23,
    MSP_BAD_ARGUMENT = 24,
    MSP_WRONG_CONTEXT = 25,
    MSP_WOULD_BLOCK_WORKER = 26,
    MSP_BUSY = 27,
    MSP_NO_RUNTIME = 28,
    MSP_NO_SUCH_BACKEND = 29,
    MSP_UNSUPPORTED = 30,
    MSP_SELF_JOIN = 31,
    MSP_STACK_TOO_SMALL = 32,
    MSP_SCOPE_ENDED = 33,
    MSP_BORROWED = 34,
    MSP_ALREADY_RESOLVED = 35,
    MSP_TOO_LARGE = 36,
    MSP_BUFFER_TOO_SMALL = 37,
    MSP_LINE_TOO_LONG = 38,
    MSP_WAIT_REFUSED = 39,
    MSP_WRONG_CALLER = 40,
    MSP_READ_ONLY = 41,
    MSP_CONFLICT = 42,
    MSP_WRONG_STATE = 43,
    MSP_FULL = 44,
    MSP_NOT_FOUND = 45,

    /* Resources */
    MSP_NO_MEMORY = 60,
    MSP_LIMIT = 61,
    MSP_NO_DESCRIPTORS = 62,
    MSP_NO_SPACE = 63,

    /* The system's answers */
    MSP_SYSTEM_ERROR = 80,
    MSP_PERMISSION_DENIED = 81,
    MSP_BAD_DESCRIPTOR = 82,
    MSP_BAD_ADDRESS = 83,
    MSP_ADDRESS_IN_USE = 84,
    MSP_ADDRESS_UNAVAILABLE = 85,
    MSP_CONNECTION_REFUSED = 86,
    MSP_CONNECTION_RESET = 87,
    MSP_CONNECTION_TIMED_OUT = 88,
    MSP_NOT_CONNECTED = 89,
    MSP_UNREACHABLE = 90,
    MSP_BROKEN_PIPE = 91,
    MSP_NAME_NOT_FOUND = 92,
    MSP_NAME_LOOKUP_FAILED = 93,
    MSP_TRUNCATED = 94,
    MSP_ALREADY_EXISTS = 95,
    MSP_IS_DIRECTORY = 96,
    MSP_NOT_DIRECTORY = 97,
    MSP_IO_ERROR = 98,

    /* This number and all above it are the program's own, for tasks and promises to fail with. */
    MSP_USER_STATUS = 1000
};

typedef struct msp_cx_handle *msp_cx;
typedef struct msp_port_handle *msp_port;
typedef struct msp_runtime_handle *msp_runtime;
typedef struct msp_scope_handle *msp_scope;
typedef struct msp_task_handle *msp_task;

/* Ends the life of something that the caller gave to the library. It runs exactly once. */
typedef void (*msp_drop_fn)(void *user);

/* The name of a status, such as "MSP_TIMED_OUT". Any thread. The text is static, and never null. */
MSP_API const char *msp_status_name(msp_status status);

/* One sentence that explains a status. Any thread. The text is static, and never null. */
MSP_API const char *msp_status_message(msp_status status);

/* The version of the library that is loaded, as "major.minor.patch". Any thread. The text is static. */
MSP_API const char *msp_version(void);

#endif

#include "base/status.h"

#include "base/backends.h"

#define ROW(status, text) [status] = {#status, text}

static const struct status_text texts[] = {
    ROW(MSP_OK, "The call succeeded."),
    ROW(MSP_PENDING, "The operation cannot finish yet; repeat the call after a wake."),
    ROW(MSP_TIMED_OUT, "The deadline passed."),
    ROW(MSP_CANCELLED, "The task, scope or context was cancelled."),
    ROW(MSP_CLOSED, "The object was closed or released."),
    ROW(MSP_END_OF_STREAM, "There is nothing more to read."),
    ROW(MSP_FAILED, "The task failed."),
    ROW(MSP_DEADLOCK, "Every task waits, and nothing is left that could wake one."),
    ROW(MSP_BAD_HANDLE, "The handle is null, stale, of the wrong kind, or from another copy of the library."),
    ROW(MSP_NULL_POINTER, "A required pointer is null."),
    ROW(MSP_BAD_SIZE, "A size is zero, too large or otherwise impossible."),
    ROW(MSP_BAD_OPTION, "An option has a value that this library does not know."),
    ROW(MSP_BAD_ARGUMENT, "An argument is out of range."),
    ROW(MSP_WRONG_CONTEXT, "This context cannot make this call, or cannot make it here."),
    ROW(MSP_WOULD_BLOCK_WORKER, "A thread's context may not block inside a task or a worker's callback."),
    ROW(MSP_BUSY, "The object is in use."),
    ROW(MSP_NO_RUNTIME, "This wait needs a context that has a runtime."),
    ROW(MSP_NO_SUCH_BACKEND, "That back end is not built in; this build has:" BUILT_IN_BACKENDS "."),
    ROW(MSP_UNSUPPORTED, "The object or the system does not support this operation."),
    ROW(MSP_SELF_JOIN, "A task cannot wait for its own end."),
    ROW(MSP_STACK_TOO_SMALL, "The stack size is too small to run a fiber."),
    ROW(MSP_SCOPE_ENDED, "The scope is cancelled or finished, and accepts nothing new."),
    ROW(MSP_BORROWED, "The handle is borrowed; only its owner may end the object."),
    ROW(MSP_ALREADY_RESOLVED, "The promise was resolved or failed before."),
    ROW(MSP_TOO_LARGE, "The message, key or name is longer than its limit."),
    ROW(MSP_BUFFER_TOO_SMALL, "The buffer is too small for what is waiting."),
    ROW(MSP_LINE_TOO_LONG, "No delimiter came within the maximum length."),
    ROW(MSP_WAIT_REFUSED, "A caller inside a protected object may not wait."),
    ROW(MSP_WRONG_CALLER, "The entry belongs to another caller."),
    ROW(MSP_READ_ONLY, "Only a writer may change this."),
    ROW(MSP_CONFLICT, "The transaction met another, and was aborted."),
    ROW(MSP_WRONG_STATE, "The object is not in a state that allows this call."),
    ROW(MSP_FULL, "The container holds its full capacity."),
    ROW(MSP_NOT_FOUND, "There is no such key, file or program."),
    ROW(MSP_NO_MEMORY, "There is not enough memory."),
    ROW(MSP_LIMIT, "A limit of the library or the system was reached."),
    ROW(MSP_NO_DESCRIPTORS, "The process or the system has no free descriptor."),
    ROW(MSP_NO_SPACE, "The device is full, or the quota or the largest file size was reached."),
    ROW(MSP_SYSTEM_ERROR, "The system reported an error that has no status of its own."),
    ROW(MSP_PERMISSION_DENIED, "Permission was denied."),
    ROW(MSP_BAD_DESCRIPTOR, "The descriptor is not open, or not open for this operation."),
    ROW(MSP_BAD_ADDRESS, "The address is malformed."),
    ROW(MSP_ADDRESS_IN_USE, "The address is already in use."),
    ROW(MSP_ADDRESS_UNAVAILABLE, "The address is not available on this machine."),
    ROW(MSP_CONNECTION_REFUSED, "The connection was refused."),
    ROW(MSP_CONNECTION_RESET, "The peer reset the connection."),
    ROW(MSP_CONNECTION_TIMED_OUT, "The peer stopped answering."),
    ROW(MSP_NOT_CONNECTED, "The socket is not connected."),
    ROW(MSP_UNREACHABLE, "The host or the network cannot be reached."),
    ROW(MSP_BROKEN_PIPE, "The other end no longer reads."),
    ROW(MSP_NAME_NOT_FOUND, "The name has no address."),
    ROW(MSP_NAME_LOOKUP_FAILED, "The name service failed."),
    ROW(MSP_TRUNCATED, "The datagram was longer than the buffer, and its rest is gone."),
    ROW(MSP_ALREADY_EXISTS, "The file already exists."),
    ROW(MSP_IS_DIRECTORY, "The path names a directory."),
    ROW(MSP_NOT_DIRECTORY, "A part of the path is not a directory."),
    ROW(MSP_IO_ERROR, "The device reported an error."),
};

const struct status_text *status_text(msp_status status)
{
    static const struct status_text user = {"MSP_USER_STATUS", "The program reported a status of its own."};
    static const struct status_text unknown = {"MSP_UNKNOWN_STATUS", "This library has no such status."};
    if (status >= MSP_USER_STATUS)
        return &user;
    if (status < 0 || (size_t)status >= sizeof texts / sizeof *texts || !texts[status].name)
        return &unknown;
    return &texts[status];
}

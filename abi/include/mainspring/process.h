/* Child processes. They belong to no runtime, and any context can wait for one. The library reaps each of
 * its children, released or not, and no others. It installs no handler for SIGCHLD. */
#ifndef MAINSPRING_PROCESS_H
#define MAINSPRING_PROCESS_H

#include "pipe.h"
#include "signal.h"

/* What one of a child's standard streams is connected to. */
enum {
    MSP_STDIO_INHERIT = 0,
    MSP_STDIO_PIPE = 1,       /* a pipe, whose other end msp_process_take_stream gives */
    MSP_STDIO_NULL = 2,       /* /dev/null */
    MSP_STDIO_DESCRIPTOR = 3, /* a descriptor, which stays the caller's to close */
    MSP_STDIO_OUTPUT = 4      /* for `error` only: wherever the child's output goes */
};

enum {
    MSP_PROCESS_KILL_ON_RELEASE = 1, /* msp_process_release sends SIGKILL */
    MSP_PROCESS_NEW_GROUP = 2        /* the child leads a new process group, and signals go to all of it */
};

typedef struct msp_process_options {
    size_t size;
    const char *const *environment; /* "NAME=value" strings, then null; default: this process's */
    const char *directory;          /* default: this process's */
    uint32_t flags;                 /* MSP_PROCESS_ flags */
    uint32_t input;                 /* an MSP_STDIO_ choice, as are the next two */
    uint32_t output;
    uint32_t error;
    int32_t input_descriptor; /* for MSP_STDIO_DESCRIPTOR, as are the next two */
    int32_t output_descriptor;
    int32_t error_descriptor;
    uint32_t reserved; /* zero */
} msp_process_options;

typedef struct msp_process_handle *msp_process;

/* Starts a program, and returns once the system has loaded it. `arguments` ends with null, and reaches it
 * unchanged: there is no shell. The first is the program, which is looked for on this process's PATH unless
 * it has a slash. The child starts with no signal blocked, and SIGPIPE and SIGXFSZ at their defaults. Any
 * thread. The caller releases `process`. MSP_BAD_ARGUMENT if there is no first argument; MSP_NOT_FOUND;
 * MSP_PERMISSION_DENIED; MSP_UNSUPPORTED if the file is no program; MSP_NOT_DIRECTORY if `directory` is
 * missing or not one; MSP_TOO_LARGE past the system's limit on arguments; MSP_BAD_DESCRIPTOR;
 * MSP_NO_DESCRIPTORS. */
MSP_API msp_status msp_process_spawn(const char *const *arguments, const msp_process_options *options,
                                     msp_process *process);

/* Gives this end of the pipe on the child's MSP_STDIN, MSP_STDOUT or MSP_STDERR: else MSP_BAD_ARGUMENT.
 * Any thread. The caller releases the stream, which outlives `process`. MSP_WRONG_STATE if there is no such
 * pipe, or it was taken before. */
MSP_API msp_status msp_process_take_stream(msp_process process, uint32_t which, msp_stream *stream);

/* Waits for the child's end. If it exited, `code` is its exit code and `signal` is zero; if a signal killed
 * it, `signal` is that and `code` is 128 more, as in a shell. Both are optional. Any number of contexts may
 * wait, any number of times. MSP_NOT_FOUND if it has ended but its status is gone, because this process
 * ignores SIGCHLD or reaps children that it did not start. */
MSP_API msp_status msp_process_wait(msp_cx cx, msp_process process, int32_t *code, int32_t *signal);

/* Sends the child a signal, such as MSP_SIGTERM. No effect once it has ended, so a process that later gets
 * its number is safe. Any thread. MSP_BAD_ARGUMENT for a number that is no signal; MSP_PERMISSION_DENIED. */
MSP_API msp_status msp_process_kill(msp_process process, int32_t signal);

/* Gives the system's number for the child, which may be another's once the child has ended. Any thread. */
MSP_API msp_status msp_process_id(msp_process process, int64_t *id);

/* Ends the handle, and closes the pipes that were not taken. The child runs on, unless it has
 * MSP_PROCESS_KILL_ON_RELEASE. Any thread. */
MSP_API msp_status msp_process_release(msp_process process);

#endif

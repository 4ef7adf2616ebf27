/* Files, reactors, processes and signals. */
#include "wrap.h"

#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <semaphore.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/epoll.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#include <linux/futex.h>

/* The one argument after `last`, which the call may not have and then does not look at. */
#define OPTIONAL_ARGUMENT(last)                                                                              \
    ({                                                                                                       \
        va_list rest;                                                                                        \
        va_start(rest, last);                                                                                \
        long optional = va_arg(rest, long);                                                                  \
        va_end(rest);                                                                                        \
        optional;                                                                                            \
    })

WRAP(int, open64, const char *path, int flags, ...)
{
    return OR_FAIL(open64(path, flags, OPTIONAL_ARGUMENT(flags)), INTERRUPTED, NO_DESCRIPTORS, NO_MEMORY,
                   MAYBE(EAGAIN, MSP_OK));
}

WRAP(FILE *, fopen64, const char *path, const char *mode)
{
    return FAILS(NO_DESCRIPTORS) ? NULL : __real_fopen64(path, mode);
}

/* The other commands cannot fail on an open descriptor. */
WRAP(int, fcntl64, int descriptor, int command, ...)
{
    long argument = OPTIONAL_ARGUMENT(command);
    if (command != F_DUPFD_CLOEXEC)
        return __real_fcntl64(descriptor, command, argument);
    return OR_FAIL(fcntl64(descriptor, command, argument), NO_DESCRIPTORS);
}

WRAP(int, ioctl, int descriptor, unsigned long request, ...)
{
    return OR_FAIL(ioctl(descriptor, request, OPTIONAL_ARGUMENT(request)), MAYBE(ENOTTY, MSP_OK));
}

WRAP(int, dup3, int from, int to, int flags)
{
    return OR_FAIL(dup3(from, to, flags), MAYBE(EBUSY, MSP_OK));
}

WRAP(int, pipe2, int *ends, int flags)
{
    return OR_FAIL(pipe2(ends, flags), NO_DESCRIPTORS);
}

WRAP(int, fstat64, int descriptor, struct stat *about)
{
    return OR_FAIL(fstat64(descriptor, about), MAYBE(EIO, MSP_IO_ERROR));
}

WRAP(int, stat64, const char *path, struct stat *about)
{
    return OR_FAIL(stat64(path, about), MAYBE(EIO, MSP_IO_ERROR));
}

static mode_t type_of(int descriptor)
{
    struct stat about;
    return __real_fstat64(descriptor, &about) == 0 ? about.st_mode & S_IFMT : 0;
}

/* An eventfd, which has no type, cannot fail so. */
WRAP(ssize_t, read, int descriptor, void *buffer, size_t size)
{
    if (!type_of(descriptor))
        return __real_read(descriptor, buffer, size);
    return OR_FAIL(read(descriptor, buffer, size), INTERRUPTED, MAYBE(EIO, MSP_IO_ERROR));
}

WRAP(ssize_t, pread64, int descriptor, void *buffer, size_t size, off_t offset)
{
    return OR_FAIL(pread64(descriptor, buffer, size, offset), INTERRUPTED, REPORTED(EIO, MSP_IO_ERROR));
}

WRAP(ssize_t, pwrite64, int descriptor, const void *data, size_t size, off_t offset)
{
    int error = FAILS(INTERRUPTED, SHORT, MAYBE(EAGAIN, MSP_OK), REPORTED(ENOSPC, MSP_NO_SPACE),
                      REPORTED(ENOMEM, MSP_NO_MEMORY));
    return error > 0 ? (errno = error, -1)
                     : __real_pwrite64(descriptor, data, error ? (size + 1) / 2 : size, offset);
}

WRAP(ssize_t, writev, int descriptor, const struct iovec *parts, int count)
{
    int error = FAILS(INTERRUPTED, SHORT, REPORTED(EIO, MSP_IO_ERROR));
    struct iovec half = {parts->iov_base, (parts->iov_len + 1) / 2};
    return error > 0 ? (errno = error, -1)
                     : __real_writev(descriptor, error ? &half : parts, error ? 1 : count);
}

/* A file system in user space may answer with any error, EAGAIN too. */
WRAP(int, fsync, int descriptor)
{
    return OR_FAIL(fsync(descriptor), INTERRUPTED, REPORTED(EIO, MSP_IO_ERROR), REPORTED(EAGAIN, MSP_LIMIT));
}

/* Whatever it returns, the descriptor is closed. */
WRAP(int, close, int descriptor)
{
    int error = FAILS(INTERRUPTED, MAYBE(EIO, MSP_IO_ERROR), MAYBE(EAGAIN, MSP_LIMIT));
    int result = __real_close(descriptor);
    cr_assert(result == 0 || descriptor < 0 || !injected(NULL), "descriptor %d was closed twice", descriptor);
    return error ? (errno = error, -1) : result;
}

WRAP(int, poll, struct pollfd *entries, nfds_t count, int milliseconds)
{
    return OR_FAIL(poll(entries, count, milliseconds), INTERRUPTED, MAYBE(ENOMEM, MSP_NO_MEMORY));
}

WRAP(int, eventfd, unsigned count, int flags)
{
    return OR_FAIL(eventfd(count, flags), NO_DESCRIPTORS);
}

WRAP(int, timerfd_create, int clock, int flags)
{
    return OR_FAIL(timerfd_create(clock, flags), NO_DESCRIPTORS);
}

WRAP(int, epoll_create1, int flags)
{
    return OR_FAIL(epoll_create1(flags), NO_DESCRIPTORS);
}

WRAP(int, epoll_ctl, int queue, int operation, int descriptor, struct epoll_event *event)
{
    if (operation == EPOLL_CTL_DEL)
        return __real_epoll_ctl(queue, operation, descriptor, event);
    return OR_FAIL(epoll_ctl(queue, operation, descriptor, event), NO_MEMORY, MAYBE(ENOSPC, MSP_LIMIT));
}

/* The library's sleeps, in a futex or in epoll. The calls that wake them cannot fail. */
WRAP(long, syscall, long number, long a, long b, long c, long d, long e, long f)
{
    if (number == SYS_write || (number == SYS_futex && (int)b == FUTEX_WAKE_PRIVATE))
        return __real_syscall(number, a, b, c, d, e, f);
    return OR_FAIL(syscall(number, a, b, c, d, e, f), INTERRUPTED, MAYBE(ENOSYS, MSP_OK));
}

WRAP(int, getentropy, void *buffer, size_t size)
{
    return OR_FAIL(getentropy(buffer, size), MAYBE(ENOSYS, MSP_OK));
}

WRAP(int, sched_getaffinity, pid_t process, size_t size, cpu_set_t *set)
{
    return OR_FAIL(sched_getaffinity(process, size, set), MAYBE(EPERM, MSP_OK));
}

WRAP(int, posix_spawn_file_actions_adddup2, posix_spawn_file_actions_t *actions, int from, int to)
{
    return FAILS(NO_MEMORY) ? ENOMEM : __real_posix_spawn_file_actions_adddup2(actions, from, to);
}

WRAP(int, posix_spawn_file_actions_addchdir_np, posix_spawn_file_actions_t *actions, const char *path)
{
    return FAILS(NO_MEMORY) ? ENOMEM : __real_posix_spawn_file_actions_addchdir_np(actions, path);
}

WRAP(int, posix_spawnp, pid_t *child, const char *file, const posix_spawn_file_actions_t *actions,
     const posix_spawnattr_t *attributes, char *const *arguments, char *const *environment)
{
    int error = FAILS(REPORTED(EAGAIN, MSP_LIMIT), REPORTED(ENOMEM, MSP_NO_MEMORY));
    return error ? error : __real_posix_spawnp(child, file, actions, attributes, arguments, environment);
}

WRAP(int, waitid, idtype_t type, id_t id, siginfo_t *about, int flags)
{
    return OR_FAIL(waitid(type, id, about, flags), INTERRUPTED);
}

WRAP(int, kill, pid_t process, int signal)
{
    return OR_FAIL(kill(process, signal), MAYBE(EPERM, MSP_PERMISSION_DENIED));
}

WRAP(int, sem_init, sem_t *semaphore, int shared, unsigned value)
{
    return OR_FAIL(sem_init(semaphore, shared, value), REPORTED(ENOSPC, MSP_LIMIT));
}

WRAP(int, sem_wait, sem_t *semaphore)
{
    return OR_FAIL(sem_wait(semaphore), INTERRUPTED);
}

#ifdef HAVE_LIBUV
/* libuv makes its own system calls, so they are failed where it returns. */
#include <uv.h>

WRAP(int, uv_loop_init, uv_loop_t *loop)
{
    int error = FAILS(NO_DESCRIPTORS, NO_MEMORY);
    return error ? -error : __real_uv_loop_init(loop);
}

WRAP(int, uv_async_init, uv_loop_t *loop, uv_async_t *handle, uv_async_cb callback)
{
    return FAILS(NO_DESCRIPTORS) ? UV_EMFILE : __real_uv_async_init(loop, handle, callback);
}

WRAP(int, uv_poll_init, uv_loop_t *loop, uv_poll_t *handle, int descriptor)
{
    return FAILS(NO_MEMORY) ? UV_ENOMEM : __real_uv_poll_init(loop, handle, descriptor);
}
#endif

/* Reading and writing the descriptors of os/file.h. */
#include "os/file.h"

#include "os/error.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/uio.h>
#include <unistd.h>

enum { MOST_PARTS = 64, LARGEST_TRANSFER = 1 << 30 /* macOS refuses more than INT_MAX */ };

static size_t at_most(size_t size, size_t limit)
{
    return size < limit ? size : limit;
}

static msp_status read_result(ssize_t result, size_t *count)
{
    if (result < 0)
        return os_last_transfer_status();
    *count = (size_t)result;
    return result ? MSP_OK : MSP_END_OF_STREAM;
}

msp_status os_file_read(int descriptor, uint64_t offset, void *buffer, size_t capacity, size_t *count)
{
    capacity = at_most(capacity, offset == OWN_OFFSET ? LARGEST_TRANSFER : INT64_MAX - offset);
    ssize_t result;
    do
        result = offset == OWN_OFFSET ? read(descriptor, buffer, capacity)
                                      : pread(descriptor, buffer, capacity, (off_t)offset);
    while (result < 0 && errno == EINTR);
    return read_result(result, count);
}

struct parts {
    struct iovec vector[MOST_PARTS];
    int count;
    size_t size;
};

static void parts_fill(struct parts *parts, const msp_slice *slices, size_t slice_count)
{
    parts->count = (int)at_most(slice_count, MOST_PARTS);
    parts->size = 0;
    for (int i = 0; i < parts->count; i++) {
        size_t size = at_most(slices[i].size, LARGEST_TRANSFER - parts->size);
        parts->vector[i] = (struct iovec){(void *)slices[i].data, size};
        parts->size += size;
    }
}

/* Takes the signal that a write has raised for this thread, unless the program already had one waiting. */
static void discard_raised(int number, const sigset_t *waiting)
{
#ifdef __APPLE__
    (void)number, (void)waiting;
#else
    if (sigismember(waiting, number))
        return;
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    while (sigtimedwait(&only, NULL, &(struct timespec){0}) < 0 && errno == EINTR)
        continue;
#endif
}

/* A write has no flag that keeps SIGPIPE and SIGXFSZ away, so this thread holds them back meanwhile. */
static msp_status write_quietly(int descriptor, uint64_t offset, const struct parts *parts, size_t *count)
{
    sigset_t held, before, waiting;
    sigemptyset(&held);
    sigaddset(&held, SIGPIPE);
    sigaddset(&held, SIGXFSZ);
    sigemptyset(&waiting);
    pthread_sigmask(SIG_BLOCK, &held, &before);
    if (sigismember(&before, SIGPIPE) || sigismember(&before, SIGXFSZ))
        sigpending(&waiting);

    ssize_t result;
    do
        result = offset == OWN_OFFSET
                     ? writev(descriptor, parts->vector, parts->count)
                     : pwrite(descriptor, parts->vector[0].iov_base, parts->vector[0].iov_len, (off_t)offset);
    while (result < 0 && errno == EINTR);
    int error = result < 0 ? errno : 0;

    /* A reader that leaves in the middle of a write raises SIGPIPE too, with a short count. */
    if (error == EPIPE || (result >= 0 && (size_t)result < parts->size))
        discard_raised(SIGPIPE, &waiting);
    if (error == EFBIG)
        discard_raised(SIGXFSZ, &waiting);
    pthread_sigmask(SIG_SETMASK, &before, NULL);

    if (result <= 0)
        return error ? os_status(error) : MSP_IO_ERROR;
    *count = (size_t)result;
    return MSP_OK;
}

msp_status os_file_write(int descriptor, const msp_slice *slices, size_t slice_count, size_t *count)
{
    struct parts parts;
    parts_fill(&parts, slices, slice_count);
    return write_quietly(descriptor, OWN_OFFSET, &parts, count);
}

msp_status os_file_write_all(int descriptor, uint64_t offset, const char *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        struct parts parts;
        parts_fill(&parts, &(msp_slice){data + done, size - done}, 1);
        size_t count = 0;
        msp_status status =
            write_quietly(descriptor, offset == OWN_OFFSET ? offset : offset + done, &parts, &count);
        if (status == MSP_PENDING)
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (status != MSP_OK)
            return status;
        done += count;
    }
    return MSP_OK;
}

msp_status os_file_sync(int descriptor)
{
#ifdef F_FULLFSYNC
    /* On macOS fsync stops at the drive's cache. Some file systems have only that. */
    if (fcntl(descriptor, F_FULLFSYNC) == 0)
        return MSP_OK;
    if (errno != ENOTSUP && errno != ENOTTY && errno != EINVAL && errno != EINTR)
        return os_last_status();
#endif
    while (fsync(descriptor) != 0)
        if (errno != EINTR)
            return errno == EINVAL ? MSP_UNSUPPORTED : os_last_status();
    return MSP_OK;
}

void os_file_rewind(int descriptor, uint64_t distance)
{
    lseek(descriptor, -(off_t)distance, SEEK_CUR);
}

void os_file_await_input(int descriptor, int alarm)
{
    struct pollfd both[] = {{.fd = descriptor, .events = POLLIN}, {.fd = alarm, .events = POLLIN}};
    while (poll(both, 2, -1) < 0 && errno == EINTR)
        continue;
}

bool os_fifo_had_writer(int descriptor)
{
    /* Data means that a writer came after the read. That is no end yet, and it makes an event of its own. */
    struct pollfd fifo = {.fd = descriptor, .events = POLLIN};
    /* No event follows an end that was missed, so it must have an answer. A valid poll fails only for a
     * while. */
    while (poll(&fifo, 1, 0) < 0 && errno != EINVAL)
        continue;
    return fifo.revents == POLLHUP;
}

msp_status os_shared_socket_read(int descriptor, void *buffer, size_t capacity, size_t *count)
{
    ssize_t result;
    do
        result = recv(descriptor, buffer, at_most(capacity, LARGEST_TRANSFER), MSG_DONTWAIT);
    while (result < 0 && errno == EINTR);
    return read_result(result, count);
}

msp_status os_shared_socket_write(int descriptor, const msp_slice *slices, size_t slice_count, size_t *count)
{
    struct parts parts;
    parts_fill(&parts, slices, slice_count);
    struct msghdr message = {.msg_iov = parts.vector, .msg_iovlen = parts.count};
    ssize_t result;
    do
        result = sendmsg(descriptor, &message, MSG_DONTWAIT | MSG_NOSIGNAL);
    while (result < 0 && errno == EINTR);
    if (result < 0)
        return os_last_transfer_status();
    *count = (size_t)result;
    return MSP_OK;
}

msp_status os_shared_socket_close_write(int descriptor)
{
    return shutdown(descriptor, SHUT_WR) == 0 ? MSP_OK : os_last_status();
}

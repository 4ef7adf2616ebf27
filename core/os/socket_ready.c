/* Asking what a descriptor is ready for. */
#include "os/error.h"
#include "os/socket.h"
#include "os/virtual.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#ifdef __linux__
#include <linux/sock_diag.h>
#endif

#ifdef POLLRDHUP
enum { PEER_CLOSED = POLLRDHUP | POLLHUP };
#else
enum { PEER_CLOSED = POLLHUP };
#endif

msp_status os_ready_flags(int descriptor, uint32_t *flags)
{
    if (is_virtual(descriptor)) {
        *flags = (uint32_t)virtual_ready(descriptor).flags;
        return MSP_OK;
    }
    struct pollfd entry = {.fd = descriptor, .events = POLLIN | POLLOUT | PEER_CLOSED};
    while (poll(&entry, 1, 0) < 0)
        if (errno != EINTR)
            return errno == EAGAIN ? MSP_NO_MEMORY : os_last_status();
    if (entry.revents & POLLNVAL)
        return MSP_BAD_DESCRIPTOR;
    *flags = (entry.revents & (POLLIN | POLLERR | PEER_CLOSED) ? MSP_READABLE : 0) |
             (entry.revents & (POLLOUT | POLLERR | POLLHUP) ? MSP_WRITABLE : 0) |
             (entry.revents & PEER_CLOSED ? MSP_PEER_CLOSED : 0) |
             (entry.revents & POLLERR ? MSP_HAS_ERROR : 0);
    return MSP_OK;
}

uint64_t os_ready_available(int descriptor)
{
    if (is_virtual(descriptor))
        return virtual_ready(descriptor).available;
    int count = 0;
    return ioctl(descriptor, FIONREAD, &count) < 0 || count < 0 ? 0 : (uint64_t)count;
}

/* The free part of a socket's send buffer. False for anything else. */
static bool send_space(int descriptor, int64_t *space)
{
#if defined __linux__
    uint32_t memory[SK_MEMINFO_VARS] = {0};
    socklen_t size = sizeof memory;
    if (getsockopt(descriptor, SOL_SOCKET, SO_MEMINFO, memory, &size) < 0)
        return false;
    /* TCP counts what is queued, the others what is allocated. Half is for the kernel's own records. */
    uint32_t queued = memory[SK_MEMINFO_WMEM_QUEUED], allocated = memory[SK_MEMINFO_WMEM_ALLOC];
    *space = ((int64_t)memory[SK_MEMINFO_SNDBUF] - (queued > allocated ? queued : allocated)) / 2;
#elif defined __APPLE__
    int capacity = 0, queued = 0;
    socklen_t size = sizeof capacity;
    if (getsockopt(descriptor, SOL_SOCKET, SO_SNDBUF, &capacity, &size) < 0 ||
        getsockopt(descriptor, SOL_SOCKET, SO_NWRITE, &queued, &size) < 0)
        return false;
    *space = capacity - queued;
#else
    int free_bytes = 0;
    if (ioctl(descriptor, FIONSPACE, &free_bytes) < 0)
        return false;
    *space = free_bytes;
#endif
    return true;
}

uint64_t os_ready_room(int descriptor)
{
    if (is_virtual(descriptor))
        return virtual_ready(descriptor).room;
    int64_t space = 0;
    if (!send_space(descriptor, &space))
        return _POSIX_PIPE_BUF; /* which any writable pipe takes */
    return space > 0 ? (uint64_t)space : 1;
}

msp_status os_ready_duplicate(int descriptor, int *duplicate)
{
    /* Above the standard three, which a program may have closed in order to open them again. */
    int made = fcntl(descriptor, F_DUPFD_CLOEXEC, 3);
    if (made < 0)
        return errno == EINVAL ? MSP_NO_DESCRIPTORS : os_last_status();
    *duplicate = made;
    return MSP_OK;
}

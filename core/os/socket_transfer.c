/* Moving bytes through sockets. */
#include "os/error.h"
#include "os/socket.h"
#include "os/socket_address.h"
#include "os/virtual.h"

#include <errno.h>
#include <sys/uio.h>

_Static_assert(sizeof(msp_slice) == sizeof(struct iovec) &&
                   offsetof(msp_slice, data) == offsetof(struct iovec, iov_base) &&
                   offsetof(msp_slice, size) == offsetof(struct iovec, iov_len),
               "the kernel can read slices as they are");

static size_t within_limit(size_t size)
{
    return size < OS_LARGEST_TRANSFER ? size : OS_LARGEST_TRANSFER;
}

msp_status os_socket_read(int descriptor, void *buffer, size_t capacity, size_t *count)
{
    if (is_virtual(descriptor))
        return virtual_read(descriptor, buffer, capacity, count);
    ssize_t result;
    do
        result = recv(descriptor, buffer, capacity, 0);
    while (result < 0 && errno == EINTR);
    if (result <= 0)
        return result ? os_last_transfer_status() : MSP_END_OF_STREAM;
    *count = (size_t)result;
    return MSP_OK;
}

/* How many of the slices one call can take whole. */
static size_t slices_within_limit(const msp_slice *slices, size_t slice_count)
{
    size_t taken = 0, room = OS_LARGEST_TRANSFER;
    while (taken < slice_count && slices[taken].size <= room)
        room -= slices[taken++].size;
    return taken;
}

static ssize_t send_slices(int descriptor, const msp_slice *slices, size_t slice_count)
{
    if (slice_count > 1)
        slice_count = slices_within_limit(slices, slice_count);
    if (slice_count <= 1)
        return send(descriptor, slices->data, within_limit(slices->size), MSG_NOSIGNAL);
    struct msghdr message = {.msg_iov = (struct iovec *)slices, .msg_iovlen = (int)slice_count};
    return sendmsg(descriptor, &message, MSG_NOSIGNAL);
}

msp_status os_socket_write(int descriptor, const msp_slice *slices, size_t slice_count, size_t *count)
{
    if (is_virtual(descriptor))
        return virtual_write(descriptor, slices, slice_count, count);
    ssize_t result;
    do
        result = send_slices(descriptor, slices, slice_count);
    while (result < 0 && errno == EINTR);
    /* macOS says EPROTOTYPE while the connection is being torn down. */
    if (result < 0)
        return errno == EPROTOTYPE ? MSP_BROKEN_PIPE : os_last_transfer_status();
    *count = (size_t)result;
    return MSP_OK;
}

msp_status os_socket_close_write(int descriptor)
{
    if (is_virtual(descriptor)) {
        virtual_close_write(descriptor);
        return MSP_OK;
    }
    /* A connection that is already over has nothing left to end, and a read says how it went. */
    return shutdown(descriptor, SHUT_WR) < 0 && errno != ENOTCONN ? os_last_status() : MSP_OK;
}

msp_status os_datagram_send(int descriptor, const void *data, size_t size, const msp_address *to)
{
    struct socket_address native = to ? socket_address_from(to) : (struct socket_address){.size = 0};
    if (size > OS_LARGEST_TRANSFER)
        return MSP_TOO_LARGE;
    while (sendto(descriptor, data, size, MSG_NOSIGNAL, to ? &native.any : NULL, native.size) < 0) {
        /* A socket is writable even while a Unix receiver that is not its peer is full. The BSDs report a
         * full receiver or interface as ENOBUFS, and stay writable too. */
        if (errno == ENOBUFS || (errno == EAGAIN && to && to->family == MSP_UNIX))
            return MSP_BUSY;
        if (errno == EMSGSIZE)
            return MSP_TOO_LARGE;
        if (errno == EDESTADDRREQ)
            return MSP_NOT_CONNECTED;
        if (errno != EINTR)
            return os_last_transfer_status();
    }
    return MSP_OK;
}

msp_status os_datagram_receive(int descriptor, void *buffer, size_t capacity, size_t *count,
                               msp_address *from)
{
    struct socket_address native = socket_address_room();
    struct iovec room = {.iov_base = buffer, .iov_len = within_limit(capacity)};
    struct msghdr message = {
        .msg_name = &native.any, .msg_namelen = native.size, .msg_iov = &room, .msg_iovlen = 1};
    ssize_t result;
    do
        result = recvmsg(descriptor, &message, 0);
    while (result < 0 && errno == EINTR);
    if (result < 0)
        return os_last_transfer_status();
    *count = (size_t)result;
    if (from)
        socket_address_to(&native, from);
    return message.msg_flags & MSG_TRUNC ? MSP_TRUNCATED : MSP_OK;
}

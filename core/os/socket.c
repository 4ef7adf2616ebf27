/* Making sockets, and their options and addresses. */
#include "os/socket.h"

#include "mainspring/time.h"
#include "os/error.h"
#include "os/socket_address.h"
#include "os/virtual.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <netinet/tcp.h>
#include <string.h>
#include <unistd.h>

#ifdef __APPLE__
enum { NEW_SOCKET = 0, KEEP_ALIVE_IDLE = TCP_KEEPALIVE };
#else
enum { NEW_SOCKET = SOCK_NONBLOCK | SOCK_CLOEXEC, KEEP_ALIVE_IDLE = TCP_KEEPIDLE };
#endif

#ifdef SO_REUSEPORT_LB
enum { REUSE_PORT = SO_REUSEPORT_LB }; /* FreeBSD's plain SO_REUSEPORT gives everything to one socket */
#else
enum { REUSE_PORT = SO_REUSEPORT };
#endif

static msp_status checked(int result)
{
    return result < 0 ? os_last_status() : MSP_OK;
}

static msp_status set_option(int descriptor, int level, int name, int value)
{
    if (is_virtual(descriptor))
        return MSP_OK;
    return checked(setsockopt(descriptor, level, name, &value, sizeof value));
}

/* Does what the system could not do as it made the socket. */
static msp_status finish_new(int descriptor)
{
#ifdef __APPLE__
    if (fcntl(descriptor, F_SETFD, FD_CLOEXEC) < 0 || fcntl(descriptor, F_SETFL, O_NONBLOCK) < 0)
        return os_last_status();
    /* This fails only on a connection that is already reset, and sends say MSG_NOSIGNAL besides. */
    (void)set_option(descriptor, SOL_SOCKET, SO_NOSIGPIPE, 1);
#else
    (void)descriptor;
#endif
    return MSP_OK;
}

/* Gives the socket to the caller, or after a failure closes it. */
static msp_status hand_over(msp_status status, int made, int *descriptor)
{
    if (status == MSP_OK)
        *descriptor = made;
    else
        os_socket_close(made);
    return status;
}

static msp_status apply_options(int descriptor, int family, int type, const msp_socket_options *options)
{
    bool tcp = family != AF_UNIX && type == SOCK_STREAM;
    bool udp = family != AF_UNIX && type == SOCK_DGRAM;
    msp_status status = MSP_OK;
    if (family == AF_INET6)
        status = set_option(descriptor, IPPROTO_IPV6, IPV6_V6ONLY, !!(options->flags & MSP_SOCKET_IPV6_ONLY));
    if (!status && (tcp || udp) && options->flags & MSP_SOCKET_REUSE_PORT)
        status = set_option(descriptor, SOL_SOCKET, REUSE_PORT, 1);
    if (!status && udp && options->flags & MSP_SOCKET_BROADCAST)
        status = set_option(descriptor, SOL_SOCKET, SO_BROADCAST, 1);
    if (!status && tcp && options->flags & MSP_SOCKET_NO_DELAY)
        status = os_socket_set_no_delay(descriptor, true);
    if (!status && tcp && options->keep_alive)
        status = os_socket_set_keep_alive(descriptor, options->keep_alive);
    if (!status && options->receive_buffer)
        status = set_option(descriptor, SOL_SOCKET, SO_RCVBUF, (int)options->receive_buffer);
    if (!status && options->send_buffer)
        status = set_option(descriptor, SOL_SOCKET, SO_SNDBUF, (int)options->send_buffer);
    return status;
}

static msp_status make_socket(const struct socket_address *native, int type,
                              const msp_socket_options *options, int *descriptor)
{
    int made = socket(native->any.sa_family, type | NEW_SOCKET, 0);
    if (made < 0)
        return errno == EAFNOSUPPORT ? MSP_ADDRESS_UNAVAILABLE : os_last_status();
    msp_status status = finish_new(made);
    if (!status)
        status = apply_options(made, native->any.sa_family, type, options);
    return hand_over(status, made, descriptor);
}

msp_status os_socket_listen(const msp_address *address, const msp_socket_options *options, int *descriptor)
{
    struct world *world = world_current();
    if (world)
        return virtual_listen(world, address, options, descriptor);
    struct socket_address native = socket_address_from(address);
    int made = -1;
    msp_status status = make_socket(&native, SOCK_STREAM, options, &made);
    if (status)
        return status;
    /* A server that restarts must not wait for its old connections to be forgotten. */
    if (address->family != MSP_UNIX)
        status = set_option(made, SOL_SOCKET, SO_REUSEADDR, 1);
    if (!status)
        status = checked(bind(made, &native.any, native.size));
    if (!status)
        status = checked(listen(made, options->backlog ? (int)options->backlog : INT_MAX));
    return hand_over(status, made, descriptor);
}

/* Whether an error of accept's is about one connection, which is now out of the queue. */
static bool connection_failed(int error)
{
#ifdef ENONET
    if (error == ENONET)
        return true;
#endif
    return error == ECONNABORTED || error == ECONNRESET || error == EPROTO || error == ENOPROTOOPT ||
           error == ENETDOWN || error == ENETUNREACH || error == EHOSTDOWN || error == EHOSTUNREACH;
}

msp_status os_socket_accept(int listener, int *descriptor, msp_address *peer)
{
    if (is_virtual(listener))
        return virtual_accept(listener, descriptor, peer);
    for (;;) {
        struct socket_address native = socket_address_room();
#ifdef __APPLE__
        int made = accept(listener, &native.any, &native.size);
#else
        int made = accept4(listener, peer ? &native.any : NULL, peer ? &native.size : NULL, NEW_SOCKET);
#endif
        if (made >= 0) {
            if (peer)
                socket_address_to(&native, peer);
            return hand_over(finish_new(made), made, descriptor);
        }
        if (errno != EINTR && !connection_failed(errno))
            return errno == ENOBUFS ? MSP_NO_MEMORY : os_last_transfer_status();
    }
}

msp_status os_socket_connect(const msp_address *address, const msp_socket_options *options, int *descriptor)
{
    struct world *world = world_current();
    if (world)
        return virtual_connect(world, address, options, descriptor);
    struct socket_address native = socket_address_from(address);
    int made = -1;
    msp_status status = make_socket(&native, SOCK_STREAM, options, &made);
    if (status)
        return status;
    /* An interrupted connect goes on by itself. */
    if (connect(made, &native.any, native.size) < 0 && errno != EINPROGRESS && errno != EINTR) {
        if (errno == EAGAIN)
            status = address->family == MSP_UNIX ? MSP_BUSY : MSP_LIMIT;
        else
            status = os_last_status();
    }
    return hand_over(status, made, descriptor);
}

/* A socket that is writable and has no error may still have no peer, if something else took its error. And
 * with nobody listening on a local port, the kernel may pick that very port for our end. */
static msp_status check_peer(int descriptor)
{
    msp_address ours = {0}, theirs = {0};
    if (os_socket_address(descriptor, &ours) != MSP_OK || ours.family == MSP_UNIX)
        return MSP_OK;
    msp_status status = os_socket_peer_address(descriptor, &theirs);
    if (status == MSP_NO_MEMORY)
        return status;
    return status != MSP_OK || memcmp(&ours, &theirs, sizeof ours) == 0 ? MSP_CONNECTION_REFUSED : MSP_OK;
}

msp_status os_socket_connected(int descriptor)
{
    if (is_virtual(descriptor))
        return virtual_connected(descriptor);
    uint32_t flags = 0;
    msp_status status = os_ready_flags(descriptor, &flags);
    if (status)
        return status;
    if (!(flags & MSP_WRITABLE))
        return MSP_PENDING;
    int error = 0;
    socklen_t size = sizeof error;
    if (getsockopt(descriptor, SOL_SOCKET, SO_ERROR, &error, &size) < 0)
        return os_last_status();
    if (error)
        return os_status(error);
    return check_peer(descriptor);
}

msp_status os_socket_pair(int descriptors[2])
{
    struct world *world = world_current();
    if (world)
        return virtual_pair(world, descriptors);
    if (socketpair(AF_UNIX, SOCK_STREAM | NEW_SOCKET, 0, descriptors) < 0)
        return os_last_status();
    msp_status status = finish_new(descriptors[0]);
    if (!status)
        status = finish_new(descriptors[1]);
    if (status) {
        os_socket_close(descriptors[0]);
        os_socket_close(descriptors[1]);
    }
    return status;
}

msp_status os_datagram_create(const msp_address *address, const msp_socket_options *options, int *descriptor)
{
    if (world_current())
        return MSP_UNSUPPORTED;
    struct socket_address native = socket_address_from(address);
    int made = -1;
    msp_status status = make_socket(&native, SOCK_DGRAM, options, &made);
    if (status)
        return status;
    if (address->family != MSP_UNIX || address->bytes[0] || address->bytes[1])
        status = checked(bind(made, &native.any, native.size));
    return hand_over(status, made, descriptor);
}

msp_status os_datagram_set_peer(int descriptor, const msp_address *peer)
{
    struct socket_address native = socket_address_from(peer);
    return checked(connect(descriptor, &native.any, native.size));
}

msp_status os_socket_address(int descriptor, msp_address *address)
{
    if (is_virtual(descriptor))
        return virtual_address(descriptor, false, address);
    struct socket_address native = socket_address_room();
    if (getsockname(descriptor, &native.any, &native.size) < 0)
        return errno == ENOTSOCK ? MSP_UNSUPPORTED : os_last_status();
    socket_address_to(&native, address);
    return MSP_OK;
}

msp_status os_socket_peer_address(int descriptor, msp_address *address)
{
    if (is_virtual(descriptor))
        return virtual_address(descriptor, true, address);
    struct socket_address native = socket_address_room();
    if (getpeername(descriptor, &native.any, &native.size) < 0)
        return errno == ENOTSOCK ? MSP_UNSUPPORTED : os_last_status();
    socket_address_to(&native, address);
    return MSP_OK;
}

msp_status os_socket_set_no_delay(int descriptor, bool enabled)
{
    return set_option(descriptor, IPPROTO_TCP, TCP_NODELAY, enabled);
}

msp_status os_socket_set_keep_alive(int descriptor, uint64_t idle)
{
    int seconds = (int)((idle + MSP_SECOND - 1) / MSP_SECOND);
    msp_status status = MSP_OK;
    if (seconds)
        status = set_option(descriptor, IPPROTO_TCP, KEEP_ALIVE_IDLE, seconds);
    if (seconds && !status)
        status = set_option(descriptor, IPPROTO_TCP, TCP_KEEPINTVL, seconds);
    return status ? status : set_option(descriptor, SOL_SOCKET, SO_KEEPALIVE, seconds != 0);
}

void os_socket_close(int descriptor)
{
    if (is_virtual(descriptor)) {
        virtual_close(descriptor);
        return;
    }
    /* The descriptor is gone whatever close returns, so it is never tried again. */
    (void)close(descriptor);
}

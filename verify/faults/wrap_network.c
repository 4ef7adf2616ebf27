/* Sockets, and a name service that asks nobody. */
#include "inventory.h"
#include "wrap.h"

#include <netdb.h>
#include <netinet/in.h>
#include <sys/socket.h>

WRAP(int, socket, int family, int type, int protocol)
{
    return OR_FAIL(socket(family, type, protocol), NO_DESCRIPTORS, MAYBE(ENOBUFS, MSP_NO_MEMORY),
                   MAYBE(EAFNOSUPPORT, MSP_ADDRESS_UNAVAILABLE));
}

WRAP(int, socketpair, int family, int type, int protocol, int *ends)
{
    return OR_FAIL(socketpair(family, type, protocol, ends), NO_DESCRIPTORS);
}

WRAP(int, setsockopt, int socket, int level, int name, const void *value, socklen_t size)
{
    return OR_FAIL(setsockopt(socket, level, name, value, size), MAYBE(ENOBUFS, MSP_NO_MEMORY));
}

WRAP(int, getsockopt, int socket, int level, int name, void *value, socklen_t *size)
{
    return OR_FAIL(getsockopt(socket, level, name, value, size), MAYBE(ENOBUFS, MSP_NO_MEMORY));
}

WRAP(int, getsockname, int socket, struct sockaddr *address, socklen_t *size)
{
    return OR_FAIL(getsockname(socket, address, size), MAYBE(ENOBUFS, MSP_NO_MEMORY));
}

WRAP(int, getpeername, int socket, struct sockaddr *address, socklen_t *size)
{
    return OR_FAIL(getpeername(socket, address, size), MAYBE(ENOBUFS, MSP_NO_MEMORY));
}

/* EAGAIN, here and from connect, means that there is no free port. */
WRAP(int, bind, int socket, const struct sockaddr *address, socklen_t size)
{
    return OR_FAIL(bind(socket, address, size), REPORTED(EADDRINUSE, MSP_ADDRESS_IN_USE),
                   REPORTED(EAGAIN, MSP_LIMIT));
}

WRAP(int, listen, int socket, int backlog)
{
    return OR_FAIL(listen(socket, backlog), REPORTED(EADDRINUSE, MSP_ADDRESS_IN_USE));
}

WRAP(int, connect, int socket, const struct sockaddr *address, socklen_t size)
{
    return OR_FAIL(connect(socket, address, size), MAYBE(ENETUNREACH, MSP_UNREACHABLE),
                   MAYBE(EAGAIN, MSP_LIMIT));
}

/* None of these may reach the caller. The statuses of a shortage are for the other calls that meet it. */
WRAP(int, accept4, int socket, struct sockaddr *address, socklen_t *size, int flags)
{
    return OR_FAIL(accept4(socket, address, size, flags), INTERRUPTED, MAYBE(ECONNABORTED, MSP_OK),
                   MAYBE(EPROTO, MSP_OK), MAYBE(ENOBUFS, MSP_OK), MAYBE(ENFILE, MSP_OK),
                   MAYBE(ENOMEM, MSP_OK), NO_MEMORY, NO_DESCRIPTORS);
}

WRAP(int, shutdown, int socket, int how)
{
    return OR_FAIL(shutdown(socket, how), REPORTED(ENOBUFS, MSP_NO_MEMORY));
}

WRAP(ssize_t, recv, int socket, void *buffer, size_t size, int flags)
{
    return OR_FAIL(recv(socket, buffer, size, flags), INTERRUPTED, REPORTED(ENOMEM, MSP_NO_MEMORY));
}

WRAP(ssize_t, recvmsg, int socket, struct msghdr *message, int flags)
{
    return OR_FAIL(recvmsg(socket, message, flags), INTERRUPTED, REPORTED(ENOMEM, MSP_NO_MEMORY));
}

WRAP(ssize_t, send, int socket, const void *data, size_t size, int flags)
{
    int error = FAILS(INTERRUPTED, SHORT, REPORTED(ENOBUFS, MSP_NO_MEMORY));
    return error > 0 ? (errno = error, -1) : __real_send(socket, data, error ? (size + 1) / 2 : size, flags);
}

WRAP(ssize_t, sendmsg, int socket, const struct msghdr *message, int flags)
{
    return OR_FAIL(sendmsg(socket, message, flags), INTERRUPTED, REPORTED(ENOBUFS, MSP_NO_MEMORY));
}

WRAP(ssize_t, sendto, int socket, const void *data, size_t size, int flags, const struct sockaddr *to,
     socklen_t to_size)
{
    return OR_FAIL(sendto(socket, data, size, flags, to, to_size), INTERRUPTED, MAYBE(ENOBUFS, MSP_OK),
                   REPORTED(ENOMEM, MSP_NO_MEMORY));
}

/* "dual.test" is ::1 and 127.0.0.1, which it lists twice; "localhost" is the latter; no other name exists. */
WRAP(int, getaddrinfo, const char *name, const char *service, const struct addrinfo *hints,
     struct addrinfo **answer)
{
    static struct sockaddr_in6 six = {.sin6_family = AF_INET6, .sin6_addr = IN6ADDR_LOOPBACK_INIT};
    static struct sockaddr_in four = {.sin_family = AF_INET,
                                      .sin_addr = {__builtin_bswap32(INADDR_LOOPBACK)}};
    static struct addrinfo entries[] = {
        {.ai_family = AF_INET6, .ai_addr = (struct sockaddr *)&six, .ai_next = &entries[1]},
        {.ai_family = AF_INET, .ai_addr = (struct sockaddr *)&four, .ai_next = &entries[2]},
        {.ai_family = AF_INET, .ai_addr = (struct sockaddr *)&four},
    };
    (void)service, (void)hints;
    errno = FAILS(REPORTED(ENOMEM, MSP_NO_MEMORY), REPORTED(EMFILE, MSP_NO_DESCRIPTORS),
                  REPORTED(EAGAIN, MSP_NAME_LOOKUP_FAILED));
    if (errno)
        return errno == ENOMEM ? EAI_MEMORY : errno == EAGAIN ? EAI_AGAIN : EAI_SYSTEM;
    bool dual = strcmp(name, "dual.test") == 0;
    if (!dual && strcmp(name, "localhost") != 0)
        return EAI_NONAME;
    *answer = &entries[dual ? 0 : 2];
    inventory_add(BLOCKS, 1);
    return 0;
}

WRAP(void, freeaddrinfo, struct addrinfo *answer)
{
    (void)answer;
    inventory_add(BLOCKS, -1);
}

/* The floors are echo servers with no runtime and one thread: what an interface to the kernel costs by
 * itself. They serve echoload's exchanges only, so a short write ends the process. */
#ifndef PEERS_FLOOR_H
#define PEERS_FLOOR_H

#include <arpa/inet.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <stdlib.h>

enum { BUFFER_SIZE = 4096, BACKLOG = 4096 };

static inline _Noreturn void fail(const char *what)
{
    perror(what);
    exit(EXIT_FAILURE);
}

/* Listens on a free port of the loopback address, and says which. Connections inherit no-delay. */
static inline int listen_and_announce(void)
{
    const int on = 1;
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    int listener = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
    if (listener < 0 || setsockopt(listener, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on) != 0 ||
        bind(listener, (void *)&address, size) != 0 || listen(listener, BACKLOG) != 0 ||
        getsockname(listener, (void *)&address, &size) != 0)
        fail("listen");
    printf("listening on 127.0.0.1:%d\n", ntohs(address.sin_port));
    fflush(stdout);
    return listener;
}

#endif

/* Addresses in the system's own form. For os/ alone. */
#ifndef OS_SOCKET_ADDRESS_H
#define OS_SOCKET_ADDRESS_H

#include "mainspring/address.h"

#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/un.h>

struct socket_address {
    union {
        struct sockaddr any;
        struct sockaddr_in v4;
        struct sockaddr_in6 v6;
        struct sockaddr_un local;
    };
    socklen_t size;
};

/* Empty, for the system to fill. */
static inline struct socket_address socket_address_room(void)
{
    return (struct socket_address){.local = {0}, .size = sizeof(struct sockaddr_un)};
}

struct socket_address socket_address_from(const msp_address *address);
void socket_address_to(const struct socket_address *native, msp_address *address);

#endif

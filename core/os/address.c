#include "os/address.h"

#include "os/error.h"
#include "os/socket_address.h"
#include "os/virtual.h"

#include <arpa/inet.h>
#include <net/if.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>

enum { PATH_OFFSET = offsetof(struct sockaddr_un, sun_path) };

_Static_assert(sizeof(((struct sockaddr_un *)0)->sun_path) > MSP_MAX_UNIX_PATH, "our longest path fits");
_Static_assert(sizeof(((struct sockaddr_un *)0)->sun_path) < sizeof(((msp_address *)0)->bytes),
               "the system's longest path fits, with a zero byte after it");

struct socket_address socket_address_from(const msp_address *address)
{
    struct socket_address native = socket_address_room();
    if (address->family == MSP_IPV4) {
        native.v4.sin_family = AF_INET;
        native.v4.sin_port = htons(address->port);
        memcpy(&native.v4.sin_addr, address->bytes, sizeof native.v4.sin_addr);
        native.size = sizeof native.v4;
    } else if (address->family == MSP_IPV6) {
        native.v6.sin6_family = AF_INET6;
        native.v6.sin6_port = htons(address->port);
        native.v6.sin6_scope_id = address->zone;
        memcpy(&native.v6.sin6_addr, address->bytes, sizeof native.v6.sin6_addr);
        native.size = sizeof native.v6;
    } else {
        /* The first byte is zero in an abstract name, whose length is part of the name. */
        size_t length = 1 + (address->bytes[0] || address->bytes[1] ? strlen((char *)address->bytes + 1) : 0);
        native.local.sun_family = AF_UNIX;
        memcpy(native.local.sun_path, address->bytes, length);
        native.size = (socklen_t)(PATH_OFFSET + length + (address->bytes[0] != 0));
    }
    return native;
}

void socket_address_to(const struct socket_address *native, msp_address *address)
{
    memset(address, 0, sizeof *address);
    if (native->any.sa_family == AF_INET) {
        address->family = MSP_IPV4;
        address->port = ntohs(native->v4.sin_port);
        memcpy(address->bytes, &native->v4.sin_addr, sizeof native->v4.sin_addr);
    } else if (native->any.sa_family == AF_INET6) {
        address->family = MSP_IPV6;
        address->port = ntohs(native->v6.sin6_port);
        address->zone = native->v6.sin6_scope_id;
        memcpy(address->bytes, &native->v6.sin6_addr, sizeof native->v6.sin6_addr);
    } else {
        /* A sender with no name may come with no family either. What the system left unwritten is zero. */
        const char *path = native->local.sun_path;
        address->family = MSP_UNIX;
        memcpy(address->bytes, path, 1 + strnlen(path + 1, sizeof native->local.sun_path - 1));
    }
}

static bool parse_zone(const char *text, uint32_t *zone)
{
    size_t digits = strspn(text, "0123456789");
    if (digits == 0 || text[digits]) {
        *zone = text[0] && strlen(text) < IF_NAMESIZE ? if_nametoindex(text) : 0;
        return *zone != 0;
    }
    uint64_t number = 0;
    for (size_t i = 0; i < digits && number <= UINT32_MAX; i++)
        number = number * 10 + (uint64_t)(text[i] - '0');
    *zone = (uint32_t)number;
    return number <= UINT32_MAX;
}

bool os_host_parse(const char *text, msp_address *address)
{
    *address = (msp_address){.family = MSP_IPV4};
    if (inet_pton(AF_INET, text, address->bytes) == 1)
        return true;
    char host[INET6_ADDRSTRLEN] = {0};
    size_t length = strcspn(text, "%");
    if (length >= sizeof host)
        return false;
    memcpy(host, text, length);
    *address = (msp_address){.family = MSP_IPV6};
    return inet_pton(AF_INET6, host, address->bytes) == 1 &&
           (!text[length] || parse_zone(text + length + 1, &address->zone));
}

void os_host_format(const msp_address *address, char text[OS_HOST_TEXT])
{
    inet_ntop(address->family == MSP_IPV4 ? AF_INET : AF_INET6, address->bytes, text, OS_HOST_TEXT);
    size_t length = strlen(text);
    if (address->family == MSP_IPV6 && address->zone)
        (void)snprintf(text + length, OS_HOST_TEXT - length, "%%%u", (unsigned)address->zone);
}

static msp_status lookup_status(int error)
{
    if (error == EAI_NONAME)
        return MSP_NAME_NOT_FOUND;
#ifdef EAI_NODATA
    if (error == EAI_NODATA)
        return MSP_NAME_NOT_FOUND;
#endif
    if (error == EAI_MEMORY)
        return MSP_NO_MEMORY;
    if (error == EAI_SYSTEM && os_last_status() == MSP_NO_DESCRIPTORS)
        return MSP_NO_DESCRIPTORS;
    return MSP_NAME_LOOKUP_FAILED;
}

static bool among(const msp_address *address, const msp_address *addresses, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (memcmp(address, &addresses[i], sizeof *address) == 0)
            return true;
    return false;
}

msp_status os_host_look_up(const char *name, msp_address *addresses, size_t *count)
{
    if (world_current())
        return virtual_look_up(name, addresses, count);
    /* Not AI_ADDRCONFIG, which hides localhost on a machine that has only loopback. An address of a family
     * that cannot be reached sorts last, and fails at once. */
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM};
    struct addrinfo *answer;
    int error = getaddrinfo(name, NULL, &hints, &answer);
    if (error)
        return lookup_status(error);
    *count = 0;
    for (const struct addrinfo *entry = answer; entry && *count < MSP_MAX_ADDRESSES; entry = entry->ai_next) {
        if (entry->ai_family != AF_INET && entry->ai_family != AF_INET6)
            continue;
        struct socket_address native = socket_address_room();
        memcpy(&native, entry->ai_addr, entry->ai_family == AF_INET ? sizeof native.v4 : sizeof native.v6);
        socket_address_to(&native, &addresses[*count]);
        *count += !among(&addresses[*count], addresses, *count);
    }
    freeaddrinfo(answer);
    return *count ? MSP_OK : MSP_NAME_NOT_FOUND;
}

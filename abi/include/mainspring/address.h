/* Socket addresses, and the names that stand for them. */
#ifndef MAINSPRING_ADDRESS_H
#define MAINSPRING_ADDRESS_H

#include "base.h"

enum { MSP_UNIX = 1, MSP_IPV4 = 4, MSP_IPV6 = 6 };

enum {
    MSP_MAX_UNIX_PATH = 103,    /* bytes, the most that every system takes */
    MSP_MAX_ADDRESS_TEXT = 128, /* a buffer of this size holds the text of any address */
    MSP_MAX_HOST = 255,         /* bytes in a host's name */
    MSP_MAX_ADDRESSES = 64      /* that a lookup keeps, and that a connector tries */
};

/* A plain value of 128 bytes, the same on every platform and in every release. The library zeroes what
 * is unused, so the addresses that it gives can be compared and hashed as bytes. */
typedef struct msp_address {
    uint16_t family; /* MSP_IPV4, MSP_IPV6 or MSP_UNIX */
    uint16_t port;   /* an ordinary number, not in network order */
    uint32_t zone;   /* IPv6 only: the index of an interface, or zero */
    /* IPv4: 4 bytes, IPv6: 16, in network order. Unix: a path that ends with a zero byte; a zero byte
     * and then such a name, for Linux's abstract sockets; or all zeroes for a socket with no name. */
    uint8_t bytes[120];
} msp_address;

typedef struct msp_lookup_handle *msp_lookup;

/* Reads "127.0.0.1:80", "[::1]:80", "[fe80::1%2]:80", "unix:/a/path" or "unix:@abstract". It looks up no
 * name. Any thread. MSP_BAD_ADDRESS; MSP_TOO_LARGE past MSP_MAX_UNIX_PATH. */
MSP_API msp_status msp_address_parse(const char *text, msp_address *address);

/* Writes the text that msp_address_parse reads, and a zero byte. Any thread. MSP_BAD_ADDRESS;
 * MSP_BUFFER_TOO_SMALL. */
MSP_API msp_status msp_address_format(const msp_address *address, char *text, size_t capacity);

/* Makes a lookup of `host`, a name or a numeric address without brackets, which is copied. Its addresses
 * will have `port`. Any thread. The caller releases it. MSP_BAD_ADDRESS for an empty host or a port past
 * 65,535; MSP_TOO_LARGE past MSP_MAX_HOST. */
MSP_API msp_status msp_lookup_create(const char *host, uint32_t port, msp_lookup *lookup);

/* Waits for the answer, and gives up to `capacity` addresses, in the system's order of preference. The
 * first call asks, on the pool for blocking calls unless the host is numeric; later calls give the same
 * answer. MSP_NAME_NOT_FOUND; MSP_NAME_LOOKUP_FAILED; MSP_BAD_SIZE if `capacity` is zero. */
MSP_API msp_status msp_lookup_addresses(msp_cx cx, msp_lookup lookup, msp_address *addresses, size_t capacity,
                                        size_t *count);

/* Ends the handle. A question that the system is still answering is abandoned. Any thread. */
MSP_API msp_status msp_lookup_release(msp_lookup lookup);

#endif

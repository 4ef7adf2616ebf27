/* The system's knowledge of hosts: their numeric text, and their names. */
#ifndef OS_ADDRESS_H
#define OS_ADDRESS_H

#include "mainspring/address.h"

#include <stdbool.h>

enum { OS_HOST_TEXT = 64 };

/* Reads an IPv4 address, or an IPv6 address with an optional zone. Fills all of `address`, with no port. */
bool os_host_parse(const char *text, msp_address *address);

/* Writes what os_host_parse reads. */
void os_host_format(const msp_address *address, char text[OS_HOST_TEXT]);

/* Blocks. Gives from one to MSP_MAX_ADDRESSES different addresses, with no port. */
msp_status os_host_look_up(const char *name, msp_address *addresses, size_t *count);

#endif

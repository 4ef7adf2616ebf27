#include "io/address.h"

#include "os/address.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

_Static_assert(sizeof(msp_address) == 128, "the layout is part of the ABI");

static const char unix_prefix[] = "unix:";

static bool nameless(const msp_address *address)
{
    return address->family == MSP_UNIX && !address->bytes[0] && !address->bytes[1];
}

msp_status address_check(const msp_address *address)
{
    if (address->family == MSP_IPV4 || address->family == MSP_IPV6)
        return MSP_OK;
    if (address->family == MSP_UNIX && memchr(address->bytes + 1, 0, MSP_MAX_UNIX_PATH))
        return MSP_OK;
    return MSP_BAD_ADDRESS;
}

msp_status address_check_named(const msp_address *address)
{
    return nameless(address) ? MSP_BAD_ADDRESS : address_check(address);
}

static msp_status parse_unix(const char *name, msp_address *address)
{
    size_t length = strnlen(name, MSP_MAX_UNIX_PATH + 1);
    if (length > MSP_MAX_UNIX_PATH)
        return MSP_TOO_LARGE;
    if (strcmp(name, "@") == 0)
        return MSP_BAD_ADDRESS;
    *address = (msp_address){.family = MSP_UNIX};
    memcpy(address->bytes, name, length);
    if (name[0] == '@')
        address->bytes[0] = 0;
    return MSP_OK;
}

static bool parse_port(const char *text, uint16_t *port)
{
    size_t digits = strspn(text, "0123456789");
    if (digits == 0 || digits > 5 || text[digits])
        return false;
    uint32_t number = 0;
    for (size_t i = 0; i < digits; i++)
        number = number * 10 + (uint32_t)(text[i] - '0');
    *port = (uint16_t)number;
    return number <= UINT16_MAX;
}

msp_status address_parse(const char *text, msp_address *address)
{
    if (strncmp(text, unix_prefix, sizeof unix_prefix - 1) == 0)
        return parse_unix(text + sizeof unix_prefix - 1, address);
    const char *colon =
        strnlen(text, MSP_MAX_ADDRESS_TEXT) < MSP_MAX_ADDRESS_TEXT ? strrchr(text, ':') : NULL;
    if (!colon)
        return MSP_BAD_ADDRESS;
    bool bracketed = text[0] == '[' && colon[-1] == ']';
    char host[MSP_MAX_ADDRESS_TEXT] = {0};
    memcpy(host, text + bracketed, (size_t)(colon - text) - (bracketed ? 2 : 0));
    msp_address parsed;
    if (!os_host_parse(host, &parsed) || bracketed != (parsed.family == MSP_IPV6) ||
        !parse_port(colon + 1, &parsed.port))
        return MSP_BAD_ADDRESS;
    *address = parsed;
    return MSP_OK;
}

static int format_unix(const msp_address *address, char text[MSP_MAX_ADDRESS_TEXT])
{
    const char *name = (const char *)address->bytes;
    /* A relative path that begins with the mark of an abstract name must not be read back as one. */
    const char *lead = name[0] == '@' ? "./" : "";
    if (!name[0] && name[1]) {
        lead = "@";
        name++;
    }
    return snprintf(text, MSP_MAX_ADDRESS_TEXT, "%s%s%.118s", unix_prefix, lead, name);
}

msp_status address_format(const msp_address *address, char *text, size_t capacity)
{
    char whole[MSP_MAX_ADDRESS_TEXT], host[OS_HOST_TEXT];
    int length;
    if (address->family == MSP_UNIX) {
        /* A peer's path may be longer than any that we take, up to its system's own limit. */
        if (!memchr(address->bytes + 1, 0, sizeof address->bytes - 2))
            return MSP_BAD_ADDRESS;
        length = format_unix(address, whole);
    } else if (address_check(address) == MSP_OK) {
        os_host_format(address, host);
        length = snprintf(whole, sizeof whole, address->family == MSP_IPV6 ? "[%s]:%u" : "%s:%u", host,
                          (unsigned)address->port);
    } else {
        return MSP_BAD_ADDRESS;
    }
    if ((size_t)length >= capacity)
        return MSP_BUFFER_TOO_SMALL;
    memcpy(text, whole, (size_t)length + 1);
    return MSP_OK;
}

void addresses_interleave(msp_address *addresses, size_t count)
{
    for (size_t place = 1; place < count; place++) {
        size_t other = place;
        while (other < count && addresses[other].family == addresses[place - 1].family)
            other++;
        if (other == count)
            return;
        msp_address moved = addresses[other];
        memmove(&addresses[place + 1], &addresses[place], (other - place) * sizeof moved);
        addresses[place] = moved;
    }
}

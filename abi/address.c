#include "io/address.h"
#include "io/lookup.h"
#include "network_args.h"

msp_status msp_address_parse(const char *text, msp_address *address)
{
    return text && address ? address_parse(text, address) : MSP_NULL_POINTER;
}

msp_status msp_address_format(const msp_address *address, char *text, size_t capacity)
{
    return address && text ? address_format(address, text, capacity) : MSP_NULL_POINTER;
}

msp_status msp_lookup_create(const char *host, uint32_t port, msp_lookup *lookup)
{
    uint64_t handle = 0;
    msp_status status = lookup ? host_check(host, port) : MSP_NULL_POINTER;
    if (status == MSP_OK)
        status = lookup_create(host, (uint16_t)port, &handle);
    if (status == MSP_OK)
        *lookup = handle_out(handle);
    return status;
}

msp_status msp_lookup_addresses(msp_cx cx, msp_lookup lookup, msp_address *addresses, size_t capacity,
                                size_t *count)
{
    if (!addresses || !count)
        return MSP_NULL_POINTER;
    if (!capacity || size_impossible(capacity))
        return MSP_BAD_SIZE;
    RETURN_STEPS(call, cx, lookup, lookup_addresses(&call, handle_in(lookup), addresses, capacity, count));
}

msp_status msp_lookup_release(msp_lookup lookup)
{
    struct wakeups wakeups = {0};
    msp_status status = lookup_release(handle_in(lookup), &wakeups);
    wakeups_run(&wakeups);
    return status;
}

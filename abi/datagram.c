#include "mainspring/datagram.h"

#include "io/address.h"
#include "io/datagram.h"
#include "network_args.h"

msp_status msp_datagram_create(const msp_address *address, const msp_socket_options *options,
                               msp_datagram *datagram)
{
    if (!address || !datagram)
        return MSP_NULL_POINTER;
    msp_socket_options ours;
    uint64_t handle = 0;
    msp_status status = socket_options_read(&ours, options);
    if (status == MSP_OK)
        status = address_check(address);
    if (status == MSP_OK)
        status = endpoint_create_socket(KIND_DATAGRAM, address, &ours, &handle);
    if (status == MSP_OK)
        *datagram = handle_out(handle);
    return status;
}

msp_status msp_datagram_set_peer(msp_datagram datagram, const msp_address *peer)
{
    msp_status status = peer ? address_check_named(peer) : MSP_NULL_POINTER;
    return status == MSP_OK ? datagram_set_peer(handle_in(datagram), peer) : status;
}

msp_status msp_datagram_send(msp_cx cx, msp_datagram datagram, const void *data, size_t size,
                             const msp_address *to)
{
    if (!data && size)
        return MSP_NULL_POINTER;
    if (size_impossible(size))
        return MSP_BAD_SIZE;
    if (to && address_check_named(to) != MSP_OK)
        return MSP_BAD_ADDRESS;
    RETURN_STEPS(call, cx, datagram, datagram_send(&call, handle_in(datagram), data, size, to));
}

msp_status msp_datagram_receive(msp_cx cx, msp_datagram datagram, void *buffer, size_t capacity,
                                size_t *count, msp_address *from)
{
    if ((!buffer && capacity) || !count)
        return MSP_NULL_POINTER;
    if (size_impossible(capacity))
        return MSP_BAD_SIZE;
    RETURN_STEPS(call, cx, datagram,
                 datagram_receive(&call, handle_in(datagram), buffer, capacity, count, from));
}

msp_status msp_datagram_ready(msp_cx cx, msp_datagram datagram, uint32_t interest, msp_ready_report *report)
{
    msp_status status = ready_check(interest, report);
    if (status != MSP_OK)
        return status;
    msp_ready_report ours = {0};
    RUN_STEPS(call, cx, datagram,
              endpoint_ready(&call, KIND_DATAGRAM, handle_in(datagram), interest, report ? &ours : NULL));
    return ready_finish(call.status, report, &ours);
}

msp_status msp_datagram_address(msp_datagram datagram, msp_address *address)
{
    return address ? endpoint_address(KIND_DATAGRAM, handle_in(datagram), address) : MSP_NULL_POINTER;
}

msp_status msp_datagram_descriptor(msp_datagram datagram, int32_t *descriptor)
{
    return descriptor ? endpoint_descriptor(KIND_DATAGRAM, handle_in(datagram), descriptor)
                      : MSP_NULL_POINTER;
}

msp_status msp_datagram_close(msp_datagram datagram)
{
    return endpoint_close(KIND_DATAGRAM, handle_in(datagram));
}

msp_status msp_datagram_release(msp_datagram datagram)
{
    return endpoint_release(KIND_DATAGRAM, handle_in(datagram));
}

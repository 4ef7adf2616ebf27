#include "io/datagram.h"

#include "io/readiness.h"
#include "os/socket.h"

msp_status datagram_set_peer(uint64_t handle, const msp_address *peer)
{
    struct endpoint *datagram;
    msp_status status = endpoint_lock(KIND_DATAGRAM, handle, &datagram);
    if (status != MSP_OK)
        return status;
    if (peer->family != datagram->family)
        return endpoint_unlock(datagram, MSP_BAD_ADDRESS);
    return endpoint_unlock(datagram, os_datagram_set_peer(datagram->source.watch.descriptor, peer));
}

msp_status datagram_send(struct call *call, uint64_t handle, const void *data, size_t size,
                         const msp_address *to)
{
    struct endpoint *datagram;
    msp_status status = endpoint_lock(KIND_DATAGRAM, handle, &datagram);
    if (status != MSP_OK)
        return status;
    if (to && to->family != datagram->family)
        return endpoint_unlock(datagram, MSP_BAD_ADDRESS);
    struct source *source = &datagram->source;
    pause_end(call, source);
    /* Always tried: that one datagram found no room says nothing of the next, which may go elsewhere. */
    (void)source_worth_trying(call, source, READY_WRITE);
    status = os_datagram_send(source->watch.descriptor, data, size, to);
    if (status == MSP_PENDING)
        status = source_wait(call, source, READY_WRITE);
    else if (status == MSP_BUSY)
        status = pause_begin(call, source, &datagram->paused_until);
    return endpoint_unlock(datagram, status);
}

msp_status datagram_receive(struct call *call, uint64_t handle, void *buffer, size_t capacity, size_t *count,
                            msp_address *from)
{
    struct endpoint *datagram;
    msp_status status = endpoint_lock(KIND_DATAGRAM, handle, &datagram);
    if (status != MSP_OK)
        return status;
    struct source *source = &datagram->source;
    status = MSP_PENDING;
    if (source_worth_trying(call, source, READY_READ))
        status = os_datagram_receive(source->watch.descriptor, buffer, capacity, count, from);
    if (status == MSP_PENDING)
        status = source_wait(call, source, READY_READ);
    return endpoint_unlock(datagram, status);
}

#include "io/listener.h"

#include "io/readiness.h"
#include "io/socket_stream.h"
#include "os/socket.h"

static msp_status accept_one(struct endpoint *listener, uint64_t *stream, msp_address *peer)
{
    /* The stream comes first, so that no connection is taken and then dropped for want of memory. */
    if (!listener->spare)
        listener->spare = stream_create();
    if (!listener->spare)
        return MSP_NO_MEMORY;
    int descriptor = -1;
    msp_status status = os_socket_accept(listener->source.watch.descriptor, &descriptor, peer);
    if (status == MSP_OK) {
        *stream = socket_stream_publish(listener->spare, descriptor, listener->family);
        listener->spare = NULL;
    }
    return status;
}

/* The connection stays in the queue, and no event comes when a descriptor or memory is freed. */
static msp_status wait_out_shortage(struct call *call, struct endpoint *listener, msp_status shortage)
{
    /* Linux refuses even when no connection is waiting. Then there is nothing to try again for. */
    msp_status status = readiness_wait(call, &listener->source, MSP_READABLE, NULL);
    if (status != MSP_OK)
        return status;
    status = pause_begin(call, &listener->source, &listener->paused_until);
    return status == MSP_TIMED_OUT ? shortage : status;
}

msp_status listener_accept(struct call *call, uint64_t handle, uint64_t *stream, msp_address *peer)
{
    struct endpoint *listener;
    msp_status status = endpoint_lock(KIND_LISTENER, handle, &listener);
    if (status != MSP_OK)
        return status;
    pause_end(call, &listener->source);
    status = MSP_PENDING;
    if (source_worth_trying(call, &listener->source, READY_READ))
        status = accept_one(listener, stream, peer);
    if (status == MSP_PENDING)
        status = source_wait(call, &listener->source, READY_READ);
    else if (status == MSP_NO_DESCRIPTORS || status == MSP_NO_MEMORY)
        status = wait_out_shortage(call, listener, status);
    return endpoint_unlock(listener, status);
}

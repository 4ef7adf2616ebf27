#include "io/endpoint.h"

#include "io/readiness.h"
#include "io/stream.h"
#include "os/socket.h"
#include "os/virtual.h"

/* Publishes the endpoint if its descriptor was made, and otherwise frees it. */
static msp_status finish(enum kind kind, struct endpoint *endpoint, msp_status made, int descriptor,
                         uint64_t *handle)
{
    if (made != MSP_OK) {
        object_free(kind, &endpoint->source.object);
        return made;
    }
    source_init(&endpoint->source, descriptor);
    *handle = object_publish(kind, &endpoint->source.object);
    return MSP_OK;
}

msp_status endpoint_create_socket(enum kind kind, const msp_address *address,
                                  const msp_socket_options *options, uint64_t *handle)
{
    struct endpoint *endpoint = object_create(kind, sizeof *endpoint);
    if (!endpoint)
        return MSP_NO_MEMORY;
    endpoint->family = address->family;
    int descriptor = -1;
    msp_status status = kind == KIND_LISTENER ? os_socket_listen(address, options, &descriptor)
                                              : os_datagram_create(address, options, &descriptor);
    return finish(kind, endpoint, status, descriptor, handle);
}

/* With a descriptor of its own, a watch never meets a number that its owner has closed and the system has
 * given out again, and a reactor never sees one number twice. */
msp_status endpoint_create_watch(int descriptor, uint64_t *handle)
{
    struct endpoint *endpoint = object_create(KIND_WATCH, sizeof *endpoint);
    if (!endpoint)
        return MSP_NO_MEMORY;
    int duplicate = -1;
    msp_status status = os_ready_duplicate(descriptor, &duplicate);
    return finish(KIND_WATCH, endpoint, status, duplicate, handle);
}

msp_status endpoint_lock(enum kind kind, uint64_t handle, struct endpoint **endpoint)
{
    *endpoint = object_lock(kind, handle);
    if (!*endpoint)
        return MSP_BAD_HANDLE;
    return (*endpoint)->closed ? endpoint_unlock(*endpoint, MSP_CLOSED) : MSP_OK;
}

msp_status endpoint_ready(struct call *call, enum kind kind, uint64_t handle, uint32_t interest,
                          msp_ready_report *report)
{
    struct endpoint *endpoint;
    msp_status status = endpoint_lock(kind, handle, &endpoint);
    if (status != MSP_OK)
        return status;
    return endpoint_unlock(endpoint, readiness_wait(call, &endpoint->source, interest, report));
}

msp_status endpoint_address(enum kind kind, uint64_t handle, msp_address *address)
{
    struct endpoint *endpoint;
    msp_status status = endpoint_lock(kind, handle, &endpoint);
    if (status != MSP_OK)
        return status;
    return endpoint_unlock(endpoint, os_socket_address(endpoint->source.watch.descriptor, address));
}

msp_status endpoint_descriptor(enum kind kind, uint64_t handle, int32_t *descriptor)
{
    struct endpoint *endpoint;
    msp_status status = endpoint_lock(kind, handle, &endpoint);
    if (status != MSP_OK)
        return status;
    if (is_virtual(endpoint->source.watch.descriptor))
        return endpoint_unlock(endpoint, MSP_UNSUPPORTED);
    *descriptor = endpoint->source.watch.descriptor;
    return endpoint_unlock(endpoint, MSP_OK);
}

static msp_status end(enum kind kind, uint64_t handle, bool release)
{
    struct endpoint *endpoint = object_lock(kind, handle);
    if (!endpoint)
        return MSP_BAD_HANDLE;
    struct wakeups wakeups = {0};
    if (!endpoint->closed) {
        endpoint->closed = true;
        source_detach(&endpoint->source, &wakeups);
        os_socket_close(endpoint->source.watch.descriptor);
        if (endpoint->spare)
            object_free(KIND_STREAM, &endpoint->spare->source.object);
        endpoint->spare = NULL;
    }
    if (release)
        object_retire(&endpoint->source.object);
    object_unlock(&endpoint->source.object);
    if (release)
        object_free(kind, &endpoint->source.object);
    wakeups_run(&wakeups);
    return MSP_OK;
}

msp_status endpoint_close(enum kind kind, uint64_t handle)
{
    return end(kind, handle, false);
}

msp_status endpoint_release(enum kind kind, uint64_t handle)
{
    return end(kind, handle, true);
}

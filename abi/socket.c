#include "io/address.h"
#include "io/connector.h"
#include "io/listener.h"
#include "io/socket_stream.h"
#include "network_args.h"

msp_status msp_listen(const msp_address *address, const msp_socket_options *options, msp_listener *listener)
{
    if (!address || !listener)
        return MSP_NULL_POINTER;
    msp_socket_options ours;
    uint64_t handle = 0;
    msp_status status = socket_options_read(&ours, options);
    if (status == MSP_OK)
        status = address_check_named(address);
    if (status == MSP_OK)
        status = endpoint_create_socket(KIND_LISTENER, address, &ours, &handle);
    if (status == MSP_OK)
        *listener = handle_out(handle);
    return status;
}

msp_status msp_accept(msp_cx cx, msp_listener listener, msp_stream *stream, msp_address *peer)
{
    if (!stream)
        return MSP_NULL_POINTER;
    uint64_t handle = 0;
    RUN_STEPS(call, cx, listener, listener_accept(&call, handle_in(listener), &handle, peer));
    if (call.status == MSP_OK)
        *stream = handle_out(handle);
    return call.status;
}

msp_status msp_listener_ready(msp_cx cx, msp_listener listener)
{
    RETURN_STEPS(call, cx, listener,
                 endpoint_ready(&call, KIND_LISTENER, handle_in(listener), MSP_READABLE, NULL));
}

msp_status msp_listener_address(msp_listener listener, msp_address *address)
{
    return address ? endpoint_address(KIND_LISTENER, handle_in(listener), address) : MSP_NULL_POINTER;
}

msp_status msp_listener_descriptor(msp_listener listener, int32_t *descriptor)
{
    return descriptor ? endpoint_descriptor(KIND_LISTENER, handle_in(listener), descriptor)
                      : MSP_NULL_POINTER;
}

msp_status msp_listener_close(msp_listener listener)
{
    return endpoint_close(KIND_LISTENER, handle_in(listener));
}

msp_status msp_listener_release(msp_listener listener)
{
    return endpoint_release(KIND_LISTENER, handle_in(listener));
}

msp_status msp_connector_create(const msp_address *addresses, size_t count, const msp_socket_options *options,
                                msp_connector *connector)
{
    if (!addresses || !connector)
        return MSP_NULL_POINTER;
    if (!count || count > MSP_MAX_ADDRESSES)
        return MSP_BAD_SIZE;
    msp_socket_options ours;
    uint64_t handle = 0;
    msp_status status = socket_options_read(&ours, options);
    for (size_t i = 0; i < count && status == MSP_OK; i++)
        status = address_check_named(&addresses[i]);
    if (status == MSP_OK)
        status = connector_create(addresses, count, &ours, &handle);
    if (status == MSP_OK)
        *connector = handle_out(handle);
    return status;
}

msp_status msp_connector_create_by_name(const char *host, uint32_t port, const msp_socket_options *options,
                                        msp_connector *connector)
{
    msp_socket_options ours;
    uint64_t handle = 0;
    msp_status status = connector ? host_check(host, port) : MSP_NULL_POINTER;
    if (status == MSP_OK)
        status = socket_options_read(&ours, options);
    if (status == MSP_OK)
        status = connector_create_by_name(host, (uint16_t)port, &ours, &handle);
    if (status == MSP_OK)
        *connector = handle_out(handle);
    return status;
}

msp_status msp_connect(msp_cx cx, msp_connector connector, msp_stream *stream)
{
    if (!stream)
        return MSP_NULL_POINTER;
    uint64_t handle = 0;
    RUN_STEPS(call, cx, connector, connector_connect(&call, handle_in(connector), &handle));
    if (call.status == MSP_OK)
        *stream = handle_out(handle);
    return call.status;
}

msp_status msp_connector_release(msp_connector connector)
{
    return connector_release(handle_in(connector));
}

msp_status msp_stream_pair(msp_stream *first, msp_stream *second)
{
    if (!first || !second)
        return MSP_NULL_POINTER;
    uint64_t handles[2] = {0};
    msp_status status = socket_stream_pair(handles);
    if (status == MSP_OK) {
        *first = handle_out(handles[0]);
        *second = handle_out(handles[1]);
    }
    return status;
}

msp_status msp_stream_address(msp_stream stream, msp_address *address)
{
    return address ? socket_stream_address(handle_in(stream), address) : MSP_NULL_POINTER;
}

msp_status msp_stream_peer_address(msp_stream stream, msp_address *address)
{
    return address ? socket_stream_peer_address(handle_in(stream), address) : MSP_NULL_POINTER;
}

msp_status msp_stream_set_no_delay(msp_stream stream, uint32_t enabled)
{
    return enabled <= 1 ? socket_stream_set_no_delay(handle_in(stream), enabled) : MSP_BAD_ARGUMENT;
}

msp_status msp_stream_set_keep_alive(msp_stream stream, uint64_t idle)
{
    return keep_alive_in_range(idle) ? socket_stream_set_keep_alive(handle_in(stream), idle)
                                     : MSP_BAD_ARGUMENT;
}

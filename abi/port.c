#include "mainspring/port.h"

#include "args.h"
#include "sched/port.h"

msp_status msp_port_create(msp_port *port)
{
    if (!port)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = port_create(&handle);
    if (status == MSP_OK)
        *port = handle_out(handle);
    return status;
}

msp_status msp_port_take(msp_cx cx, msp_port port, uint64_t *tokens, size_t capacity, size_t *count)
{
    if (!tokens || !count)
        return MSP_NULL_POINTER;
    if (capacity == 0 || capacity > PTRDIFF_MAX / sizeof *tokens)
        return MSP_BAD_SIZE;
    RETURN_STEPS(call, cx, port, port_take(&call, handle_in(port), tokens, capacity, count));
}

msp_status msp_port_descriptor(msp_port port, int32_t *descriptor)
{
    return descriptor ? port_descriptor(handle_in(port), descriptor) : MSP_NULL_POINTER;
}

msp_status msp_port_release(msp_port port)
{
    return port_release(handle_in(port));
}

#include "mainspring/process.h"

#include "args.h"
#include "io/process.h"

msp_status msp_process_spawn(const char *const *arguments, const msp_process_options *options,
                             msp_process *process)
{
    if (!arguments || !process)
        return MSP_NULL_POINTER;
    if (!arguments[0])
        return MSP_BAD_ARGUMENT;
    msp_process_options ours;
    msp_status status = OPTIONS_READ(&ours, options);
    if (status != MSP_OK)
        return status;
    if (ours.flags & ~(uint32_t)(MSP_PROCESS_KILL_ON_RELEASE | MSP_PROCESS_NEW_GROUP) || ours.reserved ||
        ours.input > MSP_STDIO_DESCRIPTOR || ours.output > MSP_STDIO_DESCRIPTOR ||
        ours.error > MSP_STDIO_OUTPUT)
        return MSP_BAD_OPTION;
    /* A descriptor without its choice must not be ignored in silence. */
    if ((ours.input_descriptor && ours.input != MSP_STDIO_DESCRIPTOR) ||
        (ours.output_descriptor && ours.output != MSP_STDIO_DESCRIPTOR) ||
        (ours.error_descriptor && ours.error != MSP_STDIO_DESCRIPTOR))
        return MSP_BAD_OPTION;
    uint64_t handle;
    status = process_spawn(arguments, &ours, &handle);
    if (status == MSP_OK)
        *process = handle_out(handle);
    return status;
}

msp_status msp_process_take_stream(msp_process process, uint32_t which, msp_stream *stream)
{
    if (!stream)
        return MSP_NULL_POINTER;
    if (which > MSP_STDERR)
        return MSP_BAD_ARGUMENT;
    uint64_t handle;
    msp_status status = process_take_stream(handle_in(process), which, &handle);
    if (status == MSP_OK)
        *stream = handle_out(handle);
    return status;
}

msp_status msp_process_wait(msp_cx cx, msp_process process, int32_t *code, int32_t *signal)
{
    int32_t unwanted;
    RETURN_STEPS(
        call, cx, process,
        process_wait(&call, handle_in(process), code ? code : &unwanted, signal ? signal : &unwanted));
}

msp_status msp_process_kill(msp_process process, int32_t signal)
{
    return process_kill(handle_in(process), signal);
}

msp_status msp_process_id(msp_process process, int64_t *id)
{
    return id ? process_id(handle_in(process), id) : MSP_NULL_POINTER;
}

msp_status msp_process_release(msp_process process)
{
    return process_release(handle_in(process));
}

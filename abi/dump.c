#include "mainspring/dump.h"

#include "args.h"
#include "sched/dump.h"
#include "sched/runtime.h"

msp_status msp_dump_create(msp_runtime runtime, msp_dump *dump)
{
    if (!dump)
        return MSP_NULL_POINTER;
    struct runtime *found = runtime_get(handle_in(runtime));
    if (!found)
        return MSP_BAD_HANDLE;
    uint64_t handle;
    msp_status status = dump_create(found, NULL, &handle);
    runtime_unref(found);
    if (status == MSP_OK)
        *dump = handle_out(handle);
    return status;
}

msp_status msp_dump_text(msp_dump dump, const char **text)
{
    return text ? dump_text(handle_in(dump), text) : MSP_NULL_POINTER;
}

msp_status msp_dump_inspect(msp_dump dump, size_t index, msp_dump_report *report)
{
    msp_dump_report ours;
    msp_status status = REPORT_CHECK(report);
    if (status == MSP_OK && (status = dump_report(handle_in(dump), index, &ours)) == MSP_OK)
        report_write(report, &ours, sizeof ours);
    return status;
}

msp_status msp_dump_release(msp_dump dump)
{
    return dump_release(handle_in(dump));
}

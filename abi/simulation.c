#include "mainspring/simulation.h"

#include "args.h"
#include "sched/simulation.h"

msp_status msp_simulation_inspect(msp_runtime runtime, msp_simulation_report *report)
{
    msp_simulation_report ours;
    msp_status status = REPORT_CHECK(report);
    if (status == MSP_OK && (status = simulation_report(handle_in(runtime), &ours)) == MSP_OK)
        report_write(report, &ours, sizeof ours);
    return status;
}

msp_status msp_simulation_take_deadlock(msp_runtime runtime, msp_dump *dump)
{
    if (!dump)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = simulation_take_deadlock(handle_in(runtime), &handle);
    if (status == MSP_OK)
        *dump = handle_out(handle);
    return status;
}

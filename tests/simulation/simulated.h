#ifndef TESTS_SIMULATION_SIMULATED_H
#define TESTS_SIMULATION_SIMULATED_H

#include "sched/common.h"

#include <string.h>

#define HOUR ((uint64_t)3600 * MSP_SECOND)

static inline struct bench simulate(uint32_t workers, msp_simulation_options options)
{
    options.size = sizeof options;
    return bench_on(new_runtime((msp_runtime_options){.workers = workers, .simulation = &options}));
}

static inline msp_simulation_report inspect_simulation(msp_runtime runtime)
{
    msp_simulation_report report = {.size = sizeof report};
    assert_ok(msp_simulation_inspect(runtime, &report));
    return report;
}

#endif

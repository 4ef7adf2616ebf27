#include "table.h"

static msp_runtime simulated(void)
{
    msp_runtime_options options = {.size = sizeof options, .backend = "simulated"};
    msp_runtime runtime;
    assert_ok(msp_runtime_create(&options, &runtime));
    return runtime;
}

ROW(msp_simulation_inspect)
{
    msp_simulation_report report = {.size = sizeof report};
    assert_status(msp_simulation_inspect(f->runtime, &report), MSP_UNSUPPORTED);
    msp_runtime runtime = simulated();
    TRY(msp_simulation_inspect, HANDLE(runtime), REPORT(&report));
    cr_assert_neq(report.seed, 0);
    test_runtime_end(runtime);
}

ROW(msp_simulation_take_deadlock)
{
    msp_dump dump;
    assert_status(msp_simulation_take_deadlock(f->runtime, &dump), MSP_UNSUPPORTED);
    msp_runtime runtime = simulated();
    assert_status(msp_park(f->cx), MSP_DEADLOCK);
    TRY(msp_simulation_take_deadlock, HANDLE(runtime), OUT(&dump));
    assert_ok(msp_dump_release(dump));
    test_runtime_end(runtime);
}

Test(bad_input, simulation_options)
{
    const size_t size = sizeof(msp_simulation_options);
    const msp_simulation_options bad[] = {
        {.size = size, .flags = 2},          {.size = size, .poll_time = UINT64_MAX},
        {.size = size, .delay = UINT64_MAX}, {.size = size, .jitter = UINT64_MAX},
        {.size = size, .resets = 1000001},
    };
    msp_runtime_options options = {.size = sizeof options};
    msp_runtime runtime;
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        options.simulation = &bad[i];
        assert_status(msp_runtime_create(&options, &runtime), MSP_BAD_OPTION);
    }
    options.simulation = &(msp_simulation_options){.seed = 1};
    assert_status(msp_runtime_create(&options, &runtime), MSP_BAD_SIZE);

    char real[16] = {0};
    memcpy(real, msp_backends(), strcspn(msp_backends(), " "));
    options.backend = real;
    options.simulation = &(msp_simulation_options){.size = size};
    assert_status(msp_runtime_create(&options, &runtime), MSP_BAD_OPTION);
}

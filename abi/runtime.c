#include "mainspring/runtime.h"

#include "args.h"
#include "base/backends.h"
#include "mainspring/time.h"
#include "sched/runtime.h"
#include "sched/scope.h"

const char *msp_backends(void)
{
    return &BUILT_IN_BACKENDS[sizeof BUILT_IN_BACKENDS > 1];
}

static msp_status simulation_options_read(msp_simulation_options *ours, const msp_simulation_options *theirs)
{
    const uint64_t longest = (uint64_t)MSP_MAX_SIMULATED_SECONDS * MSP_SECOND;
    msp_status status = OPTIONS_READ(ours, theirs);
    if (status == MSP_OK &&
        (ours->flags & ~(uint64_t)MSP_SIMULATION_AWAIT_THREADS || ours->poll_time > longest ||
         ours->delay > longest || ours->jitter > longest || ours->resets > 1000000))
        return MSP_BAD_OPTION;
    return status;
}

msp_status msp_runtime_create(const msp_runtime_options *options, msp_runtime *runtime)
{
    if (!runtime)
        return MSP_NULL_POINTER;
    msp_runtime_options ours;
    msp_status status = OPTIONS_READ(&ours, options);
    if (status != MSP_OK)
        return status;
    if (ours.workers > MSP_MAX_WORKERS ||
        ours.flags & ~(uint32_t)(MSP_RUNTIME_HOSTED | MSP_RUNTIME_DETECT_DEADLOCK))
        return MSP_BAD_OPTION;
    msp_simulation_options simulation;
    if ((status = simulation_options_read(&simulation, ours.simulation)) != MSP_OK)
        return status;
    if (ours.simulation)
        ours.simulation = &simulation;
    uint64_t handle;
    if ((status = runtime_create(&ours, &handle)) == MSP_OK)
        *runtime = handle_out(handle);
    return status;
}

msp_status msp_runtime_scope(msp_runtime runtime, msp_scope *scope)
{
    if (!scope)
        return MSP_NULL_POINTER;
    struct runtime *found = object_lock(KIND_RUNTIME, handle_in(runtime));
    if (!found)
        return MSP_BAD_HANDLE;
    *scope = handle_out(object_handle(&found->root->object));
    object_unlock(&found->object);
    return MSP_OK;
}

msp_status msp_runtime_close(msp_cx cx, msp_runtime runtime)
{
    return runtime_close(handle_in(cx), handle_in(runtime));
}

msp_status msp_runtime_release(msp_runtime runtime)
{
    return runtime_release(handle_in(runtime));
}

msp_status msp_runtime_step(msp_runtime runtime)
{
    struct runtime *found = runtime_get(handle_in(runtime));
    if (!found)
        return MSP_BAD_HANDLE;
    bool polled;
    msp_status status = host_step(found, &polled);
    runtime_unref(found);
    return status;
}

msp_status msp_runtime_descriptor(msp_runtime runtime, int32_t *descriptor)
{
    if (!descriptor)
        return MSP_NULL_POINTER;
    struct runtime *found = runtime_get(handle_in(runtime));
    if (!found)
        return MSP_BAD_HANDLE;
    msp_status status = host_descriptor(found, descriptor);
    runtime_unref(found);
    return status;
}

msp_status msp_runtime_inspect(msp_runtime runtime, msp_runtime_report *report)
{
    msp_status status = REPORT_CHECK(report);
    if (status != MSP_OK)
        return status;
    struct runtime *found = runtime_get(handle_in(runtime));
    if (!found)
        return MSP_BAD_HANDLE;
    msp_runtime_report ours;
    runtime_report(found, &ours);
    runtime_unref(found);
    report_write(report, &ours, sizeof ours);
    return MSP_OK;
}

msp_status msp_worker_inspect(msp_runtime runtime, uint32_t worker, msp_worker_report *report)
{
    msp_status status = REPORT_CHECK(report);
    if (status != MSP_OK)
        return status;
    struct runtime *found = runtime_get(handle_in(runtime));
    if (!found)
        return MSP_BAD_HANDLE;
    if (worker < found->worker_count) {
        msp_worker_report ours;
        worker_report(&found->workers[worker], &ours);
        report_write(report, &ours, sizeof ours);
    } else {
        status = MSP_BAD_ARGUMENT;
    }
    runtime_unref(found);
    return status;
}

msp_status msp_runtime_on_long_poll(msp_runtime runtime, uint64_t threshold, msp_long_poll_fn callback,
                                    msp_drop_fn drop, void *user)
{
    if (!callback)
        return MSP_NULL_POINTER;
    if (!threshold)
        return MSP_BAD_ARGUMENT;
    struct runtime *found = runtime_get(handle_in(runtime));
    if (!found)
        return MSP_BAD_HANDLE;
    msp_status status = long_poll_watch(found, &(struct long_poll_watch){threshold, callback, drop, user});
    runtime_unref(found);
    return status;
}

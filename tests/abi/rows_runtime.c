#include "table.h"

ROW_WITHOUT_STATUS(msp_backends)
{
    cr_assert(*msp_backends());
    cr_assert(strstr(msp_status_message(MSP_NO_SUCH_BACKEND), msp_backends()));
}

ROW(msp_runtime_create)
{
    msp_runtime_options options = {.size = sizeof options, .workers = 1};
    msp_runtime runtime;
    FLAGS_FIELD(options.flags);
    BAD_FIELD(options.workers, REFUSED(MSP_MAX_WORKERS + 1, MSP_BAD_OPTION),
              REFUSED(UINT32_MAX, MSP_BAD_OPTION));
    BAD_FIELD(options.backend, REFUSED("iocp", MSP_NO_SUCH_BACKEND),
              REFUSED(text_of_length(65536), MSP_NO_SUCH_BACKEND));
    TRY(msp_runtime_create, OPTIONS(&options), OUT(&runtime));
    test_runtime_end(runtime);
}

ROW(msp_runtime_scope)
{
    msp_scope scope;
    TRY(msp_runtime_scope, HANDLE(f->runtime), OUT(&scope));
    cr_assert_eq(scope, f->scope);
}

ROW(msp_runtime_close)
{
    TRY(msp_runtime_close, HANDLE(f->cx), HANDLE(f->runtime));
}

ROW(msp_runtime_release)
{
    msp_runtime runtime = test_runtime(1);
    assert_ok(msp_runtime_close(f->cx, runtime));
    TRY(msp_runtime_release, RELEASED(runtime));
}

ROW(msp_runtime_step)
{
    msp_runtime hosted = test_hosted_runtime();
    TRY(msp_runtime_step, HANDLE(hosted));
    assert_status(msp_runtime_step(f->runtime), MSP_UNSUPPORTED);
    test_runtime_end(hosted);
}

ROW(msp_runtime_descriptor)
{
    msp_runtime hosted = test_hosted_runtime();
    int32_t descriptor;
    TRY(msp_runtime_descriptor, HANDLE(hosted), OUT(&descriptor));
    cr_assert_geq(descriptor, 0);
    test_runtime_end(hosted);
}

ROW(msp_runtime_inspect)
{
    msp_runtime_report report = {.size = sizeof report};
    TRY(msp_runtime_inspect, HANDLE(f->runtime), REPORT(&report));
    cr_assert_eq(report.workers, 1);
}

ROW(msp_worker_inspect)
{
    msp_worker_report report = {.size = sizeof report};
    TRY(msp_worker_inspect, HANDLE(f->runtime),
        VALUE(0U, REFUSED(1, MSP_BAD_ARGUMENT), REFUSED(UINT32_MAX, MSP_BAD_ARGUMENT)), REPORT(&report));
    cr_assert_eq(report.steals, 0);
}

static void ignore_long_poll(const msp_long_poll_report *report, void *user)
{
    (void)user;
    (void)report;
}

ROW(msp_runtime_on_long_poll)
{
    msp_runtime runtime = test_runtime(1);
    atomic_int drops = 0;
    TRY(msp_runtime_on_long_poll, HANDLE(runtime), VALUE((uint64_t)MSP_SECOND, REFUSED(0, MSP_BAD_ARGUMENT)),
        POINTER(ignore_long_poll), count_call, &drops);
    assert_status(msp_runtime_on_long_poll(runtime, 1, ignore_long_poll, count_call, &drops),
                  MSP_WRONG_STATE);
    assert_ok(msp_runtime_close(f->cx, runtime));
    assert_status(msp_runtime_on_long_poll(runtime, 1, ignore_long_poll, count_call, &drops), MSP_CLOSED);
    cr_assert_eq(drops, 1);
    assert_ok(msp_runtime_release(runtime));
}

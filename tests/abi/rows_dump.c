#include "table.h"

static msp_dump dump_of(msp_runtime runtime)
{
    msp_dump dump;
    assert_ok(msp_dump_create(runtime, &dump));
    return dump;
}

ROW(msp_dump_create)
{
    msp_dump dump;
    TRY(msp_dump_create, HANDLE(f->runtime), OUT(&dump));
    assert_ok(msp_dump_release(dump));
}

ROW(msp_dump_text)
{
    msp_dump dump = dump_of(f->runtime);
    const char *text;
    TRY(msp_dump_text, HANDLE(dump), OUT(&text));
    cr_assert_not_null(strstr(text, "future"));
    assert_ok(msp_dump_release(dump));
}

ROW(msp_dump_inspect)
{
    msp_dump dump = dump_of(f->runtime);
    msp_dump_report report = {.size = sizeof report};
    TRY(msp_dump_inspect, HANDLE(dump),
        VALUE((size_t)1, REFUSED(2, MSP_NOT_FOUND), REFUSED(SIZE_MAX, MSP_NOT_FOUND)), REPORT(&report));
    cr_assert_eq(report.handle, (uintptr_t)f->task);
    assert_ok(msp_dump_release(dump));
}

ROW(msp_dump_release)
{
    msp_dump dump = dump_of(f->runtime);
    TRY(msp_dump_release, RELEASED(dump));
}

#include "table.h"

ROW(msp_port_create)
{
    msp_port port;
    TRY(msp_port_create, OUT(&port));
    assert_ok(msp_port_release(port));
}

ROW(msp_port_take)
{
    msp_waker_options options = {.size = sizeof options, .port = f->port, .token = 7};
    msp_cx waker;
    assert_ok(msp_waker_cx_create(NULL, &options, &waker));
    assert_status(msp_park(waker), MSP_PENDING);
    assert_ok(msp_cx_wake(waker));

    uint64_t tokens[4];
    size_t count;
    TRY(msp_port_take, HANDLE(f->cx), HANDLE(f->port), OUT_BYTES(tokens, sizeof tokens),
        VALUE(COUNT_OF(tokens), REFUSED(0, MSP_BAD_SIZE)), OUT(&count));
    cr_assert_eq(count, 1);
    cr_assert_eq(tokens[0], 7);
    assert_ok(msp_cx_release(waker));
}

ROW(msp_port_descriptor)
{
    int32_t descriptor;
    TRY(msp_port_descriptor, HANDLE(f->port), OUT(&descriptor));
    cr_assert_geq(descriptor, 0);
}

ROW(msp_port_release)
{
    TRY(msp_port_release, RELEASED(f->port));
    f->port = NULL;
}

#include "table.h"

static msp_promise new_promise(void)
{
    msp_promise promise;
    assert_ok(msp_promise_create(&promise));
    return promise;
}

ROW(msp_promise_create)
{
    msp_promise promise;
    TRY(msp_promise_create, OUT(&promise));
    assert_ok(msp_promise_release(promise));
}

ROW(msp_promise_resolve)
{
    msp_promise promise = new_promise();
    atomic_int drops = 0;
    TRY(msp_promise_resolve, HANDLE(promise), &drops, count_call);
    assert_status(msp_promise_resolve(promise, &drops, count_call), MSP_ALREADY_RESOLVED);
    assert_ok(msp_promise_release(promise));
    cr_assert_eq(atomic_load(&drops), 1);
}

ROW(msp_promise_fail)
{
    msp_promise promise = new_promise();
    atomic_int drops = 0;
    TRY(msp_promise_fail, HANDLE(promise),
        VALUE(MSP_FAILED, REFUSED(MSP_OK, MSP_BAD_ARGUMENT), REFUSED(MSP_PENDING, MSP_BAD_ARGUMENT)), &drops,
        count_call);
    assert_ok(msp_promise_release(promise));
    cr_assert_eq(atomic_load(&drops), 1);
}

ROW(msp_promise_wait)
{
    msp_promise promise = new_promise();
    assert_ok(msp_promise_fail(promise, MSP_FAILED, f, NULL));
    msp_status outcome;
    void *value;
    TRY(msp_promise_wait, HANDLE(f->cx), HANDLE(promise), OPTIONAL_OUT(&outcome), OPTIONAL_OUT(&value));
    assert_status(outcome, MSP_FAILED);
    cr_assert_eq(value, (void *)f);
    assert_ok(msp_promise_release(promise));
}

ROW(msp_promise_release)
{
    msp_promise promise = new_promise();
    TRY(msp_promise_release, RELEASED(promise));
}

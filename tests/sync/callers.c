#include "callers.h"

struct test_waker first, second, third;
msp_cx trying;

void callers_start(void)
{
    test_waker_start(&first, NULL);
    test_waker_start(&second, NULL);
    test_waker_start(&third, NULL);
    trying = test_thread_cx(NULL);
    assert_ok(msp_cx_set_deadline(trying, MSP_TRY));
}

void callers_end(void)
{
    test_waker_end(&first);
    test_waker_end(&second);
    test_waker_end(&third);
    assert_ok(msp_cx_release(trying));
}

bool woken(struct test_waker *waker)
{
    return atomic_exchange(&waker->wakes, 0) > 0;
}

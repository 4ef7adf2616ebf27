#include "table.h"

static msp_semaphore new_semaphore(void)
{
    msp_semaphore semaphore;
    assert_ok(msp_semaphore_create(2, &semaphore));
    return semaphore;
}

static void end_with(msp_semaphore semaphore, uint32_t expected)
{
    uint32_t permits;
    assert_ok(msp_semaphore_available(semaphore, &permits));
    cr_assert_eq(permits, expected);
    assert_ok(msp_semaphore_release(semaphore));
}

ROW(msp_semaphore_create)
{
    msp_semaphore semaphore;
    TRY(msp_semaphore_create, UINT32_MAX, OUT(&semaphore));
    end_with(semaphore, UINT32_MAX);
}

ROW(msp_semaphore_acquire)
{
    msp_semaphore semaphore = new_semaphore();
    TRY(msp_semaphore_acquire, HANDLE(f->cx), HANDLE(semaphore), VALUE(1U, REFUSED(0, MSP_BAD_ARGUMENT)));
    end_with(semaphore, 1);
}

ROW(msp_semaphore_post)
{
    msp_semaphore semaphore = new_semaphore();
    TRY(msp_semaphore_post, HANDLE(semaphore), VALUE(1U, REFUSED(UINT32_MAX - 1, MSP_LIMIT)));
    end_with(semaphore, 3);
}

ROW(msp_semaphore_available)
{
    msp_semaphore semaphore = new_semaphore();
    uint32_t permits;
    TRY(msp_semaphore_available, HANDLE(semaphore), OUT(&permits));
    end_with(semaphore, permits);
}

ROW(msp_semaphore_close)
{
    msp_semaphore semaphore = new_semaphore();
    TRY(msp_semaphore_close, HANDLE(semaphore));
    assert_ok(msp_semaphore_close(semaphore));
    end_with(semaphore, 2);
}

ROW(msp_semaphore_release)
{
    msp_semaphore semaphore = new_semaphore();
    TRY(msp_semaphore_release, RELEASED(semaphore));
}

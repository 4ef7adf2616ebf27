#include "table.h"

static msp_ticket_lock new_lock(void)
{
    msp_ticket_lock lock;
    assert_ok(msp_ticket_lock_create(&lock));
    return lock;
}

ROW(msp_ticket_lock_create)
{
    msp_ticket_lock lock;
    TRY(msp_ticket_lock_create, OUT(&lock));
    assert_ok(msp_ticket_lock_release(lock));
}

ROW(msp_ticket_lock_enter)
{
    msp_ticket_lock lock = new_lock();
    uint32_t ticket;
    TRY(msp_ticket_lock_enter, HANDLE(lock), OUT(&ticket));
    assert_ok(msp_ticket_lock_leave(lock, ticket));
    assert_ok(msp_ticket_lock_release(lock));
}

ROW(msp_ticket_lock_try_enter)
{
    msp_ticket_lock lock = new_lock();
    uint32_t ticket;
    TRY(msp_ticket_lock_try_enter, HANDLE(lock), OUT(&ticket));
    assert_ok(msp_ticket_lock_leave(lock, ticket));
    assert_ok(msp_ticket_lock_release(lock));
}

ROW(msp_ticket_lock_leave)
{
    msp_ticket_lock lock = new_lock();
    uint32_t ticket;
    assert_ok(msp_ticket_lock_enter(lock, &ticket));
    TRY(msp_ticket_lock_leave, HANDLE(lock), VALUE(ticket, REFUSED(ticket + 1, MSP_WRONG_STATE)));
    assert_status(msp_ticket_lock_leave(lock, ticket), MSP_WRONG_STATE);
    assert_ok(msp_ticket_lock_release(lock));
}

ROW(msp_ticket_lock_waiting)
{
    msp_ticket_lock lock = new_lock();
    uint32_t threads;
    TRY(msp_ticket_lock_waiting, HANDLE(lock), OUT(&threads));
    cr_assert_eq(threads, 0U);
    assert_ok(msp_ticket_lock_release(lock));
}

ROW(msp_ticket_lock_release)
{
    msp_ticket_lock lock = new_lock();
    TRY(msp_ticket_lock_release, RELEASED(lock));
}

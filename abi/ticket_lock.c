#include "mainspring/ticket_lock.h"

#include "args.h"
#include "sync/ticket_lock.h"

msp_status msp_ticket_lock_create(msp_ticket_lock *lock)
{
    if (!lock)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = ticket_lock_create(&handle);
    if (status == MSP_OK)
        *lock = handle_out(handle);
    return status;
}

msp_status msp_ticket_lock_enter(msp_ticket_lock lock, uint32_t *ticket)
{
    return ticket ? ticket_lock_enter(handle_in(lock), ticket) : MSP_NULL_POINTER;
}

msp_status msp_ticket_lock_try_enter(msp_ticket_lock lock, uint32_t *ticket)
{
    return ticket ? ticket_lock_try_enter(handle_in(lock), ticket) : MSP_NULL_POINTER;
}

msp_status msp_ticket_lock_leave(msp_ticket_lock lock, uint32_t ticket)
{
    return ticket_lock_leave(handle_in(lock), ticket);
}

msp_status msp_ticket_lock_waiting(msp_ticket_lock lock, uint32_t *threads)
{
    return threads ? ticket_lock_waiting(handle_in(lock), threads) : MSP_NULL_POINTER;
}

msp_status msp_ticket_lock_release(msp_ticket_lock lock)
{
    return ticket_lock_release(handle_in(lock));
}

/* The loop around a transaction's body.
 *
 * A call that returns pending must have consumed nothing, and the next call may bring another body. So no
 * attempt outlives the call: one that would have to wait is set aside, and only its wait stays, to wake
 * the context. That counts as a conflict, so a body that is held off again and again gets the fair lock.
 */
#include "sync/transaction.h"

static msp_status begin(msp_cx cx, uint64_t handle)
{
    RETURN_STEPS(call, cx, handle, transaction_begin(&call, handle));
}

static msp_status commit(msp_cx cx, uint64_t handle)
{
    RETURN_STEPS(call, cx, handle, transaction_commit(&call, handle));
}

static msp_status retry(msp_cx cx, uint64_t handle)
{
    RETURN_STEPS(call, cx, handle, transaction_retry(&call, handle));
}

msp_status atomically(msp_cx cx, msp_transaction transaction, msp_transaction_fn body, void *user)
{
    uint64_t handle = (uintptr_t)transaction;
    for (;;) {
        msp_status status = begin(cx, handle);
        if (status != MSP_OK)
            return status;
        msp_status result = body(transaction, user);
        bool again;
        /* Not a call, so that a spent budget cannot cost a finished attempt its work. */
        status = transaction_conclude(handle, result, &again);
        if (again)
            continue;
        if (status != MSP_PENDING)
            return status;

        bool retrying = result == MSP_PENDING;
        status = retrying ? retry(cx, handle) : commit(cx, handle);
        if (status == MSP_CONFLICT || (retrying && status == MSP_OK))
            continue;
        if (status != MSP_OK)
            transaction_set_aside(handle);
        return status;
    }
}

#include "mainspring/transaction.h"

#include "args.h"
#include "sync/transaction.h"
#include "sync/variable.h"

msp_status msp_variable_create(const void *initial, size_t size, msp_variable *variable)
{
    if (!variable)
        return MSP_NULL_POINTER;
    if (size == 0 || size > MSP_MAX_VARIABLE_SIZE)
        return MSP_BAD_SIZE;
    uint64_t handle;
    msp_status status = variable_create(initial, size, &handle);
    if (status == MSP_OK)
        *variable = handle_out(handle);
    return status;
}

msp_status msp_variable_size(msp_variable variable, size_t *size)
{
    if (!size)
        return MSP_NULL_POINTER;
    return variable_find(handle_in(variable), size) ? MSP_OK : MSP_BAD_HANDLE;
}

msp_status msp_variable_release(msp_variable variable)
{
    return variable_release(handle_in(variable));
}

msp_status msp_transaction_create(msp_transaction *transaction)
{
    if (!transaction)
        return MSP_NULL_POINTER;
    uint64_t handle;
    msp_status status = transaction_create(&handle);
    if (status == MSP_OK)
        *transaction = handle_out(handle);
    return status;
}

msp_status msp_transaction_release(msp_transaction transaction)
{
    return transaction_release(handle_in(transaction));
}

msp_status msp_transaction_begin(msp_cx cx, msp_transaction transaction)
{
    RETURN_STEPS(call, cx, transaction, transaction_begin(&call, handle_in(transaction)));
}

msp_status msp_transaction_read(msp_transaction transaction, msp_variable variable, void *value, size_t size)
{
    if (!value)
        return MSP_NULL_POINTER;
    return transaction_read(handle_in(transaction), handle_in(variable), value, size);
}

msp_status msp_transaction_write(msp_transaction transaction, msp_variable variable, const void *value,
                                 size_t size)
{
    if (!value)
        return MSP_NULL_POINTER;
    return transaction_write(handle_in(transaction), handle_in(variable), value, size);
}

msp_status msp_transaction_commit(msp_cx cx, msp_transaction transaction)
{
    RETURN_STEPS(call, cx, transaction, transaction_commit(&call, handle_in(transaction)));
}

msp_status msp_transaction_retry(msp_cx cx, msp_transaction transaction)
{
    RETURN_STEPS(call, cx, transaction, transaction_retry(&call, handle_in(transaction)));
}

msp_status msp_transaction_abort(msp_transaction transaction)
{
    return transaction_abort(handle_in(transaction));
}

msp_status msp_atomically(msp_cx cx, msp_transaction transaction, msp_transaction_fn body, void *user)
{
    return body ? atomically(cx, transaction, body, user) : MSP_NULL_POINTER;
}

/* Transactions. transaction.c has the protocol, and mainspring/transaction.h the contracts. */
#ifndef SYNC_TRANSACTION_H
#define SYNC_TRANSACTION_H

#include "mainspring/transaction.h"
#include "sched/call.h"

msp_status transaction_create(uint64_t *handle);
msp_status transaction_release(uint64_t handle);
msp_status transaction_read(uint64_t handle, uint64_t variable, void *value, size_t size);
msp_status transaction_write(uint64_t handle, uint64_t variable, const void *value, size_t size);
msp_status transaction_abort(uint64_t handle);

/* Steps. */
msp_status transaction_begin(struct call *call, uint64_t handle);
msp_status transaction_commit(struct call *call, uint64_t handle);
msp_status transaction_retry(struct call *call, uint64_t handle);

/* For `atomically`. Ends the attempt as its body's result asks, if that takes no wait, and gives the
 * outcome. Otherwise the attempt is still under way, and the result is MSP_PENDING. */
msp_status transaction_conclude(uint64_t handle, msp_status result, bool *again);

/* For `atomically`. Drops an attempt that is under way, but keeps its wait and its claim to fairness. */
void transaction_set_aside(uint64_t handle);

/* Not a step: it makes calls of its own, and runs the user's code between them. */
msp_status atomically(msp_cx cx, msp_transaction transaction, msp_transaction_fn body, void *user);

#endif

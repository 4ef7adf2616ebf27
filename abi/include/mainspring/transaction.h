/* Software transactional memory over variables of a fixed size.
 *
 * A transaction's handle runs one attempt after another: begin, reads and writes, then commit, retry or
 * abort. Attempts that commit are linearizable. Every attempt sees only consistent states, and one that
 * does not commit leaves no trace.
 *
 * MSP_CONFLICT means that an overlapping attempt touched a variable of this one's, and one of the two
 * wrote it; to release a variable counts as a write. The attempt is over and holds nothing. Its reads,
 * writes, commit and retry all say MSP_CONFLICT until the next begin or abort. Begin again on the same
 * handle: after MSP_CONFLICTS_BEFORE_FAIR conflicts in a row, the attempt takes a fair lock under which
 * it meets no other, while other writers wait to commit. So an attempt should end without waiting for
 * anything, least of all for another transaction.
 *
 * Variables and transactions belong to no runtime. Any thread may use a transaction, with any context, but
 * only one context may wait on it at a time: another gets MSP_BUSY.
 */
#ifndef MAINSPRING_TRANSACTION_H
#define MAINSPRING_TRANSACTION_H

#include "base.h"

typedef struct msp_variable_handle *msp_variable;
typedef struct msp_transaction_handle *msp_transaction;

enum {
    MSP_MAX_VARIABLE_SIZE = 1048576,     /* bytes */
    MSP_MAX_TRANSACTION_SIZE = 16777216, /* the variables that one attempt can touch */
    MSP_CONFLICTS_BEFORE_FAIR = 5
};

/* The reads and writes of one attempt. It may run many times, so it should have no other effect. Returns
 * MSP_OK to commit, MSP_PENDING to retry, and anything else to abort. After a conflict it is run again,
 * whatever it returns. */
typedef msp_status (*msp_transaction_fn)(msp_transaction transaction, void *user);

/* Makes a variable of `size` bytes, copied from `initial` (optional) or else zero. Any thread. The caller
 * releases it. MSP_BAD_SIZE for zero, and past MSP_MAX_VARIABLE_SIZE. */
MSP_API msp_status msp_variable_create(const void *initial, size_t size, msp_variable *variable);

/* Gives the variable's size. Any thread. */
MSP_API msp_status msp_variable_size(msp_variable variable, size_t *size);

/* Ends the handle. Attempts that have touched the variable conflict, unless they hold the fair lock, and
 * retries that have read it wake. Any thread. */
MSP_API msp_status msp_variable_release(msp_variable variable);

/* Makes a transaction with no attempt under way. Any thread. The caller releases it. */
MSP_API msp_status msp_transaction_create(msp_transaction *transaction);

/* Aborts as msp_transaction_abort does, and ends the handle. Any thread. */
MSP_API msp_status msp_transaction_release(msp_transaction transaction);

/* Starts an attempt. Waits, but only when it takes the fair lock. MSP_WRONG_STATE if one is under way. */
MSP_API msp_status msp_transaction_begin(msp_cx cx, msp_transaction transaction);

/* Copies the variable's value, as this attempt sees it, to `value`, which is untouched on failure. Any
 * thread. MSP_CONFLICT; MSP_BAD_SIZE unless `size` is the variable's; MSP_WRONG_STATE outside an attempt;
 * MSP_LIMIT past MSP_MAX_TRANSACTION_SIZE. */
MSP_API msp_status msp_transaction_read(msp_transaction transaction, msp_variable variable, void *value,
                                        size_t size);

/* Gives the variable a value, which others see once the attempt has committed. Threads and statuses as
 * msp_transaction_read. */
MSP_API msp_status msp_transaction_write(msp_transaction transaction, msp_variable variable,
                                         const void *value, size_t size);

/* Ends the attempt, and makes all its writes visible at once. Waits, but only if it has written and the
 * fair lock is another's. After MSP_PENDING, MSP_TIMED_OUT or MSP_CANCELLED the attempt is still under
 * way: repeat the call, or abort. MSP_CONFLICT; MSP_WRONG_STATE outside an attempt. */
MSP_API msp_status msp_transaction_commit(msp_cx cx, msp_transaction transaction);

/* Drops the attempt's writes, and waits until a variable that it read has been written or released; then
 * begin again. It is one wait, however many variables there are. After MSP_PENDING, MSP_TIMED_OUT or
 * MSP_CANCELLED, repeat the call, or abort. MSP_CONFLICT; MSP_WRONG_STATE outside an attempt, and for one
 * that has read nothing that could change. */
MSP_API msp_status msp_transaction_retry(msp_cx cx, msp_transaction transaction);

/* Ends the attempt or the retry, if there is one, and frees all that it holds. A context that waits on
 * the transaction is woken. Any thread, with no context: a drop function can. */
MSP_API msp_status msp_transaction_abort(msp_transaction transaction);

/* Runs `body` in attempts until one commits or aborts, and returns MSP_OK or the status that it aborted
 * with. Waits. `body` runs on the caller's stack, and afresh when the call is repeated after MSP_PENDING.
 * MSP_WRONG_STATE if an attempt is already under way, which is left so; if `body` ends the attempt itself,
 * or another thread aborts it; and if it retries having read nothing. With any other result no attempt is
 * left under way. */
MSP_API msp_status msp_atomically(msp_cx cx, msp_transaction transaction, msp_transaction_fn body,
                                  void *user);

#endif

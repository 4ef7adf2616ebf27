/* Transactions over two variables. */
#include "support.h"

FRESH msp_variable left, right;

static void run(msp_transaction_fn body, void *user)
{
    msp_cx cx = thread_cx(NULL);
    msp_transaction transaction;
    OK(msp_transaction_create(&transaction));
    OK(msp_atomically(cx, transaction, body, user));
    OK(msp_transaction_release(transaction));
    OK(msp_cx_release(cx));
}

static msp_status read_both(msp_transaction transaction, void *both)
{
    int *values = both;
    msp_status status = msp_transaction_read(transaction, left, &values[0], sizeof(int));
    return status == MSP_OK ? msp_transaction_read(transaction, right, &values[1], sizeof(int)) : status;
}

static void begin(void)
{
    msp_transaction first; /* makes the gate */
    OK(msp_transaction_create(&first));
    OK(msp_transaction_release(first));
    OK(msp_variable_create(NULL, sizeof(int), &left));
    OK(msp_variable_create(NULL, sizeof(int), &right));
}

static void end(int sum)
{
    int values[2];
    run(read_both, values);
    CHECK(values[0] + values[1] == sum);
    OK(msp_variable_release(left));
    OK(msp_variable_release(right));
}

/* The two are always equal, even to an attempt that is bound to abort. */
static msp_status check_both(msp_transaction transaction, void *both)
{
    const int *values = both;
    msp_status status = read_both(transaction, both);
    CHECK(status != MSP_OK || values[0] == values[1]);
    return status;
}

static msp_status add_to_both(msp_transaction transaction, void *unused)
{
    (void)unused;
    int values[2];
    msp_status status = check_both(transaction, values);
    if (status == MSP_OK)
        status = msp_transaction_write(transaction, left, &(int){values[0] + 1}, sizeof(int));
    if (status == MSP_OK)
        status = msp_transaction_write(transaction, right, &(int){values[1] + 1}, sizeof(int));
    return status;
}

static void add(void)
{
    run(add_to_both, NULL);
}

static void check(void)
{
    run(check_both, (int[2]){0});
}

SCENARIO(no_attempt_sees_half_of_a_commit, 3)
{
    begin();
    TOGETHER(add, check);
    end(2);
}

/* One that is preempted while it owns a variable drives the other to the fair lock. */
SCENARIO(conflicting_writers_both_commit_and_lose_no_update, 2)
{
    begin();
    TOGETHER(add, add);
    end(4);
}

static msp_status set_if_both_are_zero(msp_transaction transaction, void *variable)
{
    int values[2];
    msp_status status = read_both(transaction, values);
    if (status != MSP_OK || values[0] || values[1])
        return status;
    return msp_transaction_write(transaction, variable, &(int){1}, sizeof(int));
}

static void set_left(void)
{
    run(set_if_both_are_zero, left);
}

static void set_right(void)
{
    run(set_if_both_are_zero, right);
}

SCENARIO(writers_of_different_variables_validate_what_they_read, 2)
{
    begin();
    TOGETHER(set_left, set_right);
    end(1);
}

static msp_status retry_while_zero(msp_transaction transaction, void *unused)
{
    (void)unused;
    int values[2];
    msp_status status = check_both(transaction, values);
    return status == MSP_OK && !values[0] ? MSP_PENDING : status;
}

static void await_a_change(void)
{
    run(retry_while_zero, NULL);
}

SCENARIO(a_retry_misses_no_commit, 2)
{
    begin();
    TOGETHER(await_a_change, add);
    end(2);
}

static msp_status retry_on_the_left(msp_transaction transaction, void *unused)
{
    (void)unused;
    int value = 0;
    msp_status status = msp_transaction_read(transaction, left, &value, sizeof value);
    CHECK(value == 0);
    return status == MSP_OK ? MSP_PENDING : status;
}

FRESH msp_transaction waiting;

static void retry_until_released(void)
{
    msp_cx cx = thread_cx(NULL);
    EITHER(msp_atomically(cx, waiting, retry_on_the_left, NULL), MSP_BAD_HANDLE, MSP_CLOSED);
    OK(msp_cx_release(cx));
}

static void release_the_left_and_make_another(void)
{
    msp_variable other;
    OK(msp_variable_release(left));
    OK(msp_variable_create(&(int){1}, sizeof(int), &other));
    OK(msp_variable_release(other));
}

static void release_the_transaction(void)
{
    OK(msp_transaction_release(waiting));
}

SCENARIO(a_variable_and_a_transaction_can_be_released_during_a_retry, 2)
{
    begin();
    OK(msp_transaction_create(&waiting));
    TOGETHER(retry_until_released, release_the_left_and_make_another, release_the_transaction);
    OK(msp_variable_release(right));
}

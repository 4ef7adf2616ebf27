#include "attempts.h"

struct test_waker wakers[PLAYERS];
msp_transaction transactions[PLAYERS];
msp_variable x, y, z;

static msp_cx bystander_cx;
static msp_transaction bystander;

msp_variable number_create(void)
{
    msp_variable variable;
    assert_ok(msp_variable_create(NULL, sizeof(int64_t), &variable));
    return variable;
}

void players_start(void)
{
    for (int who = 0; who < PLAYERS; who++) {
        test_waker_start(&wakers[who], NULL);
        assert_ok(msp_transaction_create(&transactions[who]));
    }
    bystander_cx = test_thread_cx(NULL);
    assert_ok(msp_cx_set_deadline(bystander_cx, MSP_TRY));
    assert_ok(msp_transaction_create(&bystander));
    x = number_create();
    y = number_create();
    z = number_create();
}

/* Whatever a test has left behind, releasing it frees the gate and the variables. */
void players_end(void)
{
    for (int who = 0; who < PLAYERS; who++) {
        msp_status status = msp_transaction_release(transactions[who]);
        cr_assert(status == MSP_OK || status == MSP_BAD_HANDLE);
    }
    assign(y, 0);
    for (int who = 0; who < PLAYERS; who++)
        test_waker_end(&wakers[who]);
    assert_ok(msp_transaction_release(bystander));
    assert_ok(msp_cx_release(bystander_cx));
}

msp_status begin(int who)
{
    return msp_transaction_begin(wakers[who].cx, transactions[who]);
}

msp_status commit(int who)
{
    return msp_transaction_commit(wakers[who].cx, transactions[who]);
}

msp_status retry(int who)
{
    return msp_transaction_retry(wakers[who].cx, transactions[who]);
}

msp_status put(int who, msp_variable variable, int64_t value)
{
    return msp_transaction_write(transactions[who], variable, &value, sizeof value);
}

msp_status look(int who, msp_variable variable)
{
    int64_t value = INT64_MIN;
    msp_status status = msp_transaction_read(transactions[who], variable, &value, sizeof value);
    cr_assert(status == MSP_OK || value == INT64_MIN, "a read that failed wrote to its buffer");
    return status;
}

int64_t get(int who, msp_variable variable)
{
    int64_t value;
    assert_ok(msp_transaction_read(transactions[who], variable, &value, sizeof value));
    return value;
}

void assign(msp_variable variable, int64_t value)
{
    assert_ok(msp_transaction_begin(bystander_cx, bystander));
    assert_ok(msp_transaction_write(bystander, variable, &value, sizeof value));
    assert_ok(msp_transaction_commit(bystander_cx, bystander));
}

int64_t value_of(msp_variable variable)
{
    int64_t value;
    assert_ok(msp_transaction_begin(bystander_cx, bystander));
    assert_ok(msp_transaction_read(bystander, variable, &value, sizeof value));
    assert_ok(msp_transaction_commit(bystander_cx, bystander));
    return value;
}

void earn_fair_lock(int who)
{
    msp_variable bait = number_create();
    for (int i = 0; i < MSP_CONFLICTS_BEFORE_FAIR; i++) {
        assert_ok(begin(who));
        assert_ok(look(who, bait));
        assign(bait, i);
        assert_status(commit(who), MSP_CONFLICT);
        assert_ok(msp_transaction_abort(transactions[who]));
    }
    assert_ok(msp_variable_release(bait));
}

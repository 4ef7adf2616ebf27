#include "table.h"

struct pair {
    msp_transaction transaction;
    msp_variable variable;
};

static struct pair make_pair(void)
{
    struct pair pair;
    assert_ok(msp_transaction_create(&pair.transaction));
    assert_ok(msp_variable_create(&(int32_t){7}, sizeof(int32_t), &pair.variable));
    return pair;
}

static msp_status read_it(msp_transaction transaction, void *pair)
{
    int32_t value;
    return msp_transaction_read(transaction, ((struct pair *)pair)->variable, &value, sizeof value);
}

/* In an attempt that has read the variable. */
static struct pair make_running_pair(struct fixture *f)
{
    struct pair pair = make_pair();
    assert_ok(msp_transaction_begin(f->cx, pair.transaction));
    assert_ok(read_it(pair.transaction, &pair));
    return pair;
}

static void release_pair(struct pair pair)
{
    assert_ok(msp_transaction_release(pair.transaction));
    assert_ok(msp_variable_release(pair.variable));
}

ROW(msp_variable_create)
{
    msp_variable variable;
    TRY(msp_variable_create, NULL,
        VALUE((size_t)300, REFUSED(0, MSP_BAD_SIZE), REFUSED(MSP_MAX_VARIABLE_SIZE + 1, MSP_BAD_SIZE),
              REFUSED(SIZE_MAX, MSP_BAD_SIZE)),
        OUT(&variable));
    assert_ok(msp_variable_release(variable));
}

ROW(msp_variable_size)
{
    struct pair pair = make_pair();
    size_t size;
    TRY(msp_variable_size, HANDLE(pair.variable), OUT(&size));
    cr_assert_eq(size, sizeof(int32_t));
    release_pair(pair);
}

ROW(msp_variable_release)
{
    struct pair pair = make_pair();
    TRY(msp_variable_release, RELEASED(pair.variable));
    assert_ok(msp_transaction_release(pair.transaction));
}

ROW(msp_transaction_create)
{
    msp_transaction transaction;
    TRY(msp_transaction_create, OUT(&transaction));
    assert_ok(msp_transaction_release(transaction));
}

ROW(msp_transaction_release)
{
    struct pair pair = make_running_pair(f);
    TRY(msp_transaction_release, RELEASED(pair.transaction));
    assert_ok(msp_variable_release(pair.variable));
}

ROW(msp_transaction_begin)
{
    struct pair pair = make_pair();
    TRY(msp_transaction_begin, HANDLE(f->cx), HANDLE(pair.transaction));
    release_pair(pair);
}

#define SIZE                                                                                                 \
    VALUE(sizeof(int32_t), REFUSED(0, MSP_BAD_SIZE), REFUSED(3, MSP_BAD_SIZE), REFUSED(5, MSP_BAD_SIZE),     \
          REFUSED(SIZE_MAX, MSP_BAD_SIZE))

ROW(msp_transaction_read)
{
    struct pair pair = make_running_pair(f);
    int32_t value;
    TRY(msp_transaction_read, HANDLE(pair.transaction), HANDLE(pair.variable), OUT(&value), SIZE);
    cr_assert_eq(value, 7);
    release_pair(pair);
}

ROW(msp_transaction_write)
{
    struct pair pair = make_running_pair(f);
    int32_t value = 8, got;
    TRY(msp_transaction_write, HANDLE(pair.transaction), HANDLE(pair.variable), POINTER(&value), SIZE);
    assert_ok(msp_transaction_read(pair.transaction, pair.variable, &got, sizeof got));
    cr_assert_eq(got, 8);
    release_pair(pair);
}

ROW(msp_transaction_commit)
{
    struct pair pair = make_running_pair(f);
    TRY(msp_transaction_commit, HANDLE(f->cx), HANDLE(pair.transaction));
    release_pair(pair);
}

ROW(msp_transaction_retry)
{
    struct pair pair = make_running_pair(f);
    assert_ok(msp_cx_set_deadline(f->cx, MSP_TRY));
    TRY_EXPECTING(MSP_TIMED_OUT, msp_transaction_retry, HANDLE(f->cx), HANDLE(pair.transaction));
    assert_ok(msp_cx_set_deadline(f->cx, 0));
    release_pair(pair);
}

ROW(msp_transaction_abort)
{
    struct pair pair = make_running_pair(f);
    TRY(msp_transaction_abort, HANDLE(pair.transaction));
    assert_status(read_it(pair.transaction, &pair), MSP_WRONG_STATE);
    release_pair(pair);
}

ROW(msp_atomically)
{
    struct pair pair = make_pair();
    TRY(msp_atomically, HANDLE(f->cx), HANDLE(pair.transaction), POINTER(read_it), &pair);
    release_pair(pair);
}

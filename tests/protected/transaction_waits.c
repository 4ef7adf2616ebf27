/* The fair lock, retry, and the loop around a body. */
#include "attempts.h"

#define assert_waits(call) assert_status(call, MSP_PENDING)

static void begin_and_put(int who, msp_variable variable, int64_t value)
{
    assert_ok(begin(who));
    assert_ok(put(who, variable, value));
}

Promise(fairness, after_a_few_conflicts_other_writers_wait_and_are_not_aborted)
{
    earn_fair_lock(A);
    assert_ok(begin(A));
    assert_ok(look(A, x));
    begin_and_put(B, x, 1);
    assert_waits(commit(B));
    cr_assert_eq(value_of(x), 0, "readers are not held off");
    assert_ok(put(A, y, 2));
    assert_ok(commit(A));
    test_waker_await(&wakers[B], 1);
    assert_ok(commit(B));
    cr_assert_eq(value_of(x), 1);

    assert_ok(begin(A));
    assign(x, 3);
}

Promise(fairness, an_attempt_that_never_ends_cannot_keep_a_variable)
{
    begin_and_put(B, x, 1);
    for (int i = 0; i < MSP_CONFLICTS_BEFORE_FAIR; i++) {
        assert_ok(begin(A));
        assert_status(put(A, x, 2), MSP_CONFLICT);
    }
    begin_and_put(A, x, 2);
    assert_ok(commit(A));
    begin_and_put(C, x, 3);
    assert_status(commit(B), MSP_CONFLICT);
    cr_assert_eq(value_of(x), 2);
    assert_ok(commit(C));
}

Promise(fairness, an_owner_that_was_robbed_for_nothing_still_commits)
{
    earn_fair_lock(A);
    begin_and_put(B, x, 1);
    begin_and_put(A, x, 2);
    assert_ok(msp_transaction_abort(transactions[A]));
    assert_ok(commit(B));
    cr_assert_eq(value_of(x), 1);
}

Promise(fairness, commits_and_fair_attempts_go_in_order_of_arrival)
{
    earn_fair_lock(A);
    earn_fair_lock(C);
    assert_ok(begin(A));
    begin_and_put(B, x, 1);
    begin_and_put(D, y, 1);
    assert_waits(commit(B));
    assert_waits(begin(C));
    assert_waits(commit(D));
    assert_ok(commit(A));
    assert_waits(commit(D));
    assert_waits(begin(C));
    assert_ok(commit(B));
    assert_waits(commit(D));
    assert_ok(begin(C));
    assert_ok(commit(C));
    assert_ok(commit(D));
}

Promise(fairness, a_withdrawn_wait_passes_on_what_it_was_granted)
{
    earn_fair_lock(A);
    earn_fair_lock(C);
    assert_ok(begin(A));
    begin_and_put(B, x, 1);
    begin_and_put(D, y, 1);
    assert_waits(commit(B));
    assert_waits(begin(C));
    assert_waits(commit(D));
    assert_ok(commit(A));
    assert_ok(msp_cx_reset(wakers[B].cx));
    test_waker_await(&wakers[C], 1);
    assert_ok(msp_cx_reset(wakers[C].cx));
    test_waker_await(&wakers[D], 1);
    assert_ok(commit(D));
    assert_ok(commit(B));
}

Promise(fairness, a_commit_that_times_out_has_consumed_nothing)
{
    earn_fair_lock(A);
    assert_ok(begin(A));
    begin_and_put(B, x, 1);
    assert_ok(msp_cx_set_deadline(wakers[B].cx, MSP_TRY));
    assert_status(commit(B), MSP_TIMED_OUT);
    assert_ok(commit(A));
    assert_ok(commit(B));
    cr_assert_eq(value_of(x), 1);
}

static msp_status abort_it(int who)
{
    return msp_transaction_abort(transactions[who]);
}

static msp_status release_it(int who)
{
    return msp_transaction_release(transactions[who]);
}

static void abandon_at_each_stage(msp_status (*abandon)(int), msp_status woken_with)
{
    earn_fair_lock(A);
    earn_fair_lock(B);
    earn_fair_lock(C);
    begin_and_put(A, x, 1);
    assert_waits(begin(B));
    assert_waits(begin(C));
    begin_and_put(D, z, 1);
    assert_waits(commit(D));
    assert_ok(abandon(C)); /* queued */
    assert_ok(abandon(D)); /* queued, with a variable */
    assert_ok(abandon(A)); /* holding the fair lock and a variable */
    assert_ok(abandon(B)); /* granted the fair lock */
    test_waker_await(&wakers[C], 1);
    test_waker_await(&wakers[D], 1);
    assert_status(commit(D), woken_with);
    cr_assert_eq(value_of(x) + value_of(z), 0);
    assign(x, 2);
    assign(z, 2);
}

Promise(fairness, abort_gives_back_everything)
{
    abandon_at_each_stage(abort_it, MSP_WRONG_STATE);
}

Promise(fairness, release_gives_back_everything)
{
    abandon_at_each_stage(release_it, MSP_CLOSED);
}

Promise(retry, it_drops_the_writes_and_waits_for_what_was_read_alone)
{
    begin_and_put(A, y, 1);
    assert_ok(look(A, x));
    assert_waits(retry(A));
    cr_assert_eq(value_of(y), 0);
    assign(y, 2);
    assign(z, 2);
    assert_waits(retry(A));
    cr_assert_eq(wakers[A].wakes, 0);
    assign(x, 1);
    test_waker_await(&wakers[A], 1);
    assert_ok(retry(A));
    assert_ok(begin(A));
    cr_assert_eq(get(A, x), 1);
}

Promise(retry, a_change_before_the_call_or_between_calls_is_not_lost)
{
    assert_ok(msp_cx_set_deadline(wakers[A].cx, MSP_TRY));
    assert_ok(begin(A));
    assert_ok(look(A, x));
    assign(x, 1);
    assert_ok(retry(A));

    assert_ok(begin(A));
    assert_ok(look(A, x));
    assert_status(retry(A), MSP_TIMED_OUT);
    assign(x, 2);
    assert_ok(retry(A));
}

Promise(retry, it_lets_go_of_the_fair_lock)
{
    earn_fair_lock(A);
    assert_ok(begin(A));
    assert_ok(look(A, x));
    assert_waits(retry(A));
    assign(x, 1);
    assert_ok(retry(A));
}

Promise(retry, it_takes_more_variables_than_a_context_has_waits)
{
    static msp_variable variables[3 * MSP_MAX_WAITS];
    size_t last = COUNT_OF(variables) - 1;
    for (size_t i = 0; i <= last; i++)
        variables[i] = number_create();
    for (unsigned round = 0; round < 3; round++) {
        assert_ok(begin(A));
        for (size_t i = 0; i <= last; i++)
            assert_ok(look(A, variables[i]));
        assert_waits(retry(A));
        assign(variables[last * round / 2], 1);
        test_waker_await(&wakers[A], round + 1);
        assert_ok(retry(A));
    }
}

Promise(retry, releasing_the_variable_or_the_transaction_wakes_it)
{
    for (int who = A; who <= C; who++) {
        assert_ok(begin(who));
        assert_ok(look(who, x));
        assert_ok(look(who, y));
        assert_waits(retry(who));
    }
    assert_ok(msp_transaction_release(transactions[B]));
    test_waker_await(&wakers[B], 1);
    assert_status(retry(B), MSP_CLOSED);
    assert_status(retry(B), MSP_BAD_HANDLE);
    assert_ok(msp_variable_release(x));
    test_waker_await(&wakers[A], 1);
    test_waker_await(&wakers[C], 1);
    assert_ok(retry(A));
}

Promise(retry, a_second_context_is_refused_while_one_waits)
{
    assert_ok(begin(A));
    assert_ok(look(A, x));
    assert_waits(retry(A));
    assert_status(msp_transaction_retry(wakers[B].cx, transactions[A]), MSP_BUSY);
    assert_ok(msp_cx_cancel(wakers[A].cx));
    assert_status(retry(A), MSP_CANCELLED);
    assert_waits(msp_transaction_retry(wakers[B].cx, transactions[A]));
    assign(x, 1);
    assert_ok(msp_transaction_retry(wakers[B].cx, transactions[A]));
}

Promise(retry, waits_that_are_ended_from_outside_do_not_pile_up)
{
    msp_cx cx = test_thread_cx(NULL);
    for (int i = 0; i < MSP_MAX_WAITS + 10; i++) {
        assert_ok(msp_transaction_create(&transactions[A]));
        assert_ok(msp_transaction_begin(cx, transactions[A]));
        assert_ok(look(A, x));
        assert_waits(retry(A));
        assert_ok(abort_it(A));
        msp_status status = retry(A);
        assert_status(status == MSP_PENDING ? retry(A) : status, MSP_WRONG_STATE);
    }
    assert_ok(msp_cx_release(cx));
}

static int runs;

static msp_status run(int who, msp_transaction_fn body, void *user)
{
    runs = 0;
    return msp_atomically(wakers[who].cx, transactions[who], body, user);
}

static msp_status write_then_return(msp_transaction transaction, void *result)
{
    runs++;
    assert_ok(msp_transaction_write(transaction, x, &(int64_t){9}, sizeof(int64_t)));
    return *(msp_status *)result;
}

static msp_status move_x_to_y(msp_transaction transaction, void *user)
{
    (void)transaction, (void)user;
    runs++;
    int64_t value = get(A, x);
    return value ? put(A, y, value) : MSP_PENDING;
}

Promise(atomically, a_failure_aborts_and_is_returned)
{
    assert_status(run(A, write_then_return, &(msp_status){MSP_USER_STATUS}), MSP_USER_STATUS);
    cr_assert_eq(value_of(x), 0);
    assert_status(run(A, write_then_return, &(msp_status){MSP_PENDING}), MSP_WRONG_STATE);
    assign(x, 1);
    assert_ok(run(A, write_then_return, &(msp_status){MSP_OK}));
    cr_assert_eq(value_of(x), 9);
}

Promise(atomically, pending_retries_and_wakes_only_for_a_change)
{
    assert_waits(run(A, move_x_to_y, NULL));
    assert_waits(run(A, move_x_to_y, NULL));
    cr_assert_eq(wakers[A].wakes, 0);
    assign(x, 4);
    test_waker_await(&wakers[A], 1);
    assert_ok(run(A, move_x_to_y, NULL));
    cr_assert_eq(value_of(y), 4);
}

Promise(atomically, a_call_that_was_pending_leaves_nothing_for_the_next_to_commit)
{
    assign(x, 4);
    earn_fair_lock(B);
    assert_ok(begin(B));
    assert_waits(run(A, move_x_to_y, NULL));
    assert_ok(commit(B));
    test_waker_await(&wakers[A], 1);
    assert_ok(run(A, write_then_return, &(msp_status){MSP_OK}));
    cr_assert_eq(value_of(x), 9);
    cr_assert_eq(value_of(y), 0);
}

Promise(atomically, it_does_not_nest_on_one_handle)
{
    begin_and_put(A, y, 1);
    assert_status(run(A, move_x_to_y, NULL), MSP_WRONG_STATE);
    cr_assert_eq(runs, 0);
    assert_ok(commit(A));
}

/* A short writer strikes in the middle of every attempt that it can, and the body ignores the conflict. */
static msp_status be_overtaken(msp_transaction transaction, void *user)
{
    (void)transaction, (void)user;
    runs++;
    assert_ok(look(A, x));
    begin_and_put(B, x, runs);
    msp_status status = commit(B);
    assert_status(status, runs <= MSP_CONFLICTS_BEFORE_FAIR ? MSP_OK : MSP_PENDING);
    return look(A, z) == MSP_OK ? put(A, y, 1) : MSP_USER_STATUS;
}

Promise(atomically, a_long_body_among_short_writers_commits)
{
    assert_ok(run(A, be_overtaken, NULL));
    cr_assert_eq(runs, MSP_CONFLICTS_BEFORE_FAIR + 1);
    assert_ok(commit(B));
}

static msp_status use_a_temporary(msp_transaction transaction, void *user)
{
    (void)transaction, (void)user;
    msp_variable temporary = number_create();
    assert_ok(put(A, temporary, get(A, temporary) + 1));
    assert_ok(put(A, x, get(A, temporary)));
    return msp_variable_release(temporary);
}

Promise(atomically, a_body_that_releases_its_own_variable_commits)
{
    assert_ok(run(A, use_a_temporary, NULL));
    cr_assert_eq(value_of(x), 1);
}

static msp_status release_own_handle(msp_transaction transaction, void *user)
{
    (void)user;
    assert_ok(put(A, y, 1));
    return msp_transaction_release(transaction);
}

Promise(atomically, a_body_may_lose_its_transaction)
{
    assert_status(run(A, release_own_handle, NULL), MSP_BAD_HANDLE);
    cr_assert_eq(value_of(y), 0);
}

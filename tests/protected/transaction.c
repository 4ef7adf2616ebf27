/* Isolation, conflicts and sizes. */
#include "attempts.h"
#include "base/object.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

Promise(transaction, writes_are_private_until_they_all_commit)
{
    assert_ok(begin(A));
    assert_ok(put(A, x, 1));
    assert_ok(put(A, y, 2));
    assert_ok(put(A, x, 3));
    cr_assert_eq(get(A, x), 3);
    cr_assert_eq(value_of(x), 0);
    assert_ok(commit(A));
    cr_assert_eq(value_of(x), 3);
    cr_assert_eq(value_of(y), 2);
}

Promise(transaction, an_abort_leaves_no_trace)
{
    assert_ok(begin(B));
    assert_ok(look(B, x));
    assert_ok(begin(A));
    assert_ok(put(A, x, 1));
    assert_ok(msp_transaction_abort(transactions[A]));
    cr_assert_eq(get(B, x), 0);
    assert_ok(put(B, x, 2));
    assert_ok(commit(B));
    assert_ok(begin(A));
    cr_assert_eq(get(A, x), 2);
}

Promise(transaction, a_commit_that_fails_leaves_no_trace)
{
    assert_ok(begin(B));
    assert_ok(look(B, x));
    assert_ok(begin(C));
    assert_ok(look(C, x));
    assert_status(retry(C), MSP_PENDING);
    assert_ok(begin(A));
    assert_ok(look(A, y));
    assert_ok(put(A, x, 1));
    assign(y, 1);
    assert_status(commit(A), MSP_CONFLICT);
    cr_assert_eq(wakers[C].wakes, 0);
    cr_assert_eq(get(B, x), 0);
    assert_ok(put(B, x, 2));
    assert_ok(commit(B));
}

Promise(transaction, readers_are_invisible_to_writers_and_to_each_other)
{
    assert_ok(begin(A));
    assert_ok(begin(B));
    assert_ok(look(A, x));
    assert_ok(look(B, x));
    assert_ok(commit(B));
    assign(x, 1);
    assert_status(commit(A), MSP_CONFLICT);
}

Promise(transaction, a_reader_does_not_write_to_the_variable_even_to_lock_it)
{
    size_t page_size = (size_t)sysconf(_SC_PAGESIZE), slot_size = object_tables[KIND_VARIABLE].size;
    if (slot_size << SLAB_BITS < 3 * page_size)
        cr_skip_test("no page lies wholly in a slab");
    /* In the middle of the slab, whose page holds nothing else. */
    msp_variable variable = x;
    while (handle_slot((uintptr_t)variable) < 1 << (SLAB_BITS - 1) ||
           (uintptr_t)object_peek(KIND_VARIABLE, (uintptr_t)variable) % page_size + slot_size > page_size)
        variable = number_create();
    assign(variable, 5);
    char *slot = object_peek(KIND_VARIABLE, (uintptr_t)variable), *page = slot - (uintptr_t)slot % page_size;
    cr_assert_eq(mprotect(page, page_size, PROT_READ), 0);
    cr_assert_eq(value_of(variable), 5);
    cr_assert_eq(mprotect(page, page_size, PROT_READ | PROT_WRITE), 0);
}

Promise(transaction, each_read_checks_the_earlier_ones)
{
    assert_ok(begin(A));
    assert_ok(look(A, x));
    assign(x, 1);
    assert_status(look(A, z), MSP_CONFLICT);
}

/* Enough reads that looking back at them all is not cheap, with the clock moving in between. */
Promise(transaction, a_doomed_attempt_never_sees_an_inconsistent_state)
{
    for (int padding = 0; padding < 100; padding++) {
        assert_ok(begin(A));
        cr_assert_eq(get(A, x), padding);
        for (int i = 0; i < padding; i++) {
            assign(z, i);
            assert_ok(look(A, number_create()));
        }
        msp_cx cx = test_thread_cx(NULL);
        assert_ok(msp_transaction_begin(cx, transactions[B]));
        assert_ok(put(B, x, padding + 1));
        assert_ok(put(B, y, padding + 1));
        assert_ok(msp_transaction_commit(cx, transactions[B]));
        assert_ok(msp_cx_release(cx));
        assert_status(look(A, y), MSP_CONFLICT);
        assert_ok(msp_transaction_release(transactions[A]));
        assert_ok(msp_transaction_create(&transactions[A]));
    }
}

Promise(transaction, write_skew_is_a_conflict)
{
    assert_ok(begin(A));
    assert_ok(begin(B));
    assert_ok(look(A, x));
    assert_ok(look(B, y));
    assert_ok(put(A, y, 1));
    assert_ok(put(B, x, 1));
    assert_ok(commit(A));
    assert_status(commit(B), MSP_CONFLICT);
}

Promise(transaction, commits_of_other_variables_abort_nothing)
{
    assert_ok(begin(A));
    assert_ok(look(A, x));
    assign(y, 5);
    assign(z, 6);
    cr_assert_eq(get(A, y), 5);
    assert_ok(put(A, x, 1));
    assign(z, 7);
    assert_ok(commit(A));
}

Promise(transaction, a_conflict_is_reported_until_the_next_begin)
{
    assert_ok(begin(A));
    assert_ok(begin(B));
    assert_ok(put(A, x, 1));
    assert_ok(put(B, y, 2));
    assert_status(put(B, x, 2), MSP_CONFLICT);
    assert_ok(put(A, y, 1));
    assert_status(look(B, z), MSP_CONFLICT);
    assert_status(put(B, z, 2), MSP_CONFLICT);
    assert_status(retry(B), MSP_CONFLICT);
    assert_status(commit(B), MSP_CONFLICT);
    assert_ok(commit(A));
    assert_ok(begin(B));
    cr_assert_eq(get(B, y), 1);
}

/* Plays three attempts of begin, read, write (or not) and commit, in the order that `schedule` gives. */
static int commits_in(int schedule, int writers)
{
    int steps[3] = {0}, committed = 0;
    int64_t seen[3] = {0}, increments = 0;
    bool failed[3] = {false};
    msp_cx cx = test_thread_cx(NULL);
    msp_transaction handles[3];
    for (int who = 0; who < 3; who++) {
        assert_ok(msp_transaction_create(&handles[who]));
        assert_ok(msp_transaction_begin(cx, handles[who]));
    }
    int64_t before = value_of(x);
    for (int turn = 0; turn < 9; turn++, schedule /= 3) {
        int who = schedule % 3, step = steps[who]++;
        msp_status status = MSP_OK;
        if (step == 0)
            status = msp_transaction_read(handles[who], x, &seen[who], sizeof *seen);
        else if (step == 1 && who < writers)
            status = msp_transaction_write(handles[who], x, &(int64_t){seen[who] + 1}, sizeof *seen);
        else if (step == 2)
            status = msp_transaction_commit(cx, handles[who]);
        cr_assert(status == MSP_CONFLICT || (status == MSP_OK && !failed[who]));
        failed[who] = status == MSP_CONFLICT;
        committed += step == 2 && !failed[who];
        increments += step == 2 && !failed[who] && who < writers;
    }
    cr_assert_eq(value_of(x), before + increments);
    cr_assert(increments > 0 || writers == 0);
    for (int who = 0; who < 3; who++)
        assert_ok(msp_transaction_release(handles[who]));
    assert_ok(msp_cx_release(cx));
    return committed;
}

Promise(transaction, one_of_a_group_that_conflicts_on_one_variable_commits)
{
    int played = 0;
    for (int schedule = 0; schedule < 19683; schedule++) {
        int turns[3] = {0};
        for (int rest = schedule, turn = 0; turn < 9; turn++, rest /= 3)
            turns[rest % 3]++;
        if (turns[0] != 3 || turns[1] != 3)
            continue;
        cr_assert_eq(commits_in(schedule, 0), 3);
        for (int writers = 1; writers <= 3; writers++)
            cr_assert_geq(commits_in(schedule, writers), 1);
        played++;
    }
    cr_assert_eq(played, 1680);
}

Promise(transaction, calls_out_of_order_are_refused_and_change_nothing)
{
    assert_status(look(A, x), MSP_WRONG_STATE);
    assert_status(put(A, x, 1), MSP_WRONG_STATE);
    assert_status(commit(A), MSP_WRONG_STATE);
    assert_status(retry(A), MSP_WRONG_STATE);
    assert_ok(msp_transaction_abort(transactions[A]));
    assert_ok(begin(A));
    assert_ok(put(A, x, 1));
    assert_status(begin(A), MSP_WRONG_STATE);
    assert_status(retry(A), MSP_WRONG_STATE);
    assert_status(msp_transaction_write(transactions[A], x, "", 1), MSP_BAD_SIZE);
    assert_status(put(A, NULL, 1), MSP_BAD_HANDLE);
    assert_ok(commit(A));
    assert_status(commit(A), MSP_WRONG_STATE);
    cr_assert_eq(value_of(x), 1);
}

Promise(transaction, a_variable_released_in_an_attempt_is_a_conflict_and_its_successor_is_spared)
{
    assert_ok(begin(A));
    assert_ok(begin(B));
    assert_ok(look(A, x));
    assert_ok(put(B, x, 1));
    assert_ok(put(B, z, 1));
    assert_ok(msp_variable_release(x));
    msp_variable successor = number_create();
    assert_ok(begin(C));
    assert_ok(put(C, successor, 2));
    assert_status(look(A, x), MSP_BAD_HANDLE);
    assert_status(commit(A), MSP_CONFLICT);
    assert_status(commit(B), MSP_CONFLICT);
    cr_assert_eq(value_of(successor), 0);
    cr_assert_eq(value_of(z), 0);
    assert_ok(begin(A));
    assert_status(put(A, successor, 3), MSP_CONFLICT);
    assert_ok(commit(C));
}

Promise(transaction, values_of_every_size_come_back_whole)
{
    static const size_t sizes[] = {1, 7, 8, 9, 31, 32, 33, 263, 264, 265, 4097, MSP_MAX_VARIABLE_SIZE};
    struct test_random random = test_random_seeded(1);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        size_t size = sizes[i], reported;
        unsigned char *wanted = malloc(size), *got = malloc(size);
        cr_assert(wanted && got);
        test_random_fill(&random, wanted, size);
        msp_variable variable;
        assert_ok(msp_variable_create(wanted, size, &variable));
        assert_ok(msp_variable_size(variable, &reported));
        cr_assert_eq(reported, size);
        for (int round = 0; round < 2; round++) {
            assert_ok(begin(A));
            assert_ok(msp_transaction_read(transactions[A], variable, got, size));
            cr_assert_arr_eq(got, wanted, size);
            test_random_fill(&random, wanted, size);
            assert_ok(msp_transaction_write(transactions[A], variable, wanted, size));
            assert_ok(commit(A));
        }
        assert_ok(msp_variable_release(variable));

        assert_ok(msp_variable_create(NULL, size, &variable));
        assert_ok(begin(A));
        assert_ok(msp_transaction_read(transactions[A], variable, got, size));
        assert_ok(commit(A));
        memset(wanted, 0, size);
        cr_assert_arr_eq(got, wanted, size);
        assert_ok(msp_variable_release(variable));
        free(wanted);
        free(got);
    }
}

/* Were each read to look back at all the others, this would take five thousand million steps. */
Promise(transaction, one_attempt_takes_100000_variables_while_others_commit)
{
    static msp_variable variables[100000];
    assert_ok(begin(A));
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        variables[i] = number_create();
        assert_ok(put(A, variables[i], get(A, variables[i]) + (int64_t)i));
        assign(x, (int64_t)i);
    }
    assert_ok(commit(A));
    assert_ok(begin(A));
    for (size_t i = 0; i < COUNT_OF(variables); i++)
        cr_assert_eq(get(A, variables[i]), (int64_t)i);
    assert_ok(commit(A));
}

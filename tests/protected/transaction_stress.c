/* Transactions from every kind of context at once. */
#include "actors.h"
#include "attempts.h"
#include "support/linearize.h"

#include <sched.h>

/* Lets others in, so that attempts overlap even on one processor. */
static void dawdle(struct test_random *random, uint64_t one_in)
{
    if (test_random_below(random, one_in) == 0)
        sched_yield();
}

/* Recorded histories. An attempt that does not commit is recorded too, without its writes: opacity is
 * that the history is linearizable even so. */

enum { CELLS = 3, ACCESSES = 4, ATTEMPTS = 100 };

struct record {
    int count;
    bool committed;
    struct {
        int cell;
        bool write;
        int64_t value;
    } accesses[ACCESSES];
};

static msp_variable cells[CELLS];
static struct history *history;

static bool apply(void *state, const void *operation)
{
    const struct record *record = operation;
    int64_t values[CELLS];
    memcpy(values, state, sizeof values);
    for (int i = 0; i < record->count; i++) {
        if (record->accesses[i].write)
            values[record->accesses[i].cell] = record->accesses[i].value;
        else if (values[record->accesses[i].cell] != record->accesses[i].value)
            return false;
    }
    if (record->committed)
        memcpy(state, values, sizeof values);
    return true;
}

static const int64_t zeroes[CELLS];
static const struct sequential_model model = {sizeof zeroes, zeroes, apply};

Test(transaction_stress, the_model_rejects_an_aborted_attempt_that_saw_half_a_commit)
{
    history = history_create(2, sizeof(struct record));
    uint64_t began = history_begin(history);
    history_end(history, history_begin(history), &(struct record){2, true, {{0, true, 1}, {1, true, 1}}});
    history_end(history, began, &(struct record){2, false, {{0, false, 0}, {1, false, 1}}});
    cr_assert_not(history_linearizable(history, &model));
    history_destroy(history);
}

struct recorder {
    struct test_random random;
    msp_transaction transaction;
    enum { STARTING, BEGINNING, COMMITTING } stage;
    int attempts, commits, conflicts;
    uint64_t began;
    struct record record;
};

static void access_cells(struct recorder *self)
{
    self->record = (struct record){0};
    for (int i = 0; i < ACCESSES; i++) {
        int cell = (int)test_random_below(&self->random, CELLS);
        bool write = test_random_below(&self->random, 3) == 0;
        int64_t value = (int64_t)test_random_next(&self->random);
        msp_status status = write
                                ? msp_transaction_write(self->transaction, cells[cell], &value, sizeof value)
                                : msp_transaction_read(self->transaction, cells[cell], &value, sizeof value);
        if (status == MSP_CONFLICT)
            return;
        assert_ok(status);
        self->record.accesses[i].cell = cell;
        self->record.accesses[i].write = write;
        self->record.accesses[i].value = value;
        self->record.count++;
        dawdle(&self->random, 32);
    }
}

static msp_status record_attempts(msp_cx cx, void *state)
{
    struct recorder *self = state;
    for (; self->attempts < ATTEMPTS; self->attempts++, self->stage = STARTING) {
        if (self->stage == STARTING) {
            self->began = history_begin(history);
            self->stage = BEGINNING;
        }
        if (self->stage == BEGINNING) {
            msp_status status = msp_transaction_begin(cx, self->transaction);
            if (status != MSP_OK)
                return status;
            access_cells(self);
            self->stage = COMMITTING;
        }
        msp_status status = msp_transaction_commit(cx, self->transaction);
        if (status != MSP_OK && status != MSP_CONFLICT)
            return status;
        self->record.committed = status == MSP_OK;
        history_end(history, self->began, &self->record);
        self->commits += status == MSP_OK;
        self->conflicts = status == MSP_OK ? 0 : self->conflicts + 1;
        cr_assert_leq(self->conflicts, MSP_CONFLICTS_BEFORE_FAIR);
    }
    return MSP_OK;
}

Test(transaction_stress, histories_are_linearizable_with_their_aborted_attempts)
{
    for (int round = 0; round < 3; round++) {
        history = history_create((size_t)ACTORS * ATTEMPTS, sizeof(struct record));
        for (int i = 0; i < CELLS; i++)
            cells[i] = number_create();
        struct recorder recorders[ACTORS];
        for (int i = 0; i < ACTORS; i++) {
            recorders[i] = (struct recorder){.random = test_random_seeded(round * ACTORS + i)};
            assert_ok(msp_transaction_create(&recorders[i].transaction));
        }
        actors_run(record_attempts, recorders, sizeof *recorders);
        for (int i = 0; i < ACTORS; i++)
            assert_ok(msp_transaction_release(recorders[i].transaction));
        cr_assert(history_linearizable(history, &model));
        history_destroy(history);
    }
}

/* A bank. An account is wide, and every word of it holds the balance, so a torn read shows. */

enum { ACCOUNTS = 24, WIDTH = 40, OPENING = 100, DEALS = 400 };

static msp_variable accounts[ACCOUNTS];

struct clerk {
    struct test_random random;
    msp_transaction transaction;
    int deals;
    bool dealing;
};

static msp_status read_balance(msp_transaction transaction, int account, int64_t *balance)
{
    int64_t words[WIDTH];
    msp_status status = msp_transaction_read(transaction, accounts[account], words, sizeof words);
    if (status != MSP_OK)
        return status;
    cr_assert_arr_eq(words, words + 1, sizeof words - sizeof *words);
    *balance = words[0];
    return MSP_OK;
}

static void fill(int64_t *words, int64_t balance)
{
    for (int i = 0; i < WIDTH; i++)
        words[i] = balance;
}

static msp_status credit(msp_transaction transaction, int account, int64_t amount)
{
    int64_t balance, words[WIDTH];
    msp_status status = read_balance(transaction, account, &balance);
    if (status != MSP_OK)
        return status;
    fill(words, balance + amount);
    return msp_transaction_write(transaction, accounts[account], words, sizeof words);
}

static msp_status transfer(msp_transaction transaction, void *user)
{
    struct clerk *clerk = user;
    msp_status status = credit(transaction, (int)test_random_below(&clerk->random, ACCOUNTS), -3);
    dawdle(&clerk->random, 64);
    return status == MSP_OK ? credit(transaction, (int)test_random_below(&clerk->random, ACCOUNTS), 3)
                            : status;
}

static msp_status audit(msp_transaction transaction, void *user)
{
    struct clerk *clerk = user;
    int64_t total = 0;
    for (int account = 0; account < ACCOUNTS; account++) {
        int64_t balance;
        msp_status status = read_balance(transaction, account, &balance);
        if (status != MSP_OK)
            return status;
        total += balance;
        dawdle(&clerk->random, 64);
    }
    cr_assert_eq(total, (int64_t)ACCOUNTS * OPENING, "even an attempt that will abort sees the right total");
    return transfer(transaction, user);
}

static msp_status deal(msp_cx cx, void *state)
{
    struct clerk *clerk = state;
    while (clerk->deals < DEALS) {
        if (!clerk->dealing)
            actor_vary_deadline(cx, &clerk->random);
        msp_status status =
            msp_atomically(cx, clerk->transaction, clerk->deals % 8 ? transfer : audit, clerk);
        clerk->dealing = status == MSP_PENDING;
        if (status != MSP_OK && status != MSP_TIMED_OUT)
            return status;
        clerk->deals += status == MSP_OK;
    }
    return MSP_OK;
}

static void run_clerks(msp_poll_fn poll)
{
    struct clerk clerks[ACTORS];
    for (int i = 0; i < ACTORS; i++) {
        clerks[i] = (struct clerk){.random = test_random_seeded(i)};
        assert_ok(msp_transaction_create(&clerks[i].transaction));
    }
    actors_run(poll, clerks, sizeof *clerks);
    for (int i = 0; i < ACTORS; i++)
        assert_ok(msp_transaction_release(clerks[i].transaction));
}

Promise(transaction_stress, long_audits_among_short_transfers_commit_and_see_the_total)
{
    int64_t words[WIDTH];
    fill(words, OPENING);
    for (int i = 0; i < ACCOUNTS; i++)
        assert_ok(msp_variable_create(words, sizeof words, &accounts[i]));
    run_clerks(deal);
}

/* A relay: each runner retries until it is its turn, so one lost wake stops them all. */

enum { LAPS = 100 };

static atomic_int lanes;

static msp_status take_turn(msp_transaction transaction, void *lane)
{
    int64_t turn;
    msp_status status = msp_transaction_read(transaction, x, &turn, sizeof turn);
    if (status != MSP_OK)
        return status;
    if (turn % ACTORS != *(int *)lane)
        return MSP_PENDING;
    return msp_transaction_write(transaction, x, &(int64_t){turn + 1}, sizeof turn);
}

static msp_status relay(msp_cx cx, void *state)
{
    struct clerk *runner = state;
    if (!runner->dealing)
        runner->deals = lanes++;
    runner->dealing = true;
    for (; runner->deals < LAPS * ACTORS; runner->deals += ACTORS) {
        msp_status status =
            msp_atomically(cx, runner->transaction, take_turn, &(int){runner->deals % ACTORS});
        if (status != MSP_OK)
            return status;
    }
    return MSP_OK;
}

Promise(transaction_stress, no_retry_misses_its_change)
{
    run_clerks(relay);
    cr_assert_eq(value_of(x), (int64_t)LAPS * ACTORS);
}

/* Threads share transactions and variables, and release them under one another. */

enum { SHARED = 3 };

static _Atomic(msp_variable) shared_variables[SHARED];
static _Atomic(msp_transaction) shared_transactions[SHARED];

static msp_status misuse_once(msp_cx cx, struct test_random *random)
{
    size_t which = test_random_below(random, SHARED), size = (1 + 19 * which) * sizeof(int64_t);
    _Atomic(msp_transaction) *shared = &shared_transactions[test_random_below(random, SHARED)];
    msp_transaction transaction = *shared;
    msp_variable variable = shared_variables[which];
    int64_t words[WIDTH];
    fill(words, (int64_t)test_random_next(random));
    assert_ok(msp_cx_set_deadline(cx, msp_after(MSP_MICROSECOND)));

    uint64_t choice = test_random_below(random, 64);
    if (choice == 0) {
        assert_ok(msp_transaction_create(&transaction));
        return msp_transaction_release(atomic_exchange(shared, transaction));
    }
    if (choice < 4) {
        assert_ok(msp_variable_create(words, size, &variable));
        return msp_variable_release(atomic_exchange(&shared_variables[which], variable));
    }
    if (choice < 5)
        return msp_transaction_abort(transaction);
    if (choice < 7)
        return msp_transaction_retry(cx, transaction);
    if (choice < 16)
        return msp_transaction_commit(cx, transaction);
    if (choice < 32)
        return msp_transaction_begin(cx, transaction);
    if (choice < 48)
        return msp_transaction_write(transaction, variable, words, size);
    msp_status status = msp_transaction_read(transaction, variable, words, size);
    cr_assert_arr_eq(words, words + 1, size - sizeof *words);
    return status;
}

static void *misuse(void *random)
{
    msp_cx cx = test_thread_cx(NULL);
    for (int i = 0; i < 10000; i++) {
        msp_status status = misuse_once(cx, random);
        cr_assert(status == MSP_OK || status == MSP_CONFLICT || status == MSP_WRONG_STATE ||
                      status == MSP_BAD_HANDLE || status == MSP_CLOSED || status == MSP_BUSY ||
                      status == MSP_TIMED_OUT,
                  "%s", msp_status_name(status));
    }
    assert_ok(msp_cx_release(cx));
    return NULL;
}

Promise(transaction_stress, handles_can_be_released_under_their_users)
{
    for (size_t i = 0; i < SHARED; i++) {
        msp_variable variable;
        msp_transaction transaction;
        assert_ok(msp_variable_create(NULL, (1 + 19 * i) * sizeof(int64_t), &variable));
        assert_ok(msp_transaction_create(&transaction));
        shared_variables[i] = variable;
        shared_transactions[i] = transaction;
    }
    struct test_random randoms[4];
    pthread_t threads[COUNT_OF(randoms)];
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        randoms[i] = test_random_seeded(i);
        threads[i] = test_thread_start(misuse, &randoms[i]);
    }
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        test_thread_join(threads[i]);
    for (int i = 0; i < SHARED; i++)
        assert_ok(msp_transaction_release(shared_transactions[i]));
}

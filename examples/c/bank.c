/* Transactions. Tellers move money between accounts, while the main thread audits the total. */
#include <mainspring.h>

#include <stdio.h>
#include <stdlib.h>

enum { ACCOUNTS = 100, OPENING_BALANCE = 1000, TELLERS = 4, TRANSFERS = 20000, AUDITS = 500 };
enum { INSUFFICIENT_FUNDS = MSP_USER_STATUS, WRONG_TOTAL };

static msp_variable accounts[ACCOUNTS];

struct teller {
    unsigned seed;
    int made;
};

struct order {
    msp_variable from, to;
    int64_t amount;
};

static void check(msp_status status)
{
    if (status != MSP_OK) {
        const char *complaint = status == WRONG_TOTAL ? "The total is wrong." : msp_status_message(status);
        (void)fprintf(stderr, "bank: %s\n", complaint);
        exit(EXIT_FAILURE);
    }
}

static msp_status add(msp_transaction transaction, msp_variable account, int64_t amount)
{
    int64_t balance;
    msp_status status = msp_transaction_read(transaction, account, &balance, sizeof balance);
    if (status != MSP_OK)
        return status;
    balance += amount;
    if (balance < 0)
        return INSUFFICIENT_FUNDS;
    return msp_transaction_write(transaction, account, &balance, sizeof balance);
}

/* The credit may come first: if the debit fails, the whole attempt leaves no trace. */
static msp_status transfer(msp_transaction transaction, void *user)
{
    const struct order *order = user;
    msp_status status = add(transaction, order->to, order->amount);
    return status == MSP_OK ? add(transaction, order->from, -order->amount) : status;
}

static msp_status audit(msp_transaction transaction, void *unused)
{
    (void)unused;
    int64_t total = 0;
    for (int i = 0; i < ACCOUNTS; i++) {
        int64_t balance;
        msp_status status = msp_transaction_read(transaction, accounts[i], &balance, sizeof balance);
        if (status != MSP_OK)
            return status;
        total += balance;
    }
    return total == (int64_t)ACCOUNTS * OPENING_BALANCE ? MSP_OK : WRONG_TOTAL;
}

static msp_status serve(msp_cx cx, void *state)
{
    struct teller *teller = state;
    msp_transaction transaction;
    check(msp_transaction_create(&transaction));
    for (int i = 0; i < TRANSFERS; i++) {
        struct order order = {.amount = rand_r(&teller->seed) % 500};
        order.from = accounts[rand_r(&teller->seed) % ACCOUNTS];
        order.to = accounts[rand_r(&teller->seed) % ACCOUNTS];
        msp_status status = msp_atomically(cx, transaction, transfer, &order);
        if (status != INSUFFICIENT_FUNDS)
            check(status);
        teller->made += status == MSP_OK;
    }
    return msp_transaction_release(transaction);
}

int main(void)
{
    msp_runtime runtime;
    msp_cx cx;
    msp_scope scope;
    msp_transaction transaction;
    check(msp_runtime_create(NULL, &runtime));
    check(msp_thread_cx_create(runtime, &cx));
    check(msp_scope_create(cx, NULL, &scope));
    check(msp_transaction_create(&transaction));
    for (int i = 0; i < ACCOUNTS; i++)
        check(msp_variable_create(&(int64_t){OPENING_BALANCE}, sizeof(int64_t), &accounts[i]));

    struct teller tellers[TELLERS];
    for (unsigned i = 0; i < TELLERS; i++) {
        tellers[i] = (struct teller){.seed = i};
        check(msp_spawn_fiber(scope, serve, NULL, &tellers[i], NULL, NULL));
    }
    for (int i = 0; i < AUDITS; i++)
        check(msp_atomically(cx, transaction, audit, NULL));
    check(msp_scope_join(cx, scope, NULL));
    check(msp_atomically(cx, transaction, audit, NULL));

    int made = 0;
    for (int i = 0; i < TELLERS; i++)
        made += tellers[i].made;
    printf("%d transfers made, %d refused; all %d audits found a total of %d\n", made,
           TELLERS * TRANSFERS - made, AUDITS + 1, ACCOUNTS * OPENING_BALANCE);

    for (int i = 0; i < ACCOUNTS; i++)
        check(msp_variable_release(accounts[i]));
    check(msp_transaction_release(transaction));
    check(msp_scope_release(scope));
    check(msp_runtime_close(cx, runtime));
    check(msp_cx_release(cx));
    check(msp_runtime_release(runtime));
    return EXIT_SUCCESS;
}

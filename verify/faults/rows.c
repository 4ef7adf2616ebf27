/* The rows of the bad-input table, at random and on several threads at once. Each stale handle then names a
 * slot that another thread is using. */
#include "abi/table.h"
#include "inventory.h"

#include <stdio.h>
#include <stdlib.h>

enum { THREADS_AT_ONCE = 4, MOST_ROWS = 512 };

static const struct row *all[MOST_ROWS];
static size_t row_count;

/* Rows that change what the whole process shares take turns with all others. */
static pthread_rwlock_t process = PTHREAD_RWLOCK_INITIALIZER;

static bool needs_the_process(const struct row *row)
{
    return strncmp(row->function, "msp_signals_", strlen("msp_signals_")) == 0;
}

/* Runs every row, in an order of its own, and a quarter of them again. */
static void *run_rows(void *seed)
{
    struct test_random random = test_random_seeded((uintptr_t)seed);
    struct history *histories = calloc(row_count, sizeof *histories);
    cr_assert_not_null(histories);
    size_t order[MOST_ROWS] = {0};
    for (size_t i = 0; i < row_count; i++) {
        size_t other = test_random_below(&random, i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    for (size_t i = 0; i < row_count + row_count / 4; i++) {
        size_t index = order[i % row_count];
        (needs_the_process(all[index]) ? pthread_rwlock_wrlock : pthread_rwlock_rdlock)(&process);
        row_run(all[index], &histories[index]);
        pthread_rwlock_unlock(&process);
    }
    free(histories);
    return NULL;
}

Test(sequences, the_rows_of_the_table_hold_in_any_order_on_many_threads, .timeout = 120)
{
    struct inventory before = inventory_at_start();
    for (const struct row *row = rows; row; row = row->next) {
        cr_assert_lt(row_count, MOST_ROWS);
        all[row_count++] = row;
    }
    cr_assert_gt(row_count, 0);
    pthread_t threads[THREADS_AT_ONCE];
    for (uintptr_t i = 0; i < THREADS_AT_ONCE; i++)
        threads[i] = test_thread_start(run_rows, (void *)i);
    for (size_t i = 0; i < THREADS_AT_ONCE; i++)
        test_thread_join(threads[i]);
    inventory_check(&before);
    printf("%zu rows, each on %d threads\n", row_count, THREADS_AT_ONCE);
}

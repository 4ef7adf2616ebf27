/* Shows that an uncontended transaction costs time linear in its variables: the processor time for each
 * variable, by the size of the transaction. The peer locks a pthread mutex for each, and then unlocks all. */
#include <mainspring.h>

#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MOST = 100000, BASELINE = 1000, TOUCHES_PER_RUN = 500000, RUNS = 7 };

/* From BASELINE to MOST, caches explain some growth. A quadratic cost would grow 100 times. */
static const double tolerated_growth = 3;

static msp_cx cx;
static msp_transaction transaction, neighbour;
static msp_variable variables[MOST], unrelated;
static struct {
    pthread_mutex_t mutex;
    int64_t value;
} cells[MOST];
static int64_t increments; /* of the first variable */

static void check(msp_status status)
{
    if (status != MSP_OK) {
        (void)fprintf(stderr, "transactions: %s\n", msp_status_message(status));
        exit(EXIT_FAILURE);
    }
}

static int64_t get(msp_variable variable)
{
    int64_t value;
    check(msp_transaction_read(transaction, variable, &value, sizeof value));
    return value;
}

static void read_all(int count)
{
    check(msp_transaction_begin(cx, transaction));
    for (int i = 0; i < count; i++)
        get(variables[i]);
    check(msp_transaction_commit(cx, transaction));
}

static void update(int count, bool among_others)
{
    check(msp_transaction_begin(cx, transaction));
    for (int i = 0; i < count; i++) {
        int64_t value = get(variables[i]) + 1;
        check(msp_transaction_write(transaction, variables[i], &value, sizeof value));
        if (among_others) {
            check(msp_transaction_begin(cx, neighbour));
            check(msp_transaction_write(neighbour, unrelated, &value, sizeof value));
            check(msp_transaction_commit(cx, neighbour));
        }
    }
    check(msp_transaction_commit(cx, transaction));
    increments++;
}

static void update_alone(int count)
{
    update(count, false);
}

static void update_among_others(int count)
{
    update(count, true);
}

static void update_under_mutexes(int count)
{
    for (int i = 0; i < count; i++) {
        pthread_mutex_lock(&cells[i].mutex);
        cells[i].value++;
    }
    for (int i = 0; i < count; i++)
        pthread_mutex_unlock(&cells[i].mutex);
}

static double processor_time(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static double best_time_per_variable(void (*work)(int), int count)
{
    double best = 0;
    for (int run = 0; run < RUNS; run++) {
        double start = processor_time();
        for (int done = 0; done < TOUCHES_PER_RUN; done += count)
            work(count);
        double time = (processor_time() - start) / TOUCHES_PER_RUN;
        best = run == 0 || time < best ? time : best;
    }
    return best;
}

static void *idle(void *unused)
{
    return unused;
}

int main(void)
{
    /* The C library's mutexes use no atomic steps in a process that never had a second thread. */
    pthread_t thread;
    if (pthread_create(&thread, NULL, idle, NULL) != 0 || pthread_join(thread, NULL) != 0)
        check(MSP_LIMIT);
    check(msp_thread_cx_create(NULL, &cx));
    check(msp_transaction_create(&transaction));
    check(msp_transaction_create(&neighbour));
    check(msp_variable_create(NULL, sizeof(int64_t), &unrelated));
    for (int i = 0; i < MOST; i++) {
        check(msp_variable_create(NULL, sizeof(int64_t), &variables[i]));
        pthread_mutex_init(&cells[i].mutex, NULL);
    }

    enum { READ, UPDATE, AMONG_OTHERS, MUTEXES, WORKLOADS };
    void (*const workloads[])(int) = {read_all, update_alone, update_among_others, update_under_mutexes};
    double times[WORKLOADS], baseline[WORKLOADS] = {0};
    printf("ns of processor time for each variable, best of %d; 'among others' includes an unrelated commit "
           "each\n"
           "%9s %8s %8s %13s %8s %15s\n",
           RUNS, "variables", "read", "update", "among others", "mutexes", "update/mutexes");
    for (int count = 1; count <= MOST; count *= 10) {
        for (int i = 0; i < WORKLOADS; i++) {
            times[i] = best_time_per_variable(workloads[i], count);
            if (count == BASELINE)
                baseline[i] = times[i];
        }
        printf("%9d %8.1f %8.1f %13.1f %8.1f %15.1f\n", count, times[READ], times[UPDATE],
               times[AMONG_OTHERS], times[MUTEXES], times[UPDATE] / times[MUTEXES]);
    }

    check(msp_transaction_begin(cx, transaction));
    check(get(variables[0]) == increments ? MSP_OK : MSP_FAILED);
    bool linear = true;
    printf("growth from %d to %d variables:", BASELINE, MOST);
    for (int i = 0; i < MUTEXES; i++) {
        printf(" %.2fx", times[i] / baseline[i]);
        linear = linear && times[i] / baseline[i] <= tolerated_growth;
    }
    printf(" (%s)\n", linear ? "linear" : "NOT LINEAR");
    return linear ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* sync [--workers N] [NAME]: channels, locks and promises, in nanoseconds an operation unless the name says
 * otherwise. Memory is reused, so a figure in bytes needs a process of its own: ask for it by name. */
#include "workload.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>

static void ignore(void *user)
{
    (void)user;
}

/* One wait stays registered throughout. The growth is from the first 10,000 to ten million more. */
static double bytes_after_10m_cancelled_waits(msp_cx cx)
{
    (void)cx;
    msp_waker_options options = {.size = sizeof options, .wake = ignore};
    msp_cx patient, fickle;
    msp_promise promise;
    must(msp_waker_cx_create(NULL, &options, &patient));
    must(msp_waker_cx_create(NULL, &options, &fickle));
    must(msp_promise_create(&promise));
    require(pending(msp_promise_wait(patient, promise, NULL, NULL)));
    double before = resident_bytes();
    for (int i = -10000; i < 10 * N; i++) {
        if (i == 0)
            before = resident_bytes();
        require(pending(msp_promise_wait(fickle, promise, NULL, NULL)));
        must(msp_cx_cancel(fickle));
        must(msp_cx_reset(fickle));
    }
    double growth = resident_bytes() - before;
    must(msp_promise_release(promise));
    must(msp_cx_release(patient));
    must(msp_cx_release(fickle));
    return growth;
}

static double publish_to_idle(int count)
{
    static msp_subscription subscriptions[10000];
    msp_channel channel;
    must(msp_channel_create(1024, sizeof(uint64_t), &channel));
    for (int i = 0; i < count; i++)
        must(msp_channel_subscribe(channel, &subscriptions[i]));
    uint64_t start = msp_now();
    for (uint64_t i = 0; i < 5ULL * N; i++)
        must(msp_channel_publish(channel, &i, sizeof i));
    double each = nanoseconds_each(start, 5.0 * N);
    for (int i = 0; i < count; i++)
        must(msp_subscription_release(subscriptions[i]));
    must(msp_channel_release(channel));
    return each;
}

static double publish_1_idle_subscriber(msp_cx cx)
{
    (void)cx;
    return publish_to_idle(1);
}

static double publish_10000_idle_subscribers(msp_cx cx)
{
    (void)cx;
    return publish_to_idle(10000);
}

enum { THREADS = 8, TURNS = N / 2 };

static msp_ticket_lock ticket_lock;
static pthread_mutex_t pthread_lock = PTHREAD_MUTEX_INITIALIZER;
static uint64_t total;

static void *count_with_tickets(void *unused)
{
    for (int i = 0; i < TURNS; i++) {
        uint32_t ticket;
        must(msp_ticket_lock_enter(ticket_lock, &ticket));
        total++;
        must(msp_ticket_lock_leave(ticket_lock, ticket));
    }
    return unused;
}

static void *count_with_pthreads(void *unused)
{
    for (int i = 0; i < TURNS; i++) {
        pthread_mutex_lock(&pthread_lock);
        total++;
        pthread_mutex_unlock(&pthread_lock);
    }
    return unused;
}

/* Both locks are held while the threads start, so that they begin in one line. */
static double contend(void *(*count)(void *))
{
    pthread_t threads[THREADS];
    uint32_t ticket;
    total = 0;
    must(msp_ticket_lock_create(&ticket_lock));
    must(msp_ticket_lock_enter(ticket_lock, &ticket));
    pthread_mutex_lock(&pthread_lock);
    for (int i = 0; i < THREADS; i++)
        require(pthread_create(&threads[i], NULL, count, NULL) == 0);
    uint64_t start = msp_now();
    pthread_mutex_unlock(&pthread_lock);
    must(msp_ticket_lock_leave(ticket_lock, ticket));
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    require(total == (uint64_t)THREADS * TURNS);
    must(msp_ticket_lock_release(ticket_lock));
    return nanoseconds_each(start, (double)total);
}

static double ticket_lock_8_threads(msp_cx cx)
{
    (void)cx;
    return contend(count_with_tickets);
}

static double pthread_mutex_8_threads(msp_cx cx)
{
    (void)cx;
    return contend(count_with_pthreads);
}

static msp_status sleep_an_hour(msp_cx cx, void *started)
{
    atomic_fetch_add((atomic_int *)started, 1);
    return msp_sleep_until(cx, msp_after(3600ULL * MSP_SECOND));
}

/* With default stacks, and counting their page tables. */
static double bytes_per_fiber(msp_cx cx, int count)
{
    double before = resident_bytes() + page_table_bytes();
    atomic_int started = 0;
    msp_scope scope;
    must(msp_scope_create(cx, NULL, &scope));
    int spawned = 0;
    for (; spawned < count; spawned++) {
        msp_status status = msp_spawn_fiber(scope, sleep_an_hour, NULL, &started, NULL, NULL);
        if (status == MSP_LIMIT)
            break;
        must(status);
    }
    do
        must(msp_sleep_until(cx, msp_after(10ULL * MSP_MILLISECOND)));
    while (atomic_load(&started) < spawned);
    double bytes = (resident_bytes() + page_table_bytes() - before) / count;
    must(msp_scope_cancel(scope));
    must(msp_scope_join(cx, scope, NULL));
    must(msp_scope_release(scope));
    if (spawned == count)
        return bytes;
    (void)fprintf(stderr, "this system can guard only %d of %d stacks\n", spawned, count);
    return NAN;
}

static double bytes_per_fiber_of_100000(msp_cx cx)
{
    return bytes_per_fiber(cx, N / 10);
}

static double bytes_per_fiber_of_1000000(msp_cx cx)
{
    return bytes_per_fiber(cx, N);
}

static const struct workload workloads[] = {
    {"bytes_after_10m_cancelled_waits", bytes_after_10m_cancelled_waits},
    {"publish_1_idle_subscriber", publish_1_idle_subscriber},
    {"publish_10000_idle_subscribers", publish_10000_idle_subscribers},
    {"ticket_lock_8_threads", ticket_lock_8_threads},
    {"pthread_mutex_8_threads", pthread_mutex_8_threads},
    {"bytes_per_fiber_of_100000", bytes_per_fiber_of_100000},
    {"bytes_per_fiber_of_1000000", bytes_per_fiber_of_1000000},
    {NULL, NULL},
};

int main(int argc, char **argv)
{
    return workloads_main(argc, argv, workloads);
}

/* The workloads of bench/peers/tokio. Every task that they spawn is a future with a handle, as there; a fiber
 * stands where Tokio has its root task, unless that task's own switches are part of the figure. */
#include "micro.h"

#include <stdlib.h>

static msp_task spawn(msp_scope scope, msp_poll_fn poll, void *state)
{
    msp_task task;
    must(msp_spawn(scope, poll, NULL, state, NULL, &task));
    return task;
}

static void *zeroed(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    require(memory);
    return memory;
}

static void finish_all(msp_cx cx, const msp_task *tasks, size_t count)
{
    for (size_t i = 0; i < count; i++)
        must(finish(cx, tasks[i]));
}

static msp_status sleep_until(msp_cx cx, void *time)
{
    return msp_sleep_until(cx, *(uint64_t *)time);
}

double bytes_per_sleeping_task(msp_cx cx)
{
    msp_scope scope = scope_of(cx);
    double before = resident_bytes();
    uint64_t *times = zeroed(N, sizeof *times);
    msp_task *tasks = (msp_task *)zeroed(N, sizeof(msp_task));
    for (size_t i = 0; i < N; i++) {
        times[i] = msp_after(1500ULL * MSP_MILLISECOND);
        tasks[i] = spawn(scope, sleep_until, &times[i]);
    }
    must(msp_sleep_until(cx, msp_after(300ULL * MSP_MILLISECOND)));
    double bytes = (resident_bytes() - before) / N;
    finish_all(cx, tasks, N);
    free((void *)tasks);
    free(times);
    return bytes;
}

static msp_status do_nothing(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    return MSP_OK;
}

double spawn_join(msp_cx cx)
{
    msp_scope scope = scope_of(cx);
    msp_task tasks[1000];
    uint64_t start = msp_now();
    for (int round = 0; round < N / 1000; round++) {
        for (int i = 0; i < 1000; i++)
            tasks[i] = spawn(scope, do_nothing, NULL);
        finish_all(cx, tasks, 1000);
    }
    return nanoseconds_each(start, N);
}

/* A task's own state, on a cache line of its own, as a Tokio task's is. */
struct progress {
    _Alignas(64) uint64_t done;
    void *subject;
};

static msp_status keep_yielding(msp_cx cx, void *state)
{
    (void)cx;
    struct progress *progress = state;
    return progress->done++ < 10000 ? MSP_PENDING : MSP_OK;
}

double yield(msp_cx cx)
{
    msp_scope scope = scope_of(cx);
    struct progress progress[1000] = {0};
    msp_task tasks[1000];
    uint64_t start = msp_now();
    for (int i = 0; i < 1000; i++)
        tasks[i] = spawn(scope, keep_yielding, &progress[i]);
    finish_all(cx, tasks, 1000);
    return nanoseconds_each(start, 10.0 * N);
}

struct player {
    _Alignas(64) msp_queue from;
    msp_queue to;
    uint64_t ball;
    bool has_ball;
};

static msp_status pong(msp_cx cx, void *state)
{
    struct player *player = state;
    for (size_t size;; player->has_ball = false) {
        if (!player->has_ball) {
            msp_status status =
                msp_queue_receive(cx, player->from, &player->ball, sizeof player->ball, &size);
            if (status != MSP_OK)
                return status == MSP_CLOSED ? MSP_OK : status;
            player->has_ball = true;
        }
        if (pending(msp_queue_send(cx, player->to, &player->ball, sizeof player->ball)))
            return MSP_PENDING;
    }
}

static msp_status ping(msp_cx cx, void *state)
{
    struct player *player = state;
    for (; player->ball < N; player->ball++, player->has_ball = true) {
        if (player->has_ball && pending(msp_queue_send(cx, player->to, &player->ball, sizeof player->ball)))
            return MSP_PENDING;
        player->has_ball = false;
        uint64_t returned;
        size_t size;
        if (pending(msp_queue_receive(cx, player->from, &returned, sizeof returned, &size)))
            return MSP_PENDING;
        require(returned == player->ball);
    }
    return msp_queue_close(player->to);
}

double ping_pong_round_trip(msp_cx cx)
{
    uint64_t start = msp_now();
    msp_queue pings, pongs;
    must(msp_queue_create(1, sizeof(uint64_t), &pings));
    must(msp_queue_create(1, sizeof(uint64_t), &pongs));
    struct player ponger = {.from = pings, .to = pongs},
                  pinger = {.from = pongs, .to = pings, .has_ball = true};
    msp_task tasks[] = {spawn(scope_of(cx), pong, &ponger), spawn(scope_of(cx), ping, &pinger)};
    finish_all(cx, tasks, 2);
    must(msp_queue_release(pings));
    must(msp_queue_release(pongs));
    return nanoseconds_each(start, N);
}

struct counter {
    msp_mutex mutex;
    uint64_t total;
};

static msp_status keep_counting(msp_cx cx, void *state)
{
    struct progress *progress = state;
    struct counter *counter = progress->subject;
    msp_mutex mutex = counter->mutex;
    for (msp_mutex_guard guard; progress->done < N / 100; progress->done++) {
        if (pending(msp_mutex_lock(cx, mutex, &guard)))
            return MSP_PENDING;
        counter->total++;
        must(msp_mutex_guard_release(guard));
    }
    return MSP_OK;
}

double mutex_100_tasks(msp_cx cx)
{
    uint64_t start = msp_now();
    struct counter counter = {0};
    struct progress progress[100];
    msp_task tasks[100];
    must(msp_mutex_create(&counter.mutex));
    for (int i = 0; i < 100; i++) {
        progress[i] = (struct progress){.subject = &counter};
        tasks[i] = spawn(scope_of(cx), keep_counting, &progress[i]);
    }
    finish_all(cx, tasks, 100);
    require(counter.total == N);
    must(msp_mutex_release(counter.mutex));
    return nanoseconds_each(start, N);
}

/* A select whose first branch sets a timer, and whose second is ready. */
static msp_status sleep_or_go_on(msp_cx cx, void *state)
{
    (void)state;
    require(msp_sleep_until(cx, msp_after(60ULL * MSP_SECOND)) == MSP_PENDING);
    return MSP_OK;
}

double timer_set_cancel(msp_cx cx)
{
    uint64_t start = msp_now(), time = msp_after(30ULL * MSP_SECOND);
    msp_task earlier = spawn(scope_of(cx), sleep_until, &time);
    must(msp_sleep_until(cx, msp_after(MSP_MILLISECOND)));
    for (int i = 0; i < N; i++)
        must(msp_await(cx, sleep_or_go_on, NULL));
    double each = nanoseconds_each(start, N);
    must(msp_task_cancel(earlier));
    must(msp_task_join(cx, earlier, NULL, NULL));
    must(msp_task_release(earlier));
    return each;
}

static msp_status keep_receiving(msp_cx cx, void *state)
{
    struct progress *progress = state;
    for (; progress->done < N; progress->done++) {
        uint64_t message, missed;
        size_t size;
        if (pending(
                msp_subscription_receive(cx, progress->subject, &message, sizeof message, &size, &missed)))
            return MSP_PENDING;
        require(message == progress->done && missed == 0);
    }
    return msp_subscription_release(progress->subject);
}

double pubsub_delivery_16_subscribers(msp_cx cx)
{
    uint64_t start = msp_now();
    msp_channel channel;
    struct progress progress[16];
    msp_task tasks[16];
    must(msp_channel_create(N, sizeof(uint64_t), &channel));
    for (int i = 0; i < 16; i++) {
        msp_subscription subscription;
        must(msp_channel_subscribe(channel, &subscription));
        progress[i] = (struct progress){.subject = subscription};
        tasks[i] = spawn(scope_of(cx), keep_receiving, &progress[i]);
    }
    for (uint64_t i = 0; i < N; i++)
        must(msp_channel_publish(channel, &i, sizeof i));
    finish_all(cx, tasks, 16);
    must(msp_channel_release(channel));
    return nanoseconds_each(start, 16.0 * N);
}

static int ascending(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

double sleep_200us_late_us(msp_cx cx)
{
    double late[300];
    for (int i = 0; i < 300; i++) {
        uint64_t start = msp_now();
        must(msp_sleep_until(cx, msp_after(200ULL * MSP_MICROSECOND)));
        late[i] = nanoseconds_each(start, MSP_MICROSECOND) - 200;
    }
    qsort(late, 300, sizeof late[0], ascending);
    return late[150];
}

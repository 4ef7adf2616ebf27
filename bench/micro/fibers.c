/* The workloads of bench/peers/go. A fiber stands for a goroutine, and a scope for a wait group. */
#include "micro.h"

static void all(msp_cx cx, int count, msp_fiber_fn work)
{
    msp_scope scope;
    msp_status outcome;
    must(msp_scope_create(cx, NULL, &scope));
    for (int i = 0; i < count; i++)
        must(msp_spawn_fiber(scope, work, NULL, NULL, NULL, NULL));
    must(msp_scope_join(cx, scope, &outcome));
    must(outcome);
    must(msp_scope_release(scope));
}

static msp_status do_nothing(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    return MSP_OK;
}

double fiber_spawn_join(msp_cx cx)
{
    uint64_t start = msp_now();
    for (int round = 0; round < N / 1000; round++)
        all(cx, 1000, do_nothing);
    return nanoseconds_each(start, N);
}

static msp_status keep_yielding(msp_cx cx, void *state)
{
    (void)state;
    for (int i = 0; i < 10000; i++)
        must(msp_yield(cx));
    return MSP_OK;
}

double fiber_yield(msp_cx cx)
{
    uint64_t start = msp_now();
    all(cx, 1000, keep_yielding);
    return nanoseconds_each(start, 10.0 * N);
}

struct table {
    msp_queue pings, pongs;
};

static msp_status pong(msp_cx cx, void *state)
{
    struct table table = *(struct table *)state;
    uint64_t ball;
    size_t size;
    msp_status status;
    while ((status = msp_queue_receive(cx, table.pings, &ball, sizeof ball, &size)) == MSP_OK)
        must(msp_queue_send(cx, table.pongs, &ball, sizeof ball));
    return status == MSP_CLOSED ? MSP_OK : status;
}

double fiber_ping_pong_round_trip(msp_cx cx)
{
    uint64_t start = msp_now();
    struct table table;
    msp_task ponger;
    must(msp_queue_create(1, sizeof(uint64_t), &table.pings));
    must(msp_queue_create(1, sizeof(uint64_t), &table.pongs));
    must(msp_spawn_fiber(scope_of(cx), pong, NULL, &table, NULL, &ponger));
    for (uint64_t ball = 0; ball < N; ball++) {
        uint64_t returned;
        size_t size;
        must(msp_queue_send(cx, table.pings, &ball, sizeof ball));
        must(msp_queue_receive(cx, table.pongs, &returned, sizeof returned, &size));
        require(returned == ball);
    }
    must(msp_queue_close(table.pings));
    must(finish(cx, ponger));
    must(msp_queue_release(table.pings));
    must(msp_queue_release(table.pongs));
    return nanoseconds_each(start, N);
}

/* What one task does to its worker must not keep others from their sockets and timers. */
#include "network.h"

enum { SOCKETS = 4 };

/* A worker deals the sockets that it first waits on to each worker in turn, so some are in its own reactor.
 */
static msp_status hold_worker_until_read(msp_cx own, void *state)
{
    const struct pair *pairs = state;
    msp_runtime its_runtime;
    assert_ok(msp_cx_runtime(own, &its_runtime));
    for (size_t i = 0; i < SOCKETS; i++) {
        struct test_waker waker;
        struct reading reading = {.stream = pairs[i].near};
        test_waker_start(&waker, its_runtime);
        assert_status(read_some(waker.cx, &reading), MSP_PENDING);
        assert_ok(msp_write(own, pairs[i].far, "x", 1, &(size_t){0}));
        test_waker_await(&waker, 1);
        assert_ok(read_some(waker.cx, &reading));
        test_waker_end(&waker);
    }
    return MSP_OK;
}

NETWORK_TEST(starvation, the_sockets_of_a_stuck_worker_are_served)
{
    struct pair pairs[SOCKETS];
    for (size_t i = 0; i < SOCKETS; i++)
        assert_ok(msp_stream_pair(&pairs[i].near, &pairs[i].far));
    msp_runtime two = test_runtime(2);
    assert_ok(msp_run(two, hold_worker_until_read, NULL, pairs));
    test_runtime_end(two);
    for (size_t i = 0; i < SOCKETS; i++)
        pair_end(pairs[i]);
}

/* It always has one byte or message in hand or in flight, so none of its calls has to wait. */
struct hog {
    struct pair pair;
    msp_queue queue; /* or null, and then it uses the pair */
    bool sent;
    atomic_uint rounds;
};

static msp_status never_wait(msp_cx own, void *state)
{
    struct hog *hog = state;
    for (char byte = 0;; hog->sent = !hog->sent, hog->rounds++) {
        size_t count;
        msp_status status;
        if (hog->queue)
            status = hog->sent ? msp_queue_receive(own, hog->queue, &byte, 1, &count)
                               : msp_queue_send(own, hog->queue, &byte, 1);
        else
            status = hog->sent ? msp_read(own, hog->pair.far, &byte, 1, &count)
                               : msp_write(own, hog->pair.near, &byte, 1, &count);
        if (status != MSP_OK)
            return status;
    }
}

static msp_status sleep_until(msp_cx own, void *time)
{
    return msp_sleep_until(own, *(uint64_t *)time);
}

/* The runtime has one worker, so nothing but the hog's budget can give the others a turn. */
static void outrun(struct hog *hog)
{
    struct pair pair = tcp_pair();
    for (int fiber = 0; fiber < 2; fiber++) {
        struct reading reading = {.stream = pair.near};
        struct caller reader;
        caller_start(&reader, ON_FUTURE, read_some, &reading);
        msp_task task;
        hog->rounds = 0;
        assert_ok(
            (fiber ? msp_spawn_fiber : msp_spawn)(test_scope(runtime), never_wait, NULL, hog, NULL, &task));
        test_eventually(hog->rounds > MSP_BUDGET);

        send_text(pair.far, "served");
        assert_ok(caller_finish(&reader));
        assert_ok(call_on(ON_FIBER, 0, sleep_until, &(uint64_t){msp_after(2 * MSP_MILLISECOND)}));

        assert_ok(msp_task_cancel(task));
        assert_status(test_join(cx, task), MSP_CANCELLED);
    }
    pair_end(pair);
}

NETWORK_TEST(starvation, a_socket_that_is_always_ready_holds_up_no_task_socket_or_timer)
{
    struct hog hog = {0};
    assert_ok(msp_stream_pair(&hog.pair.near, &hog.pair.far));
    outrun(&hog);
    pair_end(hog.pair);
}

NETWORK_TEST(starvation, a_queue_that_is_always_ready_holds_up_no_task_socket_or_timer)
{
    struct hog hog = {0};
    assert_ok(msp_queue_create(1, 1, &hog.queue));
    outrun(&hog);
    assert_ok(msp_queue_release(hog.queue));
}

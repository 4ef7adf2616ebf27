/* Any thread may release an object while others are in the middle of calls on it. */
#include "crowd.h"

enum { ROUNDS = 400 };

struct objects {
    _Atomic(msp_promise) promise;
    _Atomic(msp_channel) channel;
    _Atomic(msp_subscription) subscription;
    _Atomic(msp_queue) queue;
    _Atomic(msp_semaphore) semaphore;
    _Atomic(msp_mutex) mutex;
    _Atomic(msp_ticket_lock) ticket_lock;
    atomic_uint calls;
    atomic_bool over;
    unsigned turns[CROWD];
};

static msp_status use_one(msp_cx cx, struct objects *objects, unsigned which)
{
    uint64_t word = 0;
    size_t size;
    msp_mutex_guard guard;
    uint32_t ticket;
    void *value;
    msp_status status;
    switch (which % 9) {
    case 0: {
        msp_promise promise = objects->promise;
        status = msp_promise_wait(cx, promise, NULL, &value);
        cr_assert(status != MSP_OK || value == (void *)promise, "the value is another promise's");
        return status;
    }
    case 1:
        return msp_subscription_receive(cx, objects->subscription, &word, sizeof word, &size, NULL);
    case 2:
        return msp_channel_publish(objects->channel, &word, sizeof word);
    case 3:
        return msp_queue_send(cx, objects->queue, &word, sizeof word);
    case 4:
        return msp_queue_receive(cx, objects->queue, &word, sizeof word, &size);
    case 5:
        return msp_semaphore_acquire(cx, objects->semaphore, 1);
    case 6:
        status = msp_mutex_lock(cx, objects->mutex, &guard);
        return status == MSP_OK ? msp_mutex_guard_release(guard) : status;
    case 7: {
        msp_ticket_lock lock = objects->ticket_lock;
        status = msp_ticket_lock_enter(lock, &ticket);
        return status == MSP_OK ? msp_ticket_lock_leave(lock, ticket) : status;
    }
    default:
        return msp_yield(cx);
    }
}

static void replace_all(struct objects *objects, bool first)
{
    msp_promise promise;
    msp_channel channel;
    msp_subscription subscription;
    msp_queue queue;
    msp_semaphore semaphore;
    msp_mutex mutex;
    msp_ticket_lock ticket_lock;
    if (!first) {
        assert_ok(msp_promise_resolve(objects->promise, objects->promise, NULL));
        assert_ok(msp_channel_release(objects->channel));
        assert_ok(msp_subscription_release(objects->subscription));
        assert_ok(msp_queue_release(objects->queue));
        assert_ok(msp_semaphore_release(objects->semaphore));
        assert_ok(msp_mutex_release(objects->mutex));
        assert_ok(msp_ticket_lock_release(objects->ticket_lock));
        assert_ok(msp_promise_release(objects->promise));
    }
    if (objects->over)
        return;
    assert_ok(msp_promise_create(&promise));
    assert_ok(msp_channel_create(2, sizeof(uint64_t), &channel));
    assert_ok(msp_channel_subscribe(channel, &subscription));
    assert_ok(msp_queue_create(1, sizeof(uint64_t), &queue));
    assert_ok(msp_semaphore_create(2, &semaphore));
    assert_ok(msp_mutex_create(&mutex));
    assert_ok(msp_ticket_lock_create(&ticket_lock));
    objects->promise = promise;
    objects->channel = channel;
    objects->subscription = subscription;
    objects->queue = queue;
    objects->semaphore = semaphore;
    objects->mutex = mutex;
    objects->ticket_lock = ticket_lock;
}

static void *keep_replacing(void *argument)
{
    struct objects *objects = argument;
    test_eventually(objects->calls > 0);
    for (int round = 1; round <= ROUNDS; round++) {
        if (round % 2)
            test_nap();
        objects->over = round == ROUNDS;
        replace_all(objects, false);
    }
    return NULL;
}

static msp_status use(msp_cx cx, unsigned actor, void *shared)
{
    struct objects *objects = shared;
    if (objects->over)
        return MSP_END_OF_STREAM;
    objects->calls++;
    msp_status status = use_one(cx, objects, actor + objects->turns[actor]);
    objects->turns[actor] += status != MSP_PENDING;
    return status == MSP_CLOSED || status == MSP_BAD_HANDLE ? MSP_OK : status;
}

Test(release, a_crowd_gets_statuses_and_never_hangs_while_its_objects_are_released)
{
    static struct objects objects;
    replace_all(&objects, true);
    pthread_t replacer = test_thread_start(keep_replacing, &objects);
    crowd_run(use, &objects);
    test_thread_join(replacer);
}

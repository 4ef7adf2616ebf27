#include "crowd.h"

enum { FUTURE, FIBER, THREAD, WAKER, KINDS };

struct actor {
    act_fn act;
    void *shared;
    unsigned number;
    msp_runtime runtime;
    struct test_random random;
    bool pending;
    atomic_bool finished;
    /* What to cancel. Either may be stale. */
    _Atomic(msp_task) task;
    _Atomic(msp_cx) cx;
};

static uint64_t some_deadline(struct actor *actor)
{
    switch (test_random_below(&actor->random, 8)) {
    case 0:
        return MSP_TRY;
    case 1:
        return msp_after(test_random_below(&actor->random, 50000));
    default:
        return 0;
    }
}

static msp_status perform(msp_cx cx, void *state)
{
    struct actor *actor = state;
    /* A future that does not repeat its wait withdraws it, perhaps after it was granted. */
    if (actor->pending && actor->number % KINDS == FUTURE && test_random_below(&actor->random, 4) == 0) {
        actor->pending = false;
        return MSP_PENDING;
    }
    for (;;) {
        if (!actor->pending)
            assert_ok(msp_cx_set_deadline(cx, some_deadline(actor)));
        msp_status status = actor->act(cx, actor->number, actor->shared);
        actor->pending = status == MSP_PENDING;
        if (status == MSP_END_OF_STREAM) {
            atomic_store(&actor->finished, true);
            return MSP_OK;
        }
        if (status == MSP_PENDING || status == MSP_CANCELLED)
            return status;
        if (status != MSP_TIMED_OUT)
            assert_ok(status);
    }
}

static void perform_as_tasks(struct actor *actor)
{
    msp_cx cx = test_thread_cx(NULL);
    while (!atomic_load(&actor->finished)) {
        msp_task task;
        actor->pending = false;
        assert_ok((actor->number % KINDS == FUTURE ? msp_spawn : msp_spawn_fiber)(
            test_scope(actor->runtime), perform, NULL, actor, NULL, &task));
        atomic_store(&actor->task, task);
        test_join(cx, task);
    }
    assert_ok(msp_cx_release(cx));
}

static void perform_as_thread(struct actor *actor)
{
    msp_cx cx = test_thread_cx(actor->number < KINDS ? actor->runtime : NULL);
    atomic_store(&actor->cx, cx);
    while (perform(cx, actor) == MSP_CANCELLED)
        assert_ok(msp_cx_reset(cx));
    assert_ok(msp_cx_release(cx));
}

static void perform_as_waker(struct actor *actor)
{
    struct test_waker waker;
    test_waker_start(&waker, actor->runtime);
    atomic_store(&actor->cx, waker.cx);
    while (!atomic_load(&actor->finished)) {
        unsigned wakes = atomic_load(&waker.wakes);
        msp_status status = perform(waker.cx, actor);
        if (status == MSP_PENDING)
            test_waker_await(&waker, wakes + 1);
        if (status != MSP_PENDING || test_random_below(&actor->random, 4) == 0) {
            assert_ok(msp_cx_reset(waker.cx));
            actor->pending = false;
        }
    }
    test_waker_end(&waker);
}

static void *supervise(void *argument)
{
    struct actor *actor = argument;
    if (actor->number % KINDS == THREAD)
        perform_as_thread(actor);
    else if (actor->number % KINDS == WAKER)
        perform_as_waker(actor);
    else
        perform_as_tasks(actor);
    return NULL;
}

void crowd_run(act_fn act, void *shared)
{
    /* Cancelling also wakes, so it has to stop at some point, or it would hide a lost wake-up. */
    enum { CANCELLATIONS = 100 };
    msp_runtime runtimes[] = {test_runtime(2), test_runtime(1)};
    struct actor actors[CROWD];
    pthread_t threads[CROWD];
    for (unsigned i = 0; i < CROWD; i++) {
        actors[i] = (struct actor){.act = act,
                                   .shared = shared,
                                   .number = i,
                                   .runtime = runtimes[i / KINDS],
                                   .random = test_random_seeded(i)};
        threads[i] = test_thread_start(supervise, &actors[i]);
    }
    struct test_random random = test_random_seeded(CROWD);
    for (int i = 0; i < CANCELLATIONS; i++) {
        struct actor *victim = &actors[test_random_below(&random, CROWD)];
        if (atomic_load(&victim->finished))
            continue;
        (void)msp_task_cancel(atomic_load(&victim->task));
        (void)msp_cx_cancel(atomic_load(&victim->cx));
        test_nap();
    }
    for (unsigned i = 0; i < CROWD; i++)
        test_thread_join(threads[i]);
    test_runtime_end(runtimes[0]);
    test_runtime_end(runtimes[1]);
}

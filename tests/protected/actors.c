#include "actors.h"

enum { AS_FUTURE, AS_FIBER, AS_THREAD, AS_WAKER, MANNERS };

struct actor {
    msp_poll_fn poll;
    void *state;
    msp_runtime runtime;
    msp_task task;
    pthread_t thread;
};

/* Threads start at different times, and the first would be done before the last began. */
static atomic_int started;

static void *as_thread(void *argument)
{
    struct actor *actor = argument;
    msp_cx cx = test_thread_cx(actor->runtime);
    started++;
    test_eventually(started > ACTORS / 2);
    assert_ok(actor->poll(cx, actor->state));
    assert_ok(msp_cx_release(cx));
    return NULL;
}

static void *as_waker(void *argument)
{
    struct actor *actor = argument;
    msp_port port;
    assert_ok(msp_port_create(&port));
    msp_cx cx, blocking = test_thread_cx(NULL);
    assert_ok(msp_waker_cx_create(
        actor->runtime, &(msp_waker_options){.size = sizeof(msp_waker_options), .port = port}, &cx));
    started++;
    test_eventually(started > ACTORS / 2);
    msp_status status;
    while ((status = actor->poll(cx, actor->state)) == MSP_PENDING) {
        uint64_t token;
        size_t count;
        assert_ok(msp_port_take(blocking, port, &token, 1, &count));
    }
    assert_ok(status);
    assert_ok(msp_cx_release(cx));
    assert_ok(msp_cx_release(blocking));
    assert_ok(msp_port_release(port));
    return NULL;
}

void actors_run(msp_poll_fn poll, void *states, size_t size)
{
    msp_runtime runtimes[] = {test_runtime(2), test_runtime(1)};
    struct actor actors[ACTORS];
    started = 0;
    for (int i = 0; i < ACTORS; i++) {
        actors[i] = (struct actor){poll, (char *)states + i * size, .runtime = runtimes[i / MANNERS]};
        if (i % MANNERS >= AS_THREAD)
            actors[i].thread = test_thread_start(i % MANNERS == AS_THREAD ? as_thread : as_waker, &actors[i]);
    }
    test_eventually(started == ACTORS / 2);
    started++;
    for (int i = 0; i < ACTORS; i++) {
        msp_scope scope = test_scope(actors[i].runtime);
        if (i % MANNERS == AS_FUTURE)
            assert_ok(msp_spawn(scope, poll, NULL, actors[i].state, NULL, &actors[i].task));
        else if (i % MANNERS == AS_FIBER)
            assert_ok(msp_spawn_fiber(scope, poll, NULL, actors[i].state, NULL, &actors[i].task));
    }

    msp_cx cx = test_thread_cx(NULL);
    for (int i = 0; i < ACTORS; i++) {
        if (actors[i].task)
            assert_ok(test_join(cx, actors[i].task));
        else
            test_thread_join(actors[i].thread);
    }
    assert_ok(msp_cx_release(cx));
    test_runtime_end(runtimes[0]);
    test_runtime_end(runtimes[1]);
}

void actor_vary_deadline(msp_cx cx, struct test_random *random)
{
    uint64_t choice = test_random_below(random, 16), deadline = 0;
    if (choice == 0)
        deadline = MSP_TRY;
    else if (choice == 1)
        deadline = msp_after(test_random_below(random, 50) * MSP_MICROSECOND);
    assert_ok(msp_cx_set_deadline(cx, deadline));
}

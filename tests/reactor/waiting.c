/* What `wait`, `wake`, `descriptor` and `alarm` promise, on every back end. */
#include "fixture.h"

#include <errno.h>

#ifdef __linux__
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sys/prctl.h>
#endif

enum { MILLISECOND = 1000000, ROUNDS = 300 };

static const uint64_t hour = (uint64_t)3600 * 1000 * MILLISECOND;

static int wait_until(uint64_t deadline)
{
    struct reactor_event events[REACTOR_BATCH];
    return backend->wait(reactor, deadline, events);
}

/* A back end that rounded its timeout down would spin through the last part. */
static void assert_deadlines_are_slept_through(void)
{
    static const uint64_t lengths[] = {1, 300000, MILLISECOND, 2900000};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        uint64_t deadline = os_now() + lengths[i];
        for (int waits = 0; os_now() < deadline; waits++) {
            cr_assert_lt(waits, 3);
            cr_assert_eq(wait_until(deadline), 0);
        }
    }
}

ReactorTest(waiting, a_wait_sleeps_to_its_deadline_without_spinning)
{
    cr_assert_eq(wait_until(2), 0);
    assert_deadlines_are_slept_through();
}

#ifdef __linux__
ReactorTest(waiting, deadlines_and_events_work_on_a_kernel_without_epoll_pwait2)
{
    struct sock_filter rules[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, 441, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | ENOSYS),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    struct sock_fprog program = {COUNT_OF(rules), rules};
    if (prctl(PR_SET_NO_NEW_PRIVS, 1L, 0L, 0L, 0L) != 0 ||
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) != 0)
        cr_skip_test("no seccomp filter can be installed");
    assert_deadlines_are_slept_through();
    static const uint64_t lengths[] = {900000, (uint64_t)1 << 62};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        struct pair pair = unix_pair();
        assert_ok(backend->arm(reactor, &pair.watch, READY_READ));
        send_byte(pair.peer);
        cr_assert_eq(wait_until(os_now() + lengths[i]), 1);
        pair_end(&pair);
    }
}
#endif

ReactorTest(waiting, wakes_before_a_wait_end_it_and_are_used_up)
{
    for (int i = 0; i < 3; i++)
        backend->wake(reactor);
    cr_assert_eq(wait_until(NEVER), 0);
    assert_deadlines_are_slept_through();
}

static atomic_int sent, seen;

static void *wake_each_round(void *unused)
{
    for (int round = 1; round <= ROUNDS; round++) {
        if (round % 50 == 1)
            test_nap();
        sent = round;
        backend->wake(reactor);
        while (seen < round)
            sched_yield();
    }
    return unused;
}

ReactorTest(waiting, no_wake_from_another_thread_is_lost_however_far_off_the_deadline)
{
    const uint64_t deadlines[] = {NEVER, NEVER - 1, INT64_MAX, os_now() + hour};
    pthread_t waker = test_thread_start(wake_each_round, NULL);
    int waits = 0;
    for (; seen < ROUNDS; waits++) {
        cr_assert_eq(wait_until(deadlines[(size_t)seen % COUNT_OF(deadlines)]), 0);
        seen = sent;
    }
    test_thread_join(waker);
    cr_assert_leq(waits, 2 * ROUNDS, "a distant deadline overflowed, and the wait did not sleep");
}

enum { CLIENTS = 3 };
static _Atomic uint32_t served[CLIENTS];
static atomic_int clients_done;

static void *arm_and_forget(void *counter)
{
    _Atomic uint32_t *mine = counter;
    for (uint32_t round = 1; round <= ROUNDS / 2; round++) {
        struct pair pair = unix_pair();
        pair.watch.token = (uint64_t)round << 32 | (uint64_t)(mine - served);
        if (round % 2)
            send_byte(pair.peer);
        assert_ok(backend->arm(reactor, &pair.watch, READY_READ));
        send_byte(pair.peer);
        /* Every third is forgotten while its event may be on the way. */
        for (uint32_t last; round % 3 && (last = *mine) != round;)
            host_wait(mine, last, NEVER);
        pair_end(&pair);
    }
    clients_done++;
    backend->wake(reactor);
    return NULL;
}

ReactorTest(waiting, other_threads_arm_and_forget_while_one_waits)
{
    pthread_t clients[CLIENTS];
    for (int i = 0; i < CLIENTS; i++)
        clients[i] = test_thread_start(arm_and_forget, (void *)&served[i]);
    while (clients_done < CLIENTS) {
        struct reactor_event events[REACTOR_BATCH];
        int count = backend->wait(reactor, NEVER, events);
        for (int i = 0; i < count; i++) {
            uint32_t client = (uint32_t)events[i].token, round = (uint32_t)(events[i].token >> 32);
            cr_assert_lt(client, CLIENTS);
            if (round > served[client])
                served[client] = round;
            host_wake(&served[client]);
        }
    }
    for (int i = 0; i < CLIENTS; i++)
        test_thread_join(clients[i]);
}

static int exposed(void)
{
    int descriptor, again;
    msp_status status = backend->descriptor(reactor, &descriptor);
#ifdef __linux__
    if (status == MSP_UNSUPPORTED && backend_is("kqueue"))
        cr_skip_test("libkqueue's descriptor cannot be polled");
#endif
    assert_ok(status);
    assert_ok(backend->descriptor(reactor, &again));
    cr_assert_eq(again, descriptor);
    return descriptor;
}

ReactorTest(hosting, the_descriptor_is_readable_while_a_wake_is_waiting)
{
    backend->wake(reactor);
    int descriptor = exposed();
    for (int i = 0; i < 3; i++) {
        backend->alarm(reactor, NEVER);
        cr_assert(is_readable(descriptor, 0));
        look();
        cr_assert_not(is_readable(descriptor, 0));
        backend->wake(reactor);
    }
}

ReactorTest(hosting, the_descriptor_is_readable_until_every_event_is_taken)
{
    enum { PAIRS = REACTOR_BATCH + 5 };
    static struct pair pairs[PAIRS];
    int descriptor = exposed();
    for (int i = 0; i < PAIRS; i++) {
        pairs[i] = unix_pair();
        assert_ok(backend->arm(reactor, &pairs[i].watch, READY_READ));
    }
    backend->alarm(reactor, NEVER);
    cr_assert_not(is_readable(descriptor, 0));
    for (int i = 0; i < PAIRS; i++)
        send_byte(pairs[i].peer);
    for (int left = PAIRS; left > 0; left -= look())
        cr_assert(is_readable(descriptor, 0));
    backend->alarm(reactor, NEVER);
    cr_assert_not(is_readable(descriptor, 0));
    for (int i = 0; i < PAIRS; i++)
        pair_end(&pairs[i]);
}

ReactorTest(hosting, a_watch_armed_while_the_other_loop_sleeps_reaches_it)
{
    int descriptor = exposed();
    struct pair pair = unix_pair();
    assert_ok(backend->arm(reactor, &pair.watch, READY_READ));
    send_byte(pair.peer);
    cr_assert(is_readable(descriptor, 0));
    cr_assert_eq(look(), 1);
    pair_end(&pair);
}

ReactorTest(hosting, the_alarm_rings_no_earlier_than_asked_and_until_the_next_wait)
{
    int descriptor = exposed();
    uint64_t soon = os_now() + 2 * (uint64_t)MILLISECOND;
    const uint64_t deadlines[] = {soon, soon, 0, 2};
    for (size_t i = 0; i < COUNT_OF(deadlines); i++) {
        backend->alarm(reactor, deadlines[i]);
        cr_assert(is_readable(descriptor, -1));
        cr_assert_geq(os_now(), deadlines[i]);
        cr_assert(is_readable(descriptor, 0));
        cr_assert_eq(look(), 0);
        cr_assert_not(is_readable(descriptor, 0));
    }
}

ReactorTest(hosting, a_new_alarm_replaces_the_last_even_if_it_has_rung)
{
    int descriptor = exposed();
    const uint64_t later[] = {NEVER, NEVER - 1, os_now() + hour};
    for (size_t i = 0; i < COUNT_OF(later); i++) {
        backend->alarm(reactor, os_now() + 1000);
        cr_assert(is_readable(descriptor, -1));
        backend->alarm(reactor, later[i]);
        cr_assert_not(is_readable(descriptor, 1));
    }
}

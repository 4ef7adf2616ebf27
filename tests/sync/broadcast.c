#include "support/support.h"

#include "sync/broadcast.h"

static void count_wake(void *waiter, void *user)
{
    (void)user;
    atomic_fetch_add((atomic_int *)waiter, 1);
}

Test(broadcast, wakes_each_waiter_once_unless_it_was_cancelled)
{
    enum { WAITERS = 1000 };
    static atomic_int wakes[WAITERS];
    uint32_t cells[WAITERS];
    struct broadcast broadcast;
    broadcast_init(&broadcast);
    for (int i = 0; i < WAITERS; i++)
        assert_status(broadcast_register(&broadcast, &wakes[i], &cells[i]), MSP_PENDING);
    for (int i = 0; i < WAITERS; i += 3)
        cr_assert(broadcast_cancel(&broadcast, cells[i]));
    cr_assert(broadcast_signal(&broadcast, count_wake, NULL));
    cr_assert_not(broadcast_signal(&broadcast, count_wake, NULL));
    for (int i = 0; i < WAITERS; i++)
        cr_assert_eq(atomic_load(&wakes[i]), i % 3 != 0);
    cr_assert_not(broadcast_cancel(&broadcast, cells[1]));
    assert_status(broadcast_register(&broadcast, &wakes[0], &cells[0]), MSP_OK);
    broadcast_destroy(&broadcast);
}

enum { RACERS = 3, KEPT = 8, MOST_REGISTRATIONS = 2000 };

struct racer {
    struct broadcast *broadcast;
    atomic_int registered;
    atomic_int wakes[MOST_REGISTRATIONS];
    bool cancelled[MOST_REGISTRATIONS];
};

/* Keeps its latest registrations, and cancels the older ones. */
static void *race(void *argument)
{
    struct racer *racer = argument;
    uint32_t cells[KEPT];
    for (int i = 0; i < MOST_REGISTRATIONS; i++) {
        if (i >= KEPT)
            racer->cancelled[i - KEPT] = broadcast_cancel(racer->broadcast, cells[i % KEPT]);
        msp_status status = broadcast_register(racer->broadcast, &racer->wakes[i], &cells[i % KEPT]);
        if (status != MSP_PENDING) {
            assert_ok(status);
            cr_assert(broadcast_signalled(racer->broadcast));
            break;
        }
        cr_assert_leq(cells[i % KEPT], (uint32_t)(RACERS * KEPT), "cells are used again");
        atomic_store(&racer->registered, i + 1);
        if (i == MOST_REGISTRATIONS / 2)
            broadcast_signal(racer->broadcast, count_wake, NULL);
    }
    return NULL;
}

Test(broadcast, a_waiter_that_races_the_signal_is_woken_or_cancelled_and_never_both)
{
    static struct racer racers[RACERS];
    for (int round = 0; round < 60; round++) {
        struct broadcast broadcast;
        pthread_t threads[RACERS];
        broadcast_init(&broadcast);
        memset(racers, 0, sizeof racers);
        for (int i = 0; i < RACERS; i++) {
            racers[i].broadcast = &broadcast;
            threads[i] = test_thread_start(race, &racers[i]);
        }
        for (int i = 0; i < RACERS; i++)
            test_thread_join(threads[i]);
        for (struct racer *racer = racers; racer < racers + RACERS; racer++) {
            int registered = atomic_load(&racer->registered);
            for (int i = 0; i < MOST_REGISTRATIONS; i++)
                cr_assert_eq(atomic_load(&racer->wakes[i]) + racer->cancelled[i], i < registered);
        }
        broadcast_destroy(&broadcast);
    }
}

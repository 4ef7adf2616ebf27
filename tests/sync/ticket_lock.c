#include "support/support.h"

#include "base/object.h"
#include "sync/ticket.h"

static msp_ticket_lock lock;

/* Guarded by the ticket lock alone. */
static uint32_t last_ticket;
static unsigned entries, wraps;

static uint32_t enter(void)
{
    uint32_t ticket;
    assert_ok(msp_ticket_lock_enter(lock, &ticket));
    if (entries++)
        cr_assert_eq(ticket, last_ticket + 1);
    wraps += ticket == 0;
    return last_ticket = ticket;
}

static uint32_t waiting(void)
{
    uint32_t threads;
    assert_ok(msp_ticket_lock_waiting(lock, &threads));
    return threads;
}

Test(ticket_lock, try_enters_only_a_free_lock_and_only_the_holder_leaves)
{
    assert_ok(msp_ticket_lock_create(&lock));
    for (int i = 0; i < 1000; i++) {
        uint32_t ticket, other;
        assert_ok(msp_ticket_lock_try_enter(lock, &ticket));
        wraps += ticket == 0;
        assert_status(msp_ticket_lock_leave(lock, ticket - 1), MSP_WRONG_STATE);
        assert_status(msp_ticket_lock_try_enter(lock, &other), MSP_BUSY);
        assert_ok(msp_ticket_lock_leave(lock, ticket));
        assert_status(msp_ticket_lock_leave(lock, ticket), MSP_WRONG_STATE);
        assert_status(msp_ticket_lock_leave(lock, ticket + 1), MSP_WRONG_STATE);
    }
    cr_assert_eq(wraps, 1U);
    assert_ok(msp_ticket_lock_release(lock));
}

static void *note_place(void *place)
{
    uint32_t ticket = enter();
    *(unsigned *)place = entries;
    assert_ok(msp_ticket_lock_leave(lock, ticket));
    return NULL;
}

Test(ticket_lock, serves_a_line_longer_than_its_bells_in_order_across_the_wrap)
{
    enum { THREADS = TICKET_BELLS + 4 };
    assert_ok(msp_ticket_lock_create(&lock));
    uint32_t ticket;
    while ((ticket = enter()) != UINT32_MAX - THREADS / 2)
        assert_ok(msp_ticket_lock_leave(lock, ticket));
    unsigned before = entries, places[THREADS];
    pthread_t threads[THREADS];
    for (unsigned i = 0; i < THREADS; i++) {
        threads[i] = test_thread_start(note_place, &places[i]);
        test_eventually(waiting() == i + 1);
    }
    assert_ok(msp_ticket_lock_leave(lock, ticket));
    for (unsigned i = 0; i < THREADS; i++) {
        test_thread_join(threads[i]);
        cr_assert_eq(places[i], before + i + 1);
    }
    cr_assert_eq(wraps, 1U);
    assert_ok(msp_ticket_lock_release(lock));
}

enum { CONTENDERS = 8, TURNS = 500 };

static void *contend(void *unused)
{
    for (int i = 0; i < TURNS; i++)
        assert_ok(msp_ticket_lock_leave(lock, enter()));
    return unused;
}

Test(ticket_lock, excludes_more_threads_than_processors_and_gives_each_its_turns)
{
    assert_ok(msp_ticket_lock_create(&lock));
    uint32_t ticket = enter();
    pthread_t threads[CONTENDERS];
    for (int i = 0; i < CONTENDERS; i++)
        threads[i] = test_thread_start(contend, NULL);
    test_eventually(waiting() == CONTENDERS);
    assert_ok(msp_ticket_lock_leave(lock, ticket));
    for (int i = 0; i < CONTENDERS; i++)
        test_thread_join(threads[i]);
    cr_assert(entries == CONTENDERS * TURNS + 1 && wraps == 1);
    assert_ok(msp_ticket_lock_release(lock));
}

static void *take_a_turn(void *tickets)
{
    ticket_await(tickets, ticket_take(tickets));
    ticket_ring(ticket_serve_next(tickets));
    return NULL;
}

Test(ticket_lock, even_the_next_in_line_stops_spinning_and_sleeps_on_its_bell)
{
    struct tickets tickets = {0};
    cr_assert(ticket_is_served(&tickets, ticket_take(&tickets)));
    pthread_t thread = test_thread_start(take_a_turn, &tickets);
    test_eventually(atomic_load(&tickets.bells[1]) & 1);
    _Atomic uint32_t *bell = ticket_serve_next(&tickets);
    cr_assert_eq(bell, &tickets.bells[1]);
    ticket_ring(bell);
    test_thread_join(thread);
}

static void *be_turned_away(void *unused)
{
    uint32_t ticket;
    assert_status(msp_ticket_lock_enter(lock, &ticket), MSP_CLOSED);
    return unused;
}

Test(ticket_lock, release_wakes_every_waiter_with_closed_and_the_last_frees_it)
{
    assert_ok(msp_ticket_lock_create(&lock));
    uint32_t ticket = enter();
    pthread_t threads[3];
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        threads[i] = test_thread_start(be_turned_away, NULL);
    test_eventually(waiting() == COUNT_OF(threads));
    assert_ok(msp_ticket_lock_release(lock));
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        test_thread_join(threads[i]);
    assert_status(msp_ticket_lock_leave(lock, ticket), MSP_BAD_HANDLE);
    cr_assert_eq(object_tables[KIND_TICKET_LOCK].free.count, 1U);
}

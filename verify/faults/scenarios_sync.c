/* Channels, locks, transactions and the map. */
#include "sweep.h"

SCENARIO(promises, ON_A_STAGE)
{
    msp_promise promise;
    void *value;
    DO(msp_promise_create(&promise));
    WAITS(msp_promise_wait(waker.cx, promise, NULL, &value));
    /* Enough others to need more cells than a promise starts with. */
    struct test_waker others[12];
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        UNHARMED(test_waker_start(&others[i], NULL));
        EXPECT(msp_promise_wait(others[i].cx, promise, NULL, NULL), MSP_PENDING);
    }
    DO(msp_promise_resolve(promise, pattern, NULL));
    WOKEN(msp_promise_wait(waker.cx, promise, NULL, &value));
    cr_assert(value == pattern);
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        test_waker_await(&others[i], 1);
        test_waker_end(&others[i]);
    }
    assert_ok(msp_promise_release(promise));
}

SCENARIO(channels_and_queues, ON_A_STAGE)
{
    char message[8];
    size_t size;
    uint64_t missed;
    msp_channel channel;
    msp_subscription subscription;
    DO(msp_channel_create(4, sizeof message, &channel));
    DO(msp_channel_subscribe(channel, &subscription));
    WAITS(msp_subscription_receive(waker.cx, subscription, message, sizeof message, &size, &missed));
    DO(msp_channel_skip(channel, 2));
    DO(msp_channel_publish(channel, "one", 4));
    WOKEN(msp_subscription_receive(waker.cx, subscription, message, sizeof message, &size, &missed));
    cr_assert_str_eq(message, "one");
    cr_assert_eq(missed, 2);
    assert_ok(msp_channel_release(channel));
    assert_ok(msp_subscription_release(subscription));

    msp_queue queue;
    DO(msp_queue_create(1, sizeof message, &queue));
    WAITS(msp_queue_receive(waker.cx, queue, message, sizeof message, &size));
    DO(msp_queue_send(cx, queue, "two", 4));
    WOKEN(msp_queue_receive(waker.cx, queue, message, sizeof message, &size));
    cr_assert_str_eq(message, "two");
    DO(msp_queue_send(cx, queue, "three", 6));
    WAITS(msp_queue_send(waker.cx, queue, "four", 5));
    DO(msp_queue_receive(cx, queue, message, sizeof message, &size));
    cr_assert_str_eq(message, "three");
    WOKEN(msp_queue_send(waker.cx, queue, "four", 5));
    assert_ok(msp_queue_release(queue));
}

SCENARIO(locks, ON_A_STAGE)
{
    msp_mutex mutex;
    msp_mutex_guard guard;
    DO(msp_mutex_create(&mutex));
    DO(msp_mutex_lock(cx, mutex, &guard));
    WAITS(msp_mutex_lock(waker.cx, mutex, &(msp_mutex_guard){0}));
    assert_ok(msp_mutex_guard_release(guard));
    WOKEN(msp_mutex_lock(waker.cx, mutex, &guard));
    assert_ok(msp_mutex_release(mutex));

    msp_semaphore semaphore;
    uint32_t number;
    DO(msp_semaphore_create(1, &semaphore));
    WAITS(msp_semaphore_acquire(waker.cx, semaphore, 2));
    DO(msp_semaphore_post(semaphore, 2));
    WOKEN(msp_semaphore_acquire(waker.cx, semaphore, 2));
    assert_ok(msp_semaphore_available(semaphore, &number));
    cr_assert_eq(number, 1);
    assert_ok(msp_semaphore_release(semaphore));

    msp_ticket_lock lock;
    DO(msp_ticket_lock_create(&lock));
    DO(msp_ticket_lock_enter(lock, &number));
    assert_ok(msp_ticket_lock_leave(lock, number));
    assert_ok(msp_ticket_lock_release(lock));
}

SCENARIO(protected_objects, ON_A_STAGE)
{
    msp_protected object;
    msp_protected_guard guard, entered;
    char seen[4];
    DO(msp_protected_create("old", sizeof seen, NULL, &object));
    WAITS(msp_protected_entry(waker.cx, object, 0, &entered));
    DO(msp_protected_procedure(cx, object, &guard));
    assert_ok(msp_protected_write(guard, 0, "new", sizeof seen));
    assert_ok(msp_protected_set_barrier(guard, 0, 1));
    assert_ok(msp_protected_guard_release(guard));
    WOKEN(msp_protected_entry(waker.cx, object, 0, &entered));
    assert_ok(msp_protected_guard_release(entered));
    DO(msp_protected_function(cx, object, &guard));
    assert_ok(msp_protected_read(guard, 0, seen, sizeof seen));
    cr_assert_str_eq(seen, "new");
    assert_ok(msp_protected_release(object));
    assert_ok(msp_protected_guard_release(guard));
}

enum { VARIABLES = 20, LARGE_VARIABLE = 2048 };

static size_t size_of_variable(size_t index)
{
    return index ? sizeof(uint64_t) : LARGE_VARIABLE;
}

static msp_status write_each(msp_transaction transaction, void *state)
{
    const msp_variable *variables = state;
    msp_status status = MSP_OK;
    for (size_t i = VARIABLES; i-- && status == MSP_OK;)
        status = msp_transaction_write(transaction, variables[i], pattern + i, size_of_variable(i));
    return status;
}

SCENARIO(transactions, ON_A_STAGE)
{
    msp_variable variables[VARIABLES];
    msp_transaction reader, writer;
    unsigned char value[LARGE_VARIABLE];
    for (size_t i = 0; i < VARIABLES; i++)
        DO(msp_variable_create(NULL, size_of_variable(i), &variables[i]));
    DO(msp_transaction_create(&reader));
    DO(msp_transaction_create(&writer));
    DO(msp_transaction_begin(cx, reader));
    DO(msp_transaction_read(reader, variables[0], value, LARGE_VARIABLE));
    WAITS(msp_transaction_retry(waker.cx, reader));
    DO(msp_atomically(cx, writer, write_each, variables));
    WOKEN(msp_transaction_retry(waker.cx, reader));
    DO(msp_transaction_begin(cx, reader));
    for (size_t i = 0; i < VARIABLES; i++) {
        DO(msp_transaction_read(reader, variables[i], value, size_of_variable(i)));
        cr_assert_arr_eq(value, pattern + i, size_of_variable(i));
    }
    DO(msp_transaction_commit(cx, reader));
    assert_ok(msp_transaction_release(reader));
    assert_ok(msp_transaction_release(writer));
    for (size_t i = 0; i < VARIABLES; i++)
        assert_ok(msp_variable_release(variables[i]));
}

SCENARIO(maps, BARE)
{
    static const msp_map_options sorts[] = {
        {.size = sizeof *sorts},
        {.size = sizeof *sorts, .flags = MSP_MAP_VARIABLE_KEYS},
        {.size = sizeof *sorts, .flags = MSP_MAP_SHARED},
        {.size = sizeof *sorts, .capacity = 300000}, /* asks for huge pages */
    };
    for (size_t i = 0; i < COUNT_OF(sorts); i++) {
        msp_map map;
        DO(msp_map_create(&sorts[i], &map));
        assert_ok(msp_map_insert(map, pattern, 8, NULL));
        assert_ok(msp_map_contains(map, pattern, 8));
        assert_ok(msp_map_release(map));
    }
}

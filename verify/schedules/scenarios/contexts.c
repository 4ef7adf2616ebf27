/* Wakers, ports and threads' contexts, against release. */
#include "support.h"

FRESH msp_cx cx;
FRESH msp_semaphore semaphore;
FRESH msp_port port;
FRESH counter drops;

/* Plain and on the heap, so that two wakes at once race, and one after the drop meets freed memory. */
static void count_wake(void *wakes)
{
    ++*(int *)wakes;
}

static void drop(void *wakes)
{
    free(wakes);
    COUNT(drops);
}

static void post(void)
{
    OK(msp_semaphore_post(semaphore, 1));
}

static void wake(void)
{
    EITHER(msp_cx_wake(cx), MSP_OK, MSP_BAD_HANDLE);
}

/* The second context may get the first one's slot. */
static void release(void)
{
    OK(msp_cx_release(cx));
    OK(msp_cx_release(thread_cx(NULL)));
}

static void check_permits(uint32_t expected)
{
    uint32_t permits;
    OK(msp_semaphore_available(semaphore, &permits));
    CHECK(permits == expected);
    OK(msp_semaphore_release(semaphore));
}

static void wait_on_a_waker(msp_waker_options options)
{
    options.size = sizeof options;
    options.user = calloc(1, sizeof(int));
    options.drop = drop;
    OK(msp_waker_cx_create(NULL, &options, &cx));
    OK(msp_semaphore_create(0, &semaphore));
    IS(msp_semaphore_acquire(cx, semaphore, 1), MSP_PENDING);
}

SCENARIO(a_waker_is_dropped_once_and_after_its_last_wake, 4)
{
    wait_on_a_waker((msp_waker_options){.wake = count_wake});
    TOGETHER(post, wake, release);
    CHECK(VALUE(drops) == 1);
    check_permits(1);
}

static void take_and_release_the_port(void)
{
    msp_cx taker = thread_cx(NULL);
    OK(msp_cx_set_deadline(taker, MSP_TRY));
    uint64_t tokens[2];
    size_t count;
    if (EITHER(msp_port_take(taker, port, tokens, 2, &count), MSP_OK, MSP_TIMED_OUT))
        CHECK(count == 1 && tokens[0] == 7);
    OK(msp_port_release(port));
    OK(msp_cx_release(taker));
}

SCENARIO(a_waker_and_its_port_can_be_released_during_a_post, 3)
{
    OK(msp_port_create(&port));
    wait_on_a_waker((msp_waker_options){.port = port, .token = 7});
    TOGETHER(post, release, take_and_release_the_port);
    CHECK(VALUE(drops) == 1);
    check_permits(1);
}

static void acquire_through_the_port(void)
{
    msp_cx taker = thread_cx(NULL);
    do {
        uint64_t token;
        size_t count;
        OK(msp_port_take(taker, port, &token, 1, &count));
    } while (EITHER(msp_semaphore_acquire(cx, semaphore, 1), MSP_PENDING, MSP_OK));
    OK(msp_cx_release(taker));
}

SCENARIO(a_stale_token_does_not_hide_a_later_one, 3)
{
    OK(msp_port_create(&port));
    wait_on_a_waker((msp_waker_options){.port = port, .token = 7});
    TOGETHER(acquire_through_the_port, wake, post);
    OK(msp_cx_release(cx));
    OK(msp_port_release(port));
    check_permits(0);
}

FRESH bool acquired;

static void note(msp_status status)
{
    CHECK(status == MSP_OK || status == MSP_CLOSED || status == MSP_BAD_HANDLE);
    acquired = status == MSP_OK;
}

static void acquire(void)
{
    note(msp_semaphore_acquire(cx, semaphore, 1));
}

static void release_a_blocked_context(void (*block)(void))
{
    cx = thread_cx(NULL);
    OK(msp_semaphore_create(0, &semaphore));
    TOGETHER(block, post, release);
    check_permits(!acquired);
}

SCENARIO(a_threads_context_can_be_released_while_it_blocks, 3)
{
    release_a_blocked_context(acquire);
}

static msp_status acquire_or_park(msp_cx lent, void *state)
{
    (void)state;
    msp_status status = msp_semaphore_acquire(lent, semaphore, 1);
    return status == MSP_PENDING ? msp_park(lent) : status;
}

static void select_one(void)
{
    note(msp_await(cx, acquire_or_park, NULL));
}

SCENARIO(a_threads_context_can_be_released_while_it_is_lent, 3)
{
    release_a_blocked_context(select_one);
}

#include "helpers.h"

static const uint64_t hour = UINT64_C(3600) * MSP_SECOND;

struct ticking {
    msp_ticker ticker;
    uint64_t missed;
};

static msp_status await_tick(msp_cx own, void *state)
{
    struct ticking *ticking = state;
    return msp_ticker_wait(own, ticking->ticker, &ticking->missed);
}

FIXED_TEST(ticker, ticks_keep_to_their_times_however_late_they_are_taken)
{
    const uint64_t period = UINT64_C(300) * MSP_MICROSECOND, first = msp_after(period);
    struct ticking ticking;
    assert_ok(msp_ticker_create(period, first, &ticking.ticker));
    uint64_t ticks = 0;
    for (unsigned i = 0; i < 80; i++) {
        uint64_t before = msp_now();
        assert_ok(finish_on(i % CONTEXT_KINDS, 0, await_tick, &ticking));
        ticks += 1 + ticking.missed;
        cr_assert_geq(msp_now(), first + (ticks - 1) * period, "a tick came early");
        cr_assert_lt(before, first + ticks * period, "a tick that was due was not counted");
        if (i % 3 == 0)
            assert_ok(msp_sleep_until(cx, msp_after(period * 3 / 2)));
    }
    assert_ok(msp_ticker_release(ticking.ticker));
}

FIXED_TEST(ticker, ticks_that_were_missed_are_counted_and_do_not_come_in_a_burst)
{
    const uint64_t start = msp_now(), period = start / 4;
    msp_ticker ticker;
    uint64_t missed;
    assert_ok(msp_ticker_create(period, 1, &ticker));
    assert_ok(TRIED(msp_ticker_wait(cx, ticker, &missed)));
    cr_assert(missed >= (start - 1) / period && missed <= (msp_now() - 1) / period);
    if (TRIED(msp_ticker_wait(cx, ticker, NULL)) != MSP_TIMED_OUT)
        cr_assert_geq(msp_now(), 1 + (missed + 1) * period);
    assert_ok(msp_ticker_release(ticker));
}

FIXED_TEST(ticker, the_largest_period_means_never_and_not_overflow)
{
    for (uint64_t first = 0; first < 2; first++) {
        msp_ticker ticker;
        assert_ok(msp_ticker_create(UINT64_MAX, first, &ticker));
        if (first)
            assert_ok(msp_ticker_wait(cx, ticker, NULL));
        assert_ok(msp_cx_set_deadline(cx, msp_after(MSP_MILLISECOND)));
        assert_status(untried(msp_ticker_wait(cx, ticker, NULL)), MSP_TIMED_OUT);
        assert_ok(msp_ticker_release(ticker));
    }
}

FIXED_TEST(ticker, a_tick_goes_to_one_waiter_and_a_release_wakes_the_rest)
{
    struct ticking ticking[2];
    assert_ok(msp_ticker_create(hour, msp_after(UINT64_C(5) * MSP_MILLISECOND), &ticking[0].ticker));
    ticking[1] = (struct ticking){.ticker = ticking[0].ticker};
    struct test_waker wakers[2];
    int ticks = 0;
    msp_status statuses[2];
    for (int i = 0; i < 2; i++) {
        test_waker_start(&wakers[i], runtime);
        statuses[i] = await_tick(wakers[i].cx, &ticking[i]);
        ticks += statuses[i] == MSP_OK;
    }
    if (!ticks) {
        test_waker_await(&wakers[0], 1);
        test_waker_await(&wakers[1], 1);
        assert_ok(await_tick(wakers[0].cx, &ticking[0]));
    }
    int loser = statuses[1] != MSP_OK;
    assert_status(await_tick(wakers[loser].cx, &ticking[loser]), MSP_PENDING);
    unsigned wakes = wakers[loser].wakes;
    assert_ok(msp_ticker_release(ticking[0].ticker));
    test_waker_await(&wakers[loser], wakes + 1);
    assert_status(await_tick(wakers[loser].cx, &ticking[loser]), MSP_CLOSED);
    for (int i = 0; i < 2; i++)
        test_waker_end(&wakers[i]);
}

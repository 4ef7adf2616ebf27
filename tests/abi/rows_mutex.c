#include "table.h"

static msp_mutex new_mutex(void)
{
    msp_mutex mutex;
    assert_ok(msp_mutex_create(&mutex));
    return mutex;
}

ROW(msp_mutex_create)
{
    msp_mutex mutex;
    TRY(msp_mutex_create, OUT(&mutex));
    assert_ok(msp_mutex_release(mutex));
}

ROW(msp_mutex_lock)
{
    msp_mutex mutex = new_mutex();
    msp_mutex_guard guard;
    TRY(msp_mutex_lock, HANDLE(f->cx), HANDLE(mutex), OUT(&guard));
    assert_ok(msp_mutex_guard_release(guard));
    assert_ok(msp_mutex_release(mutex));
}

ROW(msp_mutex_guard_release)
{
    msp_mutex mutex = new_mutex();
    msp_mutex_guard guard;
    assert_ok(msp_mutex_lock(f->cx, mutex, &guard));
    TRY(msp_mutex_guard_release, RELEASED(guard));
    assert_ok(msp_mutex_release(mutex));
}

ROW(msp_mutex_release)
{
    msp_mutex mutex = new_mutex();
    TRY(msp_mutex_release, RELEASED(mutex));
}

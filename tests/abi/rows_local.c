#include "table.h"

static const char key;

ROW_IN_TASK(msp_task_local_set)
{
    atomic_int drops = 0;
    TRY(msp_task_local_set, HANDLE(f->cx), POINTER(&key), &drops, count_call);
    cr_assert_eq(drops, 0);
    assert_ok(msp_task_local_set(f->cx, &key, NULL, NULL));
    await_call(f->cx, &drops);
}

ROW_IN_TASK(msp_task_local_get)
{
    void *value;
    assert_ok(msp_task_local_set(f->cx, &key, f, NULL));
    TRY(msp_task_local_get, HANDLE(f->cx), POINTER(&key), OUT(&value));
    cr_assert_eq(value, f);
}

ROW_IN_TASK(msp_worker_local_set)
{
    atomic_int drops = 0;
    TRY(msp_worker_local_set, HANDLE(f->cx), POINTER(&key), &drops, count_call);
    cr_assert_eq(drops, 0);
    assert_ok(msp_worker_local_set(f->cx, &key, NULL, NULL));
    await_call(f->cx, &drops);
}

ROW_IN_TASK(msp_worker_local_get)
{
    void *value;
    assert_ok(msp_worker_local_set(f->cx, &key, f, NULL));
    TRY(msp_worker_local_get, HANDLE(f->cx), POINTER(&key), OUT(&value));
    cr_assert_eq(value, f);
}

ROW_IN_TASK(msp_cx_worker)
{
    uint32_t worker;
    TRY(msp_cx_worker, HANDLE(f->cx), OUT(&worker));
    cr_assert_eq(worker, 0);
}

/* Tasks for the Python tests to spawn. */
#include <mainspring.h>
#include <stdatomic.h>

/* Ends only once two such tasks are running at the same moment. */
msp_status meet(msp_cx cx, void *arrived);
msp_status meet(msp_cx cx, void *arrived)
{
    (void)cx;
    _Atomic int64_t *count = arrived;
    atomic_fetch_add(count, 1);
    while (atomic_load(count) < 2)
        continue;
    return MSP_OK;
}

/* A future that counts its polls until it is cancelled. */
msp_status count_polls(msp_cx cx, void *polls);
msp_status count_polls(msp_cx cx, void *polls)
{
    (void)cx;
    atomic_fetch_add((_Atomic int64_t *)polls, 1);
    return MSP_PENDING;
}

msp_status park_and_fail(msp_cx cx, void *unused);
msp_status park_and_fail(msp_cx cx, void *unused)
{
    (void)unused;
    msp_status status = msp_park(cx);
    return status == MSP_OK ? MSP_CONNECTION_RESET : status;
}

/* Returns once the count has moved on. Its caller can keep the GIL meanwhile. */
void await_polls(_Atomic int64_t *polls);
void await_polls(_Atomic int64_t *polls)
{
    int64_t enough = atomic_load(polls) + 100;
    while (atomic_load(polls) < enough)
        continue;
}

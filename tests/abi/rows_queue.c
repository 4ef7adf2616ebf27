#include "table.h"

static msp_queue new_queue(void)
{
    msp_queue queue;
    assert_ok(msp_queue_create(1, 4, &queue));
    return queue;
}

ROW(msp_queue_create)
{
    msp_queue queue;
    TRY(msp_queue_create,
        VALUE((size_t)4, REFUSED(0, MSP_BAD_SIZE), REFUSED(SIZE_MAX, MSP_BAD_SIZE),
              REFUSED(SIZE_MAX / 16 + 2, MSP_BAD_SIZE)),
        VALUE((size_t)8, REFUSED(SIZE_MAX, MSP_BAD_SIZE), REFUSED((1 << 30) + 1, MSP_BAD_SIZE)), OUT(&queue));
    assert_ok(msp_queue_release(queue));
}

ROW(msp_queue_send)
{
    msp_queue queue = new_queue();
    TRY(msp_queue_send, HANDLE(f->cx), HANDLE(queue), POINTER("fives"),
        VALUE((size_t)4, REFUSED(5, MSP_TOO_LARGE), REFUSED(SIZE_MAX, MSP_TOO_LARGE)));
    assert_ok(msp_queue_release(queue));
}

ROW(msp_queue_receive)
{
    msp_queue queue = new_queue();
    assert_ok(msp_queue_send(f->cx, queue, "four", 4));
    char buffer[4];
    size_t size;
    TRY(msp_queue_receive, HANDLE(f->cx), HANDLE(queue), OUT_BYTES(buffer, sizeof buffer), sizeof buffer,
        OUT(&size));
    cr_assert_arr_eq(buffer, "four", 4);
    assert_ok(msp_queue_release(queue));
}

ROW(msp_queue_inspect)
{
    msp_queue queue = new_queue();
    msp_queue_report report = {.size = sizeof report};
    TRY(msp_queue_inspect, HANDLE(queue), REPORT(&report));
    cr_assert(report.capacity == 1 && report.message_size == 4);
    assert_ok(msp_queue_release(queue));
}

ROW(msp_queue_close)
{
    msp_queue queue = new_queue();
    TRY(msp_queue_close, HANDLE(queue));
    assert_ok(msp_queue_close(queue));
    assert_ok(msp_queue_release(queue));
}

ROW(msp_queue_release)
{
    msp_queue queue = new_queue();
    TRY(msp_queue_release, RELEASED(queue));
}

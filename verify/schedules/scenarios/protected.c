/* Protected objects. Their data is plain memory, so a writer beside anyone else is a race. */
#include "support.h"

FRESH msp_protected object;
FRESH msp_cx doomed;

static int value_in(msp_protected_guard guard)
{
    int value;
    OK(msp_protected_read(guard, 0, &value, sizeof value));
    return value;
}

/* The entry is open exactly while the value is positive. */
static void add_and_leave(msp_protected_guard guard, int more)
{
    int value = value_in(guard) + more;
    CHECK(value >= 0);
    OK(msp_protected_write(guard, 0, &value, sizeof value));
    OK(msp_protected_set_barrier(guard, 0, value > 0));
    OK(msp_protected_guard_release(guard));
}

static void produce(void)
{
    msp_cx cx = thread_cx(NULL);
    msp_protected_guard guard;
    OK(msp_protected_procedure(cx, object, &guard));
    add_and_leave(guard, 1);
    OK(msp_cx_release(cx));
}

static void consume(void)
{
    msp_cx cx = thread_cx(NULL);
    msp_protected_guard guard;
    OK(msp_protected_entry(cx, object, 0, &guard));
    add_and_leave(guard, -1);
    OK(msp_cx_release(cx));
}

static void look(void)
{
    msp_protected_guard guard;
    uint32_t open;
    OK(msp_protected_function(doomed, object, &guard));
    OK(msp_protected_barrier(guard, 0, &open, NULL));
    CHECK(open == (value_in(guard) > 0));
    OK(msp_protected_guard_release(guard));
}

static void begin(void)
{
    OK(msp_protected_create(NULL, sizeof(int), NULL, &object));
    doomed = thread_cx(NULL);
}

static void end(void)
{
    OK(msp_cx_release(doomed));
    EITHER(msp_protected_release(object), MSP_OK, MSP_BAD_HANDLE);
}

SCENARIO(a_writer_is_alone_and_an_entry_finds_its_barrier_open, 2)
{
    begin();
    TOGETHER(consume, produce, look);
    end();
}

static void never_see_it_open(void)
{
    msp_protected_guard guard;
    OK(msp_protected_procedure(doomed, object, &guard));
    CHECK(value_in(guard) == 0);
    OK(msp_protected_guard_release(guard));
}

static void run_consumer(void *unused)
{
    (void)unused;
    consume();
}

SCENARIO(a_waiting_entry_goes_before_any_new_caller, 3)
{
    begin();
    uint32_t consumer = thread_start("consumer", run_consumer, NULL);
    let_settle();
    TOGETHER(produce, never_see_it_open);
    threads_join(consumer);
    end();
}

static void enter_unless_cancelled(void)
{
    msp_protected_guard guard;
    if (EITHER(msp_protected_entry(doomed, object, 0, &guard), MSP_OK, MSP_CANCELLED))
        add_and_leave(guard, 0);
}

static void produce_and_cancel(void)
{
    produce();
    OK(msp_cx_cancel(doomed));
}

SCENARIO(a_cancelled_entry_call_hands_the_object_on, 2)
{
    begin();
    TOGETHER(enter_unless_cancelled, consume, produce_and_cancel);
    end();
}

static void write_unless_released(void)
{
    msp_cx cx = thread_cx(NULL);
    msp_protected_guard guard;
    msp_status status = msp_protected_procedure(cx, object, &guard);
    if (status == MSP_OK)
        add_and_leave(guard, 1);
    else
        EITHER(status, MSP_CLOSED, MSP_BAD_HANDLE);
    OK(msp_cx_release(cx));
}

static void release(void)
{
    OK(msp_protected_release(object));
}

SCENARIO(a_released_object_lasts_until_its_last_guard, 2)
{
    begin();
    TOGETHER(write_unless_released, write_unless_released, release);
    end();
}

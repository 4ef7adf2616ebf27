/* The rules of waiting, for each thing here that can be waited for, from each kind of context. */
#include "helpers.h"

#include <signal.h>

/* Something that cannot happen until it is triggered, and then can be had once. */
struct subject {
    const char *name;
    void (*make)(void);
    msp_status (*wait)(msp_cx own);
    void (*trigger)(void);
    msp_status (*release)(void);
};

static msp_stream stream, other_end;
static struct terminal terminal;
static msp_signals signals;
static msp_process child;

static msp_status release_stream(void)
{
    return msp_stream_release(stream);
}

static msp_status check_byte(msp_status status, size_t count, const char *byte)
{
    cr_assert(status == MSP_OK ? count == 1 && *byte == 'x' : *byte == 0);
    return status;
}

static msp_status read_byte(msp_cx own)
{
    char byte = 0;
    size_t count = 0;
    msp_status status = msp_read(own, stream, &byte, 1, &count);
    return check_byte(status, count, &byte);
}

static msp_status read_byte_at(msp_cx own)
{
    char byte = 0;
    size_t count = 0;
    msp_status status = msp_file_read_at(own, stream, 0, &byte, 1, &count);
    return check_byte(status, count, &byte);
}

static msp_status ask_size(msp_cx own)
{
    uint64_t size = 1;
    msp_status status = msp_file_size(own, stream, &size);
    cr_assert_eq(size, 1);
    return status;
}

static msp_status sync_file(msp_cx own)
{
    return msp_file_sync(own, stream);
}

static msp_status flush_file(msp_cx own)
{
    return msp_stream_flush(own, stream);
}

static msp_status close_file(msp_cx own)
{
    return msp_stream_close(own, stream);
}

static msp_status finish_open(msp_cx own)
{
    return msp_file_open(own, "data", NULL, &stream);
}

static msp_status write_byte(msp_cx own)
{
    size_t count;
    return msp_write(own, stream, "x", 1, &count);
}

static void make_opening(void)
{
    put_file("data", "x", 1);
    stall_pool();
    stream = NULL;
    assert_status(TRIED(finish_open(cx)), MSP_TIMED_OUT);
}

static void make_file(void)
{
    stream = open_file("data", MSP_FILE_READ | MSP_FILE_WRITE | MSP_FILE_CREATE | MSP_FILE_TRUNCATE);
    stall_pool();
    size_t count;
    assert_ok(msp_file_write_at(cx, stream, 0, "x", 1, &count));
}

static void make_full_file(void)
{
    static const char bytes[MSP_FILE_BUFFER + 1];
    make_file();
    size_t done = 0;
    assert_status(TRIED(msp_write_all(cx, stream, bytes, sizeof bytes, &done)), MSP_TIMED_OUT);
}

static void make_pipe(void)
{
    assert_ok(msp_stream_pipe(&stream, &other_end));
}

static void fill_pipe(void)
{
    (void)msp_write(cx, other_end, "x", 1, &(size_t){0});
    close_and_release(other_end);
}

static void make_device(void)
{
    terminal = open_terminal();
    stream = stream_from(terminal.master);
}

static void fill_device(void)
{
    cr_assert_eq(write(terminal.slave, "x", 1), 1);
}

static void make_signals(void)
{
    cr_assert(signal(SIGUSR1, SIG_IGN) != SIG_ERR);
    assert_ok(msp_signals_create((int32_t[]){SIGUSR1}, 1, &signals));
}

static msp_status await_signal(msp_cx own)
{
    return msp_signals_wait(own, signals, NULL);
}

static void send_signal(void)
{
    cr_assert_eq(raise(SIGUSR1), 0);
}

static msp_status release_signals(void)
{
    return msp_signals_release(signals);
}

static void make_child(void)
{
    msp_process_options options = {.size = sizeof options, .input = MSP_STDIO_PIPE};
    assert_ok(msp_process_spawn((const char *const[]){"cat", NULL}, &options, &child));
    assert_ok(msp_process_take_stream(child, MSP_STDIN, &other_end));
}

static msp_status await_child(msp_cx own)
{
    return msp_process_wait(own, child, NULL, NULL);
}

static void end_child(void)
{
    close_and_release(other_end);
}

static msp_status release_child(void)
{
    return msp_process_release(child);
}

static struct subject subjects[] = {
    {"an open", make_opening, finish_open, resume_pool, release_stream},
    {"a read", make_file, read_byte, resume_pool, release_stream},
    {"a read at an offset", make_file, read_byte_at, resume_pool, release_stream},
    {"a write", make_full_file, write_byte, resume_pool, release_stream},
    {"a size", make_file, ask_size, resume_pool, release_stream},
    {"a sync", make_file, sync_file, resume_pool, release_stream},
    {"a flush", make_file, flush_file, resume_pool, release_stream},
    {"a close", make_file, close_file, resume_pool, release_stream},
    {"a pipe", make_pipe, read_byte, fill_pipe, release_stream},
    {"a device", make_device, read_byte, fill_device, release_stream},
    {"a signal", make_signals, await_signal, send_signal, release_signals},
    {"a child", make_child, await_child, end_child, release_child},
};

#define EACH_SUBJECT(subject)                                                                                \
    for (struct subject *subject = subjects; (subject) < subjects + COUNT_OF(subjects); (subject)++)

static msp_status wait_for(msp_cx own, void *subject)
{
    return ((struct subject *)subject)->wait(own);
}

FIXED_TEST(waits, a_wait_that_times_out_consumes_nothing)
{
    EACH_SUBJECT(subject)
    {
        for (enum context_kind kind = 0; kind < CONTEXT_KINDS; kind++) {
            subject->make();
            assert_status(finish_on(kind, MSP_TRY, wait_for, subject), MSP_TIMED_OUT, "%s", subject->name);
            assert_status(finish_on(kind, msp_after(MSP_MILLISECOND), wait_for, subject), MSP_TIMED_OUT, "%s",
                          subject->name);
            subject->trigger();
            assert_ok(finish_on(kind, 0, wait_for, subject), "%s", subject->name);
            assert_ok(subject->release());
        }
    }
}

FIXED_TEST(waits, trying_again_and_again_is_enough_to_finish)
{
    EACH_SUBJECT(subject)
    {
        subject->make();
        subject->trigger();
        msp_status status;
        test_eventually((status = TRIED(subject->wait(cx))) != MSP_TIMED_OUT);
        assert_ok(status, "%s", subject->name);
        assert_ok(subject->release());
    }
}

struct choice {
    struct subject *subject;
    atomic_int polls;
    enum context_kind kind;
    msp_status status;
};

/* The subject, or else a wake. */
static msp_status choose(msp_cx own, void *state)
{
    struct choice *choice = state;
    msp_status status = choice->subject->wait(own);
    if (status == MSP_PENDING && msp_park(own) == MSP_OK)
        status = MSP_USER_STATUS;
    choice->polls++;
    return status;
}

static msp_status await_choice(msp_cx own, void *choice)
{
    return msp_await(own, choose, choice);
}

static void *run_choice(void *state)
{
    struct choice *choice = state;
    choice->status = finish_on(choice->kind, 0, await_choice, choice);
    return NULL;
}

FIXED_TEST(waits, one_of_several_waits_is_woken_by_its_event_or_by_a_release)
{
    EACH_SUBJECT(subject)
    {
        for (int turn = 0; turn < 2 * CONTEXT_KINDS; turn++) {
            bool released = turn >= CONTEXT_KINDS;
            subject->make();
            struct choice choice = {.subject = subject, .kind = turn % CONTEXT_KINDS};
            pthread_t thread = test_thread_start(run_choice, &choice);
            test_eventually(choice.polls > 0);
            if (released)
                assert_ok(subject->release());
            else
                subject->trigger();
            test_thread_join(thread);
            assert_status(choice.status, released ? MSP_CLOSED : MSP_OK, "%s, turn %d", subject->name, turn);
            if (released)
                subject->trigger();
            else
                assert_ok(subject->release());
        }
    }
}

FIXED_TEST(waits, a_task_that_is_cancelled_or_chooses_otherwise_consumes_nothing)
{
    EACH_SUBJECT(subject)
    {
        for (int turn = 0; turn < 4; turn++) {
            bool fiber = turn % 2, cancelled = turn / 2;
            subject->make();
            struct choice choice = {.subject = subject};
            msp_task task;
            assert_ok(fiber ? msp_spawn_fiber(test_scope(runtime), await_choice, NULL, &choice, NULL, &task)
                            : msp_spawn(test_scope(runtime), choose, NULL, &choice, NULL, &task));
            test_eventually(choice.polls > 0);
            assert_ok(cancelled ? msp_task_cancel(task) : msp_task_wake(task));
            assert_status(test_join(cx, task), cancelled ? MSP_CANCELLED : MSP_USER_STATUS, "%s",
                          subject->name);
            subject->trigger();
            assert_ok(subject->wait(cx), "%s", subject->name);
            assert_ok(subject->release());
        }
    }
}

FIXED_TEST(waits, a_waker_that_is_woken_and_then_reset_leaves_the_event_to_the_next)
{
    EACH_SUBJECT(subject)
    {
        subject->make();
        struct test_waker first, second;
        test_waker_start(&first, runtime);
        test_waker_start(&second, runtime);
        assert_status(subject->wait(first.cx), MSP_PENDING, "%s", subject->name);
        assert_status(subject->wait(second.cx), MSP_PENDING, "%s", subject->name);
        subject->trigger();
        test_waker_await(&first, 1);
        assert_ok(msp_cx_reset(first.cx));
        msp_status status = MSP_PENDING;
        for (unsigned wakes = 0; status == MSP_PENDING;) {
            test_waker_await(&second, wakes + 1);
            wakes = second.wakes;
            status = subject->wait(second.cx);
        }
        assert_ok(status, "%s", subject->name);
        test_waker_end(&first);
        test_waker_end(&second);
        assert_ok(subject->release());
    }
}

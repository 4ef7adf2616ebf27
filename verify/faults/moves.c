/* The calls that the monkey makes. */
#include "monkey.h"

#include <signal.h>
#include <unistd.h>

#define SOME_BYTES a->buffer, 1 + BELOW(BUFFER_SIZE)
#define WORD a->buffer, sizeof(uint64_t)

/* Only threads start things that make moves, so that the number of moves is bounded. */
#define ON_A_THREAD(call) (a->number < ACTORS ? (call) : MSP_WRONG_CONTEXT)

static void ignore_wake(void *unused)
{
    (void)unused;
}

static msp_status make_runtime(struct actor *a)
{
    msp_runtime_options options = {
        .size = sizeof options, .workers = 1 + BELOW(2), .flags = BELOW(2) ? MSP_RUNTIME_HOSTED : 0};
    return MAKE(runtime, msp_runtime_create(&options, &made));
}

static msp_status make_waker(struct actor *a)
{
    uintptr_t runtime = BELOW(4) ? (uintptr_t)arena.runtime : (uintptr_t)ANY(runtime);
    msp_waker_options options = {.size = sizeof options, .drop = monkey_drop};
    options.port = BELOW(2) ? ANY(port) : NULL;
    options.wake = options.port ? NULL : ignore_wake;
    a->bad_handles = 0; /* both are optional, and a bad handle may be null */
    return MAKE(cx,
                GIVING((options.user = gift, msp_waker_cx_create((msp_runtime)runtime, &options, &made))));
}

static msp_scope some_scope(struct actor *a)
{
    msp_scope scope = NULL;
    if (BELOW(2))
        return ANY(scope);
    msp_runtime_scope(BELOW(2) ? arena.runtime : ANY(runtime), &scope);
    return scope;
}

static msp_status make_scope(struct actor *a)
{
    msp_scope_options options = {
        .size = sizeof options, .name = "scope", .parent = BELOW(2) ? some_scope(a) : NULL};
    a->bad_handles = options.parent ? a->bad_handles : 0;
    return MAKE(scope, msp_scope_create(a->cx, &options, &made));
}

/* Nothing can wait for a ticket with a deadline, so the lock is only tried. */
static msp_status pass_ticket_lock(struct actor *a)
{
    msp_ticket_lock lock = ANY(ticket_lock);
    uint32_t ticket;
    msp_status status = msp_ticket_lock_try_enter(lock, &ticket);
    return status == MSP_OK ? msp_ticket_lock_leave(lock, ticket) : status;
}

static msp_status copy_variable(msp_transaction transaction, void *state)
{
    struct actor *a = state;
    msp_status status = msp_transaction_read(transaction, ANY(variable), WORD);
    if (status == MSP_OK)
        status = BELOW(4) ? msp_transaction_write(transaction, ANY(variable), WORD) : MSP_PENDING;
    a->handles = 2, a->bad_handles = 0; /* a later attempt may pick better */
    return status;
}

static msp_status make_two_streams(struct actor *a, msp_status (*make)(msp_stream *, msp_stream *))
{
    msp_stream other = NULL;
    msp_status result = MAKE(stream, make(&made, &other));
    monkey_keep(a, SORT_stream, (uintptr_t)other);
    return result;
}

static const msp_file_options read_and_write = {.size = sizeof read_and_write,
                                                .flags = MSP_FILE_READ | MSP_FILE_WRITE};
static const msp_map_options shared_set = {.size = sizeof shared_set, .capacity = 8, .flags = MSP_MAP_SHARED};
static const msp_process_options piped = {.size = sizeof piped,
                                          .flags = MSP_PROCESS_KILL_ON_RELEASE,
                                          .input = MSP_STDIO_NULL,
                                          .output = MSP_STDIO_PIPE};

/* clang-format off */
MOVE(runtime_create, 16, ON_A_THREAD(make_runtime(a)))
MOVE(runtime_close, 16, msp_runtime_close(a->cx, ANY(runtime)))
MOVE(runtime_step, 1, msp_runtime_step(ANY(runtime)))
MOVE(runtime_descriptor, 4, msp_runtime_descriptor(ANY(runtime), &(int32_t){0}))
MOVE(runtime_inspect, 4, msp_runtime_inspect(ANY(runtime), &(msp_runtime_report){.size = sizeof(msp_runtime_report)}))
MOVE(worker_inspect, 4, msp_worker_inspect(ANY(runtime), BELOW(2), &(msp_worker_report){.size = sizeof(msp_worker_report)}))
MOVE(dump_create, 4, MAKE(dump, msp_dump_create(BELOW(2) ? arena.runtime : ANY(runtime), &made)))
MOVE(dump_text, 4, msp_dump_text(ANY(dump), &(const char *){0}))
MOVE(scope_create, 1, make_scope(a))
MOVE(scope_join, 2, msp_scope_join(a->cx, ANY(scope), NULL))
MOVE(scope_cancel, 4, msp_scope_cancel(ANY(scope)))
MOVE(scope_set_deadline, 2, msp_scope_set_deadline(ANY(scope), msp_after(BELOW(MSP_MILLISECOND))))
MOVE(spawn, 1, ON_A_THREAD(MAKE(task, GIVING(msp_spawn(some_scope(a), monkey_poll, monkey_drop, gift, NULL, &made)))))
MOVE(spawn_fiber, 2, ON_A_THREAD(MAKE(task, GIVING(msp_spawn_fiber(some_scope(a), monkey_run, monkey_drop, gift, NULL, &made)))))
MOVE(spawn_blocking, 4, ON_A_THREAD(MAKE(task, GIVING(msp_spawn_blocking(a->cx, some_scope(a), monkey_run, monkey_drop, gift, NULL, &made)))))
MOVE(task_join, 1, msp_task_join(a->cx, ANY(task), NULL, NULL))
MOVE(task_cancel, 2, msp_task_cancel(ANY(task)))
MOVE(task_wake, 1, msp_task_wake(ANY(task)))
MOVE(set_result, 1, GIVING(msp_cx_set_result(a->cx, gift, monkey_drop)))
MOVE(task_local_set, 1, GIVING(msp_task_local_set(a->cx, &arena, gift, monkey_drop)))
MOVE(worker_local_set, 1, GIVING(msp_worker_local_set(a->cx, &arena, gift, monkey_drop)))
MOVE(waker_create, 1, make_waker(a))
MOVE(cx_reset, 1, msp_cx_reset(ANY(cx)))
MOVE(cx_cancel, 8, msp_cx_cancel(ANY(cx)))
MOVE(cx_wake, 1, msp_cx_wake(ANY(cx)))
MOVE(park, 2, msp_park(a->cx))
MOVE(yield, 1, msp_yield(a->cx))
MOVE(sleep_until, 2, msp_sleep_until(a->cx, msp_after(BELOW(100 * MSP_MICROSECOND))))
MOVE(port_create, 4, MAKE(port, msp_port_create(&made)))
MOVE(port_take, 1, msp_port_take(a->cx, ANY(port), (uint64_t[2]){0}, 2, &a->count))
MOVE(port_descriptor, 4, msp_port_descriptor(ANY(port), &(int32_t){0}))

MOVE(promise_create, 1, MAKE(promise, msp_promise_create(&made)))
MOVE(promise_resolve, 1, GIVING(msp_promise_resolve(ANY(promise), gift, monkey_drop)))
MOVE(promise_wait, 1, msp_promise_wait(a->cx, ANY(promise), NULL, NULL))
MOVE(channel_create, 4, MAKE(channel, msp_channel_create(1 + BELOW(4), BUFFER_SIZE, &made)))
MOVE(channel_publish, 1, msp_channel_publish(ANY(channel), SOME_BYTES))
MOVE(channel_skip, 4, msp_channel_skip(ANY(channel), BELOW(3)))
MOVE(channel_subscribe, 2, MAKE(subscription, msp_channel_subscribe(ANY(channel), &made)))
MOVE(channel_close, 8, msp_channel_close(ANY(channel)))
MOVE(subscription_receive, 1, msp_subscription_receive(a->cx, ANY(subscription), SOME_BYTES, &a->count, NULL))
MOVE(queue_create, 4, MAKE(queue, msp_queue_create(1 + BELOW(2), BUFFER_SIZE, &made)))
MOVE(queue_send, 1, msp_queue_send(a->cx, ANY(queue), SOME_BYTES))
MOVE(queue_receive, 1, msp_queue_receive(a->cx, ANY(queue), SOME_BYTES, &a->count))
MOVE(queue_close, 8, msp_queue_close(ANY(queue)))
MOVE(semaphore_create, 4, MAKE(semaphore, msp_semaphore_create(BELOW(3), &made)))
MOVE(semaphore_acquire, 1, msp_semaphore_acquire(a->cx, ANY(semaphore), 1 + BELOW(2)))
MOVE(semaphore_post, 1, msp_semaphore_post(ANY(semaphore), 1))
MOVE(semaphore_close, 8, msp_semaphore_close(ANY(semaphore)))
MOVE(mutex_create, 4, MAKE(mutex, msp_mutex_create(&made)))
MOVE(mutex_lock, 1, MAKE(mutex_guard, msp_mutex_lock(a->cx, ANY(mutex), &made)))
MOVE(mutex_guard_release, 1, msp_mutex_guard_release(ANY(mutex_guard)))
MOVE(ticket_lock_create, 4, MAKE(ticket_lock, msp_ticket_lock_create(&made)))
MOVE(ticket_lock_pass, 1, pass_ticket_lock(a))
MOVE(protected_create, 4, MAKE(protected, msp_protected_create(NULL, BUFFER_SIZE, NULL, &made)))
MOVE(protected_function, 4, MAKE(protected_guard, msp_protected_function(a->cx, ANY(protected), &made)))
MOVE(protected_procedure, 2, MAKE(protected_guard, msp_protected_procedure(a->cx, ANY(protected), &made)))
MOVE(protected_entry, 2, MAKE(protected_guard, msp_protected_entry(a->cx, ANY(protected), 0, &made)))
MOVE(protected_read, 1, msp_protected_read(ANY(protected_guard), 0, SOME_BYTES))
MOVE(protected_write, 1, msp_protected_write(ANY(protected_guard), 0, SOME_BYTES))
MOVE(protected_set_barrier, 1, msp_protected_set_barrier(ANY(protected_guard), 0, BELOW(4)))
MOVE(protected_leave, 1, msp_protected_guard_release(ANY(protected_guard)))
MOVE(protected_leave_again, 1, msp_protected_guard_release(ANY(protected_guard)))
MOVE(variable_create, 4, MAKE(variable, msp_variable_create(WORD, &made)))
MOVE(transaction_create, 4, MAKE(transaction, msp_transaction_create(&made)))
MOVE(transaction_begin, 1, msp_transaction_begin(a->cx, ANY(transaction)))
MOVE(transaction_read, 1, msp_transaction_read(ANY(transaction), ANY(variable), WORD))
MOVE(transaction_write, 1, msp_transaction_write(ANY(transaction), ANY(variable), WORD))
MOVE(transaction_commit, 1, msp_transaction_commit(a->cx, ANY(transaction)))
MOVE(transaction_retry, 1, msp_transaction_retry(a->cx, ANY(transaction)))
MOVE(transaction_abort, 4, msp_transaction_abort(ANY(transaction)))
MOVE(atomically, 1, msp_atomically(a->cx, ANY(transaction), copy_variable, a))
MOVE(map_create, 4, MAKE(map, msp_map_create(&shared_set, &made)))
MOVE(map_insert, 1, msp_map_insert(ANY(map), &(uint64_t){BELOW(12)}, 8, NULL))
MOVE(map_delete, 1, msp_map_delete(ANY(map), &(uint64_t){BELOW(12)}, 8, NULL))

MOVE(stream_pair, 8, make_two_streams(a, msp_stream_pair))
MOVE(pipe, 8, make_two_streams(a, msp_stream_pipe))
MOVE(file_open, 2, MAKE(stream, msp_file_open(a->cx, arena.path, &read_and_write, &made)))
MOVE(file_read_at, 1, msp_file_read_at(a->cx, ANY(stream), BELOW(4), SOME_BYTES, &a->count))
MOVE(file_write_at, 1, msp_file_write_at(a->cx, ANY(stream), BELOW(256), SOME_BYTES, &a->count))
MOVE(file_size, 1, msp_file_size(a->cx, ANY(stream), &(uint64_t){0}))
MOVE(file_seek, 2, msp_file_seek(ANY(stream), BELOW(256)))
MOVE(read, 1, msp_read(a->cx, ANY(stream), SOME_BYTES, &a->count))
MOVE(read_exact, 1, msp_read_exact(a->cx, ANY(stream), SOME_BYTES))
MOVE(read_until, 1, msp_read_until(a->cx, ANY(stream), "", 1, SOME_BYTES, &a->count))
MOVE(write, 1, msp_write(a->cx, ANY(stream), SOME_BYTES, &a->count))
MOVE(write_all, 1, msp_write_all(a->cx, ANY(stream), SOME_BYTES, &(size_t){0}))
MOVE(stream_flush, 2, msp_stream_flush(a->cx, ANY(stream)))
MOVE(stream_ready, 1, msp_stream_ready(a->cx, ANY(stream), 1 + BELOW(3), NULL))
MOVE(stream_close_write, 8, msp_stream_close_write(a->cx, ANY(stream)))
MOVE(stream_close, 8, msp_stream_close(a->cx, ANY(stream)))
MOVE(listen, 8, MAKE(listener, msp_listen(&arena.stream_address, &arena.sharing, &made)))
MOVE(accept, 1, MAKE(stream, msp_accept(a->cx, ANY(listener), &made, NULL)))
MOVE(listener_close, 16, msp_listener_close(ANY(listener)))
MOVE(connector_create, 4, MAKE(connector, msp_connector_create(&arena.stream_address, 1, NULL, &made)))
MOVE(connector_by_name, 8, MAKE(connector, msp_connector_create_by_name("missing.test", 1, NULL, &made)))
MOVE(connect, 2, MAKE(stream, msp_connect(a->cx, ANY(connector), &made)))
MOVE(lookup_create, 2, MAKE(lookup, msp_lookup_create("dual.test", 1, &made)))
MOVE(lookup_addresses, 1, msp_lookup_addresses(a->cx, ANY(lookup), &(msp_address){0}, 1, &a->count))
MOVE(datagram_create, 8, MAKE(datagram, msp_datagram_create(BELOW(2) ? &arena.datagram_address : &arena.any_port, &arena.sharing, &made)))
MOVE(datagram_send, 1, msp_datagram_send(a->cx, ANY(datagram), SOME_BYTES, &arena.datagram_address))
MOVE(datagram_receive, 1, msp_datagram_receive(a->cx, ANY(datagram), SOME_BYTES, &a->count, NULL))
MOVE(datagram_close, 16, msp_datagram_close(ANY(datagram)))
MOVE(watch_create, 4, MAKE(watch, msp_watch_create(arena.descriptor, &made)))
MOVE(watch_ready, 1, msp_watch_ready(a->cx, ANY(watch), 1 + BELOW(3), NULL))
MOVE(ticker_create, 4, MAKE(ticker, msp_ticker_create(1 + BELOW(10 * MSP_MILLISECOND), 0, &made)))
MOVE(ticker_wait, 1, msp_ticker_wait(a->cx, ANY(ticker), NULL))
MOVE(signals_create, 4, MAKE(signals, msp_signals_create((int32_t[]){SIGUSR1}, 1, &made)))
MOVE(signals_wait, 1, msp_signals_wait(a->cx, ANY(signals), NULL))
MOVE(signal_ourselves, 8, kill(getpid(), SIGUSR1) == 0 ? MSP_OK : MSP_SYSTEM_ERROR)
MOVE(process_spawn, 64, ON_A_THREAD(MAKE(process, msp_process_spawn((const char *[]){"true", NULL}, &piped, &made))))
MOVE(process_take_stream, 4, MAKE(stream, msp_process_take_stream(ANY(process), MSP_STDOUT, &made)))
MOVE(process_wait, 1, msp_process_wait(a->cx, ANY(process), NULL, NULL))
MOVE(process_kill, 4, msp_process_kill(ANY(process), MSP_SIGTERM))
/* clang-format on */

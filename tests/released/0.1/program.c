/* Written against release 0.1, and never edited. A client sends numbers to a server, which publishes their
 * squares; the main thread adds those up. */
#include <mainspring.h>

#include <stdio.h>
#include <stdlib.h>

#define MUST(call) expect((call) == MSP_OK, #call)

static void expect(int holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "failed: %s\n", what);
        _Exit(1);
    }
}

struct pipeline {
    msp_listener listener;
    msp_address address;
    msp_channel squares;
};

static msp_status serve(msp_cx cx, void *state)
{
    struct pipeline *pipeline = state;
    msp_stream stream;
    int64_t number;
    msp_status status;
    MUST(msp_accept(cx, pipeline->listener, &stream, NULL));
    while ((status = msp_read_exact(cx, stream, &number, sizeof number)) == MSP_OK) {
        number *= number;
        MUST(msp_channel_publish(pipeline->squares, &number, sizeof number));
    }
    MUST(msp_channel_close(pipeline->squares));
    MUST(msp_stream_release(stream));
    return status == MSP_END_OF_STREAM ? MSP_OK : status;
}

static msp_status send_numbers(msp_cx cx, void *state)
{
    struct pipeline *pipeline = state;
    int64_t numbers[] = {3, 1, 4, 2};
    msp_connector connector;
    msp_stream stream;
    size_t done = 0;
    MUST(msp_sort_i64(numbers, 4));
    MUST(msp_connector_create(&pipeline->address, 1, NULL, &connector));
    MUST(msp_connect(cx, connector, &stream));
    MUST(msp_write_all(cx, stream, numbers, sizeof numbers, &done));
    MUST(msp_stream_release(stream));
    return msp_connector_release(connector);
}

static msp_status park(msp_cx cx, void *state)
{
    (void)state;
    return msp_park(cx);
}

static msp_status add_one(msp_transaction transaction, void *variable)
{
    int64_t value;
    msp_status status = msp_transaction_read(transaction, variable, &value, sizeof value);
    return status != MSP_OK ? status : msp_transaction_write(transaction, variable, &(int64_t){value + 1}, 8);
}

static void share(msp_cx cx, int64_t sum)
{
    msp_mutex mutex;
    msp_mutex_guard guard;
    MUST(msp_mutex_create(&mutex));
    MUST(msp_mutex_lock(cx, mutex, &guard));
    MUST(msp_mutex_guard_release(guard));
    expect(msp_mutex_guard_release(guard) == MSP_BAD_HANDLE, "a guard ends once");
    MUST(msp_mutex_release(mutex));

    msp_variable variable;
    msp_transaction transaction;
    MUST(msp_variable_create(&sum, sizeof sum, &variable));
    MUST(msp_transaction_create(&transaction));
    MUST(msp_atomically(cx, transaction, add_one, variable));
    MUST(msp_transaction_begin(cx, transaction));
    MUST(msp_transaction_read(transaction, variable, &sum, sizeof sum));
    MUST(msp_transaction_release(transaction));
    MUST(msp_variable_release(variable));

    msp_map map;
    int64_t found = 0;
    msp_map_options options = {.size = sizeof options, .value_size = 8, .flags = MSP_MAP_VARIABLE_KEYS};
    MUST(msp_map_create(&options, &map));
    MUST(msp_map_insert(map, "sum", 3, &sum));
    MUST(msp_map_get(map, "sum", 3, &found));
    expect(found == 31, "the sum and one");
    MUST(msp_map_release(map));
}

int main(void)
{
    struct pipeline pipeline;
    msp_runtime runtime;
    msp_cx cx;
    msp_scope scope;
    msp_subscription subscription;
    msp_runtime_options options = {.size = sizeof options, .workers = 2};
    MUST(msp_runtime_create(&options, &runtime));
    MUST(msp_thread_cx_create(runtime, &cx));
    MUST(msp_cx_set_deadline(cx, msp_after(60 * MSP_SECOND)));
    MUST(msp_address_parse("127.0.0.1:0", &pipeline.address));
    MUST(msp_listen(&pipeline.address, NULL, &pipeline.listener));
    MUST(msp_listener_address(pipeline.listener, &pipeline.address));
    MUST(msp_channel_create(16, sizeof(int64_t), &pipeline.squares));
    MUST(msp_channel_subscribe(pipeline.squares, &subscription));
    MUST(msp_scope_create(cx, &(msp_scope_options){0}, &scope));
    MUST(msp_spawn_fiber(scope, serve, NULL, &pipeline, NULL, NULL));
    MUST(msp_spawn_blocking(cx, scope, send_numbers, NULL, &pipeline, &(msp_task_options){0}, NULL));

    int64_t sum = 0, square;
    size_t size;
    while (msp_subscription_receive(cx, subscription, &square, sizeof square, &size, NULL) == MSP_OK)
        sum += square;
    share(cx, sum);

    msp_task task;
    msp_status outcome;
    MUST(msp_spawn(scope, park, NULL, NULL, NULL, &task));
    MUST(msp_task_cancel(task));
    MUST(msp_task_join(cx, task, &outcome, NULL));
    expect(outcome == MSP_CANCELLED, "a cancelled task's outcome");
    MUST(msp_scope_join(cx, scope, &outcome));
    MUST(outcome);
    msp_runtime_report report = {.size = sizeof report};
    MUST(msp_runtime_inspect(runtime, &report));
    expect(report.workers == 2 && report.tasks == 0, "the report");
    MUST(msp_runtime_close(cx, runtime));
    return msp_task_release(task) || msp_scope_release(scope) || msp_subscription_release(subscription) ||
           msp_channel_release(pipeline.squares) || msp_listener_release(pipeline.listener) ||
           msp_cx_release(cx) || msp_runtime_release(runtime);
}

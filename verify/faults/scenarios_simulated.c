/* The simulated back end with its network, and dumps. */
#include "sweep.h"

static msp_status park(msp_cx own, void *unused)
{
    (void)unused;
    return msp_park(own);
}

static void start_simulation(void)
{
    msp_simulation_options network = {.size = sizeof network, .delay = MSP_MILLISECOND, .largest_piece = 64};
    msp_runtime_options options = {
        .size = sizeof options, .workers = 2, .backend = "simulated", .simulation = &network};
    DO(msp_runtime_create(&options, &runtime));
    DO(msp_thread_cx_create(runtime, &cx));
}

static void end_simulation(void)
{
    DO(msp_runtime_close(cx, runtime));
    assert_ok(msp_cx_release(cx));
    assert_ok(msp_runtime_release(runtime));
}

static msp_status finish(msp_cx own, void *unused)
{
    (void)own, (void)unused;
    return MSP_OK;
}

SCENARIO(a_simulated_runtime, BARE)
{
    start_simulation();
    msp_task task;
    DO(msp_spawn_blocking(cx, test_scope(runtime), finish, NULL, NULL, NULL, &task));
    msp_status outcome;
    DO(msp_task_join(cx, task, &outcome, NULL));
    GAVE(outcome, MSP_OK); /* a simulated call gets its stack when its turn comes */
    assert_ok(msp_task_release(task));
    EXPECT(msp_run_fiber(runtime, park, NULL, NULL), MSP_DEADLOCK);
    DO(msp_spawn(test_scope(runtime), park, NULL, NULL, NULL, NULL));
    end_simulation();
}

SCENARIO(a_simulated_network, BARE)
{
    UNHARMED(start_simulation());
    msp_address address;
    msp_listener listener;
    msp_connector connector;
    msp_stream client, server;
    assert_ok(msp_address_parse("127.0.0.1:80", &address));
    DO(msp_listen(&address, NULL, &listener));
    DO(msp_connector_create(&address, 1, NULL, &connector));
    DO(msp_connect(cx, connector, &client));
    DO(msp_accept(cx, listener, &server, NULL));
    unsigned char received[100];
    size_t count = 0;
    DO(msp_write_all(cx, client, pattern, sizeof received, &count));
    DO(msp_stream_close_write(cx, client));
    DO(msp_read_exact(cx, server, received, sizeof received));
    cr_assert_arr_eq(received, pattern, sizeof received);
    EXPECT(msp_read(cx, server, received, 1, &count), MSP_END_OF_STREAM);
    assert_ok(msp_stream_release(client));
    assert_ok(msp_stream_release(server));
    assert_ok(msp_connector_release(connector));
    assert_ok(msp_listener_release(listener));
    end_simulation();
}

SCENARIO(dumps, ON_A_STAGE)
{
    msp_task_options named = {.size = sizeof named, .name = "sleeper"};
    for (int i = 0; i < 80; i++)
        UNHARMED(assert_ok(msp_spawn(scope, park, NULL, NULL, &named, NULL)));
    msp_dump dump;
    const char *text;
    DO(msp_dump_create(runtime, &dump));
    DO(msp_dump_text(dump, &text));
    int sleepers = 0;
    while ((text = strstr(text + 1, "sleeper")))
        sleepers++;
    cr_assert_eq(sleepers, 80);
    assert_ok(msp_dump_release(dump));
}

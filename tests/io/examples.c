/* The example servers and the demo, run as a user runs them. */
#include "network.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static const char *servers[] = {"echo", "echo_fibers"};
static size_t server_count = COUNT_OF(servers);

/* A binding's tests hold its own server to these promises, by naming it in ECHO_SERVER. */
__attribute__((constructor)) static void choose_servers(void)
{
    const char *other = getenv("ECHO_SERVER"); /* NOLINT(concurrency-mt-unsafe): before any thread */
    if (other) {
        servers[0] = other;
        server_count = 1;
    }
}

struct program {
    pid_t id;
    FILE *output; /* and errors */
    msp_address address;
};

/* Runs a shell command in the folder of the examples. */
static struct program start(const char *before, const char *name, const char *flags)
{
    if (TEST_UNDER_QEMU)
        cr_skip_test("the shell cannot start programs for another processor");
    char command[256];
    /* ThreadSanitizer would idle for a second at each exit. */
    (void)snprintf(
        command, sizeof command,
        "export TSAN_OPTIONS=\"$TSAN_OPTIONS atexit_sleep_ms=0\"; cd \"$0\" && %s exec ./%s %s 2>&1", before,
        name, flags);
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    struct program program = {.id = fork()};
    cr_assert_geq(program.id, 0);
    if (program.id == 0) {
        (void)alarm(120); /* A test that fails leaves no server behind for long. */
        (void)dup2(ends[1], STDOUT_FILENO);
        (void)close(ends[0]);
        (void)close(ends[1]);
        (void)execl("/bin/sh", "sh", "-c", command, EXAMPLES_FOLDER, (char *)NULL);
        _exit(127);
    }
    cr_assert_eq(close(ends[1]), 0);
    program.output = fdopen(ends[0], "r");
    cr_assert_not_null(program.output);
    return program;
}

static struct program start_server(const char *before, const char *name)
{
    struct program server = start(before, name, "--port 0 --workers 2");
    char line[64];
    cr_assert_not_null(fgets(line, sizeof line, server.output));
    cr_assert_eq(strncmp(line, "listening on 127.0.0.1:", 23), 0, "%s", line);
    line[strcspn(line, "\n")] = 0;
    server.address = address_of(line + strlen("listening on "));
    return server;
}

/* Returns the rest of what it printed, until the next call. */
static const char *finish(const struct program *program, int exit_status)
{
    static char output[8192];
    output[fread(output, 1, sizeof output - 1, program->output)] = 0;
    cr_assert_eq(fclose(program->output), 0);
    int status;
    cr_assert_eq(waitpid(program->id, &status, 0), program->id);
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) == exit_status, "status %#x: %s", status, output);
    return output;
}

static void stop(const struct program *server, int signal_number)
{
    cr_assert_eq(kill(server->id, signal_number), 0);
    const char *output = finish(server, 0);
    cr_assert_str_eq(output, "");
}

static msp_stream served_client(const struct program *server)
{
    msp_stream client = connect_to(&server->address, NULL);
    send_text(client, "hello");
    expect_text(client, "hello");
    return client;
}

NETWORK_TEST(examples, a_server_exits_cleanly_on_either_signal_with_clients_connected)
{
    const int signals[] = {SIGINT, SIGTERM};
    for (size_t i = 0; i < 2 * server_count; i++) {
        struct program server = start_server("", servers[i / 2]);
        msp_stream client = served_client(&server);
        stop(&server, signals[i % 2]);
        assert_status(read_status(client), MSP_END_OF_STREAM);
        assert_ok(msp_stream_release(client));
    }
}

NETWORK_TEST(examples, a_server_survives_rude_clients_and_owes_a_slow_one_every_byte)
{
    static char sent[8 << 20], got[sizeof sent];
    struct test_random random = test_random_seeded(5);
    test_random_fill(&random, sent, sizeof sent);
    for (size_t i = 0; i < server_count; i++) {
        struct program server = start_server("", servers[i]);
        reset(connect_to(&server.address, NULL));
        msp_stream deaf = served_client(&server), gone = served_client(&server);
        (void)fill_up(deaf);
        (void)fill_up(gone);
        reset(gone);

        struct writing writing = {.stream = served_client(&server), .data = sent, .size = sizeof sent};
        struct caller writer;
        caller_launch(&writer, ON_FIBER, 0, write_everything, &writing);
        settle();
        assert_ok(msp_read_exact(cx, writing.stream, got, sizeof got));
        assert_ok(caller_finish(&writer));
        cr_assert_eq(memcmp(sent, got, sizeof sent), 0);
        send_text(writing.stream, "bye");
        assert_ok(msp_stream_close_write(cx, writing.stream));
        expect_text(writing.stream, "bye");
        assert_status(read_status(writing.stream), MSP_END_OF_STREAM);
        stop(&server, SIGTERM);
        pair_end((struct pair){deaf, writing.stream});
    }
}

NETWORK_TEST(examples, a_server_raises_its_descriptor_limit_and_outlasts_reaching_it)
{
    enum { WITHIN_LIMIT = 40, CLIENTS = 100 };
    for (size_t i = 0; i < server_count; i++) {
        struct program server = start_server("ulimit -Sn 24 && ulimit -Hn 80 &&", servers[i]);
        msp_stream clients[CLIENTS];
        for (size_t k = 0; k < CLIENTS; k++)
            clients[k] = k < WITHIN_LIMIT ? served_client(&server) : connect_to(&server.address, NULL);
        for (size_t k = 0; k < CLIENTS; k++) {
            send_text(clients[k], "in turn");
            expect_text(clients[k], "in turn");
            assert_ok(msp_stream_release(clients[k]));
        }
        stop(&server, SIGTERM);
    }
}

static void expect_refusal(const char *name, const char *flags, int exit_status, const char *cause)
{
    struct program program = start("", name, flags);
    const char *output = finish(&program, exit_status);
    cr_assert_not_null(strstr(output, cause), "%s", output);
}

NETWORK_TEST(examples, a_server_that_cannot_start_names_the_cause)
{
    msp_address address = address_of("127.0.0.1:0");
    msp_listener listener = listen_on(&address, NULL);
    char taken[32];
    (void)snprintf(taken, sizeof taken, "--port %u", (unsigned)address.port);
    for (size_t i = 0; i < server_count; i++) {
        expect_refusal(servers[i], taken, 1, "already in use");
        expect_refusal(servers[i], "--backend abacus", 1, "not built in");
        expect_refusal(servers[i], "--port 65536", 2, "'65536' is not a value for --port");
        expect_refusal(servers[i], "--workers", 2, "not a value for --workers");
        expect_refusal(servers[i], "--colour red", 2, "unknown flag '--colour'");
    }
    assert_ok(msp_listener_release(listener));
}

Test(examples, the_demo_reports_and_says_why_it_uses_fewer_connections)
{
    struct program demo =
        start("ulimit -n $((200 + 8 * $(getconf _NPROCESSORS_ONLN))) &&", "demo", "./echo --rounds 2");
    const char *output = finish(&demo, 0);
    const char *const parts[] = {"not 10000: the descriptor limit", "every byte checked", "throughput",
                                 "latency", "server worker 0: ran"};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        cr_assert_not_null(strstr(output, parts[i]), "%s", output);
}

Test(examples, the_demo_fails_without_a_server)
{
    expect_refusal("demo", "./missing", 1, "demo: ");
}

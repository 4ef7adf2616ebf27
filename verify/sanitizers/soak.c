/* An echo server and its clients in one process, on loopback, with connections that end in every way. */
#include "inventory.h"

#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    CLIENTS = 32,
    DEFAULT_SECONDS = 60,
    SAMPLES = 60,
    LINE = 12000, /* past the first size of a stream's buffer */
    /* Growth that the timing of the samples can explain. A slower leak is found by the last inventory. */
    SPARE_KILOBYTES = 2048,
    SPARE_PER_CLIENT = 8,
};

static const uint64_t PAUSE = 20 * (uint64_t)MSP_MILLISECOND; /* so that the connections are bounded */

enum ending { SERVER_CLOSES, CLIENT_RESETS, RESET_IN_MID_LINE, READ_TIMES_OUT, ENDINGS };

static msp_address address;
static atomic_ulong connections;

struct echo {
    msp_stream stream;
    size_t length, done;
    char line[LINE];
};

/* As a future or a fiber: gives each line back, and closes after an empty one. */
static msp_status echo(msp_cx cx, void *state)
{
    struct echo *e = state;
    for (msp_status status;; e->length = e->done = 0) {
        if (!e->length && (status = msp_read_until(cx, e->stream, "\n", 1, e->line, LINE, &e->length)))
            return status;
        if (e->length == 1)
            return MSP_OK;
        if ((status = msp_write_all(cx, e->stream, e->line, e->length, &e->done)))
            return status;
    }
}

static void end_echo(void *state)
{
    assert_ok(msp_stream_release(((struct echo *)state)->stream));
    free(state);
}

static msp_status serve(msp_cx cx, void *listener)
{
    msp_scope scope;
    assert_ok(msp_cx_scope(cx, &scope));
    msp_stream stream;
    msp_status status;
    for (bool fiber = false; (status = msp_accept(cx, listener, &stream, NULL)) == MSP_OK; fiber = !fiber) {
        struct echo *e = calloc(1, sizeof *e);
        cr_assert_not_null(e);
        e->stream = stream;
        msp_task_options options = {.size = sizeof options, .name = "echo"};
        assert_ok((fiber ? msp_spawn_fiber : msp_spawn)(scope, echo, end_echo, e, &options, NULL));
    }
    return status;
}

/* No way of ending leaves a port of the client's lingering. */
static void end(msp_cx cx, msp_stream stream, enum ending ending)
{
    size_t count = 0;
    int32_t descriptor;
    assert_ok(msp_stream_descriptor(stream, &descriptor));
    cr_assert_eq(setsockopt(descriptor, SOL_SOCKET, SO_LINGER, &(struct linger){1, 0}, sizeof(struct linger)),
                 0);
    if (ending == SERVER_CLOSES) {
        assert_ok(msp_write_all(cx, stream, "\n", 1, &count));
        assert_status(msp_read(cx, stream, &(char){0}, 1, &count), MSP_END_OF_STREAM);
    } else if (ending == RESET_IN_MID_LINE) {
        assert_ok(msp_write_all(cx, stream, "half", 4, &count));
    } else if (ending == READ_TIMES_OUT) {
        assert_ok(msp_cx_set_deadline(cx, msp_after(MSP_MILLISECOND)));
        assert_status(msp_read_exact(cx, stream, &(char){0}, 1), MSP_TIMED_OUT);
        assert_ok(msp_cx_set_deadline(cx, 0));
    }
    assert_ok(msp_stream_release(stream));
}

static void visit(msp_cx cx, struct test_random *random)
{
    msp_connector connector;
    msp_stream stream;
    assert_ok(msp_connector_create_by_name("localhost", address.port, NULL, &connector));
    assert_ok(msp_connect(cx, connector, &stream));
    assert_ok(msp_connector_release(connector));
    char sent[LINE], received[LINE];
    size_t length = 2 + test_random_below(random, LINE - 1), done = 0;
    memset(sent, 'a' + (int)test_random_below(random, 26), length);
    sent[length - 1] = '\n';
    assert_ok(msp_write_all(cx, stream, sent, length, &done));
    assert_ok(msp_read_exact(cx, stream, received, length));
    cr_assert_arr_eq(sent, received, length);
    end(cx, stream, (enum ending)test_random_below(random, ENDINGS));
    connections++;
}

static msp_status keep_visiting(msp_cx cx, void *seed)
{
    struct test_random random = test_random_seeded((uintptr_t)seed);
    while (msp_sleep_until(cx, msp_after(test_random_below(&random, 2 * PAUSE))) == MSP_OK) {
        assert_ok(msp_cx_shield(cx));
        visit(cx, &random);
        assert_ok(msp_cx_unshield(cx));
    }
    return MSP_OK;
}

enum measure { RESIDENT, HELD_BLOCKS, HELD_SLOTS, HELD_STACKS, HELD_DESCRIPTORS, MEASURES };

/* Lowers each of `least` to what is held now. */
static void sample(long least[MEASURES])
{
    char text[128] = "";
    FILE *file = fopen("/proc/self/statm", "re");
    cr_assert(file && fgets(text, sizeof text, file) && fclose(file) == 0);
    long resident = strtol(strchr(text, ' '), NULL, 10) * (sysconf(_SC_PAGESIZE) / 1024);
    struct inventory inventory = inventory_take();
    long now[] = {resident, inventory.of[BLOCKS], inventory.of[SLOTS], inventory.of[STACKS],
                  inventory.of[DESCRIPTORS]};
    for (enum measure measure = 0; measure < MEASURES; measure++)
        least[measure] = least[measure] && least[measure] < now[measure] ? least[measure] : now[measure];
}

Test(soak, memory_stays_flat_while_connections_come_and_go, .timeout = 600)
{
    static const char *const names[] = {"resident kB", "blocks", "slots", "stacks", "descriptors"};
    const char *chosen = getenv("SOAK_SECONDS");
    uint64_t seconds = chosen ? strtoull(chosen, NULL, 10) : DEFAULT_SECONDS;
    struct inventory before = inventory_at_start();
    msp_runtime runtime = test_runtime(2);
    msp_cx cx = test_thread_cx(runtime);
    msp_listener listener;
    assert_ok(msp_address_parse("127.0.0.1:0", &address));
    assert_ok(msp_listen(&address, NULL, &listener));
    assert_ok(msp_listener_address(listener, &address));
    msp_task clients[CLIENTS];
    assert_ok(msp_spawn_fiber(test_scope(runtime), serve, NULL, listener, NULL, NULL));
    for (uintptr_t i = 0; i < CLIENTS; i++)
        assert_ok(msp_spawn_fiber(test_scope(runtime), keep_visiting, NULL, (void *)i, NULL, &clients[i]));

    /* The least of each quarter, which a burst of connections does not move. The first is the warm-up. */
    long least[4][MEASURES] = {0};
    for (unsigned i = 0; i < SAMPLES; i++) {
        assert_ok(msp_sleep_until(cx, msp_after(seconds * MSP_SECOND / SAMPLES)));
        sample(least[i * 4 / SAMPLES]);
    }
    for (size_t i = 0; i < CLIENTS; i++)
        assert_ok(msp_task_cancel(clients[i]));
    for (size_t i = 0; i < CLIENTS; i++)
        assert_ok(test_join(cx, clients[i]));
    assert_ok(msp_cx_release(cx));
    test_runtime_end(runtime);
    assert_ok(msp_listener_release(listener));

    printf("%lu connections in %lu s; in the second quarter and in the last:\n", (unsigned long)connections,
           (unsigned long)seconds);
    for (enum measure measure = 0; measure < MEASURES; measure++) {
        printf("  %-12s %7ld %7ld\n", names[measure], least[1][measure], least[3][measure]);
        /* A sanitizer holds freed memory back. */
        if (measure == RESIDENT && TEST_UNDER_ASAN + TEST_UNDER_TSAN)
            continue;
        cr_assert_leq(least[3][measure] - least[1][measure],
                      measure == RESIDENT ? SPARE_KILOBYTES : SPARE_PER_CLIENT * CLIENTS, "%s grew",
                      names[measure]);
    }
    cr_assert_gt(connections, CLIENTS * seconds, "too few connections to show a leak");
    inventory_check(&before);
}

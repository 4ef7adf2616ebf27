/* relay HOST PORT TOPIC: each line of standard input reaches the other relays on that Redis topic, which
 * print "message LINE", after "missed N" if some were lost. It ends with its input. */
#include "relay.h"
#include "server.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

enum { KEPT_MESSAGES = 4096 };

struct program {
    struct relay_options relay;
    msp_channel outgoing;
    msp_subscription incoming;
    msp_status input; /* why it ended */
};

static void on_link(bool up)
{
    fputs(up ? "relay: connected\n" : "relay: disconnected\n", stderr);
}

/* It does not fail, so that what came before bad input is still sent. */
static msp_status read_lines(msp_cx cx, void *state)
{
    struct program *program = state;
    msp_channel outgoing = program->outgoing;
    char line[RELAY_MESSAGE_SIZE + 1];
    size_t size;
    msp_stream input = NULL;
    msp_status status = msp_stream_standard(MSP_STDIN, &input);
    while (status == MSP_OK &&
           (status = msp_read_until(cx, input, "\n", 1, line, sizeof line, &size)) == MSP_OK)
        status = msp_channel_publish(outgoing, line, size - 1);
    /* The last line may lack its end. */
    if (status == MSP_END_OF_STREAM && (status = msp_read(cx, input, line, sizeof line, &size)) == MSP_OK)
        status = msp_channel_publish(outgoing, line, size);
    (void)msp_stream_release(input);
    (void)msp_channel_close(outgoing);
    program->input = status == MSP_END_OF_STREAM ? MSP_OK : status;
    return MSP_OK;
}

static msp_status print_lines(msp_cx cx, void *incoming)
{
    msp_stream output = NULL;
    msp_status status = msp_stream_standard(MSP_STDOUT, &output);
    for (msp_status received = MSP_OK; status == MSP_OK && received == MSP_OK;) {
        char message[RELAY_MESSAGE_SIZE], text[RELAY_MESSAGE_SIZE + 64];
        size_t size = 0, length = 0, done = 0;
        uint64_t missed = 0;
        received = msp_subscription_receive(cx, incoming, message, sizeof message, &size, &missed);
        if (missed)
            length += (size_t)sprintf(text, "missed %" PRIu64 "\n", missed);
        if (received == MSP_OK) {
            length += (size_t)sprintf(text + length, "message ");
            /* A message stays one line, whoever sent it. */
            for (size_t i = 0; i < size; i++)
                text[length++] = (char)(message[i] == '\n' ? ' ' : message[i]);
            text[length++] = '\n';
        }
        status = msp_write_all(cx, output, text, length, &done);
    }
    if (status == MSP_OK)
        status = msp_stream_close(cx, output);
    (void)msp_stream_release(output);
    return status;
}

static msp_status relay_and_close(msp_cx cx, void *relay)
{
    msp_status status = relay_run(cx, relay);
    (void)msp_channel_close(((struct relay_options *)relay)->incoming);
    return status;
}

/* If one of the three fails, the scope cancels the others. */
static msp_status run(msp_cx cx, void *state)
{
    struct program *program = state;
    msp_scope scope = NULL;
    msp_status status, outcome = MSP_OK;
    if ((status = msp_channel_create(KEPT_MESSAGES, RELAY_MESSAGE_SIZE, &program->outgoing)) == MSP_OK &&
        (status = msp_channel_create(KEPT_MESSAGES, RELAY_MESSAGE_SIZE, &program->relay.incoming)) ==
            MSP_OK &&
        (status = msp_channel_subscribe(program->outgoing, &program->relay.outgoing)) == MSP_OK &&
        (status = msp_channel_subscribe(program->relay.incoming, &program->incoming)) == MSP_OK &&
        (status = msp_scope_create(cx, NULL, &scope)) == MSP_OK &&
        (status = msp_spawn_fiber(scope, relay_and_close, NULL, &program->relay, NULL, NULL)) == MSP_OK &&
        (status = msp_spawn_fiber(scope, print_lines, NULL, program->incoming, NULL, NULL)) == MSP_OK &&
        (status = msp_spawn_fiber(scope, read_lines, NULL, program, NULL, NULL)) == MSP_OK)
        status = msp_scope_join(cx, scope, &outcome);
    (void)msp_scope_release(scope);
    return status == MSP_OK ? outcome : status;
}

static bool numeric(const char *host)
{
    char text[MSP_MAX_ADDRESS_TEXT];
    msp_address address;
    snprintf(text, sizeof text, strchr(host, ':') ? "[%s]:1" : "%s:1", host);
    return msp_address_parse(text, &address) == MSP_OK && address.family != MSP_UNIX;
}

int main(int argc, char **argv)
{
    uint32_t port;
    if (argc != 4 || !numeric(argv[1]) || !parse_number(argv[2], 1, UINT16_MAX, &port)) {
        fputs("usage: relay HOST PORT TOPIC, where HOST is the numeric address of a Redis server\n", stderr);
        return 2;
    }
    (void)signal(SIGPIPE, SIG_IGN);
    struct program program = {.relay = {argv[1], (int)port, argv[3], .on_link = on_link}};
    /* One worker, so that no fiber changes threads around hiredis's use of errno. */
    const msp_runtime_options options = {.size = sizeof options, .flags = MSP_RUNTIME_HOSTED};
    msp_runtime runtime = NULL;
    msp_status status = msp_runtime_create(&options, &runtime);
    if (status == MSP_OK)
        status = msp_run_fiber(runtime, run, NULL, &program);
    if (status != MSP_OK)
        fprintf(stderr, "relay: %s\n", msp_status_message(status));
    else if ((status = program.input) != MSP_OK)
        fprintf(stderr, "relay: cannot read a line of up to %d bytes: %s\n", RELAY_MESSAGE_SIZE,
                msp_status_message(status));
    (void)msp_subscription_release(program.incoming);
    (void)msp_subscription_release(program.relay.outgoing);
    (void)msp_channel_release(program.outgoing);
    (void)msp_channel_release(program.relay.incoming);
    (void)msp_runtime_release(runtime);
    return status != MSP_OK;
}

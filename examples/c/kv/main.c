/* A small server for the Redis protocol, with a fiber for each client. docs/examples.md has its commands
 * and limits. */
#include "commands.h"
#include "server.h"

enum {
    /* A client may send a long pipeline before it reads, so this many replies are kept before we wait. */
    MOST_UNSENT = 64 << 20,
    MOST_UNSENT_MESSAGES = 1 << 20,
    READ_SIZE = 16384,
};

struct client {
    struct session session;
    msp_stream stream;
    size_t sent, received;
    msp_subscription unfinished;
    char input[READ_SIZE];
};

static msp_status flush(msp_cx cx, struct client *client)
{
    struct buffer *out = &client->session.out;
    if (out->failed)
        return MSP_NO_MEMORY;
    msp_status status =
        out->size ? msp_write_all(cx, client->stream, out->bytes, out->size, &client->sent) : MSP_OK;
    if (status == MSP_OK) {
        buffer_empty(out);
        client->sent = 0;
    }
    return status;
}

/* Sends what it can, and ends when a request or a published message has come. */
static msp_status exchange(msp_cx cx, void *state)
{
    struct client *client = state;
    struct session *session = &client->session;
    msp_status status = flush(cx, client);
    if (status != MSP_OK && status != MSP_PENDING)
        return status;
    status = msp_read(cx, client->stream, client->input, sizeof client->input, &client->received);
    if (status != MSP_PENDING || session->out.size > MOST_UNSENT_MESSAGES)
        return status;
    return memberships_poll(cx, &session->memberships, &session->out, &client->unfinished);
}

static msp_status answer_requests(msp_cx cx, struct client *client)
{
    struct session *session = &client->session;
    msp_status status = MSP_OK;
    for (size_t done = 0, used = 0; status == MSP_OK && done < client->received; done += used) {
        enum parsed parsed =
            parser_feed(&session->request, client->input + done, client->received - done, &used);
        if (parsed == PARSED_REQUEST)
            status = command_run(cx, session);
        else if (parsed != PARSED_NOTHING_YET)
            reply_line(&session->out, session->request.complaint);
        if (parsed == PARSED_GARBAGE)
            status = MSP_END_OF_STREAM;
        if (status == MSP_OK && session->out.size > MOST_UNSENT)
            status = flush(cx, client);
    }
    return status;
}

/* Closing with input unread would reset the connection, and could take the last replies with it. */
static void say_goodbye(msp_cx cx, struct client *client)
{
    if (flush(cx, client) != MSP_OK || msp_stream_close_write(cx, client->stream) != MSP_OK)
        return;
    uint64_t deadline = msp_after(MSP_SECOND);
    (void)msp_cx_set_deadline(cx, deadline);
    while (msp_read(cx, client->stream, client->input, sizeof client->input, &client->received) == MSP_OK &&
           msp_now() < deadline)
        continue;
}

static msp_status talk(msp_cx cx, void *state)
{
    struct client *client = state;
    struct session *session = &client->session;
    msp_status status;
    do {
        status = msp_await(cx, exchange, client);
        if (status == MSP_OK)
            status = memberships_finish(cx, &client->unfinished, &session->out);
        if (status == MSP_OK)
            status = answer_requests(cx, client);
    } while (status == MSP_OK);
    topics_leave_all(cx, &session->database->topics, &session->memberships);
    if (status == MSP_END_OF_STREAM)
        say_goodbye(cx, client);
    return status;
}

static void hang_up(void *state)
{
    struct client *client = state;
    (void)msp_stream_release(client->stream);
    parser_free(&client->session.request);
    free(client->session.out.bytes);
    free(client);
}

static msp_status accept_clients(msp_cx cx, msp_listener listener, msp_scope scope, struct database *database)
{
    msp_stream stream;
    msp_status status;
    while ((status = msp_accept(cx, listener, &stream, NULL)) == MSP_OK) {
        struct client *client = calloc(1, sizeof *client);
        if (!client) {
            (void)msp_stream_release(stream);
            continue;
        }
        client->stream = stream;
        client->session.database = database;
        if (msp_spawn_fiber(scope, talk, hang_up, client, NULL, NULL) != MSP_OK)
            hang_up(client);
    }
    return status;
}

static msp_status serve(msp_cx cx, void *state)
{
    const struct server *server = state;
    const msp_scope_options options = {
        .size = sizeof options, .name = "clients", .flags = MSP_SCOPE_INDEPENDENT};
    struct database database = {0};
    msp_scope scope = NULL;
    msp_status status;
    if ((status = store_open(&database.store)) == MSP_OK &&
        (status = topics_open(&database.topics)) == MSP_OK &&
        (status = msp_scope_create(cx, &options, &scope)) == MSP_OK &&
        (status = msp_spawn_fiber(scope, store_sweep, NULL, &database.store, NULL, NULL)) == MSP_OK)
        status = accept_clients(cx, server->listener, scope, &database);

    /* The clients borrow the database from this stack. */
    (void)msp_cx_shield(cx);
    (void)msp_scope_cancel(scope);
    (void)msp_scope_join(cx, scope, NULL);
    (void)msp_scope_release(scope);
    topics_close(&database.topics);
    store_close(&database.store);
    return status;
}

int main(int argc, char **argv)
{
    return server_main(argc, argv, serve);
}

/* An echo server with a future for each connection. A future reads into the worker's stack, and keeps only
 * what it could not write back at once, so an idle connection has no buffer. */
#include "server.h"

#include <stdlib.h>
#include <string.h>

struct connection {
    msp_stream stream;
    char *unsent; /* or null */
    size_t size, done;
};

static msp_status send_unsent(msp_cx cx, struct connection *connection)
{
    msp_status status =
        msp_write_all(cx, connection->stream, connection->unsent, connection->size, &connection->done);
    if (status == MSP_OK) {
        free(connection->unsent);
        connection->unsent = NULL;
    }
    return status;
}

static msp_status keep_unsent(struct connection *connection, const char *bytes, size_t size)
{
    connection->unsent = malloc(size);
    if (!connection->unsent)
        return MSP_NO_MEMORY;
    memcpy(connection->unsent, bytes, size);
    connection->size = size;
    connection->done = 0;
    return MSP_PENDING;
}

static msp_status poll_connection(msp_cx cx, void *state)
{
    struct connection *connection = state;
    msp_status status = connection->unsent ? send_unsent(cx, connection) : MSP_OK;
    while (status == MSP_OK) {
        char buffer[16384];
        size_t size = 0, done = 0;
        status = msp_read(cx, connection->stream, buffer, sizeof buffer, &size);
        if (status != MSP_OK)
            break;
        status = msp_write_all(cx, connection->stream, buffer, size, &done);
        if (status == MSP_PENDING)
            status = keep_unsent(connection, buffer + done, size - done);
    }
    return status == MSP_END_OF_STREAM ? MSP_OK : status;
}

static void drop_connection(void *state)
{
    struct connection *connection = state;
    (void)msp_stream_release(connection->stream);
    free(connection->unsent);
    free(connection);
}

/* A client that there is no memory for is turned away, and the others go on. */
static void start_connection(msp_scope scope, msp_stream stream)
{
    struct connection *connection = malloc(sizeof *connection);
    if (!connection) {
        (void)msp_stream_release(stream);
        return;
    }
    *connection = (struct connection){.stream = stream};
    if (msp_spawn(scope, poll_connection, drop_connection, connection, NULL, NULL) != MSP_OK)
        drop_connection(connection);
}

static msp_status serve(msp_cx cx, void *state)
{
    const struct server *server = state;
    for (;;) {
        msp_stream stream;
        msp_status status = msp_accept(cx, server->listener, &stream, NULL);
        if (status != MSP_OK)
            return status;
        start_connection(server->scope, stream);
    }
}

int main(int argc, char **argv)
{
    return server_main(argc, argv, serve);
}

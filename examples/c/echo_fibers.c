/* An echo server with a fiber for each connection: straight-line code, on as many workers as there are
 * processors. server_main reads the flags, listens, and cancels every fiber on SIGINT or SIGTERM. */
#include "server.h"

/* A call that cannot finish yet suspends this fiber, and its worker runs others. */
static msp_status echo(msp_cx cx, void *state)
{
    msp_stream stream = state;
    char buffer[2048];
    for (;;) {
        size_t size = 0, done = 0;
        msp_status status = msp_read(cx, stream, buffer, sizeof buffer, &size);
        if (status == MSP_END_OF_STREAM)
            return MSP_OK;
        if (status == MSP_OK)
            status = msp_write_all(cx, stream, buffer, size, &done);
        if (status != MSP_OK)
            return status;
    }
}

/* Runs once when the fiber has ended, however that came about. */
static void hang_up(void *stream)
{
    (void)msp_stream_release(stream);
}

static msp_status serve(msp_cx cx, void *state)
{
    const struct server *server = state;
    const msp_task_options options = {.size = sizeof options, .stack_size = 32768};
    for (;;) {
        msp_stream stream;
        msp_status status = msp_accept(cx, server->listener, &stream, NULL);
        if (status != MSP_OK)
            return status;
        /* A client that there is no fiber for is turned away, and the others go on. */
        if (msp_spawn_fiber(server->scope, echo, hang_up, stream, &options, NULL) != MSP_OK)
            hang_up(stream);
    }
}

int main(int argc, char **argv)
{
    return server_main(argc, argv, serve);
}

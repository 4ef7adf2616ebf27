/* Echo on plain libuv. */
#include "floor.h"

#include <uv.h>

static void lend(uv_handle_t *handle, size_t wanted, uv_buf_t *lent)
{
    static char buffer[BUFFER_SIZE];
    (void)handle;
    (void)wanted;
    *lent = uv_buf_init(buffer, sizeof buffer);
}

static void on_close(uv_handle_t *handle)
{
    free(handle);
}

static void on_read(uv_stream_t *stream, ssize_t count, const uv_buf_t *buffer)
{
    if (count < 0)
        uv_close((uv_handle_t *)stream, on_close);
    else if (count > 0 && uv_try_write(stream, &(uv_buf_t){buffer->base, count}, 1) != count)
        fail("short write");
}

static void on_connection(uv_stream_t *server, int status)
{
    uv_tcp_t *client = malloc(sizeof *client);
    if (status != 0 || !client || uv_tcp_init(server->loop, client) != 0 ||
        uv_accept(server, (uv_stream_t *)client) != 0 ||
        uv_read_start((uv_stream_t *)client, lend, on_read) != 0)
        fail("accept");
}

int main(void)
{
    uv_loop_t *loop = uv_default_loop();
    uv_tcp_t server;
    if (uv_tcp_init(loop, &server) != 0 || uv_tcp_open(&server, listen_and_announce()) != 0 ||
        uv_listen((uv_stream_t *)&server, BACKLOG, on_connection) != 0)
        fail("listen");
    return uv_run(loop, UV_RUN_DEFAULT);
}

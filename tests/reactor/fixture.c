#include "fixture.h"

#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>

const struct backend *backend;
struct reactor *reactor;

void reactor_start(void)
{
    backend = backend_find(NULL);
    cr_assert_not_null(backend);
    assert_ok(backend->create(&reactor));
    cr_assert_eq(reactor->backend, backend);
}

void reactor_end(void)
{
    backend->destroy(reactor);
}

bool backend_is(const char *name)
{
    return strcmp(backend_find(NULL)->name, name) == 0;
}

struct watch watch_on(int descriptor)
{
    static _Atomic uint64_t next_token = 0xfedcba9800000000;
    cr_assert_geq(descriptor, 0);
    return (struct watch){.token = next_token++, .descriptor = descriptor};
}

static struct pair pair_of(int watched, int peer)
{
    cr_assert_eq(fcntl(watched, F_SETFL, O_NONBLOCK), 0);
    cr_assert_eq(fcntl(peer, F_SETFL, O_NONBLOCK), 0);
    return (struct pair){watch_on(watched), peer};
}

struct pair unix_pair(void)
{
    int ends[2];
    cr_assert_eq(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
    return pair_of(ends[0], ends[1]);
}

struct pair tcp_pair(void)
{
    struct sockaddr_in address = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    socklen_t size = sizeof address;
    int listener = socket(AF_INET, SOCK_STREAM, 0), client = socket(AF_INET, SOCK_STREAM, 0);
    cr_assert(listener >= 0 && client >= 0);
    cr_assert_eq(bind(listener, (struct sockaddr *)&address, size), 0);
    cr_assert_eq(listen(listener, 1), 0);
    cr_assert_eq(getsockname(listener, (struct sockaddr *)&address, &size), 0);
    cr_assert_eq(connect(client, (struct sockaddr *)&address, size), 0);
    int server = accept(listener, NULL, NULL);
    cr_assert_geq(server, 0);
    close(listener);
    return pair_of(server, client);
}

struct pair pipe_pair(uint32_t watched_direction)
{
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    return watched_direction == READY_READ ? pair_of(ends[0], ends[1]) : pair_of(ends[1], ends[0]);
}

void close_peer(struct pair *pair)
{
    if (pair->peer >= 0)
        close(pair->peer);
    pair->peer = -1;
}

void pair_end(struct pair *pair)
{
    backend->forget(reactor, &pair->watch);
    close(pair->watch.descriptor);
    close_peer(pair);
}

void send_byte(int descriptor)
{
    cr_assert_eq(write(descriptor, "x", 1), 1);
}

void fill(int descriptor)
{
    static const char block[4096];
    while (write(descriptor, block, sizeof block) > 0)
        continue;
    cr_assert_eq(errno, EAGAIN);
}

void drain(int descriptor)
{
    char block[4096];
    while (read(descriptor, block, sizeof block) > 0)
        continue;
}

uint32_t await_ready(const struct watch *watch, uint32_t ways)
{
    uint32_t ready = 0;
    while ((ready & ways) != ways) {
        struct reactor_event events[REACTOR_BATCH];
        int count = backend->wait(reactor, NEVER, events);
        for (int i = 0; i < count; i++)
            if (events[i].token == watch->token)
                ready |= events[i].ready;
    }
    return ready;
}

int look(void)
{
    struct reactor_event events[REACTOR_BATCH];
    return backend->wait(reactor, 0, events);
}

bool is_readable(int descriptor, int milliseconds)
{
    struct pollfd readable = {.fd = descriptor, .events = POLLIN};
    return poll(&readable, 1, milliseconds) == 1;
}

/* Load for a TCP echo server on 127.0.0.1, with every echoed byte checked. Linux only.
 *
 *   echoload PORT CONNECTIONS ROUNDS BYTES SERVER_PID [RATE]
 *
 * Opens all connections, then runs ROUNDS exchanges on each: all at once, or RATE a second in all. Prints one
 * JSON line, with the CPU time that the server's threads spent, which is steadier than wall time on a small
 * machine. Exits 1 on a wrong byte, a dropped connection or ten seconds of silence.
 */
#include <arpa/inet.h>
#include <errno.h>
#include <limits.h>
#include <netinet/tcp.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/random.h>
#include <time.h>

enum { PATTERN_SHIFTS = 4093, SOURCE_ADDRESSES = 32, SILENCE_MS = 10000, EVENTS = 512 };

struct connection {
    int fd, round;
    bool asking;
    size_t sent, received;
    double asked_at;
};

static struct {
    int port, count, rounds;
    size_t bytes;
    unsigned char *pattern, *scratch;
    struct connection *connections;
    float *latencies_us;
} load;

static _Noreturn void fail(const char *what, int error)
{
    fprintf(stderr, "echoload: %s%s%s\n", what, error ? ": " : "", error ? strerror(error) : "");
    exit(EXIT_FAILURE);
}

static int number(const char *text, long largest)
{
    char *end;
    long value = strtol(text, &end, 10);
    if (*end || value < 1 || value > largest) {
        fprintf(stderr, "echoload: '%s' is not a number from 1 to %ld\n", text, largest);
        exit(EXIT_FAILURE);
    }
    return (int)value;
}

static void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    if (!memory)
        fail("out of memory", 0);
    return memory;
}

static double seconds(clockid_t clock)
{
    struct timespec now;
    if (clock_gettime(clock, &now) != 0)
        fail("cannot read the clock; has the server exited?", errno);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Differs by connection and round, so that crossed or repeated replies show. */
static const unsigned char *message(const struct connection *c)
{
    return load.pattern + (c->fd * 31U + c->round * 7U) % PATTERN_SHIFTS;
}

static void send_rest(struct connection *c)
{
    while (c->sent < load.bytes) {
        ssize_t n = send(c->fd, message(c) + c->sent, load.bytes - c->sent, MSG_DONTWAIT | MSG_NOSIGNAL);
        if (n < 0 && errno == EAGAIN)
            return;
        if (n < 0)
            fail("send", errno);
        c->sent += n;
    }
}

static void ask(struct connection *c)
{
    c->sent = c->received = 0;
    c->asking = true;
    c->asked_at = seconds(CLOCK_MONOTONIC);
    send_rest(c);
}

/* Returns whether the reply is complete. */
static bool receive_rest(struct connection *c)
{
    while (c->received < load.bytes) {
        ssize_t n = recv(c->fd, load.scratch, load.bytes - c->received, MSG_DONTWAIT);
        if (n < 0 && errno == EAGAIN)
            return false;
        if (n <= 0)
            fail("the server dropped a connection", n < 0 ? errno : 0);
        if (memcmp(load.scratch, message(c) + c->received, n) != 0)
            fail("the server echoed wrong bytes", 0);
        c->received += n;
    }
    return true;
}

/* Source addresses are spread over the loopback range, so that the search for a port stays cheap. A
 * connection ends with a reset, so that none lingers into the next run. */
static int dial(int index)
{
    const int on = 1;
    const struct linger reset = {.l_onoff = 1};
    struct sockaddr_in from = {.sin_family = AF_INET}, to = from;
    from.sin_addr.s_addr = htonl(INADDR_LOOPBACK + 1 + index % SOURCE_ADDRESSES);
    to.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    to.sin_port = htons(load.port);

    int fd = socket(AF_INET, SOCK_STREAM, 0);
    if (fd < 0)
        fail("socket", errno);
    setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    setsockopt(fd, IPPROTO_IP, IP_BIND_ADDRESS_NO_PORT, &on, sizeof on);
    setsockopt(fd, SOL_SOCKET, SO_LINGER, &reset, sizeof reset);
    if (bind(fd, (void *)&from, sizeof from) != 0 || connect(fd, (void *)&to, sizeof to) != 0)
        fail("connect", errno);
    return fd;
}

static void connect_all(int poller)
{
    for (int i = 0; i < load.count; i++) {
        struct connection *c = &load.connections[i];
        struct epoll_event event = {EPOLLIN | EPOLLOUT | EPOLLET, {.ptr = c}};
        c->fd = dial(i);
        if (epoll_ctl(poller, EPOLL_CTL_ADD, c->fd, &event) != 0)
            fail("epoll_ctl", errno);
    }
}

/* Takes what has come for a connection with a request out. Returns whether that finished the round. */
static bool advance(const struct epoll_event *event, size_t *done)
{
    struct connection *c = event->data.ptr;
    if (!c->asking)
        return false;
    send_rest(c);
    if (!(event->events & ~EPOLLOUT) || !receive_rest(c))
        return false;
    load.latencies_us[(*done)++] = (float)((seconds(CLOCK_MONOTONIC) - c->asked_at) * 1e6);
    c->asking = false;
    c->round++;
    return true;
}

/* A request's latency counts from when it was due, so a stall is charged for all that it holds up. */
static void exchange_at_rate(int poller, size_t total, int rate)
{
    double start = seconds(CLOCK_MONOTONIC);
    for (size_t asked = 0, done = 0; done < total;) {
        struct connection *next = &load.connections[asked % load.count];
        double due = start + (double)asked / rate, now = seconds(CLOCK_MONOTONIC);
        if (now - due > SILENCE_MS / 1e3)
            fail("the server went silent, or cannot keep up", 0);
        if (asked < total && now >= due && !next->asking) {
            ask(next);
            next->asked_at = due;
            asked++;
        }
        struct epoll_event events[EVENTS];
        for (int i = 0, ready = epoll_wait(poller, events, EVENTS, 0); i < ready; i++)
            advance(&events[i], &done);
    }
}

static void exchange_all(int poller, size_t total)
{
    for (int i = 0; i < load.count; i++)
        ask(&load.connections[i]);
    for (size_t done = 0; done < total;) {
        struct epoll_event events[EVENTS];
        int ready = epoll_wait(poller, events, EVENTS, SILENCE_MS);
        if (ready == 0)
            fail("the server went silent", 0);
        for (int i = 0; i < ready; i++) {
            struct connection *c = events[i].data.ptr;
            if (advance(&events[i], &done) && c->round < load.rounds)
                ask(c);
        }
    }
}

static void make_pattern(size_t size)
{
    load.pattern = allocate(size, 1);
    for (size_t done = 0; done < size;) {
        ssize_t n = getrandom(load.pattern + done, size - done, 0);
        if (n < 0)
            fail("getrandom", errno);
        done += n;
    }
}

static int ascending(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

int main(int argc, char **argv)
{
    if (argc != 6 && argc != 7)
        fail("usage: echoload PORT CONNECTIONS ROUNDS BYTES SERVER_PID [RATE]", 0);
    load.port = number(argv[1], UINT16_MAX);
    load.count = number(argv[2], INT_MAX);
    load.rounds = number(argv[3], INT_MAX);
    load.bytes = number(argv[4], INT_MAX);
    clockid_t server;
    int error = clock_getcpuclockid(number(argv[5], INT_MAX), &server);
    if (error)
        fail("no such server process", error);

    size_t total = (size_t)load.count * load.rounds;
    load.connections = allocate(load.count, sizeof *load.connections);
    load.latencies_us = allocate(total, sizeof *load.latencies_us);
    load.scratch = allocate(load.bytes, 1);
    make_pattern(load.bytes + PATTERN_SHIFTS);
    int poller = epoll_create1(0);
    if (poller < 0)
        fail("epoll_create1", errno);

    double cpu_before = seconds(server), start = seconds(CLOCK_MONOTONIC);
    connect_all(poller);
    double connected = seconds(CLOCK_MONOTONIC);
    if (argc == 7)
        exchange_at_rate(poller, total, number(argv[6], INT_MAX));
    else
        exchange_all(poller, total);
    double end = seconds(CLOCK_MONOTONIC), cpu = seconds(server) - cpu_before;

    qsort(load.latencies_us, total, sizeof *load.latencies_us, ascending);
    printf("{\"wall_ms\": %.3f, \"connect_ms\": %.3f, \"server_cpu_ms\": %.3f, \"p50_us\": %.1f, \"p99_us\": "
           "%.1f}\n",
           (end - start) * 1e3, (connected - start) * 1e3, cpu * 1e3, load.latencies_us[total / 2],
           load.latencies_us[total * 99 / 100]);
    return EXIT_SUCCESS;
}

/* A reactor of the back end that MAINSPRING_BACKEND names, and descriptors to give it. */
#ifndef REACTOR_FIXTURE_H
#define REACTOR_FIXTURE_H

#include "os/clock.h"
#include "reactor/reactor.h"
#include "support/support.h"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

extern const struct backend *backend;
extern struct reactor *reactor;

void reactor_start(void);
void reactor_end(void);

#define ReactorTest(suite, promise) Test(suite, promise, .init = reactor_start, .fini = reactor_end)

bool backend_is(const char *name);

/* A watch on one end of a connection, and the other end. Neither blocks. */
struct pair {
    struct watch watch;
    int peer;
};

/* Each gets a token of its own, with high bits set. */
struct watch watch_on(int descriptor);
struct pair unix_pair(void);
struct pair tcp_pair(void);
struct pair pipe_pair(uint32_t watched_direction);

/* Forgets the watch, and closes the ends that are not -1. */
void pair_end(struct pair *pair);
void close_peer(struct pair *pair);

void send_byte(int descriptor);
void fill(int descriptor);
void drain(int descriptor);

/* Waits until the watch has been reported ready in all these ways, and returns every way that was. */
uint32_t await_ready(const struct watch *watch, uint32_t ways);

/* How many events there are now. */
int look(void);

bool is_readable(int descriptor, int milliseconds);

#endif

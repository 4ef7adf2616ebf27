/* Sockets on loopback, and a way to make one call from each kind of context. */
#ifndef IO_NETWORK_H
#define IO_NETWORK_H

#include "support/support.h"

#include <string.h>

/* A runtime with one worker, and a thread's context on it. The end checks that no descriptor leaked. */
extern msp_runtime runtime;
extern msp_cx cx;
void network_start(void);
void network_end(void);

#define NETWORK_TEST(suite, promise) Test(suite, promise, .init = network_start, .fini = network_end)

msp_address address_of(const char *text);

/* Skips the test on a machine with no ::1. */
void require_ipv6(void);

/* A Unix address in a new folder, and the removal of both. */
msp_address unix_address(void);
void unix_address_remove(const msp_address *address);

/* Listens, and replaces `address` with the one that the listener has. */
msp_listener listen_on(msp_address *address, const msp_socket_options *options);
msp_stream connect_to(const msp_address *address, const msp_socket_options *options);
msp_stream accept_from(msp_listener listener);

struct pair {
    msp_stream near, far;
};

/* A TCP connection with small buffers. */
struct pair tcp_pair(void);

/* Releases whichever ends are not null. */
void pair_end(struct pair pair);

int descriptor_of(msp_stream stream);
void send_text(msp_stream stream, const char *text);
void expect_text(msp_stream stream, const char *text);
msp_status read_status(msp_stream stream);

/* Writes zeroes until the stream takes no more, and returns how many. */
size_t fill_up(msp_stream stream);
void skip_bytes(msp_stream stream, size_t count);

/* Releases the stream so that its peer is reset. */
void reset(msp_stream stream);

/* Returns once the worker has looked at its reactor, and polled what that and earlier calls made ready. */
void settle(void);

enum context_kind { ON_FUTURE, ON_FIBER, ON_THREAD, ON_WAKER, CONTEXT_KINDS };

#define EACH_CONTEXT(kind) for (enum context_kind kind = ON_FUTURE; (kind) < CONTEXT_KINDS; (kind)++)

/* Repeats `operation` on a context of its own until it is not pending. It must not move while it runs. */
struct caller {
    enum context_kind kind;
    msp_poll_fn operation;
    void *state;
    uint64_t deadline;
    atomic_uint calls;
    _Atomic msp_status status;
    msp_task task;
    msp_cx thread_cx;
    pthread_t thread;
    struct test_waker waker;
};

void caller_launch(struct caller *caller, enum context_kind kind, uint64_t deadline, msp_poll_fn operation,
                   void *state);

/* Launches with no deadline, and returns once the operation is waiting, which it must be. */
void caller_start(struct caller *caller, enum context_kind kind, msp_poll_fn operation, void *state);
void caller_cancel(struct caller *caller);
msp_status caller_finish(struct caller *caller);

/* From start to finish, whether it waits or not. */
msp_status call_on(enum context_kind kind, uint64_t deadline, msp_poll_fn operation, void *state);

/* Operations, and their states. */
struct reading {
    msp_stream stream;
    char bytes[64];
    size_t count;
};
msp_status read_some(msp_cx context, void *reading);

struct writing {
    msp_stream stream;
    const void *data;
    size_t size, done;
};
msp_status write_everything(msp_cx context, void *writing);

struct accepting {
    msp_listener listener;
    msp_stream stream;
};
msp_status accept_one(msp_cx context, void *accepting);

#endif

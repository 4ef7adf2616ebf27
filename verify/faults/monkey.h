/* Random calls at the ABI. Threads, fibers and futures share a small stock of handles, which they use,
 * replace and release under one another, and now and then pass one that is stale, forged or of another kind.
 * A seed fixes each thread's choices; how they interleave is up to the system. */
#ifndef FAULTS_MONKEY_H
#define FAULTS_MONKEY_H

#include "support/support.h"

#include <limits.h>

/* clang-format off */
#define EACH_SORT(X)                                                                                         \
    X(runtime) X(scope) X(task) X(cx) X(port) X(promise) X(channel) X(subscription) X(queue) X(semaphore)    \
    X(mutex) X(mutex_guard) X(ticket_lock) X(protected) X(protected_guard) X(variable) X(transaction) X(map)       \
    X(stream) X(listener) X(connector) X(datagram) X(watch) X(lookup) X(ticker) X(signals) X(process) \
    X(dump)
/* clang-format on */

#define AS_SORT(name) SORT_##name,
enum sort { EACH_SORT(AS_SORT) SORTS };

enum { ACTORS = 4, BUFFER_SIZE = 64 };

struct actor {
    struct test_random random;
    unsigned number; /* of its thread, or ACTORS for a task */
    msp_cx own;
    uint64_t released[SORTS]; /* by this actor, so that it knows them to be stale */

    /* For one call. */
    msp_cx cx;
    unsigned handles, bad_handles;
    unsigned char buffer[BUFFER_SIZE];
    size_t count;
};

struct move {
    const char *name;
    msp_status (*make)(struct actor *a);
    unsigned rarity; /* it is made once in this many draws */
};

void move_register(struct move *move);

/* The body is an expression that gives the call's status, with the actor as `a`. */
#define MOVE(name, rarity, ...)                                                                              \
    static msp_status name##_move(struct actor *a)                                                           \
    {                                                                                                        \
        (void)a;                                                                                             \
        return __VA_ARGS__;                                                                                  \
    }                                                                                                        \
    __attribute__((constructor)) static void name##_register(void)                                           \
    {                                                                                                        \
        static struct move move = {#name, name##_move, rarity};                                              \
        move_register(&move);                                                                                \
    }

/* Some handle, usually of this sort and lately live. */
#define ANY(name) ((msp_##name)monkey_pick(a, SORT_##name))
uintptr_t monkey_pick(struct actor *a, enum sort sort);

/* Makes a call that puts a handle in `made`. If it does, that goes in the stock, and another is released. */
#define MAKE(name, call)                                                                                     \
    ({                                                                                                       \
        msp_##name made = NULL;                                                                              \
        msp_status status = call;                                                                            \
        monkey_keep(a, SORT_##name, (uintptr_t)made);                                                        \
        status;                                                                                              \
    })
void monkey_keep(struct actor *a, enum sort sort, uintptr_t handle);

#define BELOW(bound) ((uint32_t)test_random_below(&a->random, bound))

/* Makes a call that, if it succeeds, must later pass `gift` to monkey_drop exactly once. */
#define GIVING(call)                                                                                         \
    ({                                                                                                       \
        struct gift *gift = monkey_gift(a);                                                                  \
        msp_status given = call;                                                                             \
        if (given != MSP_OK)                                                                                 \
            monkey_drop(gift);                                                                               \
        given;                                                                                               \
    })
struct gift *monkey_gift(struct actor *a);
void monkey_drop(void *gift);

/* Bodies of tasks, which take a gift and make moves of their own. */
msp_status monkey_poll(msp_cx cx, void *gift);
msp_status monkey_run(msp_cx cx, void *gift);

/* Constant while actors run. The test holds both ports, so that nobody else can have them. */
extern struct arena {
    msp_runtime runtime;
    msp_address any_port, stream_address, datagram_address;
    msp_socket_options sharing;
    int32_t descriptor;
    char path[PATH_MAX];
} arena;

#endif

#include "monkey.h"

#include "inventory.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { SEEDS = 8, CALLS_OF_A_THREAD = 15000, CALLS_OF_A_TASK = 12, MOST_MOVES = 256 };

struct gift {
    struct actor actor;
    unsigned polls;
};

struct arena arena;

static struct move *moves[MOST_MOVES];
static size_t move_count;

/* All relaxed: the library alone must order what the actors do. A handle stays after its release. */
static _Atomic uintptr_t stock[SORTS][ACTORS];
static atomic_ulong calls, bad_calls, successes[MOST_MOVES];
#define RELAXED(operation, ...) atomic_##operation##_explicit(__VA_ARGS__, memory_order_relaxed)

static atomic_long gifts;

void move_register(struct move *move)
{
    cr_assert_lt(move_count, MOST_MOVES);
    moves[move_count++] = move;
}

static msp_status release(enum sort sort, uintptr_t handle)
{
#define AS_CASE(name)                                                                                        \
    case SORT_##name:                                                                                        \
        return msp_##name##_release((msp_##name)handle);
    switch (sort) {
        EACH_SORT(AS_CASE)
    default:
        cr_assert_fail();
    }
}

uintptr_t monkey_pick(struct actor *a, enum sort sort)
{
    uintptr_t handle = RELAXED(load, &stock[sort][BELOW(ACTORS)]);
    uint32_t choice = BELOW(24);
    a->handles++;
    a->bad_handles += choice < 3;
    if (choice == 0)
        return a->released[sort];
    if (choice == 1)
        return RELAXED(load, &stock[(sort + 1 + BELOW(SORTS - 1)) % SORTS][BELOW(ACTORS)]);
    return choice == 2 ? handle ^ (uint64_t)1 << (56 + BELOW(8)) : handle;
}

void monkey_keep(struct actor *a, enum sort sort, uintptr_t handle)
{
    if (!handle)
        return;
    uintptr_t old = RELAXED(exchange, &stock[sort][BELOW(ACTORS)], handle);
    msp_status status = release(sort, old);
    cr_assert(status == MSP_OK || status == MSP_BAD_HANDLE, "release gave %s", msp_status_name(status));
    a->released[sort] = old;
}

static msp_status release_any(struct actor *a)
{
    enum sort sort = BELOW(SORTS);
    uintptr_t handle = monkey_pick(a, sort);
    msp_status status = release(sort, handle);
    if (status == MSP_OK)
        a->released[sort] = handle;
    return status;
}

MOVE(release_any, 1, release_any(a))

static void make_a_move(struct actor *a)
{
    size_t index;
    do
        index = BELOW(move_count);
    while (BELOW(moves[index]->rarity));
    /* A thread waits as itself, or with the waker that is its alone to wait on and anybody's to disturb. */
    a->cx = a->number < ACTORS && BELOW(2) ? (msp_cx)RELAXED(load, &stock[SORT_cx][a->number]) : a->own;
    msp_cx_set_deadline(a->cx, BELOW(4) ? msp_after(BELOW(200) * MSP_MICROSECOND) : MSP_TRY);
    a->handles = a->bad_handles = 0;

    msp_status status = moves[index]->make(a);

    const char *name = moves[index]->name, *got = msp_status_name(status);
    bool plain = a->number < ACTORS && a->cx == a->own;
    cr_assert(status != MSP_NO_MEMORY && status != MSP_SYSTEM_ERROR && status != MSP_NULL_POINTER,
              "%s gave %s", name, got);
    cr_assert(status != MSP_PENDING || !plain, "%s was pending on a thread's context", name);
    cr_assert(status != MSP_OK || !a->bad_handles, "%s accepted a bad handle", name);
    if (plain && a->bad_handles && a->handles == 1)
        cr_assert_eq(status, MSP_BAD_HANDLE, "%s gave %s for a bad handle", name, got);
    RELAXED(fetch_add, &calls, 1);
    RELAXED(fetch_add, &bad_calls, a->bad_handles != 0);
    RELAXED(fetch_add, &successes[index], status == MSP_OK);
}

struct gift *monkey_gift(struct actor *a)
{
    struct gift *gift = calloc(1, sizeof *gift);
    cr_assert_not_null(gift);
    gift->actor = (struct actor){.random = {test_random_next(&a->random)}, .number = ACTORS};
    RELAXED(fetch_add, &gifts, 1);
    return gift;
}

void monkey_drop(void *gift)
{
    free(gift);
    atomic_fetch_sub_explicit(&gifts, 1, memory_order_release); /* for the end of the test */
}

msp_status monkey_poll(msp_cx cx, void *state)
{
    struct gift *gift = state;
    gift->actor.own = cx;
    make_a_move(&gift->actor);
    make_a_move(&gift->actor);
    return (gift->polls += 2) < CALLS_OF_A_TASK ? MSP_PENDING : MSP_OK;
}

msp_status monkey_run(msp_cx cx, void *state)
{
    while (monkey_poll(cx, state) == MSP_PENDING)
        continue;
    return MSP_OK;
}

static void *act(void *state)
{
    struct actor *a = state;
    a->own = test_thread_cx(arena.runtime);
    for (unsigned i = 0; i < CALLS_OF_A_THREAD; i++)
        make_a_move(a);
    assert_ok(msp_cx_release(a->own));
    return NULL;
}

static void release_the_stock(void)
{
    for (enum sort sort = 0; sort < SORTS; sort++)
        for (size_t i = 0; i < ACTORS; i++)
            release(sort, stock[sort][i]);
}

static void play(uint64_t seed)
{
    static const char *const backends[] = {"epoll", "libuv"};
    msp_runtime_options options = {.size = sizeof options, .workers = 2, .backend = backends[seed % 2]};
    assert_ok(msp_runtime_create(&options, &arena.runtime));
    struct actor actors[ACTORS];
    pthread_t threads[ACTORS];
    for (unsigned i = 0; i < ACTORS; i++) {
        actors[i] = (struct actor){.random = test_random_seeded(seed * ACTORS + i), .number = i};
        threads[i] = test_thread_start(act, &actors[i]);
    }
    for (unsigned i = 0; i < ACTORS; i++)
        test_thread_join(threads[i]);
    test_runtime_end(arena.runtime);
    /* Tasks of the runtimes in the stock add to it until they end. */
    test_eventually((release_the_stock(), gifts == 0));
    release_the_stock();
}

Test(sequences, random_calls_from_many_threads_give_statuses_and_leak_nothing, .timeout = 120)
{
    struct inventory before = inventory_at_start();
    msp_listener listener;
    msp_datagram datagram;
    msp_signals catcher;
    arena.sharing = (msp_socket_options){.size = sizeof arena.sharing, .flags = MSP_SOCKET_REUSE_PORT};
    /* A loopback address of this process's own, since a port that is shared could be shared with anyone. */
    arena.any_port =
        (msp_address){.family = MSP_IPV4, .bytes = {127, 77, getpid() >> 8 & 255, getpid() & 255}};
    assert_ok(msp_listen(&arena.any_port, &arena.sharing, &listener));
    assert_ok(msp_listener_address(listener, &arena.stream_address));
    assert_ok(msp_datagram_create(&arena.any_port, &arena.sharing, &datagram));
    assert_ok(msp_datagram_address(datagram, &arena.datagram_address));
    assert_ok(msp_datagram_descriptor(datagram, &arena.descriptor));
    assert_ok(msp_signals_create((int32_t[]){SIGUSR1}, 1, &catcher));
    snprintf(arena.path, sizeof arena.path, "%s/mainspring-monkey-XXXXXX", getenv("TMPDIR") ?: "/tmp");
    cr_assert_eq(close(mkstemp(arena.path)), 0);

    for (uint64_t seed = 0; seed < SEEDS; seed++)
        play(seed);

    unlink(arena.path);
    assert_ok(msp_listener_release(listener));
    assert_ok(msp_datagram_release(datagram));
    signal(SIGUSR1, SIG_IGN); /* one may still be on its way */
    assert_ok(msp_signals_release(catcher));
    inventory_check(&before);
    for (size_t i = 0; i < move_count; i++)
        cr_assert_gt(successes[i], 0, "%s never succeeded, so it shows little", moves[i]->name);
    printf("%lu random calls of %zu sorts, %lu with a bad handle\n", (unsigned long)calls, move_count,
           (unsigned long)bad_calls);
}

/* A bounded buffer with an entry to put and one to take, used from every kind of context at once. */
#include "actors.h"

#include <sched.h>

enum { PUT, TAKE };
enum { ROOM = 2, ITEMS = 600 };

struct buffer {
    int64_t puts, takes, touches;
};

static msp_protected object;
/* Relaxed, so that the test orders nothing that the object should. */
static atomic_int readers, writers;
/* Guarded by the object alone: the thread sanitizer watches that. */
static struct buffer shadow;

enum way { CHOOSE, BY_FUNCTION, BY_PROCEDURE, BY_ENTRY };

struct user {
    struct test_random random;
    uint32_t entry;
    enum way way;
    int items, touches;
};

static int add(atomic_int *counter, int amount)
{
    return atomic_fetch_add_explicit(counter, amount, memory_order_relaxed);
}

static void inside(struct user *user, msp_protected_guard guard)
{
    bool writer = user->way != BY_FUNCTION;
    cr_assert_eq(add(&writers, writer), 0);
    int others = add(&readers, !writer);
    cr_assert(!writer || others == 0);
    if (test_random_below(&user->random, 256) == 0)
        sched_yield();

    struct buffer buffer;
    assert_ok(msp_protected_read(guard, 0, &buffer, sizeof buffer));
    cr_assert_arr_eq(&buffer, &shadow, sizeof buffer);
    if (user->way == BY_ENTRY) {
        ++*(user->entry == PUT ? &buffer.puts : &buffer.takes);
        user->items++;
    } else if (writer) {
        buffer.touches++;
        user->touches++;
    }
    int64_t held = buffer.puts - buffer.takes;
    cr_assert(held >= 0 && held <= ROOM, "an entry ran with its barrier closed");
    if (writer) {
        shadow = buffer;
        assert_ok(msp_protected_write(guard, 0, &buffer, sizeof buffer));
        assert_ok(msp_protected_set_barrier(guard, PUT, held < ROOM));
        assert_ok(msp_protected_set_barrier(guard, TAKE, held > 0));
    }
    add(writer ? &writers : &readers, -1);
}

static msp_status use(msp_cx cx, void *state)
{
    struct user *user = state;
    while (user->items < ITEMS) {
        if (user->way == CHOOSE) {
            user->way = (enum way)(BY_FUNCTION + test_random_below(&user->random, 3));
            actor_vary_deadline(cx, &user->random);
        }
        msp_protected_guard guard;
        msp_status status;
        if (user->way == BY_ENTRY)
            status = msp_protected_entry(cx, object, user->entry, &guard);
        else
            status = (user->way == BY_FUNCTION ? msp_protected_function : msp_protected_procedure)(cx, object,
                                                                                                   &guard);
        if (status == MSP_PENDING)
            return status;
        if (status != MSP_TIMED_OUT) {
            assert_ok(status);
            inside(user, guard);
            assert_ok(msp_protected_guard_release(guard));
        }
        user->way = CHOOSE;
    }
    return MSP_OK;
}

Test(protected_stress, every_kind_of_context_keeps_exclusion_and_barriers)
{
    msp_protected_options options = {.size = sizeof options, .entries = 2};
    assert_ok(msp_protected_create(NULL, sizeof shadow, &options, &object));
    msp_cx cx = test_thread_cx(NULL);
    msp_protected_guard guard;
    assert_ok(msp_protected_procedure(cx, object, &guard));
    assert_ok(msp_protected_set_barrier(guard, PUT, 1));
    assert_ok(msp_protected_guard_release(guard));

    struct user users[ACTORS];
    for (int i = 0; i < ACTORS; i++)
        users[i] = (struct user){test_random_seeded(i), .entry = i < ACTORS / 2 ? PUT : TAKE};
    actors_run(use, users, sizeof *users);

    int64_t touches = 0;
    for (int i = 0; i < ACTORS; i++)
        touches += users[i].touches;
    cr_assert_eq(shadow.touches, touches);
    cr_assert_eq(shadow.takes, ITEMS * ACTORS / 2);
    assert_ok(msp_cx_set_deadline(cx, MSP_TRY));
    assert_ok(msp_protected_entry(cx, object, PUT, &guard), "a withdrawn wait kept the object");
    assert_ok(msp_protected_guard_release(guard));
    assert_ok(msp_cx_release(cx));
    assert_ok(msp_protected_release(object));
}

static _Atomic(msp_protected) current;
static _Atomic(msp_protected_guard) loose;

static bool done_or_stale(msp_status status)
{
    return status == MSP_OK || status == MSP_BAD_HANDLE;
}

static void *misuse(void *argument)
{
    struct test_random *random = argument;
    msp_cx cx = test_thread_cx(NULL);
    for (int i = 0; i < 3000; i++) {
        char bytes[64] = {0};
        msp_protected fresh;
        msp_protected_guard guard;
        switch (test_random_below(random, 4)) {
        case 0:
            assert_ok(msp_protected_create(NULL, sizeof bytes, NULL, &fresh));
            assert_ok(msp_protected_release(atomic_exchange(&current, fresh)));
            break;
        case 1:
            assert_ok(msp_cx_set_deadline(cx, msp_after(MSP_MICROSECOND)));
            if (msp_protected_procedure(cx, current, &guard) == MSP_OK)
                cr_assert(done_or_stale(msp_protected_guard_release(atomic_exchange(&loose, guard))));
            break;
        case 2:
            cr_assert(done_or_stale(msp_protected_write(loose, 0, bytes, sizeof bytes)));
            break;
        default:
            cr_assert(done_or_stale(msp_protected_guard_release(loose)));
        }
    }
    assert_ok(msp_cx_release(cx));
    return NULL;
}

Test(protected_stress, objects_and_guards_can_be_released_under_their_users)
{
    assert_ok(msp_protected_create(NULL, 64, NULL, &object));
    current = object;
    struct test_random randoms[4];
    pthread_t threads[COUNT_OF(randoms)];
    for (size_t i = 0; i < COUNT_OF(threads); i++) {
        randoms[i] = test_random_seeded(i);
        threads[i] = test_thread_start(misuse, &randoms[i]);
    }
    for (size_t i = 0; i < COUNT_OF(threads); i++)
        test_thread_join(threads[i]);
    cr_assert(done_or_stale(msp_protected_guard_release(loose)));
    assert_ok(msp_protected_release(current));
}

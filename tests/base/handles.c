#include "support/support.h"

#include "base/object.h"

/* No other object of this kind is made in these tests. */
static const enum kind KIND = KIND_NAME;

struct thing {
    struct object object;
    uint64_t own_handle;
};

static uint64_t make(void)
{
    struct thing *thing = object_create(KIND, sizeof *thing);
    cr_assert_not_null(thing);
    thing->own_handle = handle_as(object_handle(&thing->object), KIND);
    return object_publish(KIND, &thing->object);
}

static bool release(uint64_t handle)
{
    struct thing *thing = object_lock(KIND, handle);
    if (!thing)
        return false;
    cr_assert_eq(thing->own_handle, handle);
    object_retire(&thing->object);
    object_unlock(&thing->object);
    object_free(KIND, &thing->object);
    return true;
}

Test(handles, a_stale_or_altered_one_finds_nothing)
{
    uint64_t first = make();
    cr_assert(release(first));
    uint64_t second = make();
    cr_assert_eq(handle_slot(second), handle_slot(first));
    cr_assert_null(object_lock(KIND, first));
    cr_assert_null(object_lock(KIND, 0));
    for (int bit = 0; bit < 64; bit++)
        cr_assert_null(object_lock(KIND, second ^ (uint64_t)1 << bit), "bit %d", bit);
    cr_assert(release(second));
}

Test(handles, a_slot_that_has_been_through_every_generation_rests)
{
    struct object *object = object_create(KIND, sizeof(struct thing));
    atomic_fetch_or(&object->handle, ((uint64_t)1 << GENERATION_BITS) - 1);
    uint32_t worn = handle_slot(object_handle(object));
    object_free(KIND, object);
    for (int i = 0; i < 100; i++) {
        uint64_t handle = make();
        cr_assert_neq(handle_slot(handle), worn);
        cr_assert(release(handle));
    }
}

enum { PLACES = 8, SWAPS = 20000 };
static _Atomic uint64_t places[PLACES];
static atomic_uint made, released;

static void *swap_and_release(void *seed)
{
    struct test_random random = test_random_seeded(*(uint64_t *)seed);
    for (int i = 0; i < SWAPS; i++) {
        _Atomic uint64_t *place = &places[test_random_below(&random, PLACES)];
        released += release(*place);
        released += release(atomic_exchange(place, make()));
        made++;
    }
    return NULL;
}

Test(handles, of_threads_that_release_one_at_once_exactly_one_succeeds)
{
    uint64_t seeds[] = {1, 2, 3};
    pthread_t threads[COUNT_OF(seeds)];
    for (size_t i = 0; i < COUNT_OF(seeds); i++)
        threads[i] = test_thread_start(swap_and_release, &seeds[i]);
    for (size_t i = 0; i < COUNT_OF(seeds); i++)
        test_thread_join(threads[i]);
    for (size_t i = 0; i < PLACES; i++)
        released += release(places[i]);
    cr_assert_eq(released, made);
}

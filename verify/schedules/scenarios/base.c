/* The library's own lock, and the handle tables. */
#include "support.h"

#include "base/object.h"

FRESH struct lock lock;
FRESH int guarded;

static void add_under_the_lock(void)
{
    lock_acquire(&lock);
    guarded++;
    lock_release(&lock);
}

SCENARIO(the_lock_excludes_and_wakes_its_sleepers, 3)
{
    use_real_lock_contention();
    TOGETHER(add_under_the_lock, add_under_the_lock, add_under_the_lock);
    CHECK(guarded == 3);
}

struct thing {
    struct object object;
    int name;
};

FRESH uint64_t first;
FRESH counter releases;

static uint64_t make(struct object_cache *cache, int name)
{
    struct thing *thing = object_take(cache, KIND_MAP, sizeof *thing);
    thing->name = name;
    return object_publish(KIND_MAP, &thing->object);
}

static bool release(struct object_cache *cache, uint64_t handle, int name)
{
    struct thing *thing = object_lock(KIND_MAP, handle);
    if (!thing)
        return false;
    CHECK(thing->name == name);
    object_retire(&thing->object);
    object_unlock(&thing->object);
    object_give(cache, KIND_MAP, &thing->object);
    return true;
}

static void use_the_first(void)
{
    struct thing *thing = object_lock(KIND_MAP, first);
    if (thing) {
        CHECK(thing->name == 1);
        object_unlock(&thing->object);
    }
}

static void release_the_first_and_make_another(void)
{
    if (release(NULL, first, 1))
        COUNT(releases);
    uint64_t second = make(NULL, 2);
    CHECK(second != first && release(NULL, second, 2));
}

SCENARIO(a_stale_handle_never_reaches_the_slots_next_object, 3)
{
    first = make(NULL, 1);
    TOGETHER(use_the_first, release_the_first_and_make_another, release_the_first_and_make_another);
    CHECK(VALUE(releases) == 1);
}

static void churn_through_a_cache(void)
{
    struct object_cache cache = {0};
    uint64_t handles[OBJECT_CACHE_SLOTS + 1];
    for (int i = 0; i <= OBJECT_CACHE_SLOTS; i++)
        handles[i] = make(&cache, 1);
    for (int i = 0; i <= OBJECT_CACHE_SLOTS; i++)
        CHECK(release(&cache, handles[i], 1));
    object_cache_drain(&cache, KIND_MAP);
}

/* Forged from the numbers that the first object is going to get. */
static void guess_a_handle(void)
{
    first = handle_as((uint64_t)host_tag() << TAG_SHIFT, KIND_MAP);
    use_the_first();
}

SCENARIO(a_table_grows_safely_under_caches_and_lookups, 2)
{
    TOGETHER(churn_through_a_cache, churn_through_a_cache, guess_a_handle);
}

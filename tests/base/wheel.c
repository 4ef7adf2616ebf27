#include "support/support.h"

#include "sched/wheel.h"

enum { TICK = 1024, TIMERS = 200 };

struct known {
    struct wheel_entry entry;
    bool armed;
};

static uint64_t any_scale(struct test_random *random, unsigned bits)
{
    return test_random_below(random, (uint64_t)1 << test_random_below(random, bits));
}

Test(wheel, timers_fire_in_order_never_early_and_at_most_a_tick_late)
{
    static struct wheel wheel;
    static struct known timers[TIMERS];
    struct test_random random = test_random_seeded(3);
    uint64_t now = 12345;
    for (int step = 0; step < 20000; step++) {
        struct known *timer = &timers[test_random_below(&random, TIMERS)];
        if (timer->armed) {
            wheel_remove(&wheel, &timer->entry);
        } else {
            timer->entry.when = now + any_scale(&random, 62);
            wheel_add(&wheel, &timer->entry);
        }
        timer->armed = !timer->armed;

        now += any_scale(&random, 40);
        uint64_t next = wheel_next(&wheel), last = 0;
        for (struct wheel_entry *entry; (entry = wheel_pop_due(&wheel, now));) {
            struct known *fired = CONTAINER_OF(entry, struct known, entry);
            cr_assert(fired->armed && entry->when <= now && next <= now && entry->when + TICK > last);
            fired->armed = false;
            last = entry->when;
        }
        next = wheel_next(&wheel);
        cr_assert_gt(next, now);
        for (size_t i = 0; i < TIMERS; i++)
            cr_assert(!timers[i].armed || timers[i].entry.when + TICK > next);
    }
}

Test(wheel, a_distant_timer_needs_one_wake_up)
{
    static struct wheel wheel;
    struct wheel_entry entry = {.when = 3600123456789};
    wheel_add(&wheel, &entry);
    cr_assert_eq(wheel_pop_due(&wheel, wheel_next(&wheel)), &entry);
    cr_assert_eq(wheel_next(&wheel), NEVER);
}

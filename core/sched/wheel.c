#include "sched/wheel.h"

#include <stdbool.h>

enum { TICK_BITS = 10, DIGIT_BITS = 6 };
static const uint64_t LAST_TICK = NEVER >> TICK_BITS;

struct place {
    unsigned level, slot;
};

static uint64_t tick_of(const struct wheel *wheel, const struct wheel_entry *entry)
{
    uint64_t tick = (entry->when >> TICK_BITS) + (entry->when % (1 << TICK_BITS) != 0);
    if (tick > LAST_TICK)
        return LAST_TICK;
    return tick < wheel->elapsed ? wheel->elapsed : tick;
}

static struct place place_of(const struct wheel *wheel, uint64_t tick)
{
    unsigned level = (63U - (unsigned)__builtin_clzll((tick ^ wheel->elapsed) | 1)) / DIGIT_BITS;
    return (struct place){level, (tick >> level * DIGIT_BITS) % WHEEL_SLOTS};
}

static bool find_first(const struct wheel *wheel, struct place *place)
{
    for (unsigned level = 0; level < WHEEL_LEVELS; level++) {
        if (wheel->occupied[level]) {
            *place = (struct place){level, (unsigned)__builtin_ctzll(wheel->occupied[level])};
            return true;
        }
    }
    return false;
}

void wheel_add(struct wheel *wheel, struct wheel_entry *entry)
{
    uint64_t tick = tick_of(wheel, entry);
    struct place place = place_of(wheel, tick);
    struct wheel_slot *slot = &wheel->slots[place.level][place.slot];
    if (!slot->entries.first || tick < slot->earliest)
        slot->earliest = tick;
    list_append(&slot->entries, &entry->link);
    wheel->occupied[place.level] |= (uint64_t)1 << place.slot;
}

void wheel_remove(struct wheel *wheel, struct wheel_entry *entry)
{
    struct place place = place_of(wheel, tick_of(wheel, entry));
    struct list *entries = &wheel->slots[place.level][place.slot].entries;
    list_remove(entries, &entry->link);
    if (!entries->first)
        wheel->occupied[place.level] &= ~((uint64_t)1 << place.slot);
}

uint64_t wheel_next(const struct wheel *wheel)
{
    struct place place;
    return find_first(wheel, &place) ? wheel->slots[place.level][place.slot].earliest << TICK_BITS : NEVER;
}

struct wheel_entry *wheel_pop_due(struct wheel *wheel, uint64_t now)
{
    struct place place;
    while (find_first(wheel, &place)) {
        struct wheel_slot *slot = &wheel->slots[place.level][place.slot];
        if (slot->earliest > now >> TICK_BITS)
            break;
        wheel->elapsed = slot->earliest;
        if (place.level == 0) {
            struct wheel_entry *entry = CONTAINER_OF(slot->entries.first, struct wheel_entry, link);
            wheel_remove(wheel, entry);
            return entry;
        }
        struct link *link = slot->entries.first;
        slot->entries = (struct list){0};
        wheel->occupied[place.level] &= ~((uint64_t)1 << place.slot);
        while (link) {
            struct link *next = link->next;
            wheel_add(wheel, CONTAINER_OF(link, struct wheel_entry, link));
            link = next;
        }
    }
    return NULL;
}

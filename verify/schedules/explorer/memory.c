/* Watches memory, in place of the thread sanitizer's own library.
 *
 * Atomic operations take effect in the order that they run. But one thread's work is ordered before another's
 * only where their memory orders say so, and two accesses that conflict with nothing to order them fail the
 * schedule as a race. The search relies on that: without races, a thread's state follows from which writes
 * its atomic operations saw, and that is what its history hashes. */
#include "engine.h"

enum {
    GRANULE = 8,
    REMEMBERED = 3, /* accesses to a granule */
    LOCATIONS = 4096,
    CODE_SIZE = 1 << 24,
    /* Only new memory is filled in larger pieces, and no other thread can have seen that. */
    LARGEST_WATCHED = 2048,
    MOST_ACCESSES = 10000000,
};

enum life { LIVE, FREED, FREED_BUT_FOR_ATOMICS };

struct past {
    uint32_t site;
    uint16_t step;
    uint8_t bytes; /* a mask; zero if the entry is unused */
    uint8_t thread : 3, write : 1, atomic : 1;
};

struct granule {
    uint32_t schedule;
    uint16_t life, evictions;
    struct past past[REMEMBERED];
};

struct location {
    vector_clock released;
    vector_clock read, written; /* each thread's last, */
    uint32_t read_at[MOST_THREADS], written_at[MOST_THREADS];
    const volatile void *address;
    uint64_t history; /* of its last writer */
    uint32_t schedule;
};

extern char __data_start[], _end[], __start_fresh[], __stop_fresh[];

uint32_t schedule_number, contended_sites;

static struct granule *shadow; /* of all static memory, which has the heap in it; not of stacks */
static struct location *locations;
static uint8_t *sites; /* a bit for each */
static uint32_t accesses, locations_used;

void memory_reset(void)
{
    if (!shadow) {
        shadow = calloc((size_t)(_end - __data_start) / GRANULE + 1, sizeof *shadow);
        locations = calloc(LOCATIONS, sizeof *locations);
        sites = calloc(CODE_SIZE / 8, 1);
        if (!shadow || !locations || !sites)
            fail("limit: no memory");
    }
    schedule_number++;
    accesses = locations_used = 0;
    memset(__start_fresh, 0, (size_t)(__stop_fresh - __start_fresh));
}

static inline struct granule *granule_at(uintptr_t address)
{
    if (address < (uintptr_t)__data_start || address >= (uintptr_t)_end)
        return NULL;
    struct granule *granule = &shadow[address / GRANULE - (uintptr_t)__data_start / GRANULE];
    if (granule->schedule != schedule_number)
        *granule = (struct granule){.schedule = schedule_number};
    return granule;
}

static inline void touch(uintptr_t address, size_t size, bool write, bool atomic, uint32_t site)
{
    struct granule *granule = granule_at(address);
    if (!granule)
        return;
    struct actor *self = current;
    bool dead = granule->life == FREED || (granule->life == FREED_BUT_FOR_ATOMICS && !atomic);
    if ((dead && !self->in_take) || heap_is_freed((const void *)address))
        fail("use after free: at 0x%x", site);
    uint8_t bytes = (uint8_t)(((1U << size) - 1) << address % GRANULE);
    struct past *room = NULL;
    for (struct past *past = granule->past; past < granule->past + REMEMBERED; past++) {
        if (past->bytes & bytes) {
            bool before = past->step <= self->known[past->thread];
            if (!before && (write || past->write) && !(atomic && past->atomic))
                fail("race: a %s at 0x%x by thread %d, and a %s at 0x%x by thread %d",
                     past->write ? "write" : "read", past->site, past->thread, write ? "write" : "read", site,
                     self->number);
            if (before && write >= past->write && atomic <= past->atomic)
                past->bytes &= (uint8_t)~bytes;
        }
        if (!past->bytes)
            room = past;
    }
    if (!room)
        room = &granule->past[granule->evictions++ % REMEMBERED];
    *room = (struct past){site, self->known[self->number], bytes, (uint8_t)self->number, write, atomic};
}

static void touch_range(uintptr_t address, size_t size, bool write, bool atomic, uint32_t site)
{
    for (size_t part; size; address += part, size -= part) {
        part = GRANULE - address % GRANULE;
        part = part < size ? part : size;
        touch(address, part, write, atomic, site);
    }
}

void note_plain(const void *address, size_t size, bool write, uint32_t site)
{
    if (!current || size > LARGEST_WATCHED)
        return;
    if (++accesses == MOST_ACCESSES)
        fail("livelock: a loop at 0x%x", site);
    if ((uintptr_t)address % GRANULE + size <= GRANULE)
        touch((uintptr_t)address, size, write, false, site);
    else
        touch_range((uintptr_t)address, size, write, false, site);
}

static void set_life(const void *address, size_t size, enum life life)
{
    for (size_t at = 0; at < size; at += GRANULE)
        granule_at((uintptr_t)address + at)->life = life;
}

void note_freed(const void *address, size_t size, bool atomics_stay_valid, uint32_t site)
{
    touch_range((uintptr_t)address, size, true, atomics_stay_valid, site);
    set_life(address, size, atomics_stay_valid ? FREED_BUT_FOR_ATOMICS : FREED);
}

void note_reused(const void *address, size_t size)
{
    set_life(address, size, LIVE);
}

bool is_contended(uint32_t site)
{
    return sites[site / 8] >> site % 8 & 1;
}

static void mark_contended(uint32_t site)
{
    if (site && !is_contended(site)) {
        sites[site / 8] |= (uint8_t)(1 << site % 8);
        contended_sites++;
    }
}

static struct location *location_at(const volatile void *address)
{
    for (size_t i = (uintptr_t)address * 0x9e3779b97f4a7c15 >> 40;; i++) {
        struct location *location = &locations[i % LOCATIONS];
        if (location->schedule != schedule_number) {
            if (++locations_used == LOCATIONS)
                fail("limit: %d atomic variables", LOCATIONS);
            location->schedule = schedule_number;
            location->address = address;
            location->history = 0;
            location->released = location->read = location->written = (vector_clock){0};
        }
        if (location->address == address)
            return location;
    }
}

/* Marks both sites wherever this operation could have come before another thread's that it conflicts with. */
static void find_contention(vector_clock when, const uint32_t *where, uint32_t site)
{
    vector_clock unordered = (vector_clock)(when > current->known);
    if (!(unsigned __int128)unordered)
        return;
    for (int i = 0; i < MOST_THREADS; i++) {
        if (unordered[i]) {
            mark_contended(where[i]);
            mark_contended(site);
        }
    }
}

void note_atomic(const volatile void *address, size_t size, enum access access, int order, uint32_t site)
{
    struct actor *self = current;
    struct location *location = location_at(address);
    bool writes = access != READ;
    uint32_t explored_site = exploring ? site : 0;
    find_contention(location->written, location->written_at, explored_site);
    if (writes)
        find_contention(location->read, location->read_at, explored_site);
    if (access != WRITE && order != memory_order_relaxed && order != memory_order_release)
        learn(&self->known, location->released);
    if (size)
        touch((uintptr_t)address, size, writes, true, site);

    self->history_before = self->history;
    self->history = mix(self->history, location->history + access);
    if (writes) {
        self->spins = 0;
        location->history = self->history;
        if (access == WRITE)
            location->released = (vector_clock){0};
        if (order >= memory_order_release)
            learn(&location->released, self->known);
    }
    (*(writes ? &location->written : &location->read))[self->number] = self->known[self->number]++;
    (writes ? location->written_at : location->read_at)[self->number] = explored_site;
}

static inline void operate(const char *name, const volatile void *address, size_t size, enum access access,
                           int order, uint32_t site)
{
    if (current) {
        step(name, site, is_contended(site));
        note_atomic(address, size, access, order, site);
    }
}

/* What instrumented code calls. A weak compare-and-swap never fails spuriously. */
// clang-format off
#define UPDATE_HOOK(bits, name, result)                                                                      \
    uint##bits##_t __tsan_atomic##bits##_##name(uint##bits##_t *at, uint##bits##_t value, int order)         \
    {                                                                                                        \
        operate(#name, at, sizeof *at, UPDATE, order, CALLER);                                               \
        uint##bits##_t old = *at;                                                                            \
        *at = (result);                                                                                      \
        return old;                                                                                          \
    }

#define SWAP_HOOK(bits, name)                                                                                \
    bool __tsan_atomic##bits##_compare_exchange_##name(uint##bits##_t *at, uint##bits##_t *expected,         \
                                                       uint##bits##_t value, int order, int failure_order)   \
    {                                                                                                        \
        step("swap if", CALLER, is_contended(CALLER));                                                       \
        bool equal = *at == *expected;                                                                       \
        note_atomic(at, sizeof *at, equal ? UPDATE : READ, equal ? order : failure_order, CALLER);           \
        if (equal)                                                                                           \
            *at = value;                                                                                     \
        else                                                                                                 \
            *expected = *at;                                                                                 \
        return equal;                                                                                        \
    }

#define ATOMIC_HOOKS(bits)                                                                                   \
    uint##bits##_t __tsan_atomic##bits##_load(const uint##bits##_t *at, int order)                           \
    {                                                                                                        \
        operate("load", at, sizeof *at, READ, order, CALLER);                                                \
        return *at;                                                                                          \
    }                                                                                                        \
    void __tsan_atomic##bits##_store(uint##bits##_t *at, uint##bits##_t value, int order)                    \
    {                                                                                                        \
        operate("store", at, sizeof *at, WRITE, order, CALLER);                                              \
        *at = value;                                                                                         \
    }                                                                                                        \
    UPDATE_HOOK(bits, exchange, value)                                                                       \
    UPDATE_HOOK(bits, fetch_add, old + value)                                                                \
    UPDATE_HOOK(bits, fetch_sub, old - value)                                                                \
    UPDATE_HOOK(bits, fetch_and, old & value)                                                                \
    UPDATE_HOOK(bits, fetch_or, old | value)                                                                 \
    UPDATE_HOOK(bits, fetch_xor, old ^ value)                                                                \
    SWAP_HOOK(bits, strong)                                                                                  \
    SWAP_HOOK(bits, weak)

#define PLAIN_HOOKS(size)                                                                                    \
    void __tsan_read##size(void *at) { note_plain(at, size, false, CALLER); }                                \
    void __tsan_write##size(void *at) { note_plain(at, size, true, CALLER); }

ATOMIC_HOOKS(8) ATOMIC_HOOKS(16) ATOMIC_HOOKS(32) ATOMIC_HOOKS(64)
PLAIN_HOOKS(1) PLAIN_HOOKS(2) PLAIN_HOOKS(4) PLAIN_HOOKS(8) PLAIN_HOOKS(16)

void __tsan_read_range(void *at, size_t size) { note_plain(at, size, false, CALLER); }
void __tsan_write_range(void *at, size_t size) { note_plain(at, size, true, CALLER); }
void __tsan_init(void) {}
// clang-format on

void *explored_memset(void *to, int byte, size_t size)
{
    note_plain(to, size, true, CALLER);
    return memset(to, byte, size);
}

void *explored_memcpy(void *to, const void *from, size_t size)
{
    note_plain(from, size, false, CALLER);
    note_plain(to, size, true, CALLER);
    return memcpy(to, from, size);
}

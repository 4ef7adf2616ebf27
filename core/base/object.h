/* Handle tables.
 *
 * A handle is a tag, a kind, a slot and a generation. Objects live in slabs that are never freed and
 * never given to another kind, so the slot that any handle names can always be locked, and its handle
 * compared. That is all that a call needs: no global lock, and no reference count.
 *
 * An object's life: object_create, fill it, object_publish; later, under its lock, object_retire; and
 * object_free once nothing else points into it. Whoever keeps a pointer past the lock without a claim of
 * its own may still take that lock, but must look at the handle again before it touches anything else.
 */
#ifndef BASE_OBJECT_H
#define BASE_OBJECT_H

#include "base/kind.h"
#include "base/lock.h"

#include <stddef.h>

enum {
    GENERATION_BITS = 26,
    LAST_GENERATION = (1 << GENERATION_BITS) - 1,
    SLOT_BITS = 24,
    KIND_BITS = 6,
    SLOT_SHIFT = GENERATION_BITS,
    KIND_SHIFT = SLOT_SHIFT + SLOT_BITS,
    TAG_SHIFT = KIND_SHIFT + KIND_BITS,
    SLAB_BITS = 10,
    CACHE_LINE = 64,
};

_Static_assert(KIND_COUNT <= 1 << KIND_BITS, "a kind fits its bits");

/* The first member of every object. */
struct object {
    struct lock lock;
    uint32_t next_free;      /* guarded by the table's lock: a slot plus one, or zero */
    _Atomic uint64_t handle; /* changed under `lock` while published; of KIND_NONE while not */
};

struct slot_list {
    uint32_t first, last, count; /* slots plus one */
};

struct table {
    _Alignas(CACHE_LINE) _Atomic uint32_t used; /* grows under `lock`; slots below it can be locked */
    uint32_t size;                              /* set before `used` first grows */
    _Alignas(CACHE_LINE) struct lock lock;
    struct slot_list free, worn;  /* guarded by `lock`; worn slots have been through every generation */
    void (*_Atomic forget)(void); /* see objects_on_forget */
};

extern struct table object_tables[KIND_COUNT] __attribute__((visibility("hidden")));
/* Each entry is set before `used` reaches it. */
extern char *object_slabs[KIND_COUNT][1 << (SLOT_BITS - SLAB_BITS)] __attribute__((visibility("hidden")));

static inline enum kind handle_kind(uint64_t handle)
{
    return (enum kind)(handle >> KIND_SHIFT & ((1 << KIND_BITS) - 1));
}

static inline uint32_t handle_slot(uint64_t handle)
{
    return handle >> SLOT_SHIFT & ((1 << SLOT_BITS) - 1);
}

static inline uint64_t handle_as(uint64_t handle, enum kind kind)
{
    return (handle & ~((((uint64_t)1 << KIND_BITS) - 1) << KIND_SHIFT)) | (uint64_t)kind << KIND_SHIFT;
}

static inline uint64_t object_handle(const struct object *object)
{
    /* Acquire pairs with object_publish. */
    return atomic_load_explicit(&object->handle, memory_order_acquire);
}

/* The object in a slot, live or not; null past the slots that were ever used. */
static inline struct object *object_at(enum kind kind, uint32_t slot)
{
    const struct table *table = &object_tables[kind];
    if (slot >= atomic_load(&table->used))
        return NULL;
    char *slab = object_slabs[kind][slot >> SLAB_BITS];
    return (struct object *)(void *)(slab + (size_t)(slot & ((1 << SLAB_BITS) - 1)) * table->size);
}

/* The object that had this handle a moment ago, not locked; or null. */
static inline void *object_peek(enum kind kind, uint64_t handle)
{
    if (handle_kind(handle) != kind)
        return NULL;
    struct object *object = object_at(kind, handle_slot(handle));
    return object && object_handle(object) == handle ? object : NULL;
}

static inline void object_unlock(struct object *object)
{
    lock_release(&object->lock);
}

/* The object with this handle, locked; or null. */
static inline void *object_lock(enum kind kind, uint64_t handle)
{
    struct object *object = object_peek(kind, handle);
    if (!object)
        return NULL;
    lock_acquire(&object->lock);
    if (object_handle(object) == handle)
        return object;
    object_unlock(object);
    return NULL;
}

/* A new object, zero past its header and with no handle yet; null without memory or past 2^24 of its
 * kind. `size` is the same at every call for one kind. */
void *object_create(enum kind kind, size_t size);

/* Makes a filled object reachable, and returns its handle. */
static inline uint64_t object_publish(enum kind kind, struct object *object)
{
    uint64_t handle = handle_as(object_handle(object), kind);
    /* Release: whoever sees the handle sees the filled object. */
    atomic_store_explicit(&object->handle, handle, memory_order_release);
    return handle;
}

/* Ends the handle. The caller holds the object's lock. */
static inline void object_retire(struct object *object)
{
    /* Release is enough: the lock orders this for everyone who goes on to use the object. */
    atomic_store_explicit(&object->handle, handle_as(object_handle(object), KIND_NONE), memory_order_release);
}

/* Gives back the slot of an object that is retired, or was never published. */
void object_free(enum kind kind, struct object *object);

/* Even. Checks that search every schedule build with a smaller one. */
#ifndef OBJECT_CACHE_SLOTS
#define OBJECT_CACHE_SLOTS 128
#endif

/* Free slots of one kind that one thread keeps to itself. All zeroes is empty. */
struct object_cache {
    uint32_t count;
    struct object *objects[OBJECT_CACHE_SLOTS];
};

void *object_take_slowly(struct object_cache *cache, enum kind kind, size_t size);
void object_give_slowly(struct object_cache *cache, enum kind kind, struct object *object);

/* As object_create, but the object is not zeroed. `cache` may be null, here and below. */
static inline void *object_take(struct object_cache *cache, enum kind kind, size_t size)
{
    return cache && cache->count ? cache->objects[--cache->count] : object_take_slowly(cache, kind, size);
}

static inline void object_give(struct object_cache *cache, enum kind kind, struct object *object)
{
    uint64_t next = object_handle(object) + 1;
    if (!cache || cache->count == OBJECT_CACHE_SLOTS || !(next & LAST_GENERATION)) {
        object_give_slowly(cache, kind, object);
        return;
    }
    /* Release, as in object_give_slowly. */
    atomic_store_explicit(&object->handle, next, memory_order_release);
    cache->objects[cache->count++] = object;
}

void object_cache_drain(struct object_cache *cache, enum kind kind);

/* In a forked child: abandons every object, since the threads that used them are gone. */
void objects_forget_all(void);

/* For a kind that also keeps its handles outside its table: the next objects_forget_all calls `forget`. */
static inline void objects_on_forget(enum kind kind, void (*forget)(void))
{
    atomic_store(&object_tables[kind].forget, forget);
}

#endif

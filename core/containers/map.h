/* Maps as objects: their memory, their handles and their locking.
 *
 * The kind in a handle says whether its map is shared, so a call knows whether to lock before it reads
 * anything that a release could be changing. A shared map's table is guarded by its object's lock. Any other
 * is guarded by its user, who keeps changes and the release apart from other calls.
 */
#ifndef CONTAINERS_MAP_H
#define CONTAINERS_MAP_H

#include "base/object.h"
#include "containers/inline.h"
#include "containers/map_table.h"

struct map {
    struct object object;
    struct map_table table;
    int64_t count;                           /* the table's */
    const struct map_operations *operations; /* fixed at creation */
    void *allocated;                         /* fixed at creation; null if the memory is the caller's */
};

/* The options are within their limits, so the size cannot overflow. */
size_t map_memory_size(const msp_map_options *options);
msp_status map_create(const msp_map_options *options, uint64_t *handle);
msp_status map_release(uint64_t handle);
msp_status map_next(const struct map_table *table, size_t *cursor, void *key, size_t *key_size, void *value);

/* The unshared map of words with this handle, if it is in the first slab; otherwise null, and map_enter has
 * the answer. A look-up's cost is its count of instructions, and this has half of object_peek's. */
static inline struct map *map_peek_words(uint64_t handle)
{
    /* The kind lies just above the slot, so one comparison checks both. */
    _Static_assert(KIND_SHIFT == SLOT_SHIFT + SLOT_BITS, "the kind is next to the slot");
    uint32_t slot =
        (handle >> SLOT_SHIFT & ((1U << (KIND_BITS + SLOT_BITS)) - 1)) - (KIND_WORD_MAP << SLOT_BITS);
    if (!LIKELY(slot < atomic_load(&object_tables[KIND_WORD_MAP].used)))
        return NULL;
    /* A later slab's slot lands on some object of the first, whose handle differs. */
    struct map *map = (struct map *)(void *)object_slabs[KIND_WORD_MAP][0] + slot % (1U << SLAB_BITS);
    if (!map)
        __builtin_unreachable();
    return LIKELY(object_handle(&map->object) == handle) ? map : NULL;
}

/* The map with this handle, locked if it is shared; or null. */
static inline struct map *map_enter(uint64_t handle)
{
    switch (handle_kind(handle)) {
    case KIND_MAP:
        return object_peek(KIND_MAP, handle);
    case KIND_WORD_MAP:
        return object_peek(KIND_WORD_MAP, handle);
    default:
        return object_lock(KIND_SHARED_MAP, handle);
    }
}

static inline void map_leave(struct map *map, uint64_t handle)
{
    if (handle_kind(handle) == KIND_SHARED_MAP)
        object_unlock(&map->object);
}

#endif

/* Maps as objects: their memory, their handles and their locking.
 *
 * The kind in a handle says whether its map is shared, so a call knows whether to lock before it reads
 * anything that a release could be changing. A shared map's table is guarded by its object's lock. Any other
 * is guarded by its user, who keeps changes and the release apart from other calls.
 */
#ifndef CONTAINERS_MAP_H
#define CONTAINERS_MAP_H

#include "base/object.h"
#include "containers/map_table.h"

struct map {
    struct object object;
    struct map_table table;
    int64_t count;   /* the table's */
    void *allocated; /* fixed at creation; null if the memory is the caller's */
};

/* The options are within their limits, so the size cannot overflow. */
size_t map_memory_size(const msp_map_options *options);
msp_status map_create(const msp_map_options *options, uint64_t *handle);
msp_status map_release(uint64_t handle);
msp_status map_next(const struct map_table *table, size_t *cursor, void *key, size_t *key_size, void *value);

/* The map with this handle, locked if it is shared; or null. */
static inline struct map *map_enter(uint64_t handle)
{
    return handle_kind(handle) == KIND_SHARED_MAP ? object_lock(KIND_SHARED_MAP, handle)
                                                  : object_peek(KIND_MAP, handle);
}

static inline void map_leave(struct map *map, uint64_t handle)
{
    if (handle_kind(handle) == KIND_SHARED_MAP)
        object_unlock(&map->object);
}

#endif

/* A direct way from a handle to the table of an unshared map.
 *
 * A look-up in a small map is so short that the walk through the handle tables would be a quarter of it. So
 * the maps in the first slots of KIND_MAP each keep a copy of their table, which never changes, at an address
 * that follows from the handle with no load. The others are found as any object is.
 */
#ifndef CONTAINERS_MAP_SHORTCUT_H
#define CONTAINERS_MAP_SHORTCUT_H

#include "base/object.h"
#include "containers/inline.h"
#include "containers/map_table.h"

enum { SHORTCUTS = 256 };

/* Written by the map that has the slot, at its creation and its release. Any thread may read the handles.
 * When there is no such map, each is a number that shortcut_for does not lead here from. */
struct map_shortcut {
    _Alignas(CACHE_LINE) _Atomic uint64_t word_handle; /* of the map, if it is a map of whole words */
    _Atomic uint64_t handle;                           /* of the map */
    struct map_table table;                            /* read only by a call that has that handle */
};

extern struct map_shortcut map_shortcuts[SHORTCUTS] __attribute__((visibility("hidden")));

/* If this shortcut does not have the handle, it may still be good: map_enter has the answer. */
static inline const struct map_shortcut *shortcut_for(uint64_t handle)
{
    const struct map_shortcut *shortcut = &map_shortcuts[handle_slot(handle) % SHORTCUTS];
    OPAQUE(shortcut);
    return shortcut;
}

/* For a map of KIND_MAP. It closes its shortcut before it gives up its slot. */
void shortcut_open(uint64_t handle, const struct map_table *table);
void shortcut_close(uint64_t handle);

#endif

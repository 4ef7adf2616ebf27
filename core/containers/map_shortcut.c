#include "containers/map_shortcut.h"

_Static_assert(sizeof(struct map_shortcut) / CACHE_LINE == 2, "a shift finds a shortcut");

/* Zero leads to the first shortcut, so it closes all but that one. */
#define CLOSED(slot) ((slot) == 0 ? UINT64_MAX : 0)

struct map_shortcut map_shortcuts[SHORTCUTS] = {{.word_handle = CLOSED(0), .handle = CLOSED(0)}};

static void close_slot(uint32_t slot)
{
    atomic_store(&map_shortcuts[slot].word_handle, CLOSED(slot));
    atomic_store(&map_shortcuts[slot].handle, CLOSED(slot));
}

static void close_all(void)
{
    for (uint32_t slot = 0; slot < SHORTCUTS; slot++)
        close_slot(slot);
}

void shortcut_open(uint64_t handle, const struct map_table *table)
{
    if (handle_slot(handle) >= SHORTCUTS)
        return;
    objects_on_forget(KIND_MAP, close_all);
    struct map_shortcut *shortcut = &map_shortcuts[handle_slot(handle)];
    shortcut->table = *table;
    atomic_store(&shortcut->handle, handle);
    if (table->operations == &word_map_operations && !table->half_words)
        atomic_store(&shortcut->word_handle, handle);
}

void shortcut_close(uint64_t handle)
{
    if (handle_slot(handle) < SHORTCUTS)
        close_slot(handle_slot(handle));
}

/* Entries as bytes. Those of a map of words have this layout too. */
#ifndef CONTAINERS_MAP_ENTRY_H
#define CONTAINERS_MAP_ENTRY_H

#include "containers/bytes.h"
#include "containers/map_table.h"

static inline unsigned char *entry_at(const struct map_table *m, size_t slot)
{
    return (unsigned char *)m->entries + slot * m->stride;
}

static inline struct bytes entry_key(const struct map_table *m, const unsigned char *entry)
{
    return (struct bytes){entry + m->key_offset,
                          m->variable_keys ? load32(entry + m->value_size) : m->key_size};
}

static ALWAYS_INLINE void entry_set_key(const struct map_table *m, size_t slot, struct bytes key)
{
    unsigned char *entry = entry_at(m, slot);
    uint32_t size = (uint32_t)key.size;
    if (m->variable_keys)
        memcpy(entry + m->value_size, &size, sizeof size);
    copy_bytes(entry + m->key_offset, key.start, key.size);
}

#endif

/* How the map reaches keys and values of any size. The instance has defined HASH and SAME_KEY. */
#ifndef CONTAINERS_MAP_BYTES_H
#define CONTAINERS_MAP_BYTES_H

#include "containers/map_entry.h"

typedef struct bytes key_type;
typedef const void *value_type;
typedef void value_place;

#define ENTRY(m, slot) entry_at(m, slot)
#define KEY(m, slot) entry_key(m, slot)
#define SET_KEY(m, slot, key) entry_set_key(m, slot, key)
#define SET_VALUE(m, slot, value) copy_bytes(entry_at(m, slot), value, (m)->value_size)
#define GET_VALUE(m, slot, place) copy_bytes(place, entry_at(m, slot), (m)->value_size)

#include "containers/map_template.h"

static msp_status insert_bytes(const struct map_table *table, const void *key, size_t key_size,
                               const void *value)
{
    return insert(table, (struct bytes){key, key_size}, value);
}

static msp_status get_bytes(const struct map_table *table, const void *key, size_t key_size, void *value)
{
    return get(table, (struct bytes){key, key_size}, value);
}

static msp_status erase_bytes(const struct map_table *table, const void *key, size_t key_size, void *value)
{
    size_t slot = erase(table, (struct bytes){key, key_size});
    if (slot == NOWHERE)
        return MSP_NOT_FOUND;
    if (value)
        GET_VALUE(table, slot, (value_place *)value);
    return MSP_OK;
}

#endif

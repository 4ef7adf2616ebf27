/* The template's operations, in the form that struct map_operations holds. The instance has also defined
 * KEY_FROM and VALUE_FROM, which read a caller's key and value. */
#ifndef CONTAINERS_MAP_OPERATIONS_H
#define CONTAINERS_MAP_OPERATIONS_H

#include "containers/map_template.h"

/* Without `restrict`, each byte stored would make the compiler read the table again. */
static msp_status insert_entry(const struct map_table *restrict table, const void *key, size_t key_size,
                               const void *value)
{
    return insert(table, KEY_FROM(key, key_size), VALUE_FROM(value));
}

static msp_status get_entry(const struct map_table *table, const void *key, size_t key_size, void *value)
{
    return get(table, KEY_FROM(key, key_size), value);
}

static msp_status erase_entry(const struct map_table *table, const void *key, size_t key_size, void *value)
{
    size_t slot = erase(table, KEY_FROM(key, key_size));
    if (slot == NOWHERE)
        return MSP_NOT_FOUND;
    if (value)
        GET_VALUE(table, ENTRY(table, slot), (value_place *)value);
    return MSP_OK;
}

#define OPERATIONS insert_entry, get_entry, erase_entry

#endif

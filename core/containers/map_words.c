/* The map's instance for 64-bit keys and values, for callers that do not inline it. */
#include "containers/map_words.h"

static msp_status word_map_insert(const struct map_table *table, const void *key, size_t key_size,
                                  const void *value)
{
    (void)key_size;
    return insert(table, load64(key), load64(value));
}

static msp_status word_map_get(const struct map_table *table, const void *key, size_t key_size, void *value)
{
    (void)key_size;
    return get(table, load64(key), value);
}

static msp_status word_map_erase(const struct map_table *table, const void *key, size_t key_size, void *value)
{
    (void)key_size;
    size_t slot = erase(table, load64(key));
    if (slot == NOWHERE)
        return MSP_NOT_FOUND;
    if (value)
        GET_VALUE(table, slot, (value_place *)value);
    return MSP_OK;
}

const struct map_operations word_map_operations = {word_map_insert, word_map_get, word_map_erase};

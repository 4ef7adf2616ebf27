/* How the map reaches keys that fit a word, with the library's hash. The instance has defined KEY_SIZE, and
 * VALUE_SIZE(m), which is a constant for the commonest sizes. */
#ifndef CONTAINERS_MAP_SHORT_H
#define CONTAINERS_MAP_SHORT_H

#include "containers/map_hash.h"

typedef unsigned char entry_type;
typedef uint64_t key_type;
typedef const void *value_type;
typedef void value_place;

static inline uint64_t load_key(const void *key)
{
    return KEY_SIZE == 4 ? load32(key) : load64(key);
}

static inline void store_key(void *place, uint64_t key)
{
    uint32_t half = (uint32_t)key;
    memcpy(place, KEY_SIZE == 4 ? (const void *)&half : &key, KEY_SIZE);
}

#define KEY_FROM(key, size) ((void)(size), load_key(key))
#define VALUE_FROM(value) (value)
#define HASH(m, key) hash_word((m)->seed, key)
#define SAME_KEY(m, stored, key) ((stored) == (key))
#define ENTRY(m, slot) ENTRY_AFTER(m, (entry_type *)(m)->entries, slot)
#define ENTRY_AFTER(m, entry, distance) ((entry) + (distance) * (VALUE_SIZE(m) + KEY_SIZE))
#define KEY_OF(m, entry) load_key((entry) + VALUE_SIZE(m))
#define SET_KEY(m, slot, key) store_key(ENTRY(m, slot) + VALUE_SIZE(m), key)
#define SET_VALUE(m, slot, value) copy_bytes(ENTRY(m, slot), value, VALUE_SIZE(m))
#define GET_VALUE(m, entry, place) copy_bytes(place, entry, VALUE_SIZE(m))

#include "containers/map_operations.h"

#endif

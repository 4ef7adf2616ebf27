/* How the map reaches keys and values of any size. The instance has defined HASH and SAME_KEY. */
#ifndef CONTAINERS_MAP_BYTES_H
#define CONTAINERS_MAP_BYTES_H

#include "containers/map_entry.h"

typedef unsigned char entry_type;
typedef struct bytes key_type;
typedef const void *value_type;
typedef void value_place;

#define KEY_FROM(key, size) ((struct bytes){key, size})
#define VALUE_FROM(value) (value)
#define ENTRY(m, slot) entry_at(m, slot)
#define ENTRY_AFTER(m, entry, distance) ((entry) + (distance) * (m)->stride)
#define KEY_OF(m, entry) entry_key(m, entry)
#define SET_KEY(m, slot, key) entry_set_key(m, slot, key)
#define SET_VALUE(m, slot, value) copy_bytes(entry_at(m, slot), value, (m)->value_size)
#define GET_VALUE(m, entry, place) copy_bytes(place, entry, (m)->value_size)

#include "containers/map_operations.h"

#endif

/* A map from names of any length to the things that have them. Its keys are `struct text`s that point into
 * those things, so the map stays small however long the names are. */
#ifndef KV_INDEX_H
#define KV_INDEX_H

#include "buffer.h"

#include <mainspring.h>

static inline uint64_t index_hash(const void *key, size_t size, uint64_t seed, void *user)
{
    (void)size, (void)user;
    const struct text *name = key;
    return msp_hash_bytes(name->bytes, name->size, seed);
}

static inline int32_t index_equal(const void *a, size_t a_size, const void *b, size_t b_size, void *user)
{
    (void)a_size, (void)b_size, (void)user;
    const struct text *first = a, *second = b;
    return first->size == second->size && memcmp(first->bytes, second->bytes, first->size) == 0;
}

static inline msp_status index_create(size_t capacity, msp_map *map)
{
    const msp_map_options options = {.size = sizeof options,
                                     .capacity = capacity,
                                     .key_size = sizeof(struct text),
                                     .value_size = sizeof(void *),
                                     .hash = index_hash,
                                     .equal = index_equal};
    return msp_map_create(&options, map);
}

static inline void *index_find(msp_map map, struct text name)
{
    void *thing = NULL;
    (void)msp_map_get(map, &name, sizeof name, &thing);
    return thing;
}

#endif

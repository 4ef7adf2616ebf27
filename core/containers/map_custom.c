/* The map's instance for the caller's own hash and equality. */
#include "containers/map_hash.h"
#include "containers/map_table.h"

static inline uint64_t custom_hash(const struct map_table *m, struct bytes key)
{
    return hash_word(m->seed, m->hash(key.start, key.size, m->seed, m->user));
}

static inline bool custom_equal(const struct map_table *m, struct bytes stored, struct bytes key)
{
    if (!m->equal)
        return same_bytes(stored, key);
    return m->equal(stored.start, stored.size, key.start, key.size, m->user) != 0;
}

#define HASH(m, key) custom_hash(m, key)
#define SAME_KEY(m, stored, key) custom_equal(m, stored, key)

#include "containers/map_bytes.h"

const struct map_operations custom_map_operations = {OPERATIONS};

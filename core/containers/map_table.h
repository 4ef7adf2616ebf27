/* A map's table, and the operations that each instance of map_template.h exports.
 *
 * Open addressing with linear probing, at most half full. A key's hash gives it a home slot and a tag from 1
 * to 255; a free slot's tag is zero. An entry takes the first free slot from its home on, and never moves.
 * Nearly all lie in the WINDOW slots from their home, whose tags are compared at once. For the others, each
 * BLOCK of homes records how far its entries reach. So a search never relies on meeting a free slot, and a
 * delete needs no tombstone: it frees the slot and, if that entry was the farthest, shortens the reach.
 */
#ifndef CONTAINERS_MAP_TABLE_H
#define CONTAINERS_MAP_TABLE_H

#include "base/status.h"
#include "mainspring/map.h"

#include <stdbool.h>

enum { WINDOW = 16, BLOCK = 32 };

struct word_entry {
    uint64_t value, key;
};

/* Fixed at creation. What `tags`, `reach`, `entries` and `count` point to is guarded as map.h says; each has
 * a type of its own, which is how the prover knows that a write to one leaves the others alone. */
struct map_table {
    uint8_t *tags;   /* one for each slot */
    uint32_t *reach; /* for each block: zero, or more than the distance of any entry past its window */
    struct word_entry *entries; /* one for each slot; in a map of bytes, `stride` bytes each */
    uint64_t seed;
    size_t homes; /* WINDOW fewer than the slots, so that no window wraps round */
    size_t slots;
    size_t capacity;
    int64_t *count;

    /* An entry is its value, then its key's size as 32 bits if that varies, then its key. */
    size_t key_size, value_size, key_offset, stride;
    bool variable_keys;
    msp_hash_fn hash;
    msp_equal_fn equal;
    void *user;
};

/* The arguments have been checked. A `value` that receives is optional. */
struct map_operations {
    msp_status (*insert)(const struct map_table *table, const void *key, size_t key_size, const void *value);
    msp_status (*get)(const struct map_table *table, const void *key, size_t key_size, void *value);
    msp_status (*erase)(const struct map_table *table, const void *key, size_t key_size, void *value);
};

extern const struct map_operations word_map_operations;   /* 8-byte keys and values, the library's hash */
extern const struct map_operations byte_map_operations;   /* any other sizes, the library's hash */
extern const struct map_operations custom_map_operations; /* the caller's hash */

void map_clear(const struct map_table *m);

/* The first slot from `from` on that holds an entry, or m->slots. */
size_t map_next_slot(const struct map_table *m, size_t from);

#endif

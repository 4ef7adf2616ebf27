/* A bounded hash map. It copies keys and values, never allocates after creation, and needs no runtime.
 *
 * Threads. A map made with MSP_MAP_SHARED may be used and released by any threads at once: each call is
 * atomic, and one that loses a race with msp_map_release gets MSP_BAD_HANDLE. Any other map takes no lock:
 * any number of threads may read it at once (contains, get, count, next), but a call that changes it
 * (insert, delete, clear, release) must not overlap another call on it. A null, wrong-kind or already
 * released handle gets MSP_BAD_HANDLE from either sort of map.
 *
 * Keys. A call gives its key as a pointer and a size; the pointer may be null if the size is zero, and need
 * not be aligned. A key longer than the map's key_size gets MSP_TOO_LARGE. A shorter one gets MSP_BAD_SIZE,
 * unless the map has MSP_MAP_VARIABLE_KEYS. Values are value_size bytes, and need not be aligned either.
 * The map keeps no pointer to a caller's key or value.
 */
#ifndef MAINSPRING_MAP_H
#define MAINSPRING_MAP_H

#include "mainspring/base.h"

typedef struct msp_map_handle *msp_map;

enum {
    MSP_MAP_VARIABLE_KEYS = 1, /* keys are byte strings of zero to key_size bytes */
    MSP_MAP_SHARED = 2         /* safe to share between threads */
};

enum {
    MSP_MAX_MAP_CAPACITY = 1073741824, /* entries */
    MSP_MAX_MAP_ITEM_SIZE = 1073741824 /* bytes in a key, and in a value */
};

/* The caller's own hash and equality. Keys that are equal must hash alike, and both must be pure; if not,
 * look-ups may miss, but no memory is harmed. The map mixes the result with its seed again, so any spread of
 * bits will do; use `seed` too if strangers choose the keys. They run on the calling thread, under the lock
 * of a shared map, and must neither wait nor call that map. A stored key is aligned for any type of its
 * size, up to 16 bytes. Equality returns nonzero for equal keys; `a` is the stored one. */
typedef uint64_t (*msp_hash_fn)(const void *key, size_t key_size, uint64_t seed, void *user);
typedef int32_t (*msp_equal_fn)(const void *a, size_t a_size, const void *b, size_t b_size, void *user);

typedef struct msp_map_options {
    size_t size;
    size_t capacity;    /* the most entries that it holds; default 1024 */
    size_t key_size;    /* of every key, or of the longest; default 8 */
    size_t value_size;  /* zero makes a set */
    uint64_t flags;     /* MSP_MAP_VARIABLE_KEYS, MSP_MAP_SHARED */
    uint64_t seed;      /* for a repeatable layout; default unpredictable, and different for each map */
    msp_hash_fn hash;   /* default: of the key's bytes, padding included */
    msp_equal_fn equal; /* default: the same bytes. It needs `hash` */
    void *user;         /* for `hash` and `equal`; borrowed until release */
    void *memory;       /* of any alignment and contents; borrowed until release. Default: allocated */
    size_t memory_size; /* of `memory`: at least what msp_map_memory_size gives */
} msp_map_options;

/* A hash of `size` bytes, for a msp_hash_fn whose keys point to their contents. It is not cryptographic, and
 * may differ between platforms and releases: never store it. Null counts as no bytes. Any thread. */
MSP_API uint64_t msp_hash_bytes(const void *bytes, size_t size, uint64_t seed);

typedef struct msp_map_report {
    size_t size;
    uint64_t capacity;   /* the most entries that it holds */
    uint64_t key_size;   /* of every key, or of the longest */
    uint64_t value_size; /* the bytes that a call copies in or out */
    uint64_t flags;      /* MSP_MAP_VARIABLE_KEYS, MSP_MAP_SHARED */
} msp_map_report;

/* The bytes of memory that a map with these options needs; `memory` and `memory_size` are ignored. To size
 * static memory: it is at most (2 * capacity + 16) * (key_size + value_size + 36) + 256, with a field's
 * default in place of zero. Any thread.
 * MSP_BAD_SIZE past a limit above; MSP_BAD_OPTION for `equal` without `hash`. */
MSP_API msp_status msp_map_memory_size(const msp_map_options *options, size_t *bytes);

/* Makes an empty map, which the caller releases. Any thread. Statuses as for msp_map_memory_size, and
 * MSP_BUFFER_TOO_SMALL if `memory_size` is not enough; MSP_NULL_POINTER if it is set without `memory`. */
MSP_API msp_status msp_map_create(const msp_map_options *options, msp_map *map);

/* Ends the handle and frees the map's memory, or returns it to the caller. Threads: as a change, above. */
MSP_API msp_status msp_map_release(msp_map map);

/* Gives `key` this value, adding the key if it is new; a key that is there stays as it was first stored.
 * `value` is optional in a set. MSP_FULL if the key is new and the map holds its capacity. Threads: as a
 * change, above. */
MSP_API msp_status msp_map_insert(msp_map map, const void *key, size_t key_size, const void *value);

/* Copies the key's value to `value`, which is optional in a set. MSP_NOT_FOUND if the key is not there, and
 * `value` is untouched. Threads: as a read, above. */
MSP_API msp_status msp_map_get(msp_map map, const void *key, size_t key_size, void *value);

/* MSP_OK if the key is there, MSP_NOT_FOUND if not. Threads: as a read, above. */
MSP_API msp_status msp_map_contains(msp_map map, const void *key, size_t key_size);

/* Removes the key, and copies the value that it had to the optional `value`. MSP_NOT_FOUND if the key is not
 * there. Threads: as a change, above. */
MSP_API msp_status msp_map_delete(msp_map map, const void *key, size_t key_size, void *value);

/* The number of entries. Threads: as a read, above. */
MSP_API msp_status msp_map_count(msp_map map, size_t *count);

/* Describes the map, so that whoever is lent it can size buffers, and knows whether threads may share it.
 * Threads: as a read, above. */
MSP_API msp_status msp_map_inspect(msp_map map, msp_map_report *report);

/* Removes every entry, in time proportional to the capacity. Threads: as a change, above. */
MSP_API msp_status msp_map_clear(msp_map map);

/* Iterates, in no particular order. Set `*cursor` to zero; each call then copies out one entry and advances
 * it, until MSP_NOT_FOUND. `key` (with room for the map's key_size), `key_size` and `value` are each
 * optional. Entries never move, so the map may change between calls: an entry that is there throughout is
 * seen exactly once, and any other at most once each time that it is added. Threads: as a read, above. */
MSP_API msp_status msp_map_next(msp_map map, size_t *cursor, void *key, size_t *key_size, void *value);

#endif

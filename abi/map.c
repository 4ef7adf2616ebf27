/* Inserts and look-ups in a map of words that has a shortcut are inlined here. Other maps with a shortcut are
 * a jump away, and the rest a call, so that no path saves registers for a slower one. */
#include "mainspring/map.h"

#include "args.h"
#include "containers/inline.h"
#include "containers/map.h"
#include "containers/map_hash.h"
#include "containers/map_shortcut.h"
#include "containers/map_words.h"

static msp_status read_options(msp_map_options *ours, const msp_map_options *theirs)
{
    msp_status status = OPTIONS_READ(ours, theirs);
    if (status != MSP_OK)
        return status;
    if (ours->flags & ~(uint64_t)(MSP_MAP_VARIABLE_KEYS | MSP_MAP_SHARED) || (ours->equal && !ours->hash))
        return MSP_BAD_OPTION;
    if (ours->capacity > MSP_MAX_MAP_CAPACITY || ours->key_size > MSP_MAX_MAP_ITEM_SIZE ||
        ours->value_size > MSP_MAX_MAP_ITEM_SIZE)
        return MSP_BAD_SIZE;
    return MSP_OK;
}

uint64_t msp_hash_bytes(const void *bytes, size_t size, uint64_t seed)
{
    return hash_bytes(hash_seed(seed), (struct bytes){bytes, bytes ? size : 0});
}

msp_status msp_map_memory_size(const msp_map_options *options, size_t *bytes)
{
    msp_map_options ours;
    msp_status status = bytes ? read_options(&ours, options) : MSP_NULL_POINTER;
    if (status == MSP_OK)
        *bytes = map_memory_size(&ours);
    return status;
}

msp_status msp_map_create(const msp_map_options *options, msp_map *map)
{
    msp_map_options ours;
    msp_status status = map ? read_options(&ours, options) : MSP_NULL_POINTER;
    if (status != MSP_OK)
        return status;
    if (ours.memory_size && !ours.memory)
        return MSP_NULL_POINTER;
    uint64_t handle = 0;
    status = map_create(&ours, &handle);
    if (status == MSP_OK)
        *map = handle_out(handle);
    return status;
}

msp_status msp_map_release(msp_map map)
{
    return map_release(handle_in(map));
}

enum operation { INSERT, GET, CONTAINS, DELETE };

/* An insert only reads `value`. */
static ALWAYS_INLINE msp_status apply(const struct map_table *table, const void *key, size_t key_size,
                                      void *value, enum operation operation)
{
    bool needs_value = operation == INSERT || operation == GET;
    if (!likely_alone(key) && likely_alone(key_size))
        return MSP_NULL_POINTER;
    if (needs_value && !likely_alone(value) && table->value_size)
        return MSP_NULL_POINTER;
    if (!LIKELY(key_size == table->key_size)) {
        if (!LIKELY(key_size < table->key_size))
            return MSP_TOO_LARGE;
        if (!LIKELY(table->variable_keys))
            return MSP_BAD_SIZE;
    }
    if (operation == INSERT)
        return table->operations->insert(table, key, key_size, value);
    if (operation == DELETE)
        return table->operations->erase(table, key, key_size, value);
    return table->operations->get(table, key, key_size, value);
}

static NEVER_INLINE msp_status enter_and_apply(msp_map map, const void *key, size_t key_size, void *value,
                                               enum operation operation)
{
    struct map *found = map_enter(handle_in(map));
    if (!found)
        return MSP_BAD_HANDLE;
    msp_status status = apply(&found->table, key, key_size, value, operation);
    map_leave(found, handle_in(map));
    return status;
}

static ALWAYS_INLINE msp_status apply_to_any(msp_map map, const void *key, size_t key_size, void *value,
                                             const struct map_shortcut *shortcut, enum operation operation)
{
    if (LIKELY(atomic_load(&shortcut->handle) == handle_in(map)))
        return apply(&shortcut->table, key, key_size, value, operation);
    return enter_and_apply(map, key, key_size, value, operation);
}

/* Inlined, these two would cost the path for words three moves between registers. */
static NEVER_INLINE msp_status insert_any(msp_map map, const void *key, size_t key_size, const void *value,
                                          const struct map_shortcut *shortcut)
{
    return apply_to_any(map, key, key_size, (void *)value, shortcut, INSERT);
}

static NEVER_INLINE msp_status get_any(msp_map map, const void *key, size_t key_size, void *value,
                                       const struct map_shortcut *shortcut)
{
    return apply_to_any(map, key, key_size, value, shortcut, GET);
}

/* Reads the key, if the handle is that of the shortcut's map, it is a map of words, and the key fits it. */
static ALWAYS_INLINE bool read_word(const struct map_shortcut *shortcut, msp_map map, const void *key,
                                    size_t key_size, uint64_t *word)
{
    if (LIKELY(atomic_load(&shortcut->word_handle) == handle_in(map))) {
        if (!likely_alone(key_size == sizeof(uint64_t)) || !likely_alone(key))
            return false;
        *word = load64(key);
        return true;
    }
    if (!likely_alone(key_size == sizeof(uint32_t)) || !likely_alone(key) ||
        !LIKELY(atomic_load(&shortcut->handle) == handle_in(map)) || !LIKELY(shortcut->table.half_words))
        return false;
    *word = load_half_word(key);
    return true;
}

LINE_ALIGNED msp_status msp_map_insert(msp_map map, const void *key, size_t key_size, const void *value)
{
    const struct map_shortcut *shortcut = shortcut_for(handle_in(map));
    uint64_t word = 0;
    if (likely_alone(value) && read_word(shortcut, map, key, key_size, &word))
        return insert(&shortcut->table, word, load64(value));
    return insert_any(map, key, key_size, value, shortcut);
}

LINE_ALIGNED msp_status msp_map_get(msp_map map, const void *key, size_t key_size, void *value)
{
    const struct map_shortcut *shortcut = shortcut_for(handle_in(map));
    uint64_t word = 0;
    if (likely_alone(value) && read_word(shortcut, map, key, key_size, &word))
        return get(&shortcut->table, word, value);
    return get_any(map, key, key_size, value, shortcut);
}

LINE_ALIGNED msp_status msp_map_contains(msp_map map, const void *key, size_t key_size)
{
    const struct map_shortcut *shortcut = shortcut_for(handle_in(map));
    uint64_t word = 0;
    if (read_word(shortcut, map, key, key_size, &word))
        return get(&shortcut->table, word, NULL);
    return apply_to_any(map, key, key_size, NULL, shortcut, CONTAINS);
}

msp_status msp_map_delete(msp_map map, const void *key, size_t key_size, void *value)
{
    return apply_to_any(map, key, key_size, value, shortcut_for(handle_in(map)), DELETE);
}

msp_status msp_map_count(msp_map map, size_t *count)
{
    struct map *found = map_enter(handle_in(map));
    if (!found)
        return MSP_BAD_HANDLE;
    if (count)
        *count = (size_t)found->count;
    map_leave(found, handle_in(map));
    return count ? MSP_OK : MSP_NULL_POINTER;
}

msp_status msp_map_inspect(msp_map map, msp_map_report *report)
{
    msp_status status = REPORT_CHECK(report);
    if (status != MSP_OK)
        return status;
    struct map *found = map_enter(handle_in(map));
    if (!found)
        return MSP_BAD_HANDLE;
    msp_map_report ours = {
        .capacity = found->table.capacity,
        .key_size = found->table.key_size,
        .value_size = found->table.value_size,
        .flags = (found->table.variable_keys ? MSP_MAP_VARIABLE_KEYS : 0) |
                 (handle_kind(handle_in(map)) == KIND_SHARED_MAP ? MSP_MAP_SHARED : 0),
    };
    map_leave(found, handle_in(map));
    report_write(report, &ours, sizeof ours);
    return MSP_OK;
}

msp_status msp_map_clear(msp_map map)
{
    struct map *found = map_enter(handle_in(map));
    if (!found)
        return MSP_BAD_HANDLE;
    map_clear(&found->table);
    map_leave(found, handle_in(map));
    return MSP_OK;
}

msp_status msp_map_next(msp_map map, size_t *cursor, void *key, size_t *key_size, void *value)
{
    struct map *found = map_enter(handle_in(map));
    if (!found)
        return MSP_BAD_HANDLE;
    msp_status status = cursor ? map_next(&found->table, cursor, key, key_size, value) : MSP_NULL_POINTER;
    map_leave(found, handle_in(map));
    return status;
}

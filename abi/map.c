/* Inserts and look-ups in an unshared map of words are inlined here, behind the handle check alone.
 * Everything else, errors included, goes through a function of its own, so that path saves no registers. */
#include "mainspring/map.h"

#include "args.h"
#include "containers/inline.h"
#include "containers/map.h"
#include "containers/map_hash.h"
#include "containers/map_words.h"

static msp_status read_options(msp_map_options *ours, const msp_map_options *theirs)
{
    msp_status status = options_read(ours, sizeof *ours, theirs);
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
    return hash_bytes(hash_word(seed, 0), (struct bytes){bytes, bytes ? size : 0});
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

/* The table of an unshared map of words, if that is what this is and the key suits it. */
static ALWAYS_INLINE struct map_table *word_table(msp_map map, const void *key, size_t key_size)
{
    struct map *found = map_peek_words(handle_in(map));
    return LIKELY(found && key && key_size == sizeof(uint64_t)) ? &found->table : NULL;
}

static ALWAYS_INLINE msp_status check_entry(const struct map_table *table, const void *key, size_t key_size,
                                            bool lacks_value)
{
    if ((!key && key_size) || (lacks_value && table->value_size))
        return MSP_NULL_POINTER;
    if (key_size > table->key_size)
        return MSP_TOO_LARGE;
    return key_size == table->key_size || table->variable_keys ? MSP_OK : MSP_BAD_SIZE;
}

static NEVER_INLINE msp_status insert_any(msp_map map, const void *key, size_t key_size, const void *value)
{
    struct map *found = map_enter(handle_in(map));
    if (!found)
        return MSP_BAD_HANDLE;
    msp_status status = check_entry(&found->table, key, key_size, !value);
    if (status == MSP_OK)
        status = found->operations->insert(&found->table, key, key_size, value);
    map_leave(found, handle_in(map));
    return status;
}

msp_status msp_map_insert(msp_map map, const void *key, size_t key_size, const void *value)
{
    struct map_table *table = word_table(map, key, key_size);
    if (LIKELY(table && value))
        return insert(table, load64(key), load64(value));
    return insert_any(map, key, key_size, value);
}

static NEVER_INLINE msp_status get_any(msp_map map, const void *key, size_t key_size, void *value,
                                       bool needs_value)
{
    struct map *found = map_enter(handle_in(map));
    if (!found)
        return MSP_BAD_HANDLE;
    msp_status status = check_entry(&found->table, key, key_size, needs_value && !value);
    if (status == MSP_OK)
        status = found->operations->get(&found->table, key, key_size, value);
    map_leave(found, handle_in(map));
    return status;
}

msp_status msp_map_get(msp_map map, const void *key, size_t key_size, void *value)
{
    const struct map_table *table = word_table(map, key, key_size);
    if (LIKELY(table && value))
        return get(table, load64(key), value);
    return get_any(map, key, key_size, value, true);
}

msp_status msp_map_contains(msp_map map, const void *key, size_t key_size)
{
    const struct map_table *table = word_table(map, key, key_size);
    if (LIKELY(table))
        return get(table, load64(key), NULL);
    return get_any(map, key, key_size, NULL, false);
}

msp_status msp_map_delete(msp_map map, const void *key, size_t key_size, void *value)
{
    struct map *found = map_enter(handle_in(map));
    if (!found)
        return MSP_BAD_HANDLE;
    msp_status status = check_entry(&found->table, key, key_size, false);
    if (status == MSP_OK)
        status = found->operations->erase(&found->table, key, key_size, value);
    map_leave(found, handle_in(map));
    return status;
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
    msp_status status = report_check(report);
    if (status != MSP_OK)
        return status;
    struct map *found = map_enter(handle_in(map));
    if (!found)
        return MSP_BAD_HANDLE;
    msp_map_report ours = {.key_size = found->table.key_size, .value_size = found->table.value_size};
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

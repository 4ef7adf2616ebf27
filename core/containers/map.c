#include "containers/map.h"

#include "base/host.h"
#include "containers/map_entry.h"
#include "containers/map_hash.h"
#include "containers/map_shortcut.h"

#include <stdlib.h>

enum { DEFAULT_CAPACITY = 1024, DEFAULT_KEY_SIZE = 8, KEY_ALIGNMENT = 16, LARGE_TABLE = 2 * HUGE_PAGE };

static size_t round_up(size_t size, size_t unit)
{
    return (size + unit - 1) / unit * unit;
}

static const struct map_operations *operations_for(const struct map_table *table)
{
    if (table->hash)
        return &custom_map_operations;
    if (table->variable_keys || (table->key_size != 4 && table->key_size != 8))
        return &byte_map_operations;
    bool half = table->key_size == 4;
    switch (table->value_size) {
    case 0:
        return half ? &map_operations_4_0 : &map_operations_8_0;
    case 4:
        return half ? &map_operations_4_4 : &map_operations_8_4;
    case 8:
        return &word_map_operations;
    default:
        return half ? &map_operations_4_any : &map_operations_8_any;
    }
}

/* All of a table but its memory and its seed. */
static struct map_table shape_of(const msp_map_options *options)
{
    struct map_table table = {
        .capacity = options->capacity ? (uint32_t)options->capacity : DEFAULT_CAPACITY,
        .key_size = options->key_size ? (uint32_t)options->key_size : DEFAULT_KEY_SIZE,
        .value_size = (uint32_t)options->value_size,
        .variable_keys = options->flags & MSP_MAP_VARIABLE_KEYS,
        .hash = options->hash,
        .equal = options->equal,
        .user = options->user,
    };
    table.homes = 2 * (size_t)table.capacity - 1;
    table.slots = table.homes + WINDOW;
    table.operations = operations_for(&table);
    table.half_words = table.operations == &word_map_operations && table.key_size < sizeof(uint64_t);

    /* Only callbacks see a stored key in place. A type's alignment divides its size. */
    size_t alignment = 1;
    while (table.hash && alignment < KEY_ALIGNMENT &&
           (table.variable_keys || table.key_size % (2 * alignment) == 0))
        alignment *= 2;
    table.key_offset =
        (uint32_t)round_up(table.value_size + (table.variable_keys ? sizeof(uint32_t) : 0), alignment);
    size_t key_room = table.half_words ? sizeof(uint64_t) : table.key_size;
    table.stride = (uint32_t)round_up(table.key_offset + key_room, alignment);
    return table;
}

static size_t blocks(const struct map_table *table)
{
    return table->homes / BLOCK + 1;
}

/* From a cache line's start, the memory holds the reaches and the tags; and from the next, the entries. */
static size_t entries_offset(const struct map_table *table)
{
    return round_up(blocks(table) * sizeof *table->reach + table->slots, CACHE_LINE);
}

static size_t memory_size(const struct map_table *table)
{
    return CACHE_LINE - 1 + entries_offset(table) + table->slots * table->stride;
}

static void lay_out(struct map_table *table, char *memory)
{
    char *start = memory + -(uintptr_t)memory % CACHE_LINE;
    table->reach = (void *)start;
    table->tags = (void *)(table->reach + blocks(table));
    table->entries = (void *)(start + entries_offset(table));
}

/* On small pages, nearly every look-up in a large table misses the TLB twice. The odd end stays on them, so
 * that the table takes no more memory than its size. */
static void *allocate(size_t size)
{
    if (size < LARGE_TABLE)
        return malloc(size);
    void *memory = aligned_alloc(HUGE_PAGE, round_up(size, HUGE_PAGE));
    if (memory)
        host_advise_huge(memory, size - size % HUGE_PAGE);
    return memory;
}

size_t map_memory_size(const msp_map_options *options)
{
    struct map_table table = shape_of(options);
    return memory_size(&table);
}

msp_status map_create(const msp_map_options *options, uint64_t *handle)
{
    struct map_table table = shape_of(options);
    if (options->memory && options->memory_size < memory_size(&table))
        return MSP_BUFFER_TOO_SMALL;
    enum kind kind = options->flags & MSP_MAP_SHARED ? KIND_SHARED_MAP : KIND_MAP;

    void *allocated = options->memory ? NULL : allocate(memory_size(&table));
    struct map *map = options->memory || allocated ? object_create(kind, sizeof *map) : NULL;
    if (!map) {
        free(allocated);
        return MSP_NO_MEMORY;
    }
    table.seed = hash_seed(options->seed ? options->seed : host_entropy());
    lay_out(&table, allocated ? allocated : options->memory);
    table.count = &map->count;
    map_clear(&table);
    map->table = table;
    map->allocated = allocated;
    *handle = object_publish(kind, &map->object);
    if (kind == KIND_MAP)
        shortcut_open(*handle, &table);
    return MSP_OK;
}

msp_status map_release(uint64_t handle)
{
    enum kind kind = handle_kind(handle);
    if (kind != KIND_MAP && kind != KIND_SHARED_MAP)
        return MSP_BAD_HANDLE;
    struct map *map = object_lock(kind, handle);
    if (!map)
        return MSP_BAD_HANDLE;
    if (kind == KIND_MAP)
        shortcut_close(handle);
    object_retire(&map->object);
    object_unlock(&map->object);
    free(map->allocated);
    map->allocated = NULL;
    object_free(kind, &map->object);
    return MSP_OK;
}

msp_status map_next(const struct map_table *table, size_t *cursor, void *key, size_t *key_size, void *value)
{
    size_t slot = map_next_slot(table, *cursor);
    if (slot == table->slots)
        return MSP_NOT_FOUND;
    struct bytes stored = entry_key(table, entry_at(table, slot));
    if (key)
        copy_bytes(key, stored.start, stored.size);
    if (key_size)
        *key_size = stored.size;
    if (value)
        copy_bytes(value, entry_at(table, slot), table->value_size);
    *cursor = slot + 1;
    return MSP_OK;
}

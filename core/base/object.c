#include "base/object.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* A worn slot rests until this many have worn out after it, so no handle recurs within 2^38 objects
     * of its kind, and the memory that rests is bounded. */
    RESTING_SLOTS = 4096,
};

struct table object_tables[KIND_COUNT];
char *object_slabs[KIND_COUNT][1 << (SLOT_BITS - SLAB_BITS)];

static struct object *pop_slot(enum kind kind, struct slot_list *list)
{
    struct object *object = object_at(kind, list->first - 1);
    list->first = object->next_free;
    list->count--;
    return object;
}

static struct object *new_slot(enum kind kind, size_t size)
{
    struct table *table = &object_tables[kind];
    uint32_t slot = atomic_load(&table->used);
    if (slot == 1 << SLOT_BITS)
        return NULL;
    uint32_t index = slot & ((1 << SLAB_BITS) - 1);
    char **slab = &object_slabs[kind][slot >> SLAB_BITS];
    if (index == 0 && !(*slab = aligned_alloc(CACHE_LINE, size << SLAB_BITS)))
        return NULL;
    if (slot == 0)
        table->size = (uint32_t)size;
    struct object *object = (struct object *)(void *)(*slab + index * size);
    memset(object, 0, size);
    atomic_init(&object->handle, (uint64_t)host_tag() << TAG_SHIFT | (uint64_t)slot << SLOT_SHIFT);
    atomic_store(&table->used, slot + 1);
    return object;
}

static uint32_t take_slots(enum kind kind, size_t size, struct object **objects, uint32_t wanted)
{
    struct table *table = &object_tables[kind];
    uint32_t count = 0;
    lock_acquire(&table->lock);
    for (; count < wanted; count++) {
        if (table->free.count)
            objects[count] = pop_slot(kind, &table->free);
        else if (table->worn.count > RESTING_SLOTS)
            objects[count] = pop_slot(kind, &table->worn);
        else if (!(objects[count] = new_slot(kind, size)))
            break;
    }
    lock_release(&table->lock);
    return count;
}

static void give_slots(enum kind kind, struct object **objects, uint32_t count)
{
    struct table *table = &object_tables[kind];
    lock_acquire(&table->lock);
    for (uint32_t i = 0; i < count; i++) {
        objects[i]->next_free = table->free.first;
        table->free.first = handle_slot(object_handle(objects[i])) + 1;
    }
    table->free.count += count;
    lock_release(&table->lock);
}

static void rest_slot(enum kind kind, struct object *object)
{
    struct table *table = &object_tables[kind];
    uint32_t number = handle_slot(object_handle(object)) + 1;
    lock_acquire(&table->lock);
    if (table->worn.count++)
        object_at(kind, table->worn.last - 1)->next_free = number;
    else
        table->worn.first = number;
    table->worn.last = number;
    lock_release(&table->lock);
}

void *object_take_slowly(struct object_cache *cache, enum kind kind, size_t size)
{
    if (!cache) {
        struct object *object = NULL;
        return take_slots(kind, size, &object, 1) ? object : NULL;
    }
    if (!cache->count && !(cache->count = take_slots(kind, size, cache->objects, OBJECT_CACHE_SLOTS / 2)))
        return NULL;
    return cache->objects[--cache->count];
}

void object_give_slowly(struct object_cache *cache, enum kind kind, struct object *object)
{
    uint64_t handle = object_handle(object);
    bool worn = (handle & LAST_GENERATION) == LAST_GENERATION;
    /* Release, as in object_retire: whoever finds a handle stale may free what the object pointed to. */
    atomic_store_explicit(&object->handle, worn ? handle - LAST_GENERATION : handle + 1,
                          memory_order_release);
    if (worn) {
        rest_slot(kind, object);
    } else if (!cache) {
        give_slots(kind, &object, 1);
    } else {
        if (cache->count == OBJECT_CACHE_SLOTS) {
            cache->count = OBJECT_CACHE_SLOTS / 2;
            give_slots(kind, cache->objects + cache->count, cache->count);
        }
        cache->objects[cache->count++] = object;
    }
}

void object_cache_drain(struct object_cache *cache, enum kind kind)
{
    give_slots(kind, cache->objects, cache->count);
    cache->count = 0;
}

void *object_create(enum kind kind, size_t size)
{
    struct object *object = object_take(NULL, kind, size);
    if (object)
        memset(object + 1, 0, size - sizeof *object);
    return object;
}

void object_free(enum kind kind, struct object *object)
{
    object_give(NULL, kind, object);
}

void objects_forget_all(void)
{
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        void (*forget)(void) = atomic_load(&object_tables[kind].forget);
        if (forget)
            forget();
    }
    memset(object_tables, 0, sizeof object_tables);
}

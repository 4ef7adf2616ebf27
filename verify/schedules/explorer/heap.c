/* The heap, and the life of objects' slots. No block is reused within a schedule, and a slot counts as freed
 * from object_give to object_take, but for its header. */
#include "engine.h"

enum { HEAP_SIZE = 16 << 20, MOST_BLOCKS = 256, LARGEST_POISONED = 4096 };

static _Alignas(CACHE_LINE) char heap[HEAP_SIZE];
static bool freed_lines[HEAP_SIZE / CACHE_LINE];
static size_t heap_used;

static struct block {
    char *start; /* null once freed */
    size_t size;
    uint32_t site;
} blocks[MOST_BLOCKS];
static int block_count, live_objects[KIND_COUNT];

void heap_reset(void)
{
    heap_used = 0;
    block_count = 0;
    memset(live_objects, 0, sizeof live_objects);
    memset(object_tables, 0, sizeof object_tables);
}

bool heap_is_freed(const void *address)
{
    size_t offset = (uintptr_t)address - (uintptr_t)heap;
    return offset < HEAP_SIZE && freed_lines[offset / CACHE_LINE];
}

static void *allocate(size_t size, uint32_t site)
{
    size_t lines = size / CACHE_LINE + 1;
    if (block_count == MOST_BLOCKS || lines * CACHE_LINE > HEAP_SIZE - heap_used)
        fail("limit: the heap is full");
    char *start = heap + heap_used;
    memset(&freed_lines[heap_used / CACHE_LINE], false, lines);
    heap_used += lines * CACHE_LINE;
    /* Slabs are never freed. */
    if (!current->in_take)
        blocks[block_count++] = (struct block){start, size, site};
    return size <= LARGEST_POISONED ? memset(start, 0xa5, size) : start;
}

static struct block *block_at(const void *start, uint32_t site)
{
    for (int i = 0; i < block_count; i++)
        if (blocks[i].start == start)
            return &blocks[i];
    fail("use after free: a second free at 0x%x", site);
}

static void deallocate(struct block *block, uint32_t site)
{
    note_plain(block->start, block->size, true, site);
    memset(&freed_lines[(block->start - heap) / CACHE_LINE], true, block->size / CACHE_LINE + 1);
    block->start = NULL;
}

void *explored_malloc(size_t size)
{
    return allocate(size, CALLER);
}

void *explored_calloc(size_t count, size_t size)
{
    return memset(allocate(count * size, CALLER), 0, count * size);
}

void *explored_realloc(void *start, size_t size)
{
    void *moved = allocate(size, CALLER);
    if (start) {
        struct block *block = block_at(start, CALLER);
        memcpy(moved, start, size < block->size ? size : block->size);
        deallocate(block, CALLER);
    }
    return moved;
}

void explored_free(void *start)
{
    if (start)
        deallocate(block_at(start, CALLER), CALLER);
}

void heap_check_for_leaks(void)
{
    for (int i = 0; i < block_count; i++)
        if (blocks[i].start)
            fail("leak: %zu bytes from 0x%x", blocks[i].size, blocks[i].site);
    for (int kind = 0; kind < KIND_COUNT; kind++)
        if (live_objects[kind] && kind != KIND_GATE)
            fail("leak: %d objects of kind %d", live_objects[kind], kind);
}

void slot_taking(void)
{
    current->in_take = true;
}

void *slot_taken(struct object *object, enum kind kind, size_t size)
{
    current->in_take = false;
    note_reused(object + 1, size - sizeof *object);
    live_objects[kind]++;
    return object;
}

struct object *slot_given(struct object *object, enum kind kind)
{
    /* These are read without a lock, by design, and the handle is checked afterwards. */
    bool read_late =
        kind == KIND_PROMISE || kind == KIND_GUARD || kind == KIND_VARIABLE || kind == KIND_CHUNK;
    note_freed(object + 1, object_tables[kind].size - sizeof *object, read_late, CALLER);
    live_objects[kind]--;
    return object;
}

#include "sched/dump.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Deeper entries are indented no further, so that the text stays in proportion to the tasks. */
enum { DEEPEST_INDENT = 64 };

/* Fixed once it is published. */
struct dump {
    struct object object;
    struct census census; /* in the order of the tree */
    struct text text;
};

static int compare(uint64_t one, uint64_t other)
{
    return (one > other) - (one < other);
}

static int by_handle(const void *one, const void *other)
{
    return compare(((const struct entry *)one)->handle, ((const struct entry *)other)->handle);
}

/* Among siblings: scopes first, and then whatever has waited longest. */
static int by_parent(const void *first, const void *second)
{
    const struct entry *one = first, *other = second;
    int order = compare(one->parent, other->parent);
    order = order ? order : compare(one->kind != MSP_ENTRY_SCOPE, other->kind != MSP_ENTRY_SCOPE);
    order = order ? order : compare(other->waited, one->waited);
    return order ? order : by_handle(one, other);
}

/* Leaves each entry there once, with a parent that is there too. One that began after its slot was passed is
 * not, and the root stands in for it. */
static void mend(struct census *census)
{
    struct entry *entries = census->entries;
    uint64_t root = entries[0].handle;
    qsort(entries, census->count, sizeof *entries, by_handle);
    size_t kept = 1;
    for (size_t i = 1; i < census->count; i++)
        if (entries[i].handle != entries[kept - 1].handle)
            entries[kept++] = entries[i];
    census->count = kept;
    for (size_t i = 0; i < kept; i++)
        if (entries[i].parent &&
            !bsearch(&(struct entry){.handle = entries[i].parent}, entries, kept, sizeof *entries, by_handle))
            entries[i].parent = root;
}

/* The place after the last entry with this parent or a lesser one. */
static size_t after_children(const struct census *census, uint64_t parent)
{
    size_t low = 0, high = census->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (census->entries[middle].parent <= parent)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Orders the entries depth first. Those still to visit are a stack at the far end of the new array. */
static msp_status arrange(struct census *census)
{
    mend(census);
    qsort(census->entries, census->count, sizeof *census->entries, by_parent);
    struct entry *tree = malloc(census->count * sizeof *tree);
    if (!tree)
        return MSP_NO_MEMORY;
    size_t done = 0, top = census->count;
    for (uint64_t parent = 0, depth = 0;; done++) {
        for (size_t i = after_children(census, parent); i && census->entries[i - 1].parent == parent; i--) {
            tree[--top] = census->entries[i - 1];
            tree[top].depth = depth;
        }
        if (top == census->count)
            break;
        tree[done] = tree[top++];
        parent = tree[done].handle;
        depth = tree[done].depth + 1;
    }
    free(census->entries);
    census->entries = tree;
    census->count = done;
    return MSP_OK;
}

void text_add_duration(struct text *text, uint64_t nanoseconds)
{
    static const char *const units[] = {"us", "ms", "s"};
    size_t unit = 0;
    for (; unit < 2 && nanoseconds >= 1000000; unit++)
        nanoseconds /= 1000;
    text_format(text, "%" PRIu64 ".%03" PRIu64 " %s", nanoseconds / 1000, nanoseconds % 1000, units[unit]);
}

static void add_line(struct text *text, const struct entry *entry, const char *strings)
{
    static const char *const kinds[] = {"", "scope", "future", "fiber", "blocking call", "thread", "waker"};
    static const char *const states[] = {"", ": ready", ": running", ": waiting"};
    int indent = 2 * (int)(entry->depth < DEEPEST_INDENT ? entry->depth : DEEPEST_INDENT);
    text_format(text, "%*s%s 0x%" PRIx64, indent, "", kinds[entry->kind], entry->handle);
    if (strings[entry->name])
        text_format(text, " \"%s\"", strings + entry->name);
    text_format(text, "%s%s", entry->cancelled ? " (cancelled)" : "", states[entry->state]);
    if (entry->waited) {
        text_add(text, " ", 1);
        text_add_duration(text, entry->waited);
    }
    text_format(text, "%s%s\n", strings[entry->waits_for] ? " for " : "", strings + entry->waits_for);
}

static void destroy(struct dump *dump)
{
    free(dump->census.entries);
    free(dump->census.strings.bytes);
    free(dump->text.bytes);
    object_free(KIND_DUMP, &dump->object);
}

msp_status dump_create(struct runtime *runtime, const struct cx *also, uint64_t *handle)
{
    struct dump *dump = object_create(KIND_DUMP, sizeof *dump);
    if (!dump)
        return MSP_NO_MEMORY;
    msp_status status = census_take(runtime, also, &dump->census);
    if (status == MSP_OK)
        status = arrange(&dump->census);
    for (size_t i = 0; status == MSP_OK && i < dump->census.count; i++)
        add_line(&dump->text, &dump->census.entries[i], dump->census.strings.bytes);
    if (status != MSP_OK || dump->text.failed) {
        destroy(dump);
        return MSP_NO_MEMORY;
    }
    *handle = object_publish(KIND_DUMP, &dump->object);
    return MSP_OK;
}

msp_status dump_text(uint64_t handle, const char **text)
{
    struct dump *dump = object_lock(KIND_DUMP, handle);
    if (!dump)
        return MSP_BAD_HANDLE;
    *text = dump->text.bytes;
    object_unlock(&dump->object);
    return MSP_OK;
}

msp_status dump_report(uint64_t handle, size_t index, msp_dump_report *report)
{
    struct dump *dump = object_lock(KIND_DUMP, handle);
    if (!dump)
        return MSP_BAD_HANDLE;
    bool found = index < dump->census.count;
    if (found) {
        const struct entry *entry = &dump->census.entries[index];
        *report = (msp_dump_report){
            .kind = entry->kind,
            .state = entry->state,
            .depth = entry->depth,
            .handle = entry->handle,
            .cancelled = entry->cancelled,
            .waited = entry->waited,
            .name = dump->census.strings.bytes + entry->name,
            .waits_for = dump->census.strings.bytes + entry->waits_for,
        };
    }
    object_unlock(&dump->object);
    return found ? MSP_OK : MSP_NOT_FOUND;
}

bool dump_awaits_reality(uint64_t handle)
{
    struct dump *dump = object_lock(KIND_DUMP, handle);
    bool awaits = dump && dump->census.awaits_reality;
    if (dump)
        object_unlock(&dump->object);
    return awaits;
}

msp_status dump_release(uint64_t handle)
{
    struct dump *dump = object_lock(KIND_DUMP, handle);
    if (!dump)
        return MSP_BAD_HANDLE;
    object_retire(&dump->object);
    object_unlock(&dump->object);
    destroy(dump);
    return MSP_OK;
}

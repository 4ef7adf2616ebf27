#include "io/read_ahead.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 8192 };

static struct read_ahead *resize(struct read_ahead *ahead, size_t capacity)
{
    struct read_ahead *resized = realloc(ahead, sizeof *ahead + capacity);
    if (!resized)
        return NULL;
    if (!ahead)
        memset(resized, 0, sizeof *resized);
    resized->capacity = capacity;
    return resized;
}

static void move_to_front(struct read_ahead *ahead)
{
    ahead->end -= ahead->start;
    memmove(ahead->bytes, ahead->bytes + ahead->start, ahead->end);
    ahead->start = 0;
}

void *read_ahead_reserve(struct read_ahead **ahead, size_t goal, size_t *room)
{
    struct read_ahead *kept = *ahead;
    if (kept && kept->end == kept->capacity && kept->start)
        move_to_front(kept);
    if (!kept || kept->end == kept->capacity) {
        size_t capacity = kept ? 2 * kept->capacity : FIRST_CAPACITY;
        if (capacity > goal + FIRST_CAPACITY)
            capacity = goal + FIRST_CAPACITY;
        kept = resize(kept, capacity);
        if (!kept)
            return NULL;
        *ahead = kept;
    }
    *room = kept->capacity - kept->end;
    return kept->bytes + kept->end;
}

static void free_if_empty(struct read_ahead **ahead)
{
    if (read_ahead_size(*ahead) == 0) {
        free(*ahead);
        *ahead = NULL;
    }
}

void read_ahead_commit(struct read_ahead **ahead, size_t count)
{
    (*ahead)->end += count;
    free_if_empty(ahead);
}

void read_ahead_take(struct read_ahead **ahead, void *buffer, size_t count)
{
    struct read_ahead *kept = *ahead;
    memcpy(buffer, kept->bytes + kept->start, count);
    kept->start += count;
    kept->searched = kept->searched > count ? kept->searched - count : 0;
    free_if_empty(ahead);
    /* The start of a next message must not keep all the memory that a large one needed. */
    if (*ahead && kept->capacity > (size_t)4 * FIRST_CAPACITY && read_ahead_size(kept) <= FIRST_CAPACITY) {
        move_to_front(kept);
        struct read_ahead *smaller = resize(kept, FIRST_CAPACITY);
        *ahead = smaller ? smaller : kept;
    }
}

size_t read_ahead_find(struct read_ahead *ahead, const msp_slice *delimiter, size_t limit)
{
    if (!ahead)
        return 0;
    if (ahead->delimiter_size != delimiter->size ||
        memcmp(ahead->delimiter, delimiter->data, delimiter->size) != 0) {
        memcpy(ahead->delimiter, delimiter->data, delimiter->size);
        ahead->delimiter_size = delimiter->size;
        ahead->searched = 0;
    }
    size_t size = read_ahead_size(ahead) < limit ? read_ahead_size(ahead) : limit;
    if (size < ahead->searched + delimiter->size)
        return 0;
    const unsigned char *first = ahead->bytes + ahead->start;
    const unsigned char *found =
        memmem(first + ahead->searched, size - ahead->searched, delimiter->data, delimiter->size);
    if (found)
        return (size_t)(found - first) + delimiter->size;
    ahead->searched = size - delimiter->size + 1;
    return 0;
}

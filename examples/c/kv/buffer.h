/* Bytes that grow. All zeroes is empty. */
#ifndef KV_BUFFER_H
#define KV_BUFFER_H

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

struct buffer {
    char *bytes;
    size_t size, capacity;
    bool failed; /* memory ran out, so bytes are missing */
};

struct text {
    const char *bytes;
    size_t size;
};

/* Makes room for `more` bytes past the size. */
static inline bool buffer_reserve(struct buffer *buffer, size_t more)
{
    if (buffer->bytes && more <= buffer->capacity - buffer->size)
        return true;
    size_t capacity = 2 * buffer->size + more + 256;
    char *bytes = realloc(buffer->bytes, capacity);
    if (!bytes) {
        buffer->failed = true;
        return false;
    }
    buffer->bytes = bytes;
    buffer->capacity = capacity;
    return true;
}

static inline void buffer_add(struct buffer *buffer, const void *bytes, size_t size)
{
    if (size && buffer_reserve(buffer, size)) {
        memcpy(buffer->bytes + buffer->size, bytes, size);
        buffer->size += size;
    }
}

/* A large one gives its memory back, so that idle clients stay small. */
static inline void buffer_empty(struct buffer *buffer)
{
    buffer->size = 0;
    if (buffer->capacity > 1 << 16) {
        free(buffer->bytes);
        *buffer = (struct buffer){.failed = buffer->failed};
    }
}

#endif

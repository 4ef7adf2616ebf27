/* Included ahead of every explored file. The compiler's thread instrumentation reports atomic operations and
 * plain accesses to memory.c; this adds what libc would do unseen. */
#ifndef EXPLORER_REDIRECT_H
#define EXPLORER_REDIRECT_H

/* The number of the fault to plant, or zero. Only the copy of the sources that has faults reads it. */
extern int planted;

#include "base/object.h"

#include <stdlib.h>
#include <string.h>

void *explored_malloc(size_t size);
void *explored_calloc(size_t count, size_t size);
void *explored_realloc(void *block, size_t size);
void explored_free(void *block);
void *explored_memset(void *to, int byte, size_t size);
void *explored_memcpy(void *to, const void *from, size_t size);

void slot_taking(void);
void *slot_taken(struct object *object, enum kind kind, size_t size);
struct object *slot_given(struct object *object, enum kind kind);

#ifdef __SANITIZE_THREAD__
#define malloc explored_malloc
#define aligned_alloc(alignment, size) explored_malloc(size) /* every block is on a cache line */
#define calloc explored_calloc
#define realloc explored_realloc
#define free(block) explored_free(block)
#define memset explored_memset
#define memcpy explored_memcpy
#define coroutine_resume explored_resume
#define coroutine_suspend explored_suspend

/* Every file but the one that defines these tells heap.c of the slots that it takes and gives back. */
#ifndef DEFINES_OBJECTS
#define object_take(cache, kind, size) slot_taken((slot_taking(), object_take(cache, kind, size)), kind, size)
#define object_create(kind, size) slot_taken((slot_taking(), object_create(kind, size)), kind, size)
#define object_give(cache, kind, object) object_give(cache, kind, slot_given(object, kind))
#define object_free(kind, object) object_free(kind, slot_given(object, kind))
#endif
#endif

#endif

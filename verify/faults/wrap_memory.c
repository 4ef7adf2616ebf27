/* Memory, slots, stacks and threads: each can be refused, and each is counted. */
#include "inventory.h"
#include "wrap.h"

#include "base/object.h"
#include "os/coroutine.h"

#include <stdio.h>
#include <sys/mman.h>

static void *counted(void *block)
{
    inventory_add(BLOCKS, block != NULL);
    return block;
}

WRAP(void *, malloc, size_t size)
{
    return FAILS(NO_MEMORY) ? NULL : counted(__real_malloc(size));
}

WRAP(void *, calloc, size_t count, size_t size)
{
    return FAILS(NO_MEMORY) ? NULL : counted(__real_calloc(count, size));
}

WRAP(void *, aligned_alloc, size_t alignment, size_t size)
{
    return FAILS(NO_MEMORY) ? NULL : counted(__real_aligned_alloc(alignment, size));
}

WRAP(char *, strdup, const char *text)
{
    return FAILS(NO_MEMORY) ? NULL : counted(__real_strdup(text));
}

WRAP(void *, realloc, void *block, size_t size)
{
    if (FAILS(NO_MEMORY))
        return NULL;
    return block ? __real_realloc(block, size) : counted(__real_realloc(NULL, size));
}

WRAP(void, free, void *block)
{
    inventory_add(BLOCKS, -(block != NULL));
    __real_free(block);
}

/* What an optimised getline calls. */
WRAP(ssize_t, __getdelim, char **line, size_t *capacity, int delimiter, FILE *file)
{
    bool had = *line;
    ssize_t length = OR_FAIL(__getdelim(line, capacity, delimiter, file), NO_MEMORY);
    inventory_add(BLOCKS, !had && *line);
    return length;
}

/* A slab or a chunk of stacks is seldom needed, so each slot and each stack is refused as if one were. */

WRAP(void *, object_create, enum kind kind, size_t size)
{
    return FAILS(NO_MEMORY) ? NULL : __real_object_create(kind, size);
}

/* In a sweep it does not fill a worker's cache, from which later slots would come with no call. */
WRAP(void *, object_take_slowly, struct object_cache *cache, enum kind kind, size_t size)
{
    return FAILS(NO_MEMORY) ? NULL
                            : __real_object_take_slowly(inject_has_started() ? NULL : cache, kind, size);
}

WRAP(msp_status, coroutine_create, struct stack_cache *cache, size_t size, void (*entry)(void *), void *user,
     struct coroutine **made)
{
    msp_status status =
        FAILS(NO_MEMORY) ? MSP_NO_MEMORY : __real_coroutine_create(cache, size, entry, user, made);
    inventory_add(STACKS, status == MSP_OK);
    return status;
}

WRAP(void, coroutine_destroy, struct stack_cache *cache, struct coroutine *coroutine)
{
    inventory_add(STACKS, -1);
    __real_coroutine_destroy(cache, coroutine);
}

/* A chunk of stacks is one mapping and one block, which the pool may keep. */
WRAP(void *, mmap64, void *address, size_t size, int access, int flags, int descriptor, off_t offset)
{
    void *pages =
        FAILS(NO_MEMORY) ? MAP_FAILED : __real_mmap64(address, size, access, flags, descriptor, offset);
    inventory_add(BLOCKS, -(pages != MAP_FAILED));
    return pages;
}

WRAP(int, munmap, void *address, size_t size)
{
    inventory_add(BLOCKS, 1);
    return __real_munmap(address, size);
}

bool kernel_lacks_cheap_guards;

WRAP(int, madvise, void *address, size_t size, int advice)
{
    if (kernel_lacks_cheap_guards && advice != MADV_DONTNEED)
        return errno = EINVAL, -1;
    return OR_FAIL(madvise(address, size, advice), MAYBE(EINVAL, MSP_OK));
}

WRAP(int, mprotect, void *address, size_t size, int access)
{
    return OR_FAIL(mprotect(address, size, access), REPORTED(ENOMEM, MSP_LIMIT));
}

struct start {
    void *(*run)(void *);
    void *argument;
};

static void *run_counted(void *allocated)
{
    struct start start = *(struct start *)allocated;
    __real_free(allocated);
    void *result = start.run(start.argument);
    /* Not inventory_add: whoever sees that the thread has ended must see all that it did. */
    inventory_counts[THREADS]--;
    return result;
}

WRAP(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
     void *argument)
{
    if (FAILS({EAGAIN, MSP_LIMIT, CAN_LAST}))
        return EAGAIN;
    struct start *start = __real_malloc(sizeof *start);
    cr_assert_not_null(start);
    *start = (struct start){run, argument};
    inventory_add(THREADS, 1);
    cr_assert_eq(__real_pthread_create(thread, attributes, run_counted, start), 0);
    return 0;
}

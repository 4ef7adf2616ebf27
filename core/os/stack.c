/* Stacks are slots in chunks. A slot is a guard, its class's size and one page more. A free slot has no
 * memory but keeps its guard, and a chunk with no slot in use is unmapped, page tables and all. */
#include "os/stack.h"

#include "base/list.h"
#include "base/lock.h"
#include "os/guard.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MOST_SLOTS = 64, CHUNK_STACK_BYTES = 16 << 20 };

_Static_assert((size_t)SMALLEST_STACK << (STACK_CLASSES - 1) == LARGEST_STACK, "a class for every size");

struct chunk {
    /* Constant */
    char *base;
    size_t slot_size;
    unsigned slots, size_class;

    /* Guarded by `lock` */
    struct link link;       /* in `vacancies` or `full` */
    uint64_t used, guarded; /* a bit for each slot */
    uint32_t costly_guards;
};

static struct lock lock; /* never held over a system call */
static struct list vacancies[STACK_CLASSES];
static struct list full; /* only so that leak checkers, which do not look in stacks, can reach them */

static void take_lock(void)
{
    lock_acquire(&lock);
}

static void release_lock(void)
{
    lock_release(&lock);
}

static void hold_lock_over_forks(void)
{
    pthread_atfork(take_lock, release_lock, release_lock);
}

static bool is_full(const struct chunk *chunk)
{
    return chunk->used == UINT64_MAX >> (MOST_SLOTS - chunk->slots);
}

static struct chunk *map_chunk(unsigned size_class)
{
    struct chunk *chunk = malloc(sizeof *chunk);
    if (!chunk)
        return NULL;
    size_t size = stack_class_size(size_class), page = (size_t)sysconf(_SC_PAGESIZE);
    size_t slots = size < CHUNK_STACK_BYTES ? CHUNK_STACK_BYTES / size : 1;
    *chunk = (struct chunk){
        /* An odd number of pages, so the tops of stacks also spread over the sets of the TLB. */
        .slot_size = STACK_GUARD + (size < page ? page : size) + page,
        .slots = slots < MOST_SLOTS ? (unsigned)slots : MOST_SLOTS,
        .size_class = size_class,
    };
    int flags = MAP_PRIVATE | MAP_ANONYMOUS;
#ifdef __linux__
    flags |= MAP_NORESERVE | MAP_STACK; /* FreeBSD's MAP_STACK means something else */
#endif
    chunk->base = mmap(NULL, chunk->slots * chunk->slot_size, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (chunk->base == MAP_FAILED) {
        free(chunk);
        return NULL;
    }
#ifdef __linux__
    madvise(chunk->base, chunk->slots * chunk->slot_size, MADV_NOHUGEPAGE);
#endif
    return chunk;
}

static void vacate(struct chunk *chunk, unsigned slot)
{
    struct list *list = &vacancies[chunk->size_class];
    take_lock();
    if (is_full(chunk)) {
        list_remove(&full, &chunk->link);
        list_append(list, &chunk->link);
    }
    chunk->used &= ~((uint64_t)1 << slot);
    bool empty = chunk->used == 0;
    if (empty)
        list_remove(list, &chunk->link);
    release_lock();
    if (empty) {
        munmap(chunk->base, chunk->slots * chunk->slot_size);
        guards_unmapped(chunk->costly_guards);
        free(chunk);
    }
}

static msp_status guard_slot(struct chunk *chunk, unsigned slot)
{
    uint32_t costly = 0;
    msp_status status = guard_install(chunk->base + slot * chunk->slot_size, STACK_GUARD, &costly);
    if (status != MSP_OK)
        return status;
    take_lock();
    chunk->guarded |= (uint64_t)1 << slot;
    chunk->costly_guards += costly;
    release_lock();
    return MSP_OK;
}

msp_status stack_allocate(unsigned size_class, struct stack *stack)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, hold_lock_over_forks);

    struct list *list = &vacancies[size_class];
    take_lock();
    if (!list->first) {
        release_lock();
        struct chunk *fresh = map_chunk(size_class);
        if (!fresh)
            return MSP_NO_MEMORY;
        take_lock();
        list_prepend(list, &fresh->link);
    }
    struct chunk *chunk = CONTAINER_OF(list->first, struct chunk, link);
    unsigned slot = (unsigned)__builtin_ctzll(~chunk->used);
    bool guarded = chunk->guarded >> slot & 1;
    chunk->used |= (uint64_t)1 << slot;
    if (is_full(chunk)) {
        list_remove(list, &chunk->link);
        list_append(&full, &chunk->link);
    }
    release_lock();

    msp_status status = guarded ? MSP_OK : guard_slot(chunk, slot);
    if (status != MSP_OK) {
        vacate(chunk, slot);
        return status;
    }
    char *start = chunk->base + slot * chunk->slot_size;
    *stack = (struct stack){.low = start + STACK_GUARD, .high = start + chunk->slot_size, .chunk = chunk};
    return MSP_OK;
}

void stack_free(struct stack stack)
{
    size_t size = (size_t)(stack.high - stack.low);
#ifdef __linux__
    madvise(stack.low, size, MADV_DONTNEED);
#else
    /* Elsewhere advice frees pages only under pressure; a new mapping does at once. */
    (void)mmap(stack.low, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0);
#endif
    vacate(stack.chunk, (unsigned)((size_t)(stack.low - stack.chunk->base) / stack.chunk->slot_size));
}

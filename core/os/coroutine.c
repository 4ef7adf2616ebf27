/* A coroutine lives at the top of its own stack, and stays there while the stack is idle. Idle stacks move
 * in batches between threads' caches and a shared pool, so the pool's lock is rare and nobody walks a list
 * of cold memory. What the pool has no room for goes back to the system. */
#include "os/coroutine.h"

#include "base/lock.h"

#include <pthread.h>

#if WITH_VALGRIND
#include <valgrind/memcheck.h>
#endif

enum {
    BATCH = 32,
    /* Of each class. ThreadSanitizer counts an idle stack as a thread, and allows only some thousands. */
    MOST_POOLED = WITH_TSAN ? 512 : 16384,
    /* Stack tops are staggered over this many cache lines. At one offset in their pages they would all
     * compete for the same few sets of the cache. Most of the first page is always left. */
    COLOURS = 16,
    LINE = 64,
};

/* Of each class: the stacks' whole size, of which little is usually resident. */
static const size_t most_pooled_bytes = (size_t)MOST_POOLED * DEFAULT_STACK;

struct coroutine {
    _Alignas(LINE) struct switch_point point;
    struct coroutine *next;       /* in its batch */
    struct coroutine *next_batch; /* in the pool, for the first of a batch */
    uint32_t count;               /* this one and those after it in its batch */
    uint16_t size_class;
    unsigned valgrind_stack;
    struct stack stack;
#if WITH_ASAN || WITH_TSAN
    void (*entry)(void *);
    void *argument;
    const void *resumer_low;
    size_t resumer_size;
    void *fiber;
#endif
};

_Static_assert(sizeof(struct coroutine) + (size_t)COLOURS * LINE < STACK_HEADROOM,
               "the size asked for is left");

static struct {
    _Alignas(LINE) struct lock lock;
    struct idle_stacks {
        struct coroutine *batches;
        size_t count;
    } idle[STACK_CLASSES]; /* guarded by `lock` */
} pool;

static void lock_pool(void)
{
    lock_acquire(&pool.lock);
}

static void unlock_pool(void)
{
    lock_release(&pool.lock);
}

static void hold_pool_over_forks(void)
{
    pthread_atfork(lock_pool, unlock_pool, unlock_pool);
}

static __attribute__((unused)) size_t usable_size(const struct coroutine *coroutine)
{
    return (size_t)((const char *)coroutine - coroutine->stack.low);
}

static msp_status allocate(unsigned size_class, struct coroutine **allocated)
{
    if (!switch_supported())
        return MSP_UNSUPPORTED;
    struct stack stack;
    msp_status status = stack_allocate(size_class, &stack);
    if (status != MSP_OK)
        return status;
    /* Neighbours are an odd number of pages apart, so they go through all the colours. */
    size_t page = (size_t)1 << __builtin_ctzll((size_t)(stack.high - stack.low));
    size_t colour = (uintptr_t)stack.high / page % COLOURS;
    struct coroutine *coroutine = (struct coroutine *)(void *)(stack.high - colour * LINE) - 1;
    *coroutine = (struct coroutine){.count = 1, .size_class = (uint16_t)size_class, .stack = stack};
#if WITH_VALGRIND
    coroutine->valgrind_stack = VALGRIND_STACK_REGISTER(stack.low, stack.high - 1);
    (void)VALGRIND_MAKE_MEM_UNDEFINED(stack.low, usable_size(coroutine));
#endif
    *allocated = coroutine;
    return MSP_OK;
}

static void deallocate(struct coroutine *coroutine)
{
#if WITH_TSAN
    if (coroutine->fiber)
        __tsan_destroy_fiber(coroutine->fiber);
#endif
#if WITH_VALGRIND
    VALGRIND_STACK_DEREGISTER(coroutine->valgrind_stack);
    (void)VALGRIND_MAKE_MEM_UNDEFINED(coroutine->stack.low, usable_size(coroutine));
#endif
    stack_free(coroutine->stack);
}

/* A whole batch, or just one stack as a batch of its own. */
static __attribute__((noinline)) msp_status take_batch(unsigned size_class, bool whole,
                                                       struct coroutine **taken)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, hold_pool_over_forks);

    struct idle_stacks *idle = &pool.idle[size_class];
    lock_pool();
    struct coroutine *batch = idle->batches;
    if (batch) {
        idle->batches = batch->next_batch;
        if (!whole && batch->next) {
            batch->next->next_batch = idle->batches;
            idle->batches = batch->next;
            batch->next = NULL;
            batch->count = 1;
        }
        idle->count -= batch->count;
    }
    unlock_pool();
    *taken = batch;
    return batch ? MSP_OK : allocate(size_class, taken);
}

static __attribute__((noinline)) void give_batch(struct coroutine *batch)
{
    struct idle_stacks *idle = &pool.idle[batch->size_class];
    lock_pool();
    size_t count = idle->count + batch->count;
    if (count <= MOST_POOLED && count * stack_class_size(batch->size_class) <= most_pooled_bytes) {
        batch->next_batch = idle->batches;
        idle->batches = batch;
        idle->count = count;
        batch = NULL;
    }
    unlock_pool();
    while (batch) {
        struct coroutine *next = batch->next;
        deallocate(batch);
        batch = next;
    }
}

static struct stack_shelf *shelf_of(struct stack_cache *cache, unsigned size_class)
{
    return cache && size_class < CACHED_STACK_CLASSES ? &cache->shelves[size_class] : NULL;
}

static msp_status take(struct stack_cache *cache, unsigned size_class, struct coroutine **taken)
{
    struct stack_shelf *shelf = shelf_of(cache, size_class);
    if (!shelf)
        return take_batch(size_class, false, taken);
    if (!shelf->current) {
        shelf->current = shelf->spare;
        shelf->spare = NULL;
        msp_status status = shelf->current ? MSP_OK : take_batch(size_class, true, &shelf->current);
        if (status != MSP_OK)
            return status;
    }
    *taken = shelf->current;
    shelf->current = shelf->current->next;
    __builtin_prefetch(shelf->current, 1);
    return MSP_OK;
}

void coroutine_destroy(struct stack_cache *cache, struct coroutine *coroutine)
{
    coroutine->next = NULL;
    coroutine->count = 1;
    struct stack_shelf *shelf = shelf_of(cache, coroutine->size_class);
    if (!shelf) {
        give_batch(coroutine);
        return;
    }
    struct coroutine *current = shelf->current;
    shelf->current = coroutine;
    if (current && current->count < BATCH) {
        coroutine->next = current;
        coroutine->count = current->count + 1;
    } else if (current) {
        struct coroutine *surplus = shelf->spare;
        shelf->spare = current;
        if (surplus)
            give_batch(surplus);
    }
}

void stack_cache_drain(struct stack_cache *cache)
{
    for (int i = 0; i < CACHED_STACK_CLASSES; i++) {
        if (cache->shelves[i].spare)
            give_batch(cache->shelves[i].spare);
        if (cache->shelves[i].current)
            give_batch(cache->shelves[i].current);
    }
    *cache = (struct stack_cache){0};
}

#if WITH_ASAN || WITH_TSAN

/* ThreadSanitizer's switches are all made on the resumer's side, so that it sees calls and returns pair up
 * on each stack, and its fiber can serve the stack's next coroutine. */
void coroutine_resume(struct coroutine *coroutine)
{
#if WITH_ASAN
    void *fake_stack = NULL;
    __sanitizer_start_switch_fiber(&fake_stack, coroutine->stack.low, usable_size(coroutine));
    switch_in(&coroutine->point);
    __sanitizer_finish_switch_fiber(fake_stack, NULL, NULL);
#else
    if (!coroutine->fiber)
        coroutine->fiber = __tsan_create_fiber(0);
    void *resumer = __tsan_get_current_fiber();
    __tsan_switch_to_fiber(coroutine->fiber, 0);
    switch_in(&coroutine->point);
    __tsan_switch_to_fiber(resumer, 0);
#endif
}

void coroutine_suspend(struct coroutine *coroutine)
{
#if WITH_ASAN
    void *fake_stack = NULL;
    __sanitizer_start_switch_fiber(&fake_stack, coroutine->resumer_low, coroutine->resumer_size);
    switch_out(&coroutine->point);
    __sanitizer_finish_switch_fiber(fake_stack, &coroutine->resumer_low, &coroutine->resumer_size);
#else
    switch_out(&coroutine->point);
#endif
}

#endif

#if WITH_ASAN

/* Not instrumented, since it starts before the first switch is finished and ends after the last began. */
static __attribute__((no_sanitize_address)) void run_announced(void *argument)
{
    struct coroutine *coroutine = argument;
    __sanitizer_finish_switch_fiber(NULL, &coroutine->resumer_low, &coroutine->resumer_size);
    coroutine->entry(coroutine->argument);
    __sanitizer_start_switch_fiber(NULL, coroutine->resumer_low, coroutine->resumer_size);
}

#endif

msp_status coroutine_create(struct stack_cache *cache, size_t stack_size, void (*entry)(void *),
                            void *argument, struct coroutine **coroutine)
{
    if (stack_size == 0)
        stack_size = DEFAULT_STACK;
    if (stack_size < SMALLEST_STACK)
        return MSP_STACK_TOO_SMALL;
    if (stack_size > LARGEST_STACK)
        return MSP_BAD_SIZE;
    struct coroutine *created;
    msp_status status = take(cache, stack_class(stack_size), &created);
    if (status != MSP_OK)
        return status;
#if WITH_ASAN
    created->entry = entry;
    created->argument = argument;
    entry = run_announced;
    argument = created;
#endif
    switch_prepare(&created->point, created, entry, argument);
    *coroutine = created;
    return MSP_OK;
}

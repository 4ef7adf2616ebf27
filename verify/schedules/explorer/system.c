/* The rest of core/os, for explored code: threads' and fibers' stacks, and things that make no step. */
#include "engine.h"

#include "os/beacon.h"
#include "os/coroutine.h"
#include "os/thread.h"

#include <sys/mman.h>

enum { MOST_FIBERS = 8, STACK = 256 << 10, GUARD = 64 << 10 };

struct coroutine {
    struct switch_point point;
};

static int fiber_count;

void system_reset(void)
{
    fiber_count = 0;
}

void *stack_top(int number)
{
    static char *tops[MOST_THREADS + MOST_FIBERS];
    if (!tops[number]) {
        char *low = mmap(NULL, GUARD + STACK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (low == MAP_FAILED || mprotect(low, GUARD, PROT_NONE) != 0)
            fail("limit: no memory for a stack");
        /* Staggered, or all stacks would compete for the same few lines of the cache. */
        tops[number] = low + GUARD + STACK - number * 704;
    }
    return tops[number];
}

msp_status coroutine_create(struct stack_cache *cache, size_t stack_size, void (*entry)(void *),
                            void *argument, struct coroutine **coroutine)
{
    (void)cache, (void)stack_size;
    if (fiber_count == MOST_FIBERS)
        fail("limit: more than %d fibers", MOST_FIBERS);
    *coroutine = explored_malloc(sizeof **coroutine);
    switch_prepare(&(*coroutine)->point, stack_top(MOST_THREADS + fiber_count++), entry, argument);
    return MSP_OK;
}

void coroutine_destroy(struct stack_cache *cache, struct coroutine *coroutine)
{
    (void)cache;
    explored_free(coroutine);
}

void explored_resume(struct coroutine *coroutine)
{
    note_plain(coroutine, sizeof(void *), true, CALLER);
    switch_in(&coroutine->point);
}

void explored_suspend(struct coroutine *coroutine)
{
    note_plain(coroutine, sizeof(void *), true, CALLER);
    switch_out(&coroutine->point);
}

void stack_cache_drain(struct stack_cache *cache)
{
    (void)cache;
}

msp_status os_thread_start(const char *name, void (*run)(void *), void *argument)
{
    thread_start(name, run, argument);
    return MSP_OK;
}

uint32_t os_processor_count(void)
{
    return 2;
}

void os_after_fork(void (*forget)(void))
{
    (void)forget;
}

uint8_t host_tag(void)
{
    return 1;
}

uint64_t host_entropy(void)
{
    return 0x9e3779b97f4a7c15;
}

void host_yield(void)
{
}

msp_status beacon_open(struct beacon *beacon)
{
    (void)beacon;
    return MSP_UNSUPPORTED;
}

void beacon_close(struct beacon *beacon)
{
    fail("check: beacon %d was never opened", beacon->read_end);
}

void beacon_light(struct beacon *beacon)
{
    beacon_close(beacon);
}

void beacon_darken(struct beacon *beacon)
{
    beacon_close(beacon);
}

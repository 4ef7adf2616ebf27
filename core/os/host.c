#include "base/host.h"

#include "base/object.h"
#include "os/clock.h"
#include "os/world.h"

#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <unistd.h>

static uint8_t tag; /* written once, and again in a forked child while it has one thread */

/* A thread-specific key is a small number that no one else in the process, or its parent, has. */
static void choose_tag(void)
{
    pthread_key_t key;
    tag = (uint8_t)(pthread_key_create(&key, NULL) == 0 ? key % 255 + 1 : tag % 255U + 1);
}

static void after_fork(void)
{
    objects_forget_all();
    choose_tag();
}

static void start(void)
{
    choose_tag();
    pthread_atfork(NULL, NULL, after_fork);
}

uint8_t host_tag(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start);
    return tag;
}

uint64_t host_entropy(void)
{
    struct world *world = world_current();
    if (world)
        return chance_next(&world->entropy);
    uint64_t bits;
    return getentropy(&bits, sizeof bits) == 0 ? bits : os_now() * 0x9e3779b97f4a7c15 ^ (uintptr_t)&bits;
}

void host_advise_huge(void *start, size_t size)
{
#ifdef MADV_HUGEPAGE
    (void)madvise(start, size, MADV_HUGEPAGE);
#else
    (void)start;
    (void)size;
#endif
}

void host_relax(void)
{
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("isb");
#endif
}

void host_yield(void)
{
    sched_yield();
}

#include "os/guard.h"

#include <pthread.h>
#include <stdatomic.h>
#include <sys/mman.h>

#ifdef __linux__
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Older headers lack these. */
enum { ADVICE_POPULATE_READ = 22, ADVICE_GUARD_INSTALL = 102 };
#endif

/* Written once, by `survey`. */
static bool cheap;
static uint32_t most_costly = UINT32_MAX;

static _Atomic uint32_t costly_guards;

#ifdef __linux__

/* An emulator may accept advice that it does not know and do nothing, so the guard has to be seen to work. */
static bool guard_advice_works(void)
{
    size_t size = (size_t)sysconf(_SC_PAGESIZE);
    void *page = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED)
        return false;
    bool works = madvise(page, size, ADVICE_GUARD_INSTALL) == 0 &&
                 madvise(page, size, ADVICE_POPULATE_READ) < 0 && errno == EFAULT;
    munmap(page, size);
    return works;
}

static uint32_t mapping_limit(void)
{
    uint32_t limit = 65530;
    char line[32];
    FILE *file = fopen("/proc/sys/vm/max_map_count", "re");
    if (file && fgets(line, sizeof line, file))
        limit = (uint32_t)strtoul(line, NULL, 10);
    if (file)
        (void)fclose(file);
    return limit;
}

#endif

static void survey(void)
{
#ifdef __linux__
    cheap = guard_advice_works();
    /* Each costs two mappings. A sixteenth is left for malloc, threads and libraries. */
    uint32_t mappings = mapping_limit();
    most_costly = (mappings - mappings / 16) / 2;
#endif
}

bool guards_are_cheap(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, survey);
    return cheap;
}

msp_status guard_install(void *pages, size_t size, uint32_t *costly)
{
#ifdef __linux__
    /* Locked memory refuses the advice. */
    if (guards_are_cheap() && madvise(pages, size, ADVICE_GUARD_INSTALL) == 0)
        return MSP_OK;
#endif
    if (atomic_fetch_add(&costly_guards, 1) >= most_costly || mprotect(pages, size, PROT_NONE) < 0) {
        atomic_fetch_sub(&costly_guards, 1);
        return MSP_LIMIT;
    }
    ++*costly;
    return MSP_OK;
}

void guards_unmapped(uint32_t costly)
{
    atomic_fetch_sub(&costly_guards, costly);
}

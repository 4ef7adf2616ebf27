/* The scheduler links against the simulated back end, which no scenario uses: no thread has a world.
 * Nor is any runtime traced. */
#include "engine.h"

#include "os/clock.h"
#include "os/environment.h"
#include "os/file.h"
#include "os/virtual.h"
#include "os/world.h"
#include "reactor/simulated.h"

FAST_THREAD_LOCAL struct world *world_bound;
const struct backend simulated_backend = {.name = "simulated"};

uint64_t os_real_now(void)
{
    return os_now();
}

bool os_environment_path(const char *variable, struct text *path)
{
    (void)variable;
    (void)path;
    return false;
}

static _Noreturn void unreachable(void)
{
    fail("limit: simulations are not explored");
}

/* The linker needs only the names. */
#define ABSENT(name) extern __typeof__(name) name __attribute__((alias("unreachable")))
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wattribute-alias"
#endif
ABSENT(os_file_close);
ABSENT(os_file_open);
ABSENT(os_file_size);
ABSENT(os_file_write_all);
ABSENT(simulated_has_events);
ABSENT(virtual_deliver);
ABSENT(world_await_bell);
ABSENT(world_bell);
ABSENT(world_bind);
ABSENT(world_confirm);
ABSENT(world_create);
ABSENT(world_evict);
ABSENT(world_ring);
ABSENT(world_unref);

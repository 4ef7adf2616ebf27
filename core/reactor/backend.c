#include "reactor/backend.h"

#include "reactor/simulated.h"

#include <stdlib.h>
#include <string.h>

/* The first is the default. On Linux kqueue is only an emulation. */
static const struct backend *const backends[] = {
#ifdef HAVE_EPOLL
    &epoll_backend,
#endif
#ifdef HAVE_KQUEUE
    &kqueue_backend,
#endif
#ifdef HAVE_LIBUV
    &libuv_backend,
#endif
    NULL,
};

const struct backend *backend_find(const char *name)
{
    if (!name || !*name)
        name = getenv("MAINSPRING_BACKEND");
    if (!name || !*name)
        return backends[0];
    if (strcmp(name, simulated_backend.name) == 0)
        return &simulated_backend;
    const struct backend *const *backend = backends;
    while (*backend && strcmp((*backend)->name, name) != 0)
        backend++;
    return *backend;
}

/* What the back ends share. */
#ifndef REACTOR_BACKEND_H
#define REACTOR_BACKEND_H

#include "os/clock.h"
#include "reactor/reactor.h"

/* Each exists if the build defines its HAVE_ macro. */
extern const struct backend epoll_backend, kqueue_backend, libuv_backend;

/* The tokens of a back end's own events. */
enum { TOKEN_WAKE = 1, TOKEN_ALARM, FIRST_WATCH_TOKEN = 256 };

enum { READY_EVERY_WAY = READY_READ | READY_WRITE | READY_BEYOND_DATA };

#endif

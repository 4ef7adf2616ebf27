/* The simulated back end. Its reactors watch the virtual sockets of the world that they were made in, and
 * never wait: whoever runs the simulation moves the clock instead. */
#ifndef REACTOR_SIMULATED_H
#define REACTOR_SIMULATED_H

#include "reactor/reactor.h"

#include <stdbool.h>

extern const struct backend simulated_backend;

/* Any thread. Whether `wait` would return an event. */
bool simulated_has_events(const struct reactor *reactor);

#endif

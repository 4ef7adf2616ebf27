/* Runs one poll function as futures, fibers, threads and wakers at once, over two runtimes. */
#ifndef PROTECTED_ACTORS_H
#define PROTECTED_ACTORS_H

#include "support/support.h"

enum { ACTORS = 8 };

/* `poll` gets each of the ACTORS states, which are `size` bytes apart, and must end with MSP_OK. */
void actors_run(msp_poll_fn poll, void *states, size_t size);

/* Gives the context no deadline, or at times one that has passed or is about to. */
void actor_vary_deadline(msp_cx cx, struct test_random *random);

#endif

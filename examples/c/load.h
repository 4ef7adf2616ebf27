/* Load for an echo server on this machine: many connections at once, with every byte checked. */
#ifndef EXAMPLES_LOAD_H
#define EXAMPLES_LOAD_H

#include <mainspring.h>

enum {
    LOAD_MESSAGE = 1024,               /* bytes in a request */
    LOAD_WRONG_BYTES = MSP_USER_STATUS /* a reply was not its request */
};

struct load {
    uint16_t port;
    uint32_t connections, rounds;
    uint64_t *latencies; /* the caller's room for one each connection and round, in nanoseconds */

    /* Results, in nanoseconds. */
    uint64_t connecting, echoing;
};

/* The body of a fiber, whose state is a `struct load`. It opens every connection and sees each answered,
 * and only then starts the rounds. None is closed until all have finished. */
msp_status load_run(msp_cx cx, void *state);

#endif

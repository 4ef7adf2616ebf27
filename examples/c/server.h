/* What the example servers share: their flags, their first line, and how they stop. */
#ifndef EXAMPLES_SERVER_H
#define EXAMPLES_SERVER_H

#include <mainspring.h>

#include <stdbool.h>

struct server {
    msp_scope scope; /* for connections: one that fails does not disturb the others */
    msp_listener listener;
};

/* A server's whole main function. It takes --port, --workers, --backend and --report, listens on
 * 127.0.0.1 and says so, and runs `serve` as a fiber whose state is the `struct server`. On SIGINT or
 * SIGTERM it cancels every task and returns 0. If it cannot start, or `serve` fails, it names the cause. */
int server_main(int argc, char **argv, msp_fiber_fn serve);

/* Raises the process's limit on descriptors as far as it may, and returns it. */
uint64_t raise_descriptor_limit(void);

/* Reads a decimal number from `least` to `most`, and nothing else. */
bool parse_number(const char *text, uint32_t least, uint32_t most, uint32_t *number);

#endif

/* Starts an echo server, drives it with 10,000 simultaneous connections from this process, and reports. */
#include "load.h"
#include "server.h"

#include <inttypes.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; /* NOLINT(readability-redundant-declaration): not every system declares it */

enum { MOST_CONNECTIONS = 25000, MOST_ROUNDS = 1000 };

/* What a process needs besides its connections. */
enum { SPARE_DESCRIPTORS = 32, DESCRIPTORS_A_WORKER = 8 };

struct child {
    pid_t id;
    FILE *output;
};

static bool parse_flags(char **flags, struct load *load)
{
    for (; flags[0]; flags += 2) {
        bool valid = false;
        if (flags[1] && strcmp(flags[0], "--connections") == 0)
            valid = parse_number(flags[1], 1, MOST_CONNECTIONS, &load->connections);
        else if (flags[1] && strcmp(flags[0], "--rounds") == 0)
            valid = parse_number(flags[1], 1, MOST_ROUNDS, &load->rounds);
        if (!valid) {
            (void)fprintf(stderr, "demo: %s is unknown, or its value is missing or out of range\n", flags[0]);
            return false;
        }
    }
    return true;
}

static bool fit_descriptor_limit(struct load *load, uint64_t workers)
{
    uint64_t limit = raise_descriptor_limit(), spare = SPARE_DESCRIPTORS + workers * DESCRIPTORS_A_WORKER;
    if (limit >= spare + load->connections)
        return true;
    if (limit <= spare) {
        (void)fprintf(stderr, "demo: the descriptor limit (ulimit -Hn) is only %" PRIu64 "\n", limit);
        return false;
    }
    printf("Using %" PRIu64 " connections, not %" PRIu32 ": the descriptor limit (ulimit -Hn) is %" PRIu64
           " a process.\n",
           limit - spare, load->connections, limit);
    load->connections = (uint32_t)(limit - spare);
    return true;
}

static bool start_server(char *path, struct child *server)
{
    int ends[2];
    if (pipe(ends) != 0) {
        perror("demo: cannot make a pipe");
        return false;
    }
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addclose(&actions, ends[0]);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    int error = posix_spawn(&server->id, path, &actions, NULL,
                            (char *[]){path, "--port", "0", "--report", NULL}, environ);
    posix_spawn_file_actions_destroy(&actions);
    (void)close(ends[1]);
    if (error) {
        (void)fprintf(stderr, "demo: cannot start %s: %s\n", path, strerror(error));
        (void)close(ends[0]);
        return false;
    }
    server->output = fdopen(ends[0], "r");
    return true;
}

static bool read_port(const struct child *server, uint16_t *port)
{
    static const char greeting[] = "listening on ";
    char line[MSP_MAX_ADDRESS_TEXT] = "";
    msp_address address;
    if (server->output && fgets(line, sizeof line, server->output))
        line[strcspn(line, "\n")] = 0;
    if (strncmp(line, greeting, strlen(greeting)) != 0 ||
        msp_address_parse(line + strlen(greeting), &address) != MSP_OK) {
        (void)fprintf(stderr, "demo: the server did not say where it listens\n");
        return false;
    }
    *port = address.port;
    return true;
}

/* Passes on the server's report. */
static bool stop_server(const struct child *server)
{
    (void)kill(server->id, SIGTERM);
    char line[256];
    while (server->output && fgets(line, sizeof line, server->output))
        printf("server %s", line);
    if (server->output)
        (void)fclose(server->output);
    int status = 0;
    if (waitpid(server->id, &status, 0) == server->id && WIFEXITED(status) && WEXITSTATUS(status) == 0)
        return true;
    (void)fprintf(stderr, "demo: the server did not stop cleanly\n");
    return false;
}

static int compare_latencies(const void *left, const void *right)
{
    uint64_t first = *(const uint64_t *)left, second = *(const uint64_t *)right;
    return (first > second) - (first < second);
}

static double milliseconds(uint64_t nanoseconds)
{
    return (double)nanoseconds / MSP_MILLISECOND;
}

static void report(const struct load *load)
{
    size_t requests = (size_t)load->connections * load->rounds;
    double rate = (double)requests * MSP_SECOND / (double)load->echoing;
    qsort(load->latencies, requests, sizeof *load->latencies, compare_latencies);
    printf("connections  %" PRIu32 " at once, opened in %.0f ms\n", load->connections,
           milliseconds(load->connecting));
    printf("requests     %zu of %d bytes in %.0f ms, every byte checked\n", requests, LOAD_MESSAGE,
           milliseconds(load->echoing));
    printf("throughput   %.0f requests/s, %.1f MiB/s each way\n", rate, rate * LOAD_MESSAGE / (1 << 20));
    printf("latency      median %.2f ms, 99th percentile %.2f ms, worst %.2f ms, with all connections busy\n",
           milliseconds(load->latencies[requests / 2]), milliseconds(load->latencies[requests * 99 / 100]),
           milliseconds(load->latencies[requests - 1]));
}

static bool drive(msp_runtime runtime, struct load *load)
{
    load->latencies = calloc((size_t)load->connections * load->rounds, sizeof *load->latencies);
    msp_status status = load->latencies ? msp_run_fiber(runtime, load_run, NULL, load) : MSP_NO_MEMORY;
    if (status == MSP_OK)
        report(load);
    else
        (void)fprintf(stderr, "demo: the load failed: %s\n",
                      status == LOAD_WRONG_BYTES ? "The server sent wrong bytes."
                                                 : msp_status_message(status));
    free(load->latencies);
    return status == MSP_OK;
}

static bool demonstrate(msp_runtime runtime, char *path, struct load *load)
{
    msp_runtime_report about = {.size = sizeof about};
    struct child server = {0};
    if (msp_runtime_inspect(runtime, &about) != MSP_OK || !fit_descriptor_limit(load, about.workers) ||
        !start_server(path, &server))
        return false;
    bool driven = read_port(&server, &load->port);
    if (driven) {
        printf("Driving %s on 127.0.0.1:%u from a second process; each has %" PRIu64 " workers on %s.\n",
               path, (unsigned)load->port, about.workers, about.backend);
        (void)fflush(stdout);
        driven = drive(runtime, load);
    }
    return stop_server(&server) && driven;
}

int main(int argc, char **argv)
{
    struct load load = {.connections = 10000, .rounds = 10};
    if (argc < 2 || argv[1][0] == '-' || !parse_flags(argv + 2, &load)) {
        (void)fprintf(stderr, "usage: demo SERVER [--connections 1..%d] [--rounds 1..%d]\n", MOST_CONNECTIONS,
                      MOST_ROUNDS);
        return 2;
    }
    msp_runtime runtime;
    msp_status status = msp_runtime_create(NULL, &runtime);
    if (status != MSP_OK) {
        (void)fprintf(stderr, "demo: cannot start the runtime: %s\n", msp_status_message(status));
        return EXIT_FAILURE;
    }
    bool succeeded = demonstrate(runtime, argv[1], &load);
    (void)msp_runtime_release(runtime);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}

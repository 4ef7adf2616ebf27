#include "server.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

enum { EXIT_USAGE = 2, SHUTDOWN_SECONDS = 10, ENOUGH_DESCRIPTORS = 1 << 20 };

struct program {
    struct server server;
    const char *name;
    msp_fiber_fn serve;
    uint32_t port;
    bool report;
    msp_runtime_options options;
    msp_runtime runtime;
    msp_signals signals;
    msp_cx cx;
};

uint64_t raise_descriptor_limit(void)
{
    struct rlimit limit = {0};
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0)
        return 0;
    /* Some systems refuse their own hard limit. */
    for (rlim_t wanted = limit.rlim_max < ENOUGH_DESCRIPTORS ? limit.rlim_max : ENOUGH_DESCRIPTORS;
         wanted > limit.rlim_cur; wanted -= wanted / 8 + 1)
        if (setrlimit(RLIMIT_NOFILE, &(struct rlimit){.rlim_cur = wanted, .rlim_max = limit.rlim_max}) == 0)
            return wanted;
    return limit.rlim_cur;
}

bool parse_number(const char *text, uint32_t least, uint32_t most, uint32_t *number)
{
    char *end;
    unsigned long long value = strtoull(text, &end, 10);
    if (text[0] < '0' || text[0] > '9' || *end || value < least || value > most)
        return false;
    *number = (uint32_t)value;
    return true;
}

static void usage(const struct program *program, FILE *to)
{
    (void)fprintf(to,
                  "usage: %s [--port P] [--workers N] [--backend NAME] [--report]\n"
                  "  --port     from 0 to 65535; 0, the default, picks a free one\n"
                  "  --workers  from 1 to %d; 0, the default, is one for each processor\n"
                  "  --backend  one of: %s\n"
                  "  --report   on stopping, print what each worker did\n",
                  program->name, MSP_MAX_WORKERS, msp_backends());
}

static bool parse_flags(struct program *program, char **flags)
{
    for (const char *flag; (flag = *flags++);) {
        if (strcmp(flag, "--report") == 0) {
            program->report = true;
            continue;
        }
        const char *value = *flags ? *flags++ : "";
        bool valid = value[0];
        if (strcmp(flag, "--port") == 0) {
            valid = parse_number(value, 0, UINT16_MAX, &program->port);
        } else if (strcmp(flag, "--workers") == 0) {
            valid = parse_number(value, 0, MSP_MAX_WORKERS, &program->options.workers);
        } else if (strcmp(flag, "--backend") == 0) {
            program->options.backend = value;
        } else {
            (void)fprintf(stderr, "%s: unknown flag '%s'\n", program->name, flag);
            return false;
        }
        if (!valid) {
            (void)fprintf(stderr, "%s: '%s' is not a value for %s\n", program->name, value, flag);
            return false;
        }
    }
    return true;
}

static bool check(const struct program *program, const char *what, msp_status status)
{
    if (status != MSP_OK)
        (void)fprintf(stderr, "%s: cannot %s: %s\n", program->name, what, msp_status_message(status));
    return status == MSP_OK;
}

/* Leaves the signals to the library's own thread. ThreadSanitizer would hold back the handler on this one
 * for as long as it is blocked on a context. */
static msp_status catch_stops(msp_signals *signals)
{
    sigset_t stops;
    sigemptyset(&stops);
    sigaddset(&stops, SIGINT);
    sigaddset(&stops, SIGTERM);
    (void)pthread_sigmask(SIG_BLOCK, &stops, NULL);
    return msp_signals_create((const int32_t[]){MSP_SIGINT, MSP_SIGTERM}, 2, signals);
}

static bool start(struct program *program)
{
    const msp_socket_options options = {.size = sizeof options, .flags = MSP_SOCKET_NO_DELAY};
    msp_address address = {.family = MSP_IPV4, .port = (uint16_t)program->port, .bytes = {127, 0, 0, 1}};
    struct server *server = &program->server;
    char listening[64];
    (void)snprintf(listening, sizeof listening, "listen on 127.0.0.1:%" PRIu32, program->port);
    (void)raise_descriptor_limit();
    if (!check(program, "catch signals", catch_stops(&program->signals)) ||
        !check(program, "start the runtime", msp_runtime_create(&program->options, &program->runtime)) ||
        !check(program, "start the runtime", msp_runtime_scope(program->runtime, &server->scope)) ||
        !check(program, "start the runtime", msp_thread_cx_create(program->runtime, &program->cx)) ||
        !check(program, listening, msp_listen(&address, &options, &server->listener)) ||
        !check(program, listening, msp_listener_address(server->listener, &address)))
        return false;
    printf("listening on 127.0.0.1:%u\n", (unsigned)address.port);
    (void)fflush(stdout);
    return true;
}

/* A server that has stopped serving must not go on waiting for a signal. */
static msp_status serve_and_stop(msp_cx cx, void *state)
{
    struct program *program = state;
    msp_status status = program->serve(cx, &program->server);
    (void)msp_cx_cancel(program->cx);
    return status;
}

static bool run(struct program *program)
{
    msp_task task;
    const msp_task_options options = {.size = sizeof options, .name = "listener"};
    if (!check(program, "serve",
               msp_spawn_fiber(program->server.scope, serve_and_stop, NULL, program, &options, &task)))
        return false;
    msp_status status = msp_signals_wait(program->cx, program->signals, NULL);
    (void)msp_cx_shield(program->cx);
    if (status == MSP_CANCELLED)
        (void)msp_task_join(program->cx, task, &status, NULL);
    (void)msp_task_release(task);
    (void)msp_cx_set_deadline(program->cx, msp_after((uint64_t)SHUTDOWN_SECONDS * MSP_SECOND));
    bool served = check(program, "serve", status);
    return check(program, "shut down", msp_runtime_close(program->cx, program->runtime)) && served;
}

static void report(const struct program *program)
{
    msp_worker_report worker = {.size = sizeof worker};
    for (uint32_t i = 0; msp_worker_inspect(program->runtime, i, &worker) == MSP_OK; i++)
        printf("worker %" PRIu32 ": ran %" PRIu64 " tasks in %" PRIu64 " polls, stole %" PRIu64 "\n", i,
               worker.tasks_ended, worker.polls, worker.steals);
}

int server_main(int argc, char **argv, msp_fiber_fn serve)
{
    /* Static, since tasks that outstay the shutdown still use it. */
    static struct program program = {.options.size = sizeof program.options};
    if (argc < 1)
        return EXIT_USAGE;
    program.name = strrchr(argv[0], '/') ? strrchr(argv[0], '/') + 1 : argv[0];
    program.serve = serve;
    if (argc == 2 && strcmp(argv[1], "--help") == 0) {
        usage(&program, stdout);
        return EXIT_SUCCESS;
    }
    if (!parse_flags(&program, argv + 1)) {
        usage(&program, stderr);
        return EXIT_USAGE;
    }
    bool succeeded = start(&program) && run(&program);
    if (succeeded && program.report)
        report(&program);
    /* Those that were never made are null, which is refused harmlessly. */
    (void)msp_listener_release(program.server.listener);
    (void)msp_cx_release(program.cx);
    (void)msp_runtime_release(program.runtime);
    /* The signals stay caught to the end, so that a second one cannot change how the process exits. */
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}

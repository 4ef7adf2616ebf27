#include "workload.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

void fail(const char *what, msp_status status)
{
    (void)fprintf(stderr, "%s failed: %s\n", what, msp_status_message(status));
    _Exit(1);
}

msp_scope scope_of(msp_cx cx)
{
    msp_scope scope;
    must(msp_cx_scope(cx, &scope));
    return scope;
}

msp_status finish(msp_cx cx, msp_task task)
{
    msp_status outcome;
    if (pending(msp_task_join(cx, task, &outcome, NULL)))
        return MSP_PENDING;
    must(outcome);
    return msp_task_release(task);
}

double nanoseconds_each(uint64_t start, double operations)
{
    return (double)(msp_now() - start) / operations;
}

static double status_bytes(const char *field)
{
    FILE *file = fopen("/proc/self/status", "r");
    if (!file)
        return 0;
    double bytes = 0;
    for (char line[256]; fgets(line, sizeof line, file);)
        if (strncmp(line, field, strlen(field)) == 0)
            bytes = 1024 * strtod(line + strlen(field), NULL);
    (void)fclose(file);
    return bytes;
}

double resident_bytes(void)
{
    double bytes = status_bytes("VmRSS:");
    if (bytes > 0)
        return bytes;
    struct rusage usage;
    require(getrusage(RUSAGE_SELF, &usage) == 0);
#ifdef __APPLE__
    return (double)usage.ru_maxrss;
#else
    return 1024 * (double)usage.ru_maxrss;
#endif
}

double page_table_bytes(void)
{
    return status_bytes("VmPTE:");
}

static msp_status run_one(msp_cx cx, void *state)
{
    const struct workload *workload = state;
    double figure = workload->measure(cx);
    if (!isnan(figure))
        printf("%s %.1f\n", workload->name, figure);
    return fflush(stdout) == 0 ? MSP_OK : MSP_IO_ERROR;
}

static int usage(const char *program, const struct workload *workloads)
{
    (void)fprintf(stderr, "usage: %s [--workers 1..%d] [NAME]\nnames:\n", program, MSP_MAX_WORKERS);
    for (; workloads->name; workloads++)
        (void)fprintf(stderr, "  %s\n", workloads->name);
    return 2;
}

int workloads_main(int argc, char **argv, const struct workload *workloads)
{
    msp_runtime_options options = {.size = sizeof options};
    const struct workload *only = NULL;
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--workers") == 0 && i + 1 < argc) {
            char *end;
            long workers = strtol(argv[++i], &end, 10);
            if (*end || workers < 1 || workers > MSP_MAX_WORKERS)
                return usage(argv[0], workloads);
            options.workers = (uint32_t)workers;
            continue;
        }
        const struct workload *named = workloads;
        while (named->name && strcmp(named->name, argv[i]) != 0)
            named++;
        if (only || !named->name)
            return usage(argv[0], workloads);
        only = named;
    }

    msp_runtime runtime;
    must(msp_runtime_create(&options, &runtime));
    for (const struct workload *workload = workloads; workload->name; workload++)
        if (!only || workload == only)
            must(msp_run_fiber(runtime, run_one, NULL, (void *)workload));
    must(msp_runtime_release(runtime));
    return 0;
}

/* With no arguments, runs every plan and reports. With one, a workload's name, only its plans. With five, as
 * a failure prints them, only that plan. */
#include "ledger.h"

#include "os/world.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WORKERS = 64, MOST_TASKS = 10000, LONGEST_PLAN = 60000 };

static const struct {
    const struct workload *workload;
    uint32_t plans;
} suite[] = {{&mixed, 1600},  {&yielders, 400}, {&pinned, 300}, {&messages, 400},
             {&fan_out, 300}, {&bursts, 300},   {&swell, 300}};

/* From `least` to `most`, with small numbers as likely as large ones are, and both ends reached. */
static uint32_t spread(uint64_t *chance, uint32_t least, uint32_t most)
{
    uint32_t range = (most - least) >> chance_next(chance) % (uint32_t)(33 - __builtin_clz(most - least));
    return least + (uint32_t)(chance_next(chance) % (range + 1));
}

static uint64_t bound_of(const struct plan *of)
{
    return 11 * (uint64_t)of->workers * of->tasks;
}

/* Only a run that outlasts the bound can break S1, so most are small enough to. */
static struct plan draw(const struct workload *workload, uint64_t seed)
{
    uint64_t chance = seed;
    struct plan drawn = {.workload = workload, .seed = seed};
    do {
        drawn.workers = spread(&chance, 1, MOST_WORKERS);
        drawn.tasks = spread(&chance, workload->fewest_tasks, MOST_TASKS);
    } while (seed % 5 && 2 * bound_of(&drawn) > LONGEST_PLAN);
    drawn.ticks = 4 * bound_of(&drawn) + 2000 < LONGEST_PLAN ? 4 * bound_of(&drawn) + 2000 : LONGEST_PLAN;
    return drawn;
}

static void run_workload(const struct workload *workload, uint32_t plans)
{
    struct plan worst = {0};
    double worst_share = 0;
    uint64_t ticks = 0, outlasting = 0;
    for (uint64_t seed = 1; seed <= plans; seed++) {
        struct plan drawn = draw(workload, seed);
        struct result result = ledger_run(&drawn);
        if (seed % 50 == 0 && ledger_run(&drawn).fingerprint != result.fingerprint) {
            printf("BROKEN determinism: %s ran differently with seed %" PRIu64 "\n", workload->name, seed);
            exit(1);
        }
        ticks += result.ticks;
        outlasting += result.ticks > bound_of(&drawn);
        if (result.worst_share > worst_share) {
            worst_share = result.worst_share;
            worst = drawn;
        }
    }
    struct plan largest = {.workload = workload, .seed = 1, .workers = MOST_WORKERS, .tasks = MOST_TASKS};
    largest.ticks = workload == &mixed || workload == &yielders ? bound_of(&largest) * 11 / 10 : 1000000;
    struct result result = ledger_run(&largest);
    printf("%-9s %5" PRIu32 " %9" PRIu64 " %10" PRIu64 " %6.3f (%2" PRIu32 " x %5" PRIu32 ") | %8" PRIu64
           " %6.3f %7.4f %7.4f\n",
           workload->name, plans, outlasting, ticks, worst_share, worst.workers, worst.tasks, result.ticks,
           result.worst_share, (double)result.global_operations / (double)result.ticks,
           (double)result.steals / (double)result.ticks);
    (void)fflush(stdout);
}

int main(int count, char **arguments)
{
    bool found = false;
    if (count == 1)
        printf("%60s 64 workers and 10,000 tasks; a poll:\n"
               "workload  plans  > bound       polls  worst (W x N)      |    polls  worst  global  stolen\n",
               "|");
    for (size_t i = 0; i < sizeof suite / sizeof *suite; i++) {
        if (count > 1 && strcmp(arguments[1], suite[i].workload->name) != 0)
            continue;
        found = count <= 2 || count == 6;
        if (count <= 2)
            run_workload(suite[i].workload, suite[i].plans);
        if (count == 6) {
            struct plan one = {.workload = suite[i].workload,
                               .seed = strtoull(arguments[2], NULL, 10),
                               .workers = (uint32_t)strtoul(arguments[3], NULL, 10),
                               .tasks = (uint32_t)strtoul(arguments[4], NULL, 10),
                               .ticks = strtoull(arguments[5], NULL, 10)};
            found = one.workers && one.workers <= MSP_MAX_WORKERS && one.tasks;
            if (found)
                printf("worst wait: %.3f of the bound\n", ledger_run(&one).worst_share);
        }
    }
    if (!found)
        (void)fprintf(stderr, "usage: verify/simulation/run [WORKLOAD [SEED WORKERS TASKS TICKS]]\n");
    return found ? 0 : 2;
}

/* The search, and the program's entry.
 *
 * A schedule is a list of departures from the usual course, in which a thread runs until it blocks and is
 * followed by the first that can run. Each names a step and the thread that runs instead.
 *
 * The exhaustive search tries every schedule with up to `bound` preemptions, but for two kinds that can show
 * nothing new:
 *   - one that reaches a state which another has reached with as many preemptions to spare;
 *   - one that preempts at a site whose operations have never conflicted with a concurrent one, since that
 *     is the same as preempting at the next. Sites are found on the way, so the search is repeated until a
 *     whole pass finds none.
 * The random search uses neither shortcut in half of its schedules, and has no bound. */
#include "engine.h"

#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

enum { SEEN_STATES = 1 << 20, ENDINGS = 1 << 20, MOST_BRANCHES = 1 << 20, WARM_UP = 500 };

/* More than this in a pass is a search cut short. */
static uint64_t most_schedules;

struct departure {
    uint16_t step, thread;
};

/* A schedule still to try: the first `depth` departures of the present one, and one more. */
struct branch {
    struct departure departure;
    uint16_t depth, spare;
};

extern const struct scenario *const __start_scenarios[], *const __stop_scenarios[];

int planted;

static enum { EXHAUSTIVE, RANDOM, REPLAY } mode;
static bool shortcuts = true;

static struct departure schedule[MOST_STEPS];
static int length, followed, spare;

static struct branch *branches;
static size_t branch_count;

/* Both keep hashes. `seen` forgets on a collision, and has the preemptions to spare in its lowest byte. */
static uint64_t *seen, *endings, pass_number, ending_count;

static uint64_t random_state, mean_gap, gap;
static bool only_contended;

void fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    printf("failure ");
    vprintf(format, arguments);
    va_end(arguments);
    printf("\nschedule %s", length ? "" : "-");
    for (int i = 0; i < length; i++)
        printf("%s%u:%u", i ? "," : "", schedule[i].step, schedule[i].thread);
    printf("\n");
    fflush(stdout);
    _exit(1);
}

static uint64_t random_below(uint64_t limit)
{
    return mix(random_state += 0x9e3779b97f4a7c15, 0) % limit;
}

bool search_wants_step(bool contended)
{
    if (followed < length)
        return schedule[followed].step == steps;
    if (mode == RANDOM)
        return (contended || !only_contended) && gap-- == 0;
    return mode == EXHAUSTIVE && spare && (contended || !shortcuts);
}

static bool seen_before(void)
{
    uint64_t hash = mix(state_hash(), pass_number), *entry = &seen[(hash >> 8) % SEEN_STATES];
    if (*entry >> 8 == hash >> 8 && (int)(*entry & 0xff) >= spare)
        return true;
    *entry = (hash & ~(uint64_t)0xff) | (uint64_t)spare;
    return false;
}

static void add_branches(uint32_t threads, int left)
{
    for (; threads; threads &= threads - 1) {
        if (branch_count == MOST_BRANCHES)
            fail("limit: the search was cut short");
        branches[branch_count++] = (struct branch){
            {(uint16_t)steps, (uint16_t)__builtin_ctz(threads)}, (uint16_t)length, (uint16_t)left};
    }
}

static int choose_at_random(struct choice choice)
{
    uint32_t threads = current ? choice.costly : choice.free | 1U << choice.usual;
    if (current)
        gap = random_below(2 * mean_gap);
    else if (random_below(8) == 0)
        threads |= choice.costly;
    if (!threads)
        return choice.usual;
    for (uint64_t skipped = random_below((uint64_t)__builtin_popcount(threads)); skipped; skipped--)
        threads &= threads - 1;
    int thread = __builtin_ctz(threads);
    if (thread != choice.usual) {
        schedule[length] = (struct departure){(uint16_t)steps, (uint16_t)thread};
        followed = ++length;
    }
    return thread;
}

int search_choose(struct choice choice)
{
    if (followed < length) {
        if (schedule[followed].step != steps)
            return choice.usual;
        int thread = schedule[followed++].thread;
        if (!((choice.free | choice.costly) >> thread & 1))
            fail("replay: thread %d cannot run at step %u", thread, steps);
        return thread;
    }
    if (mode == RANDOM)
        return choose_at_random(choice);
    if (mode == EXHAUSTIVE) {
        if (shortcuts && seen_before())
            return ABANDON;
        add_branches(choice.free, spare);
        if (spare)
            add_branches(choice.costly, spare - 1);
    }
    return choice.usual;
}

static bool follow(const struct scenario *scenario)
{
    followed = 0;
    bool ended = run_schedule(scenario);
    if (followed < length)
        fail("replay: step %u was never reached", schedule[followed].step);
    return ended;
}

static void note_ending(void)
{
    uint64_t hash = state_hash() | 1, i = hash >> 8;
    while (endings[i % ENDINGS] && endings[i % ENDINGS] != hash)
        i++;
    if (endings[i % ENDINGS])
        return;
    if (++ending_count == ENDINGS)
        fail("limit: the search was cut short");
    endings[i % ENDINGS] = hash;
}

/* Returns how many schedules it took. */
static uint64_t search_once(const struct scenario *scenario, int bound)
{
    mode = EXHAUSTIVE;
    pass_number++;
    length = 0;
    spare = bound;
    for (uint64_t count = 1; count <= most_schedules; count++) {
        if (follow(scenario) && endings)
            note_ending();
        if (!branch_count)
            return count;
        struct branch branch = branches[--branch_count];
        schedule[branch.depth] = branch.departure;
        length = branch.depth + 1;
        spare = branch.spare;
    }
    fail("limit: the search was cut short");
}

static uint64_t search_exhaustively(const struct scenario *scenario, int bound)
{
    uint64_t count;
    uint32_t known;
    do {
        known = contended_sites;
        count = search_once(scenario, bound);
    } while (shortcuts && contended_sites != known);
    return count;
}

static void search_at_random(const struct scenario *scenario, uint64_t count)
{
    mode = RANDOM;
    while (count--) {
        only_contended = random_below(2);
        mean_gap = (uint64_t)2 << random_below(only_contended ? 5 : 7);
        gap = random_below(2 * mean_gap);
        length = 0;
        follow(scenario);
    }
}

/* Lower bounds go first, so that a failure comes with a short schedule. */
static void search(const struct scenario *scenario, int bound, uint64_t random_schedules, uint64_t seed)
{
    for (int lower = 0; lower < bound; lower++)
        search_exhaustively(scenario, lower);
    search_at_random(scenario, random_schedules ? WARM_UP : 0); /* finds most sites, and so saves passes */
    uint64_t count = search_exhaustively(scenario, bound);
    random_state = mix(seed, 1);
    search_at_random(scenario, random_schedules);
    printf("schedules %" PRIu64 "\n", count);
}

/* Checks the shortcuts: with and without them, the search has to reach the same final states. */
static void compare(const struct scenario *scenario, int bound)
{
    if (!(endings = calloc(ENDINGS, sizeof *endings)))
        fail("limit: no memory");
    uint64_t with = search_exhaustively(scenario, bound), found = ending_count;
    shortcuts = false;
    uint64_t without = search_exhaustively(scenario, bound);
    if (ending_count != found)
        fail("shortcuts: they reach %" PRIu64 " of %" PRIu64 " final states", found, ending_count);
    printf("schedules %" PRIu64 " %" PRIu64 " %" PRIu64 "\n", with, without, found);
}

static void replay(const struct scenario *scenario, const char *text)
{
    mode = REPLAY;
    tracing = true;
    for (char *end; *text && strcmp(text, "-") != 0; text = end + (*end == ',')) {
        unsigned long at = strtoul(text, &end, 10);
        unsigned long thread = *end == ':' ? strtoul(end + 1, &end, 10) : MOST_THREADS;
        if (at >= MOST_STEPS || thread >= MOST_THREADS || length == MOST_STEPS)
            fail("replay: a schedule is STEP:THREAD,STEP:THREAD and so on");
        schedule[length++] = (struct departure){(uint16_t)at, (uint16_t)thread};
    }
    follow(scenario);
}

static void crashed(int number)
{
    fail("crash: signal %d after 0x%x", number, current ? current->site : 0);
}

static void catch_crashes(void)
{
    static char stack[1 << 16];
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    static const int signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT, SIGTRAP};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++)
        sigaction(signals[i], &(struct sigaction){.sa_handler = crashed, .sa_flags = SA_ONSTACK}, NULL);
}

static uint64_t number(const char *text)
{
    return strtoull(text, NULL, 10);
}

/* With no arguments, lists the scenarios. Otherwise: SCENARIO FAULT MOST_SCHEDULES, and then one of
 * "search BOUND RANDOM_SCHEDULES SEED", "compare BOUND" and "replay SCHEDULE". check.py is its caller. */
int main(int count, char **arguments)
{
    const struct scenario *scenario = NULL;
    for (const struct scenario *const *each = __start_scenarios; each < __stop_scenarios; each++) {
        if (count == 1)
            printf("%s %s %d\n", (*each)->file, (*each)->name, (*each)->bound);
        else if (strcmp((*each)->name, arguments[1]) == 0)
            scenario = *each;
    }
    if (count == 1)
        return 0;
    if (!scenario || count < 6)
        fail("usage: no such scenario, or too few arguments");
    if (!switch_supported())
        fail("limit: this processor has no context switch");
    seen = calloc(SEEN_STATES, sizeof *seen);
    branches = calloc(MOST_BRANCHES, sizeof *branches);
    if (!seen || !branches)
        fail("limit: no memory");
    catch_crashes();
    planted = (int)number(arguments[2]);
    most_schedules = number(arguments[3]);
    if (strcmp(arguments[4], "search") == 0 && count == 8)
        search(scenario, (int)number(arguments[5]), number(arguments[6]), number(arguments[7]));
    else if (strcmp(arguments[4], "compare") == 0)
        compare(scenario, (int)number(arguments[5]));
    else if (strcmp(arguments[4], "replay") == 0)
        replay(scenario, arguments[5]);
    else
        fail("usage: no such command");
    return 0;
}

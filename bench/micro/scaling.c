/* scaling [--workers N] [NAME]: how the scheduler holds up under computation, numbers and overload. */
#include "workload.h"

#include <pthread.h>
#include <time.h>

enum { THREADS = 2 };

/* Arithmetic that cannot be shortened, so that its time does not depend on who runs it. */
__attribute__((noinline)) static void compute(uint64_t steps)
{
    uint64_t x = steps;
    for (uint64_t i = 0; i < steps; i++) {
        x = x * 6364136223846793005U + 1442695040888963407U;
        __asm__ volatile("" : "+r"(x));
    }
}

static uint64_t steps_in(uint64_t nanoseconds)
{
    enum { TRIAL = 1000000 };
    uint64_t best = UINT64_MAX;
    for (int i = 0; i < 20; i++) {
        uint64_t start = msp_now();
        compute(TRIAL);
        uint64_t time = msp_now() - start;
        best = time < best ? time : best;
    }
    return nanoseconds * TRIAL / best;
}

struct work {
    uint64_t pieces, steps;
};

static msp_status compute_piece(msp_cx cx, void *work)
{
    (void)cx;
    compute(((struct work *)work)->steps);
    return MSP_OK;
}

static void *compute_share(void *work)
{
    for (uint64_t i = 0; i < ((struct work *)work)->pieces / THREADS; i++)
        compute_piece(NULL, work);
    return NULL;
}

static msp_status compute_on_threads(msp_cx cx, void *work)
{
    (void)cx;
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        require(pthread_create(&threads[i], NULL, compute_share, work) == 0);
    for (int i = 0; i < THREADS; i++)
        require(pthread_join(threads[i], NULL) == 0);
    return MSP_OK;
}

static msp_scope open_scope(msp_cx cx)
{
    msp_scope scope;
    must(msp_scope_create(cx, NULL, &scope));
    return scope;
}

static void close_scope(msp_cx cx, msp_scope scope)
{
    msp_status outcome;
    must(msp_scope_join(cx, scope, &outcome));
    must(outcome);
    must(msp_scope_release(scope));
}

/* A second of work in pieces, as tasks: per cent of the time that two plain threads take for the same. */
static double tasks_against_threads(msp_cx cx, uint64_t piece)
{
    struct work work = {MSP_SECOND / piece, steps_in(piece)};
    uint64_t start = msp_now();
    msp_scope scope = open_scope(cx);
    must(msp_spawn_blocking(cx, scope, compute_on_threads, NULL, &work, NULL, NULL));
    close_scope(cx, scope);
    double threads = nanoseconds_each(start, 1);

    start = msp_now();
    scope = open_scope(cx);
    for (uint64_t i = 0; i < work.pieces; i++)
        must(msp_spawn(scope, compute_piece, NULL, &work, NULL, NULL));
    close_scope(cx, scope);
    return 100 * nanoseconds_each(start, 1) / threads;
}

static double compute_10us_percent(msp_cx cx)
{
    return tasks_against_threads(cx, 10ULL * MSP_MICROSECOND);
}

static double compute_100ms_percent(msp_cx cx)
{
    return tasks_against_threads(cx, 100ULL * MSP_MILLISECOND);
}

static double cpu_nanoseconds(void)
{
    struct timespec now;
    require(clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now) == 0);
    return (double)now.tv_sec * 1e9 + (double)now.tv_nsec;
}

static msp_status park(msp_cx cx, void *unused)
{
    (void)unused;
    return msp_park(cx);
}

/* All of them wait at once, and are then woken and joined. */
static void live_tasks(msp_cx cx, size_t count)
{
    static msp_task tasks[N];
    msp_scope scope = scope_of(cx);
    for (size_t i = 0; i < count; i++)
        must(msp_spawn(scope, park, NULL, NULL, NULL, &tasks[i]));
    must(msp_sleep_until(cx, msp_after(count * 200)));
    for (size_t i = 0; i < count; i++)
        must(msp_task_wake(tasks[i]));
    for (size_t i = 0; i < count; i++)
        must(finish(cx, tasks[i]));
}

static msp_status sleep_until(msp_cx cx, void *time)
{
    return msp_sleep_until(cx, *(uint64_t *)time);
}

/* All are pending at once, and they fire in a scattered order, at a million a second. */
static void live_timers(msp_cx cx, size_t count)
{
    static uint64_t times[N];
    msp_scope scope = open_scope(cx);
    uint64_t first = msp_after(count * 400);
    for (size_t i = 0; i < count; i++) {
        times[i] = first + i * 2654435761U % count * MSP_MICROSECOND;
        must(msp_spawn(scope, sleep_until, NULL, &times[i], NULL, NULL));
    }
    close_scope(cx, scope);
}

/* CPU time for each, after a first round has made the memory. */
static double cost_each(msp_cx cx, void (*round)(msp_cx, size_t), size_t count)
{
    round(cx, count);
    double start = cpu_nanoseconds();
    for (size_t done = 0; done < N; done += count)
        round(cx, count);
    return (cpu_nanoseconds() - start) / N;
}

static double task_of_100000(msp_cx cx)
{
    return cost_each(cx, live_tasks, N / 10);
}

static double task_of_1000000(msp_cx cx)
{
    return cost_each(cx, live_tasks, N);
}

static double timer_of_100000(msp_cx cx)
{
    return cost_each(cx, live_timers, N / 10);
}

static double timer_of_1000000(msp_cx cx)
{
    return cost_each(cx, live_timers, N);
}

enum { OVERLOAD_TASKS = 10000, OVERLOAD_TURNS = 20 };

struct hog {
    uint64_t steps, ready_at, longest;
    int turns;
};

static msp_status hog(msp_cx cx, void *state)
{
    (void)cx;
    struct hog *self = state;
    uint64_t wait = msp_now() - self->ready_at;
    self->longest = wait > self->longest ? wait : self->longest;
    compute(self->steps);
    self->ready_at = msp_now();
    return ++self->turns < OVERLOAD_TURNS ? MSP_PENDING : MSP_OK;
}

/* Tasks that are always ready, and compute for 10 us a turn. */
static double overload_longest_wait_ms(msp_cx cx)
{
    static struct hog hogs[OVERLOAD_TASKS];
    uint64_t steps = steps_in(10ULL * MSP_MICROSECOND), longest = 0;
    msp_scope scope = open_scope(cx);
    for (size_t i = 0; i < OVERLOAD_TASKS; i++) {
        hogs[i] = (struct hog){.steps = steps, .ready_at = msp_now()};
        must(msp_spawn(scope, hog, NULL, &hogs[i], NULL, NULL));
    }
    close_scope(cx, scope);
    for (size_t i = 0; i < OVERLOAD_TASKS; i++)
        longest = hogs[i].longest > longest ? hogs[i].longest : longest;
    return (double)longest / MSP_MILLISECOND;
}

static msp_status stall(msp_cx cx, void *state)
{
    struct hog *queued = state;
    uint64_t steps = queued->steps;
    *queued = (struct hog){.ready_at = msp_now(), .turns = OVERLOAD_TURNS};
    must(msp_spawn(scope_of(cx), hog, NULL, queued, NULL, NULL));
    compute(steps);
    return MSP_OK;
}

/* The longest of 30 waits of a lone task behind one that computes for 50 ms. It needs two workers. */
static double rescue_longest_wait_ms(msp_cx cx)
{
    uint64_t steps = steps_in(50ULL * MSP_MILLISECOND), longest = 0;
    for (int i = 0; i < 30; i++) {
        struct hog queued = {.steps = steps};
        msp_scope scope = open_scope(cx);
        must(msp_spawn(scope, stall, NULL, &queued, NULL, NULL));
        close_scope(cx, scope);
        longest = queued.longest > longest ? queued.longest : longest;
    }
    return (double)longest / MSP_MILLISECOND;
}

static const struct workload workloads[] = {
    {"compute_10us_percent", compute_10us_percent},
    {"compute_100ms_percent", compute_100ms_percent},
    {"task_of_100000", task_of_100000},
    {"task_of_1000000", task_of_1000000},
    {"timer_of_100000", timer_of_100000},
    {"timer_of_1000000", timer_of_1000000},
    {"overload_longest_wait_ms", overload_longest_wait_ms},
    {"rescue_longest_wait_ms", rescue_longest_wait_ms},
    {NULL, NULL},
};

int main(int argc, char **argv)
{
    return workloads_main(argc, argv, workloads);
}

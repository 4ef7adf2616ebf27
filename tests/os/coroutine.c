#include "os/coroutine.h"
#include "os/error.h"
#include "support/support.h"

#include <errno.h>
#include <setjmp.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>
#include <unwind.h>

#ifdef __linux__
#include <link.h>
#endif

struct worker {
    struct coroutine *self;
    uint64_t seed, result;
    bool done;
};

static void start(struct stack_cache *cache, struct worker *worker, void (*entry)(void *))
{
    assert_ok(coroutine_create(cache, 0, entry, worker, &worker->self));
}

static void run_to_end(void (*entry)(void *))
{
    struct worker worker = {0};
    start(NULL, &worker, entry);
    while (!worker.done)
        coroutine_resume(worker.self);
    coroutine_destroy(NULL, worker.self);
}

enum { STEPS = 20 };

/* Keeps more values alive across each step than either processor has saved registers of either kind. */
#define EACH(action)                                                                                         \
    action(a, l) action(b, a) action(c, b) action(d, c) action(e, d) action(f, e) action(g, f) action(h, g)  \
        action(i, h) action(j, i) action(k, j) action(l, k)
#define DECLARE(name, other)                                                                                 \
    uint64_t name = seed++;                                                                                  \
    double real_##name = (double)seed;
#define MIX(name, other)                                                                                     \
    name = name * 31 + other;                                                                                \
    real_##name = real_##other / 2 + (double)(name % 64);
#define SUM(name, other) sum = sum * 7 + name + (uint64_t)real_##name;
#define DEFINE_CHURN(function, step)                                                                         \
    static __attribute__((noinline)) uint64_t function(uint64_t seed, struct coroutine *coroutine)           \
    {                                                                                                        \
        EACH(DECLARE)                                                                                        \
        for (int n = 0; n < STEPS; n++) {                                                                    \
            step(coroutine);                                                                                 \
            EACH(MIX)                                                                                        \
        }                                                                                                    \
        uint64_t sum = 0;                                                                                    \
        EACH(SUM)                                                                                            \
        return sum;                                                                                          \
    }

DEFINE_CHURN(churn_alone, (void))
DEFINE_CHURN(churn_suspending, coroutine_suspend)
DEFINE_CHURN(churn_resuming, coroutine_resume)

static void churn(void *argument)
{
    struct worker *worker = argument;
    worker->result = churn_suspending(worker->seed, worker->self);
    worker->done = true;
}

static void *resume_once(void *worker)
{
    coroutine_resume(((struct worker *)worker)->self);
    return NULL;
}

Test(coroutine, both_sides_keep_their_registers)
{
    struct worker worker = {.seed = 1000};
    start(NULL, &worker, churn);
    cr_assert_eq(churn_resuming(77, worker.self), churn_alone(77, NULL));
    cr_assert_not(worker.done);
    coroutine_resume(worker.self);
    cr_assert(worker.done);
    cr_assert_eq(worker.result, churn_alone(1000, NULL));
    coroutine_destroy(NULL, worker.self);
}

static void resume_a_nested_one(void *worker)
{
    run_to_end(churn);
    churn(worker);
}

Test(coroutine, one_can_resume_another)
{
    run_to_end(resume_a_nested_one);
}

static void fail_on_each_thread(void *argument)
{
    struct worker *worker = argument;
    for (int i = 0; i < 2; i++) {
        cr_assert_eq(i ? chdir("") : close(-1), -1);
        assert_status(os_last_status(), i ? MSP_NOT_FOUND : MSP_BAD_DESCRIPTOR);
        coroutine_suspend(worker->self);
    }
    churn(worker);
}

Test(coroutine, it_moves_between_threads_and_sees_the_errors_of_the_one_it_is_on)
{
    struct worker worker = {.seed = 5};
    start(NULL, &worker, fail_on_each_thread);
    for (int i = 0; !worker.done; i++)
        if (i % 2)
            test_thread_join(test_thread_start(resume_once, &worker));
        else
            resume_once(&worker);
    cr_assert_eq(worker.result, churn_alone(5, NULL));
    coroutine_destroy(NULL, worker.self);
}

static __attribute__((noinline)) void leave(jmp_buf *place)
{
    char text[32];
    (void)snprintf(text, sizeof text, "%.2f", 2.5); /* needs an aligned stack */
    cr_assert_str_eq(text, "2.50");
    cr_assert_eq((uintptr_t)__builtin_frame_address(0) % 16, 0);
    if (!TEST_UNDER_TSAN)
        longjmp(*place, 1);
}

static void use_libc(void *worker)
{
    jmp_buf place;
    if (!setjmp(place))
        leave(&place);
    churn(worker);
}

Test(coroutine, its_stack_is_aligned_and_fit_for_libc)
{
    run_to_end(use_libc);
}

static _Unwind_Reason_Code count_frame(struct _Unwind_Context *context, void *frames)
{
    (void)context;
    return ++*(int *)frames < 100 ? _URC_NO_REASON : _URC_NORMAL_STOP;
}

static void trace(void *argument)
{
    struct worker *worker = argument;
    coroutine_suspend(worker->self);
    int frames = 0;
    cr_assert_eq(_Unwind_Backtrace(count_frame, &frames), _URC_END_OF_STACK);
    cr_assert(frames >= 2 && frames <= 4, "%d frames", frames);
    void **frame = __builtin_frame_address(0);
    if (!TEST_UNDER_ASAN) /* which has a frame of its own below ours */
        cr_assert_null(*frame);
    worker->done = true;
}

Test(coroutine, a_backtrace_ends_at_its_entry)
{
    run_to_end(trace);
}

#ifdef __linux__
static int read_stack_flags(struct dl_phdr_info *program, size_t size, void *flags)
{
    (void)size;
    for (int i = 0; i < program->dlpi_phnum; i++)
        if (program->dlpi_phdr[i].p_type == PT_GNU_STACK)
            *(uint32_t *)flags = program->dlpi_phdr[i].p_flags;
    return 1;
}

/* This program is linked from the library's own objects. */
Test(coroutine, the_switch_does_not_make_stacks_executable)
{
    uint32_t flags = 0;
    dl_iterate_phdr(read_stack_flags, &flags);
    cr_assert_eq(flags, PF_R | PF_W);
}
#endif

Test(coroutine, a_stack_size_out_of_range_is_refused)
{
    struct coroutine *coroutine = NULL;
    assert_status(coroutine_create(NULL, SMALLEST_STACK - 1, churn, NULL, &coroutine), MSP_STACK_TOO_SMALL);
    assert_status(coroutine_create(NULL, (size_t)LARGEST_STACK + 1, churn, NULL, &coroutine), MSP_BAD_SIZE);
    assert_status(coroutine_create(NULL, SIZE_MAX, churn, NULL, &coroutine), MSP_BAD_SIZE);
    cr_assert_null(coroutine);
}

static atomic_bool stop;

/* Random lifetimes and sizes, with and without a cache. A stack given out twice would spoil a result. */
static void *create_and_destroy(void *seed)
{
    struct test_random random = test_random_seeded(*(uint64_t *)seed);
    struct stack_cache cache = {0};
    struct worker workers[150];
    for (int round = 0; round < 6; round++) {
        size_t count = 1 + test_random_below(&random, COUNT_OF(workers));
        for (size_t i = 0; i < count; i++) {
            static const size_t sizes[] = {0, 0, 0, 70000, 2 << 20};
            workers[i] = (struct worker){.seed = test_random_next(&random) >> 16};
            assert_ok(coroutine_create(test_random_below(&random, 8) ? &cache : NULL,
                                       sizes[test_random_below(&random, COUNT_OF(sizes))], churn, &workers[i],
                                       &workers[i].self));
        }
        for (int step = 0; step <= STEPS; step++)
            for (size_t i = 0; i < count; i += 4) /* the others never run */
                coroutine_resume(workers[i].self);
        for (size_t i = 0; i < count; i++) {
            cr_assert_eq(workers[i].result, i % 4 ? 0 : churn_alone(workers[i].seed, NULL));
            coroutine_destroy(test_random_below(&random, 8) ? &cache : NULL, workers[i].self);
        }
    }
    stack_cache_drain(&cache);
    return NULL;
}

Test(coroutine, threads_share_the_pool_and_never_a_stack)
{
    uint64_t seeds[] = {1, 2, 3};
    pthread_t threads[COUNT_OF(seeds)];
    for (size_t i = 0; i < COUNT_OF(seeds); i++)
        threads[i] = test_thread_start(create_and_destroy, &seeds[i]);
    for (size_t i = 0; i < COUNT_OF(seeds); i++)
        test_thread_join(threads[i]);
}

static void *keep_the_pool_busy(void *unused)
{
    while (!stop) {
        struct worker worker;
        start(NULL, &worker, churn);
        coroutine_destroy(NULL, worker.self);
    }
    return unused;
}

Test(coroutine, a_child_forked_while_the_pool_is_busy_can_use_it)
{
    if (TEST_UNDER_TSAN)
        cr_skip_test("ThreadSanitizer allows no new fiber after a fork with threads");
    /* Enough for both threads, so that neither is inside a sanitizer's malloc at a fork. */
    run_to_end(resume_a_nested_one);
    pthread_t thread = test_thread_start(keep_the_pool_busy, NULL);
    for (int i = 0; i < 20; i++) {
        pid_t child = fork();
        if (child == 0) {
            run_to_end(churn);
            _exit(0);
        }
        int status;
        cr_assert_eq(waitpid(child, &status, 0), child);
        cr_assert_eq(status, 0);
    }
    stop = true;
    test_thread_join(thread);
}

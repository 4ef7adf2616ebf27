#include "support.h"

#include "sched/runtime.h"

msp_runtime runtime;
msp_scope root;
msp_cx main_cx;

FRESH struct runtime *watched;

bool expect(msp_status status, msp_status first, msp_status second, const char *file, int line)
{
    if (status != first && status != second)
        fail("check: %s:%d: status %d", file, line, status);
    return status == first;
}

static void run_body(void *body)
{
    (*(void (*const *)(void))body)();
}

void together(void (*const *bodies)(void))
{
    uint32_t threads = 0;
    for (; *bodies; bodies++)
        threads |= thread_start("scenario", run_body, (void *)bodies);
    explore(true);
    threads_join(threads);
    explore(false);
}

void announce(counter *count)
{
    atomic_fetch_add(count, 1);
    host_wake_all(count);
}

void await_count(counter *count, uint32_t least)
{
    for (uint32_t value; (value = atomic_load(count)) < least;)
        host_wait(count, value, NEVER);
}

void announce_call(void *count)
{
    announce(count);
}

void count_call(void *count)
{
    COUNT(*(counter *)count);
}

void block_for(uint64_t nanoseconds)
{
    counter never = 0;
    host_wait(&never, 0, msp_after(nanoseconds));
}

void let_settle(void)
{
    block_for(MSP_SECOND);
}

msp_cx thread_cx(msp_runtime on)
{
    msp_cx cx;
    OK(msp_thread_cx_create(on, &cx));
    return cx;
}

msp_cx waker_cx(msp_runtime on, counter *wakes)
{
    msp_cx cx;
    msp_waker_options options = {.size = sizeof options, .wake = announce_call, .user = wakes};
    OK(msp_waker_cx_create(on, &options, &cx));
    return cx;
}

msp_status finish_at_once(msp_cx cx, void *state)
{
    (void)cx, (void)state;
    return MSP_OK;
}

msp_status park_once(msp_cx cx, void *state)
{
    (void)state;
    return msp_park(cx);
}

static void no_backlog_beside_a_sleeper(void)
{
    CHECK(!atomic_load(&watched->sleeper_count) || !runtime_has_backlog(watched));
}

void runtime_begin_with(msp_runtime_options options)
{
    options.size = sizeof options;
    OK(msp_runtime_create(&options, &runtime));
    OK(msp_runtime_scope(runtime, &root));
    main_cx = thread_cx(runtime);
    watched = object_peek(KIND_RUNTIME, (uintptr_t)runtime);
    when_all_block(no_backlog_beside_a_sleeper);
    let_settle();
}

void runtime_begin(uint32_t workers, uint32_t flags)
{
    runtime_begin_with((msp_runtime_options){.workers = workers, .flags = flags});
}

void runtime_end(void)
{
    explore(false);
    when_all_block(NULL);
    OK(msp_runtime_close(main_cx, runtime));
    OK(msp_cx_release(main_cx));
    OK(msp_runtime_release(runtime));
}

msp_status outcome_of(msp_cx cx, msp_task task)
{
    msp_status outcome;
    OK(msp_task_join(cx, task, &outcome, NULL));
    OK(msp_task_release(task));
    return outcome;
}

/* The list of rows, and the fixture that each runs on. */
#include "table.h"

enum { LONGEST_TEXT = 65536 };

const struct row *rows;
static char long_text[LONGEST_TEXT + 1];

void row_register(struct row *row)
{
    row->next = rows;
    rows = row;
}

__attribute__((constructor)) static void fill_long_text(void)
{
    memset(long_text, 'x', LONGEST_TEXT);
}

const char *text_of_length(size_t length)
{
    cr_assert_leq(length, LONGEST_TEXT);
    return long_text + LONGEST_TEXT - length;
}

void count_call(void *calls)
{
    atomic_fetch_add((atomic_int *)calls, 1);
}

void await_call(msp_cx cx, const atomic_int *calls)
{
    while (*calls == 0)
        assert_ok(msp_yield(cx));
    cr_assert_eq(*calls, 1);
}

static msp_status park(msp_cx cx, void *unused)
{
    (void)unused;
    return msp_park(cx);
}

static void fixture_start(struct fixture *f)
{
    f->runtime = test_runtime(1);
    f->scope = test_scope(f->runtime);
    f->cx = test_thread_cx(f->runtime);
    assert_ok(msp_spawn(f->scope, park, NULL, NULL, NULL, &f->task));
    assert_ok(msp_port_create(&f->port));

    uint64_t *live = f->trial.live;
    live[TYPE_RUNTIME] = (uintptr_t)f->runtime;
    live[TYPE_SCOPE] = (uintptr_t)f->scope;
    live[TYPE_CX] = (uintptr_t)f->cx;
    live[TYPE_TASK] = (uintptr_t)f->task;
    live[TYPE_PORT] = (uintptr_t)f->port;
}

static void fixture_end(struct fixture *f)
{
    if (f->port)
        assert_ok(msp_port_release(f->port));
    if (f->task)
        assert_ok(msp_task_release(f->task));
    if (f->cx)
        assert_ok(msp_cx_release(f->cx));
    if (f->runtime)
        test_runtime_end(f->runtime);
}

struct run {
    const struct row *row;
    struct fixture fixture;
};

static msp_status run_in_task(msp_cx cx, void *state)
{
    struct run *run = state;
    msp_cx threads = run->fixture.cx;
    run->fixture.cx = cx;
    run->row->body(&run->fixture);
    run->fixture.cx = threads;
    return MSP_OK;
}

void row_run(const struct row *row, struct history *history)
{
    struct run run = {.row = row, .fixture.trial = {.function = row->function, .history = history}};
    struct fixture *f = &run.fixture;
    history->count = 0;
    fixture_start(f);
    if (row->in_task)
        assert_ok(msp_run_fiber(f->runtime, run_in_task, NULL, &run));
    else
        row->body(f);
    cr_assert(f->trial.function_tried, "the row of %s has no TRY of that function", row->function);
    fixture_end(f);
}

void row_check(const struct row *row)
{
    struct history history = {0};
    row_run(row, &history);
    row_run(row, &history);
}

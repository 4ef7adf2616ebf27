#include "table.h"

/* It runs until its input is closed. */
static msp_process start_child(void)
{
    msp_process_options options = {.size = sizeof options, .input = MSP_STDIO_PIPE};
    msp_process child;
    assert_ok(msp_process_spawn((const char *const[]){"cat", NULL}, &options, &child));
    return child;
}

ROW(msp_process_spawn)
{
    const char *const arguments[] = {"true", NULL};
    msp_process_options options = {.size = sizeof options, .input = MSP_STDIO_NULL};
    msp_process child;
    FLAGS_FIELD(options.flags);
    BAD_FIELD(options.input, REFUSED(MSP_STDIO_OUTPUT, MSP_BAD_OPTION));
    BAD_FIELD(options.output, REFUSED(MSP_STDIO_OUTPUT, MSP_BAD_OPTION));
    BAD_FIELD(options.error, REFUSED(MSP_STDIO_OUTPUT + 1, MSP_BAD_OPTION));
    BAD_FIELD(options.output_descriptor, REFUSED(2, MSP_BAD_OPTION));
    BAD_FIELD(options.reserved, REFUSED(1, MSP_BAD_OPTION));
    TRY(msp_process_spawn,
        VALUE(&arguments[0], REFUSED(NULL, MSP_NULL_POINTER), REFUSED(&arguments[1], MSP_BAD_ARGUMENT)),
        OPTIONS(&options), OUT(&child));
    assert_ok(msp_process_wait(f->cx, child, NULL, NULL));
    assert_ok(msp_process_release(child));
}

ROW(msp_process_take_stream)
{
    msp_process child = start_child();
    msp_stream input;
    TRY(msp_process_take_stream, HANDLE(child),
        VALUE((uint32_t)MSP_STDIN, REFUSED(3, MSP_BAD_ARGUMENT), REFUSED(MSP_STDOUT, MSP_WRONG_STATE)),
        OUT(&input));
    assert_ok(msp_stream_release(input));
    assert_ok(msp_process_release(child));
}

ROW(msp_process_wait)
{
    msp_process child = start_child();
    assert_ok(msp_process_kill(child, MSP_SIGKILL));
    int32_t code, signal;
    TRY(msp_process_wait, HANDLE(f->cx), HANDLE(child), OPTIONAL_OUT(&code), OPTIONAL_OUT(&signal));
    cr_assert_eq(signal, MSP_SIGKILL);
    assert_ok(msp_process_release(child));
}

ROW(msp_process_kill)
{
    msp_process child = start_child();
    TRY(msp_process_kill, HANDLE(child),
        VALUE((int32_t)MSP_SIGKILL, REFUSED(0, MSP_BAD_ARGUMENT), REFUSED(-1, MSP_BAD_ARGUMENT),
              REFUSED(1000, MSP_BAD_ARGUMENT)));
    assert_ok(msp_process_wait(f->cx, child, NULL, NULL));
    assert_ok(msp_process_release(child));
}

ROW(msp_process_id)
{
    msp_process child = start_child();
    int64_t id;
    TRY(msp_process_id, HANDLE(child), OUT(&id));
    cr_assert_gt(id, 0);
    assert_ok(msp_process_release(child));
}

ROW(msp_process_release)
{
    msp_process child = start_child();
    TRY(msp_process_release, RELEASED(child));
}

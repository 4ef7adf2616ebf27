#include "helpers.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>

#define COMMAND(...) ((const char *const[]){__VA_ARGS__, NULL})
#define SHELL(...) COMMAND("sh", "-c", __VA_ARGS__)
#define WITH(...) (&(msp_process_options){.size = sizeof(msp_process_options), __VA_ARGS__})

static msp_process spawn(const char *const *arguments, const msp_process_options *options)
{
    msp_process child;
    assert_ok(msp_process_spawn(arguments, options, &child));
    return child;
}

static msp_stream take(msp_process child, uint32_t which)
{
    msp_stream stream;
    assert_ok(msp_process_take_stream(child, which, &stream));
    return stream;
}

static pid_t id_of(msp_process child)
{
    int64_t id;
    assert_ok(msp_process_id(child, &id));
    return (pid_t)id;
}

static void assert_ends(msp_process child, int32_t expected_code, int32_t expected_signal)
{
    int32_t code, number;
    assert_ok(msp_process_wait(cx, child, &code, &number));
    cr_assert_eq(code, expected_code);
    cr_assert_eq(number, expected_signal);
    assert_ok(msp_process_release(child));
}

static void assert_whole_stream(msp_process child, uint32_t which, const char *text)
{
    msp_stream stream = take(child, which);
    assert_reads(stream, text);
    assert_at_end(stream);
    close_and_release(stream);
}

static bool has_no_children(void)
{
    siginfo_t about;
    return waitid(P_ALL, 0, &about, WEXITED | WNOHANG | WNOWAIT) < 0 && errno == ECHILD;
}

FIXED_TEST(process, arguments_environment_and_directory_reach_the_child_unchanged)
{
    cr_assert_eq(mkdir("inner", 0700), 0);
    put_file("inner/here", "", 0);
    cr_assert_eq(setenv("OURS", "inherited", 1), 0);
    const char *script = "printf '[%s]' \"$@\" \"$OURS\" \"$THEIRS\" *; exit 7";
    msp_process child =
        spawn(SHELL(script, "sh", "", "a b", "$HOME;*\n\xc3\xa9"),
              WITH(.output = MSP_STDIO_PIPE, .directory = "inner", .environment = COMMAND("THEIRS=x=y z")));
    assert_whole_stream(child, MSP_STDOUT, "[][a b][$HOME;*\n\xc3\xa9][][x=y z][here]");
    assert_ends(child, 7, 0);

    child = spawn(SHELL(script), WITH(.output = MSP_STDIO_PIPE));
    assert_whole_stream(child, MSP_STDOUT, "[inherited][][inner]");
    assert_ends(child, 7, 0);
}

enum { PIPED = 1 << 20 };

static msp_status feed(msp_cx own, void *input)
{
    char *bytes = random_bytes(PIPED, 6);
    size_t done = 0;
    msp_status status = msp_write_all(own, input, bytes, PIPED, &done);
    free(bytes);
    assert_ok(msp_stream_release(input));
    return status;
}

FIXED_TEST(process, more_than_a_pipe_holds_goes_through_a_child_exactly)
{
    msp_process child = spawn(COMMAND("cat"), WITH(.input = MSP_STDIO_PIPE, .output = MSP_STDIO_PIPE));
    /* It must not inherit the first child's pipes, or that one would never see the end of its input. */
    msp_process bystander = spawn(COMMAND("cat"), WITH(.input = MSP_STDIO_PIPE));
    msp_stream output = take(child, MSP_STDOUT);
    msp_task task;
    assert_ok(msp_spawn_fiber(test_scope(runtime), feed, NULL, take(child, MSP_STDIN), NULL, &task));
    char *bytes = random_bytes(PIPED, 6), *found = malloc(PIPED);
    assert_ok(msp_read_exact(cx, output, found, PIPED));
    cr_assert_eq(memcmp(bytes, found, PIPED), 0);
    assert_ok(test_join(cx, task));
    assert_ends(child, 0, 0);
    assert_at_end(output);
    close_and_release(output);
    close_and_release(take(bystander, MSP_STDIN));
    assert_ends(bystander, 0, 0);
    free(bytes);
    free(found);
}

FIXED_TEST(process, each_standard_stream_goes_where_it_is_told)
{
    const char *const *noisy = SHELL("cat; echo out; echo err >&2");
    msp_process child =
        spawn(noisy, WITH(.input = MSP_STDIO_NULL, .output = MSP_STDIO_PIPE, .error = MSP_STDIO_PIPE));
    assert_whole_stream(child, MSP_STDOUT, "out\n");
    assert_whole_stream(child, MSP_STDERR, "err\n");
    msp_stream stream;
    assert_status(msp_process_take_stream(child, MSP_STDOUT, &stream), MSP_WRONG_STATE);
    assert_status(msp_process_take_stream(child, MSP_STDIN, &stream), MSP_WRONG_STATE);
    assert_ends(child, 0, 0);

    /* With its own input closed, this process gives the number 0 to the file that is to be the output. */
    put_file("input", "in\n", 3);
    int input = open("input", O_RDONLY);
    close(STDIN_FILENO);
    cr_assert_eq(open("output", O_WRONLY | O_CREAT, 0600), 0);
    child = spawn(noisy, WITH(.input = MSP_STDIO_DESCRIPTOR, .input_descriptor = input,
                              .output = MSP_STDIO_DESCRIPTOR, .error = MSP_STDIO_OUTPUT));
    assert_ends(child, 0, 0);
    assert_file_holds("output", "in\nout\nerr\n", 11);
}

FIXED_TEST(process, a_spawn_that_fails_names_the_cause_and_leaves_nothing)
{
    put_file("text", "not a program", 13);
    size_t before = test_open_descriptors();
    msp_process child = NULL;
    const msp_process_options *piped = WITH(.input = MSP_STDIO_PIPE, .output = MSP_STDIO_PIPE);
    assert_status(
        msp_process_spawn(COMMAND("true"), WITH(.input = MSP_STDIO_PIPE, .directory = "missing"), &child),
        MSP_NOT_DIRECTORY);
    assert_status(msp_process_spawn(COMMAND("true"), WITH(.directory = "text"), &child), MSP_NOT_DIRECTORY);
    assert_status(msp_process_spawn(COMMAND("true"),
                                    WITH(.error = MSP_STDIO_DESCRIPTOR, .error_descriptor = -1), &child),
                  MSP_BAD_DESCRIPTOR);
    /* qemu turns vfork into fork, after which posix_spawn cannot learn that the exec failed. */
    if (!TEST_UNDER_QEMU) {
        assert_status(msp_process_spawn(COMMAND("./missing"), piped, &child), MSP_NOT_FOUND);
        assert_status(msp_process_spawn(COMMAND("./text"), piped, &child), MSP_PERMISSION_DENIED);
    }
    cr_assert_null(child);
    cr_assert_eq(test_open_descriptors(), before);
    cr_assert(has_no_children());
}

static msp_status spawn_self_killer(msp_cx own, void *command)
{
    msp_process child = spawn(SHELL(command), NULL);
    int32_t number;
    assert_ok(msp_process_wait(own, child, NULL, &number));
    assert_ok(msp_process_release(child));
    return MSP_USER_STATUS + number;
}

FIXED_TEST(process, a_child_inherits_neither_the_mask_of_a_worker_nor_an_ignored_sigpipe)
{
    cr_assert_neq(signal(SIGPIPE, SIG_IGN), SIG_ERR);
    assert_status(msp_run_fiber(runtime, spawn_self_killer, NULL, "kill -PIPE $$"),
                  MSP_USER_STATUS + SIGPIPE);

    /* A shell clears its own mask, so this takes a program that does not. */
    sigset_t all, usual;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &usual);
    msp_process child = spawn(COMMAND("cat"), WITH(.input = MSP_STDIO_PIPE));
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    assert_ok(msp_process_kill(child, MSP_SIGTERM));
    close_and_release(take(child, MSP_STDIN));
    assert_ends(child, 128 + SIGTERM, SIGTERM);
}

FIXED_TEST(process, children_that_exit_at_once_and_before_any_wait_are_all_reaped)
{
    int gate[2];
    cr_assert(pipe(gate) == 0 && fcntl(gate[1], F_SETFD, FD_CLOEXEC) == 0);
    msp_process children[12];
    for (size_t i = 0; i < COUNT_OF(children); i++)
        children[i] = spawn(SHELL("read line; exit $0", (char[]){(char)('0' + i / 2), 0}),
                            WITH(.input = MSP_STDIO_DESCRIPTOR, .input_descriptor = gate[0]));
    for (size_t i = 1; i < COUNT_OF(children); i += 2)
        assert_ok(msp_process_release(children[i]));
    end_runtime();
    close(gate[1]);
    test_eventually(has_no_children());
    for (size_t i = 0; i < COUNT_OF(children); i += 2)
        assert_ends(children[i], (int32_t)i / 2, 0);
    cr_assert(signal(SIGCHLD, SIG_DFL) == SIG_DFL);
}

FIXED_TEST(process, children_that_others_started_are_left_for_them)
{
    pid_t foreign = fork();
    if (foreign == 0)
        _exit(3);
    assert_ends(spawn(COMMAND("true"), NULL), 0, 0);
    int status;
    cr_assert_eq(waitpid(foreign, &status, 0), foreign);
    cr_assert_eq(WEXITSTATUS(status), 3);
}

FIXED_TEST(process, a_kill_after_the_end_is_sent_to_nobody)
{
    msp_process child = spawn(COMMAND("true"), NULL);
    assert_ok(msp_process_wait(cx, child, NULL, NULL));
    assert_ok(msp_process_kill(child, MSP_SIGKILL));
    assert_ends(child, 0, 0);
}

FIXED_TEST(process, a_stop_is_not_an_end)
{
    msp_process child = spawn(COMMAND("cat"), WITH(.input = MSP_STDIO_PIPE));
    assert_ok(msp_process_kill(child, SIGSTOP));
    siginfo_t about;
    cr_assert_eq(waitid(P_PID, (id_t)id_of(child), &about, WSTOPPED | WNOWAIT), 0);
    assert_status(TRIED(msp_process_wait(cx, child, NULL, NULL)), MSP_TIMED_OUT);
    assert_ok(msp_process_kill(child, MSP_SIGKILL));
    assert_ends(child, 128 + SIGKILL, SIGKILL);
}

FIXED_TEST(process, release_can_kill_a_whole_group)
{
    msp_process child = spawn(SHELL("exec 3<&0; cat <&3 & echo started; wait"),
                              WITH(.input = MSP_STDIO_PIPE, .output = MSP_STDIO_PIPE,
                                   .flags = MSP_PROCESS_NEW_GROUP | MSP_PROCESS_KILL_ON_RELEASE));
    msp_stream input = take(child, MSP_STDIN), output = take(child, MSP_STDOUT);
    assert_reads(output, "started\n");
    assert_ok(msp_process_release(child));
    assert_at_end(output);
    test_eventually(has_no_children());
    close_and_release(input);
    close_and_release(output);
}

FIXED_TEST(process, with_sigchld_ignored_a_wait_ends_and_says_that_the_status_is_gone)
{
    cr_assert_neq(signal(SIGCHLD, SIG_IGN), SIG_ERR);
    msp_process child = spawn(COMMAND("true"), NULL);
    assert_status(msp_process_wait(cx, child, NULL, NULL), MSP_NOT_FOUND);
    assert_ok(msp_process_release(child));
}

/* No descriptor of the library's reaches a program that the process starts. Those of sockets and stored
 * files are checked beside their other tests. */
#include "support/support.h"

#include <fcntl.h>
#include <unistd.h>

enum { LOOKED_AT = 1024 };

static size_t inheritable_descriptors(void)
{
    size_t count = 0;
    for (int descriptor = 0; descriptor < LOOKED_AT; descriptor++)
        count += !(fcntl(descriptor, F_GETFD) & FD_CLOEXEC);
    return count;
}

Test(exec, pipes_ports_watches_duplicates_and_the_pipes_of_children_are_close_on_exec)
{
    int ends[2], device = open("/dev/zero", O_RDONLY);
    cr_assert(device >= 0 && pipe(ends) == 0);
    size_t inheritable = inheritable_descriptors(), all = test_open_descriptors();

    msp_runtime runtime = test_hosted_runtime();
    msp_cx cx = test_thread_cx(runtime);
    msp_stream streams[4];
    msp_port port;
    msp_watch watch;
    msp_process child;
    msp_process_options piped = {.size = sizeof piped, .input = MSP_STDIO_PIPE, .output = MSP_STDIO_PIPE};
    assert_ok(msp_stream_pipe(&streams[0], &streams[1]));
    assert_ok(msp_stream_from_descriptor(ends[0], &streams[2]));
    assert_ok(msp_stream_from_descriptor(device, &streams[3]));
    assert_ok(msp_read(cx, streams[3], &(char){0}, 1, &(size_t){0}));
    assert_ok(msp_port_create(&port));
    assert_ok(msp_port_descriptor(port, &(int32_t){0}));
    assert_ok(msp_watch_create(ends[1], &watch));
    assert_ok(msp_process_spawn((const char *[]){"true", NULL}, &piped, &child));
    cr_assert_geq(test_open_descriptors(), all + 8);
    cr_assert_eq(inheritable_descriptors(), inheritable);

    assert_ok(msp_process_wait(cx, child, NULL, NULL));
    assert_ok(msp_process_release(child));
    assert_ok(msp_watch_release(watch));
    assert_ok(msp_port_release(port));
    for (size_t i = 0; i < COUNT_OF(streams); i++)
        assert_ok(msp_stream_release(streams[i]));
    assert_ok(msp_cx_release(cx));
    test_runtime_end(runtime);
}

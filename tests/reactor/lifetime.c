/* Choosing, creating and destroying a reactor. */
#include "base/backends.h"
#include "fixture.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>

Test(choice, every_back_end_that_is_listed_is_found_and_no_other)
{
    char names[] = BUILT_IN_BACKENDS, *rest = names + 1;
    for (const char *name; (name = strsep(&rest, " "));) {
        cr_assert_not_null(backend_find(name));
        cr_assert_str_eq(backend_find(name)->name, name);
        setenv("MAINSPRING_BACKEND", name, 1);
        cr_assert_eq(backend_find(NULL), backend_find(name));
        cr_assert_eq(backend_find(""), backend_find(name));
    }
    cr_assert_null(backend_find("select"));
    setenv("MAINSPRING_BACKEND", "select", 1);
    cr_assert_null(backend_find(NULL));
}

Test(choice, the_default_is_the_system_s_own)
{
#ifdef __linux__
    const char *native = "epoll";
#else
    const char *native = "kqueue";
#endif
    setenv("MAINSPRING_BACKEND", "", 1);
    cr_assert(backend_is(native));
    unsetenv("MAINSPRING_BACKEND");
    cr_assert(backend_is(native));
}

static void use_a_reactor(void)
{
    reactor_start();
    struct pair pair = unix_pair();
    assert_ok(backend->arm(reactor, &pair.watch, READY_READ));
    send_byte(pair.peer);
    await_ready(&pair.watch, READY_READ);
    pair_end(&pair);
    int descriptor;
    if (backend->descriptor(reactor, &descriptor) == MSP_OK)
        backend->alarm(reactor, 0);
    reactor_end();
}

static void skip_on_libkqueue(void)
{
#ifdef __linux__
    if (backend_is("kqueue"))
        cr_skip_test("libkqueue has descriptors of its own, which a thread closes later");
#endif
}

/* libuv keeps one pipe for the life of the process. */
Test(lifetime, a_reactor_leaves_no_descriptor_behind)
{
    skip_on_libkqueue();
    use_a_reactor();
    size_t before = test_open_descriptors();
    use_a_reactor();
    cr_assert_eq(test_open_descriptors(), before);
}

Test(lifetime, every_descriptor_of_a_reactor_is_close_on_exec)
{
    bool was_open[256];
    for (int i = 0; i < 256; i++)
        was_open[i] = fcntl(i, F_GETFD) >= 0;
    reactor_start();
    int descriptor, opened = 0;
    backend->descriptor(reactor, &descriptor);
    for (int i = 0; i < 256; i++) {
        int flags = fcntl(i, F_GETFD);
        if (flags >= 0 && !was_open[i]) {
            cr_assert(flags & FD_CLOEXEC, "descriptor %d", i);
            opened++;
        }
    }
    cr_assert_gt(opened, 0);
    reactor_end();
}

Test(lifetime, running_out_of_descriptors_at_any_point_is_a_status)
{
    skip_on_libkqueue();
    backend = backend_find(NULL);
    struct rlimit usual;
    cr_assert_eq(getrlimit(RLIMIT_NOFILE, &usual), 0);
    size_t before = test_open_descriptors();
    for (rlim_t most = 1;; most++) {
        cr_assert_eq(setrlimit(RLIMIT_NOFILE, &(struct rlimit){most, usual.rlim_max}), 0);
        msp_status status = backend->create(&reactor);
        cr_assert_eq(setrlimit(RLIMIT_NOFILE, &usual), 0);
        if (status == MSP_OK)
            break;
        assert_status(status, MSP_NO_DESCRIPTORS);
        cr_assert_eq(test_open_descriptors(), before);
    }
    reactor_end();
}

Test(lifetime, a_reactor_works_in_a_process_with_standard_input_closed)
{
    close(0);
    use_a_reactor();
}

ReactorTest(lifetime, a_forked_child_makes_its_own_reactor_and_leaves_its_parent_s_alone)
{
    struct pair pair = unix_pair();
    assert_ok(backend->arm(reactor, &pair.watch, READY_READ));
    cr_assert_eq(look(), 0);
    pid_t child = fork();
    if (child == 0) {
        use_a_reactor();
        send_byte(pair.peer);
        _exit(0);
    }
    int status;
    cr_assert_eq(waitpid(child, &status, 0), child);
    cr_assert_eq(status, 0);
    await_ready(&pair.watch, READY_READ);
    pair_end(&pair);
}

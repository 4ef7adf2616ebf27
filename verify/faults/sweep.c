#include "sweep.h"

#include "inventory.h"

#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#if TEST_UNDER_ASAN
#include <sanitizer/common_interface_defs.h>
#endif

enum {
    DEFAULT_PATIENCE = 60, /* seconds, after which a run has hung */
    MOST_SLEEPS = 3        /* of one site's, whose number depends on timing alone */
};

msp_runtime runtime;
msp_scope scope;
msp_cx cx;
struct test_waker waker;
unsigned char pattern[PATTERN_SIZE];
char scratch_path[PATH_MAX];

struct sweep {
    void (*scenario)(void);
    unsigned how;
    struct ledger *ledger;
    struct inventory before;
    FILE *log; /* a line for each injected failure, if FAULTS_LOG names a file */
    unsigned injected, reported, missed;
};

bool sweep_judge(msp_status status, msp_status expected, const char *call, const char *file, int line)
{
    if (status != expected && (status == MSP_OK || !inject_explains(status)))
        test_fail(file, line, test_show_statuses(call, status, expected), "no failure explains it");
    return status == expected;
}

void carry(msp_stream writer, msp_stream reader, size_t size)
{
    static unsigned char received[PATTERN_SIZE];
    size_t done = 0;
    WAITS(msp_read_exact(waker.cx, reader, received, size));
    DO(msp_write_all(cx, writer, pattern, size, &done));
    WOKEN(msp_read_exact(waker.cx, reader, received, size));
    cr_assert_arr_eq(received, pattern, size);
}

static _Noreturn void perform(const struct sweep *sweep, const struct plan *plan)
{
    const char *patience = getenv("FAULTS_PATIENCE");
    alarm(patience ? (unsigned)strtoul(patience, NULL, 10) : DEFAULT_PATIENCE);
    inject_prepare(sweep->ledger, plan);
    if (sweep->how & ON_A_STAGE) {
        runtime = test_runtime(2);
        scope = test_scope(runtime);
        cx = test_thread_cx(runtime);
        test_waker_start(&waker, runtime);
    }
    inject_start();
    sweep->scenario();
    inject_stop();
    if (sweep->how & ON_A_STAGE) {
        test_waker_end(&waker);
        assert_ok(msp_cx_release(cx));
        test_runtime_end(runtime);
    }
    inventory_check(&sweep->before);
    const struct failure *failure = injected(NULL);
    cr_assert(!failure || failure->nature != MUST_BE_REPORTED || sweep->ledger->reported,
              "the failure was never reported");
    _exit(EXIT_SUCCESS);
}

static const char *place_of(const struct call_site *site)
{
    static char text[256] = "?";
#if TEST_UNDER_ASAN
    __sanitizer_symbolize_pc(site->address, "%f, %s:%l", text, sizeof text);
#else
    (void)site;
#endif
    return text;
}

static void run(struct sweep *sweep, const struct plan *plan)
{
    sweep->ledger->injected = sweep->ledger->reported = 0;
    pid_t child = fork();
    if (child == 0)
        perform(sweep, plan);
    int status = 0;
    cr_assert_eq(waitpid(child, &status, 0), child);
    unlink(scratch_path);
    if (status == 0)
        return;
    const char *verdict = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM ? "hung" : "failed";
    const char *backend = getenv("MAINSPRING_BACKEND");
    cr_assert(plan->site, "on %s it %s with nothing injected", backend, verdict);
    cr_assert_fail("on %s it %s after call %u of %s from %s gave \"%s\"%s", backend, verdict, plan->nth,
                   plan->site->function, place_of(plan->site),
                   plan->failure->error == SHORT_COUNT ? "half" : strerror(plan->failure->error),
                   plan->lasting ? ", and others after it" : "");
}

static void try_failure(struct sweep *sweep, const struct plan *plan)
{
    run(sweep, plan);
    sweep->injected += sweep->ledger->injected != 0;
    sweep->missed += sweep->ledger->injected == 0;
    sweep->reported += sweep->ledger->reported != 0;
    if (sweep->log && sweep->ledger->injected)
        fprintf(sweep->log, "%s %td\n", plan->site->function, (char *)plan->site->address - (char *)pattern);
}

static void try_site(struct sweep *sweep, const struct call_site *site)
{
    unsigned calls = site->calls;
    if (strcmp(site->function, "syscall") == 0 && calls > MOST_SLEEPS)
        calls = MOST_SLEEPS;
    for (unsigned nth = 1; nth <= calls; nth++) {
        for (const struct failure *failure = site->failures; failure->error; failure++) {
            try_failure(sweep, &(struct plan){site, failure, nth, false});
            if (failure->nature == CAN_LAST)
                try_failure(sweep, &(struct plan){site, failure, nth, true});
        }
    }
}

static void try_all(struct sweep *sweep)
{
    memset(sweep->ledger, 0, sizeof *sweep->ledger);
    run(sweep, &(struct plan){0});
    for (size_t i = 0; i < MOST_SITES && sweep->ledger->sites[i].address; i++)
        try_site(sweep, &sweep->ledger->sites[i]);
}

void sweep(const char *name, void (*scenario)(void), unsigned how)
{
    struct sweep sweep = {.scenario = scenario, .how = how};
    sweep.ledger =
        mmap(NULL, sizeof *sweep.ledger, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    cr_assert(sweep.ledger != MAP_FAILED);
    if (getenv("FAULTS_LOG"))
        cr_assert_not_null(sweep.log = fopen(getenv("FAULTS_LOG"), "ae"));
    struct test_random random = test_random_seeded(1);
    test_random_fill(&random, pattern, sizeof pattern);
    char folder[PATH_MAX - sizeof "/scratch"];
    snprintf(folder, sizeof folder, "%s/mainspring-faults-XXXXXX", getenv("TMPDIR") ?: "/tmp");
    cr_assert_not_null(mkdtemp(folder));
    snprintf(scratch_path, sizeof scratch_path, "%s/scratch", folder);
    sweep.before = inventory_at_start();

    char backends[64], *rest = backends;
    snprintf(backends, sizeof backends, "%s", msp_backends());
    for (const char *backend; (backend = strsep(&rest, " "));) {
        if (strcmp(backend, "epoll") != 0 && !(how & ON_EACH_BACK_END && strcmp(backend, "libuv") == 0))
            continue;
        setenv("MAINSPRING_BACKEND", backend, 1);
        try_all(&sweep);
    }
    cr_assert_eq(rmdir(folder), 0);
    if (sweep.log)
        cr_assert_eq(fclose(sweep.log), 0);
    printf("%-34s %4u failures injected, %4u reported; %u runs did not make the call\n", name, sweep.injected,
           sweep.reported, sweep.missed);
    cr_assert_gt(sweep.reported, 0);
    cr_assert_gt(sweep.injected, sweep.missed);
}

#include "os/thread.h"

#include "os/error.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#if defined(__linux__)
#include <sys/prctl.h>
#elif defined(__FreeBSD__)
#include <pthread_np.h>
#endif

enum {
    /* Users' futures run here, so it is what a main thread gets. macOS and musl would give far less. */
    THREAD_STACK = 8 << 20,
    THREAD_GUARD = 64 << 10,
    /* Linux's default would make every timer 50 microseconds late. */
    TIMER_SLACK_NANOSECONDS = 1000,
};

struct start {
    void (*run)(void *);
    void *argument;
    char name[16];
};

static void *begin(void *allocated)
{
    struct start start = *(struct start *)allocated;
    free(allocated);
#if defined(__linux__)
    prctl(PR_SET_NAME, start.name, 0UL, 0UL, 0UL);
    prctl(PR_SET_TIMERSLACK, (unsigned long)TIMER_SLACK_NANOSECONDS, 0UL, 0UL, 0UL);
#elif defined(__APPLE__)
    pthread_setname_np(start.name);
#elif defined(__FreeBSD__)
    pthread_set_name_np(pthread_self(), start.name);
#endif
    start.run(start.argument);
    return NULL;
}

/* A thread inherits its creator's mask, so there is no moment at which it could take a signal. Faults stay
 * open: blocked, they would end the process without running the program's handler. */
static int create_with_signals_blocked(const pthread_attr_t *attributes, struct start *start)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS, SIGABRT};
    sigset_t blocked, before;
    sigfillset(&blocked);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    pthread_t thread;
    int error = pthread_create(&thread, attributes, begin, start);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

msp_status os_thread_start(const char *name, void (*run)(void *), void *argument)
{
    struct start *start = malloc(sizeof *start);
    if (!start)
        return MSP_NO_MEMORY;
    *start = (struct start){.run = run, .argument = argument};
    memcpy(start->name, name, strnlen(name, sizeof start->name - 1));

    pthread_attr_t attributes;
    int error = pthread_attr_init(&attributes);
    if (!error) {
        size_t usual = 0;
        pthread_attr_getstacksize(&attributes, &usual);
        if (usual < THREAD_STACK)
            pthread_attr_setstacksize(&attributes, THREAD_STACK);
        pthread_attr_setguardsize(&attributes, THREAD_GUARD);
        pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
        error = create_with_signals_blocked(&attributes, start);
        pthread_attr_destroy(&attributes);
    }
    if (error)
        free(start);
    return error == EAGAIN ? MSP_LIMIT : os_status(error);
}

void os_after_fork(void (*forget)(void))
{
    pthread_atfork(NULL, NULL, forget);
}

#include "os/catcher.h"

#include "os/checkers.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>

/* The bell is a semaphore: a handler may post one, and unlike a descriptor it needs no closing, which a
 * handler that is still running would race with. macOS has no unnamed POSIX ones. */
#ifdef __APPLE__
#include <mach/mach.h>

static semaphore_t bell;

static bool make_bell(void)
{
    return semaphore_create(mach_task_self(), &bell, SYNC_POLICY_FIFO, 0) == KERN_SUCCESS;
}

static void post_bell(void)
{
    semaphore_signal(bell);
}

static bool take_bell(void)
{
    return semaphore_wait(bell) == KERN_SUCCESS;
}
#else
#include <semaphore.h>

static sem_t bell;

static bool make_bell(void)
{
    return sem_init(&bell, 0, 0) == 0;
}

static void post_bell(void)
{
    sem_post(&bell);
}

static bool take_bell(void)
{
    return sem_wait(&bell) == 0;
}
#endif

/* ThreadSanitizer puts a handler off until its thread next calls into it, which one that sleeps in a futex
 * would never do if the sleep were restarted. */
#if WITH_TSAN
enum { HANDLER_FLAGS = SA_ONSTACK };
#else
enum { HANDLER_FLAGS = SA_ONSTACK | SA_RESTART };
#endif

static _Atomic bool rung; /* so that a storm of signals posts once */
static _Atomic uint64_t arrivals[LAST_SIGNAL + 1];

/* Serialised by the caller. */
static bool have_bell;
static uint32_t users[LAST_SIGNAL + 1];
static struct sigaction earlier[LAST_SIGNAL + 1];

void catcher_ring_bell(void)
{
    if (!atomic_exchange(&rung, true))
        post_bell();
}

void catcher_await_bell(void)
{
    if (take_bell())
        atomic_store(&rung, false);
}

static void on_signal(int number)
{
    int error = errno;
    atomic_fetch_add(&arrivals[number], 1);
    catcher_ring_bell();
    errno = error;
}

/* Returning from the handler of a fault would only repeat the fault. */
static bool catchable(int number)
{
    return number >= 1 && number <= LAST_SIGNAL && number != SIGKILL && number != SIGSTOP &&
           number != SIGSEGV && number != SIGBUS && number != SIGFPE && number != SIGILL;
}

msp_status catcher_add(int number)
{
    if (!catchable(number))
        return MSP_BAD_ARGUMENT;
    if (!have_bell && !make_bell())
        return MSP_LIMIT;
    have_bell = true;
    if (users[number] == 0) {
        struct sigaction ours = {.sa_handler = on_signal, .sa_flags = HANDLER_FLAGS};
        sigfillset(&ours.sa_mask);
        /* In two calls, so that a fork on another thread never finds ours in place and `earlier` unset. */
        if (sigaction(number, NULL, &earlier[number]) != 0 || sigaction(number, &ours, NULL) != 0)
            return MSP_BAD_ARGUMENT;
    }
    users[number]++;
    return MSP_OK;
}

static void restore(int number)
{
    struct sigaction current;
    if (sigaction(number, NULL, &current) == 0 && current.sa_handler == on_signal)
        sigaction(number, &earlier[number], NULL);
}

void catcher_remove(int number)
{
    if (--users[number] == 0)
        restore(number);
}

uint64_t catcher_arrivals(int number)
{
    return atomic_load(&arrivals[number]);
}

void catcher_admit(void)
{
    sigset_t blocked;
    sigfillset(&blocked);
    for (int number = 1; number <= LAST_SIGNAL; number++)
        if (users[number])
            sigdelset(&blocked, number);
    pthread_sigmask(SIG_SETMASK, &blocked, NULL);
}

void catcher_forget(void)
{
    for (int number = 1; number <= LAST_SIGNAL; number++) {
        restore(number);
        users[number] = 0;
    }
    have_bell = false;
    atomic_store(&rung, false);
}

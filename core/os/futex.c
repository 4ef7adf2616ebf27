/* Sleeping on a word, within one process. errno is kept, since a lock may be taken or released between a
 * system call and the look at its error. */
#include "base/host.h"
#include "os/clock.h"

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>

#if defined(__linux__)

#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

static void sleep_on(void *word, uint32_t expected, uint64_t deadline)
{
    struct timespec at = os_timespec(deadline);
    syscall(SYS_futex, word, FUTEX_WAIT_BITSET_PRIVATE, expected, deadline == NEVER ? NULL : &at, NULL,
            FUTEX_BITSET_MATCH_ANY);
}

static void wake_on(void *word, bool all)
{
    syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, all ? INT32_MAX : 1);
}

#elif defined(__FreeBSD__)

#include <sys/types.h>

#include <sys/umtx.h>

static void sleep_on(void *word, uint32_t expected, uint64_t deadline)
{
    struct _umtx_time at = {
        ._timeout = os_timespec(deadline), ._flags = UMTX_ABSTIME, ._clockid = CLOCK_MONOTONIC};
    if (deadline == NEVER)
        _umtx_op(word, UMTX_OP_WAIT_UINT_PRIVATE, expected, NULL, NULL);
    else
        _umtx_op(word, UMTX_OP_WAIT_UINT_PRIVATE, expected, (void *)sizeof at, &at);
}

static void wake_on(void *word, bool all)
{
    _umtx_op(word, UMTX_OP_WAKE_PRIVATE, all ? INT32_MAX : 1, NULL, NULL);
}

#elif defined(__APPLE__)

/* No public header declares these, but libc++ is built on them. The public equivalent needs macOS 14.4. */
int __ulock_wait(uint32_t operation, void *word, uint64_t expected, uint32_t microseconds);
int __ulock_wake(uint32_t operation, void *word, uint64_t unused);
enum { COMPARE_AND_WAIT = 1, WAKE_ALL = 0x100 };

static void sleep_on(void *word, uint32_t expected, uint64_t deadline)
{
    uint64_t microseconds = 0; /* which means for ever */
    if (deadline != NEVER) {
        microseconds = (os_time_until(deadline) + 999) / 1000;
        if (microseconds == 0)
            return;
    }
    __ulock_wait(COMPARE_AND_WAIT, word, expected,
                 microseconds < UINT32_MAX ? (uint32_t)microseconds : UINT32_MAX);
}

static void wake_on(void *word, bool all)
{
    while (__ulock_wake(COMPARE_AND_WAIT | (all ? WAKE_ALL : 0), word, 0) < 0 && errno == EINTR)
        continue;
}

#else
#error "This system's way to sleep on a word is not known."
#endif

void host_wait(_Atomic uint32_t *word, uint32_t expected, uint64_t deadline)
{
    int error = errno;
    sleep_on((void *)word, expected, deadline);
    errno = error;
}

static void wake(_Atomic uint32_t *word, bool all)
{
    int error = errno;
    wake_on((void *)word, all);
    errno = error;
}

void host_wake(_Atomic uint32_t *word)
{
    wake(word, false);
}

void host_wake_all(_Atomic uint32_t *word)
{
    wake(word, true);
}

#include "sched/thread.h"

#include "os/coroutine.h"
#include "os/thread.h"
#include "sched/wakeups.h"

FAST_THREAD_LOCAL struct thread this_thread;

/* Opaque to the compiler, which would otherwise keep the address across a fiber's switch. */
__attribute__((noinline)) struct thread *thread_self(void)
{
    struct thread *thread = &this_thread;
    __asm__ volatile("" : "+r"(thread));
    return thread;
}

static void forget(void)
{
    this_thread = (struct thread){0};
}

void threads_prepare(void)
{
    static _Atomic bool prepared;
    if (!atomic_exchange(&prepared, true))
        os_after_fork(forget);
}

void callback_run(msp_drop_fn callback, void *user)
{
    if (!callback)
        return;
    struct thread *thread = thread_self();
    if (!thread->fiber) {
        callback(user);
        return;
    }
    thread->callback = callback;
    thread->callback_user = user;
    coroutine_suspend(thread->fiber);
}

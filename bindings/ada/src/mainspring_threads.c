/* What a thread that C created needs before it runs Ada, in terms that differ between systems. */
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

enum { SIGNAL_STACK_SIZE = 128 * 1024 };

struct guest {
    void (*farewell)(void);
    int has_stack;
    char stack[SIGNAL_STACK_SIZE];
};

static pthread_once_t once = PTHREAD_ONCE_INIT;
static pthread_key_t key; /* this and `has_key` are written under `once` */
static int has_key;

static void leave(void *argument)
{
    struct guest *guest = argument;
    guest->farewell();
    if (guest->has_stack)
        (void)sigaltstack(&(stack_t){.ss_flags = SS_DISABLE, .ss_size = SIGNAL_STACK_SIZE}, NULL);
    free(guest);
}

static void make_key(void)
{
    has_key = pthread_key_create(&key, leave) == 0;
}

/* Calls `farewell` when the calling thread ends, and gives the thread a stack for signals, without which
 * GNAT cannot turn a stack overflow into Storage_Error. Short of memory, the thread does without both. */
void mainspring_ada_host_thread(void (*farewell)(void));
void mainspring_ada_host_thread(void (*farewell)(void))
{
    (void)pthread_once(&once, make_key);
    struct guest *guest = has_key ? malloc(sizeof *guest) : NULL;
    if (!guest || pthread_setspecific(key, guest) != 0) {
        free(guest);
        return;
    }
    stack_t present;
    guest->farewell = farewell;
    guest->has_stack =
        sigaltstack(NULL, &present) == 0 && (present.ss_flags & SS_DISABLE) &&
        sigaltstack(&(stack_t){.ss_sp = guest->stack, .ss_size = sizeof guest->stack}, NULL) == 0;
}

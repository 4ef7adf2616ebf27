/* A sweep runs a scenario once to count its calls, then once more, in a new process, for each call and each
 * way in which that call can fail.
 *
 * A scenario is straight-line code. A step may fail only with the status of the injected failure, and must
 * then succeed when it is repeated: a call that is refused has changed nothing. At the end the process must
 * hold no more than at the start. */
#ifndef FAULTS_SWEEP_H
#define FAULTS_SWEEP_H

#include "inject.h"

/* A scenario ON_A_STAGE finds these ready, on a runtime with two workers. */
extern msp_runtime runtime;
extern msp_scope scope;
extern msp_cx cx; /* the thread's */
extern struct test_waker waker;

enum { BARE = 0, ON_A_STAGE = 1, ON_EACH_BACK_END = 2 };

void sweep(const char *name, void (*scenario)(void), unsigned how);

#define SCENARIO(name, how)                                                                                  \
    static void name(void);                                                                                  \
    Test(sweep, name, .timeout = 600)                                                                        \
    {                                                                                                        \
        sweep(#name, name, how);                                                                             \
    }                                                                                                        \
    static void name(void)

/* Whether the call gave what was expected. If not, the injected failure must explain it. */
#define GAVE(call, expected) sweep_judge(call, expected, #call, __FILE__, __LINE__)
bool sweep_judge(msp_status status, msp_status expected, const char *call, const char *file, int line);

/* A shortage may have spoilt several things, each of which is then reported. */
#define EXPECT(call, expected)                                                                               \
    for (unsigned failures = 1; !GAVE(call, expected); failures++)                                           \
    cr_assert_leq(failures, inject_count(), "%s still fails when it is repeated", #call)

#define DO(call) EXPECT(call, MSP_OK)

/* For calls on `waker.cx`, so that a wait is certainly registered and its wake certainly needed. */
#define WAITS(call)                                                                                          \
    do {                                                                                                     \
        assert_ok(msp_cx_reset(waker.cx));                                                                   \
        waker.wakes = 0;                                                                                     \
        EXPECT(call, MSP_PENDING);                                                                           \
    } while (0)

#define AFTER_WAKES(call)                                                                                    \
    ({                                                                                                       \
        msp_status after_wakes;                                                                              \
        do {                                                                                                 \
            test_waker_await(&waker, 1);                                                                     \
            waker.wakes = 0;                                                                                 \
        } while ((after_wakes = (call)) == MSP_PENDING);                                                     \
        waker.wakes = 1; /* so that a failed call is repeated at once */                                     \
        after_wakes;                                                                                         \
    })

#define WOKEN(call) DO(AFTER_WAKES(call))

/* Bytes that differ from their neighbours, to send and to compare with. */
enum { PATTERN_SIZE = 1 << 20 };
extern unsigned char pattern[PATTERN_SIZE];

/* The writer sends `size` bytes of the pattern to a reader that is waiting, and they arrive. */
void carry(msp_stream writer, msp_stream reader, size_t size);

/* A path in a folder that is the sweep's own. Nothing is there when a scenario starts. */
extern char scratch_path[];

/* Runs a statement of the scenario's own, such as a system call, with nothing injected. */
#define UNHARMED(statement)                                                                                  \
    do {                                                                                                     \
        inject_stop();                                                                                       \
        statement;                                                                                           \
        inject_start();                                                                                      \
    } while (0)

#endif

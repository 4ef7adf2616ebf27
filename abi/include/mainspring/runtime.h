/* A runtime is a set of workers, each with a run queue, a reactor and timers. */
#ifndef MAINSPRING_RUNTIME_H
#define MAINSPRING_RUNTIME_H

#include "simulation.h"

enum { MSP_MAX_WORKERS = 1024 };

enum {
    /* Worker 0 is not a thread of the library's, but whichever thread blocks on one of the runtime's
     * contexts or calls msp_runtime_step. */
    MSP_RUNTIME_HOSTED = 1,
    /* When every task waits and no timer, descriptor or job can wake one, msp_run cancels its tasks and
     * returns MSP_DEADLOCK. Only for programs in which no outside thread wakes a task. */
    MSP_RUNTIME_DETECT_DEADLOCK = 2
};

typedef struct msp_runtime_options {
    size_t size;
    uint32_t workers;          /* default: one for each processor that the process may use; 1 if hosted */
    uint32_t flags;            /* MSP_RUNTIME_ flags */
    const char *backend;       /* default: MAINSPRING_BACKEND, else the platform's own */
    uint32_t blocking_threads; /* the most threads in the pool for blocking calls; default 64 */
    uint32_t blocking_queue;   /* the most jobs that wait for one of them; default 1024 */
    uint64_t blocking_idle;    /* nanoseconds after which an idle one ends; default 10 s */
    /* Optional. It makes the default back end "simulated", which by default has one worker. */
    const msp_simulation_options *simulation;
} msp_runtime_options;

typedef struct msp_runtime_report {
    size_t size;
    const char *backend; /* static text */
    uint64_t workers;
    uint64_t tasks; /* that have not ended */
    uint64_t jobs;  /* blocking jobs that are queued or running */
} msp_runtime_report;

/* Counts are since the runtime was made. */
typedef struct msp_worker_report {
    size_t size;
    uint64_t polls;
    uint64_t tasks_ended;
    uint64_t steals;            /* tasks taken from other workers */
    uint64_t overflows;         /* tasks moved to the global queue because the local one was full */
    uint64_t global_operations; /* times that it locked the global queue */
    uint64_t sleeps;
    uint64_t rescues;      /* times that it was stuck, and another thread served in its place */
    uint64_t queue_depth;  /* ready tasks, now */
    uint64_t longest_wait; /* nanoseconds from ready to polled, by a clock that is read every few polls */
} msp_worker_report;

typedef struct msp_long_poll_report {
    size_t size;
    uint64_t task; /* the number that its handle is, as in a dump */
    uint64_t worker;
    uint64_t held;    /* nanoseconds that the poll has taken so far, at least */
    const char *name; /* as in a dump: printable, and empty if it has none */
} msp_long_poll_report;

/* The report is borrowed for the call. It runs on the thread that rescues stuck workers, so it must be quick,
 * and cannot block on a context. */
typedef void (*msp_long_poll_fn)(const msp_long_poll_report *report, void *user);

/* The names of the back ends that are built in, separated by spaces. Any thread. The text is static. */
MSP_API const char *msp_backends(void);

/* Makes a runtime and starts its workers. Any thread. The caller releases it. MSP_NO_SUCH_BACKEND, whose
 * message lists those that there are; MSP_BAD_OPTION past MSP_MAX_WORKERS, or for `simulation`
 * with another back end; MSP_NO_DESCRIPTORS; MSP_WRONG_STATE on a thread whose simulated runtime is still
 * open; MSP_WRONG_CONTEXT for a simulated one inside a task; with MAINSPRING_TRACE, as msp_file_open. */
MSP_API msp_status msp_runtime_create(const msp_runtime_options *options, msp_runtime *runtime);

/* Gives the scope at the root of the runtime's tree, borrowed. Its tasks are independent, and joining it
 * waits for a moment with no task. Any thread. */
MSP_API msp_status msp_runtime_scope(msp_runtime runtime, msp_scope *scope);

/* Shuts down: refuses new tasks, cancels all others, and waits for them, for blocking jobs and for the
 * workers to end. After MSP_TIMED_OUT shutdown goes on, and msp_runtime_inspect says what is left. Waits. A
 * thread that blocks here runs a hosted runtime's tasks, whichever runtime its context has. MSP_SELF_JOIN
 * from one of the runtime's own tasks. */
MSP_API msp_status msp_runtime_close(msp_cx cx, msp_runtime runtime);

/* Starts shutdown if msp_runtime_close has not, and ends the handle. The runtime frees itself when its
 * tasks have ended and its contexts and scopes are released. If it is hosted, its cancelled tasks may run
 * on the calling thread first; those that still wait get a thread of the library's. Any thread. */
MSP_API msp_status msp_runtime_release(msp_runtime runtime);

/* Lets a hosted runtime's worker 0 look at its reactor and timers and poll its ready tasks once, without
 * blocking. Any thread. MSP_UNSUPPORTED unless hosted or simulated, MSP_BUSY while another thread is that
 * worker, MSP_WRONG_CONTEXT inside a task, MSP_CLOSED once it has shut down. A simulation with nothing
 * ready moves its clock on instead. */
MSP_API msp_status msp_runtime_step(msp_runtime runtime);

/* Gives a descriptor that is readable whenever a hosted runtime should be stepped, timers included. The
 * runtime owns it: poll it, and never read or close it. Threads and statuses as msp_runtime_step, and
 * MSP_NO_DESCRIPTORS. */
MSP_API msp_status msp_runtime_descriptor(msp_runtime runtime, int32_t *descriptor);

/* Describes the runtime. Any thread. */
MSP_API msp_status msp_runtime_inspect(msp_runtime runtime, msp_runtime_report *report);

/* Describes one worker. Any thread. MSP_BAD_ARGUMENT if there is no such worker. */
MSP_API msp_status msp_worker_inspect(msp_runtime runtime, uint32_t worker, msp_worker_report *report);

/* Has `callback` told, once and while it lasts, of each poll that holds its worker for `threshold`
 * nanoseconds. Polls are looked at every 4 ms. `drop` (optional) gets `user` after the last call, before
 * msp_runtime_close returns. Any thread. MSP_BAD_ARGUMENT if `threshold` is zero; MSP_WRONG_STATE the second
 * time; MSP_CLOSED; MSP_UNSUPPORTED if the runtime is simulated. */
MSP_API msp_status msp_runtime_on_long_poll(msp_runtime runtime, uint64_t threshold,
                                            msp_long_poll_fn callback, msp_drop_fn drop, void *user);

#endif

#ifndef FILES_HELPERS_H
#define FILES_HELPERS_H

#include "support/support.h"

#include <stdbool.h>
#include <string.h>
#include <unistd.h>

/* Each test has these between `set_up` and `tear_down`, and runs in an empty directory of its own. The
 * runtime has one worker, and one thread in its pool. */
extern msp_runtime runtime;
extern msp_cx cx;

void set_up(void);
void tear_down(void);

#define FIXED_TEST(suite, promise) Test(suite, promise, .init = set_up, .fini = tear_down)

/* Shuts `runtime` down before the test's end. */
void end_runtime(void);

void put_file(const char *path, const void *bytes, size_t size);
void assert_file_holds(const char *path, const void *bytes, size_t size);

/* The caller frees them. */
char *random_bytes(size_t size, uint64_t seed);

msp_stream open_file(const char *path, uint32_t flags);
msp_status open_status(const char *path, uint32_t flags);
msp_stream stream_from(int descriptor);
void close_and_release(msp_stream stream);

void write_text(msp_stream stream, const char *text);
void assert_reads(msp_stream stream, const char *text);
void assert_at_end(msp_stream stream);

/* A pseudo-terminal that passes bytes unchanged. */
struct terminal {
    int master, slave;
};

struct terminal open_terminal(void);

/* Keeps the pool's thread in a write to a device that nobody reads, as a slow disk would. */
void stall_pool(void);
void resume_pool(void);

enum context_kind { ON_THREAD, ON_FIBER, ON_FUTURE, ON_WAKER, CONTEXT_KINDS };

/* Repeats `operation` on a context of that kind, with that deadline, until it is not pending. */
msp_status finish_on(enum context_kind kind, uint64_t deadline, msp_poll_fn operation, void *state);

/* Evaluates to the status of `call` on `cx` with a deadline in the past. */
#define TRIED(call) (msp_cx_set_deadline(cx, MSP_TRY), untried(call))
msp_status untried(msp_status status);

#endif

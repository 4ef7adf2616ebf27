/* What the scenarios share. */
#ifndef SCENARIOS_SUPPORT_H
#define SCENARIOS_SUPPORT_H

#include "base/host.h"
#include "explorer.h"
#include "mainspring.h"

#define OK(call) expect(call, MSP_OK, MSP_OK, __FILE__, __LINE__)
#define IS(call, status) expect(call, status, status, __FILE__, __LINE__)

/* Whether the call gave the first status. Any but these two fails. */
#define EITHER(call, first, second) expect(call, first, second, __FILE__, __LINE__)

bool expect(msp_status status, msp_status first, msp_status second, const char *file, int line);

/* Explores the functions running side by side, each on a thread, until all have returned. */
#define TOGETHER(...) together((void (*const[])(void)){__VA_ARGS__, NULL})
void together(void (*const *bodies)(void));

/* For a scenario's own bookkeeping. Relaxed, so that it orders nothing and hides no race. */
typedef _Atomic uint32_t counter;
#define COUNT(counter) atomic_fetch_add_explicit(&(counter), 1, memory_order_relaxed)
#define UNCOUNT(counter) atomic_fetch_sub_explicit(&(counter), 1, memory_order_relaxed)
#define VALUE(counter) atomic_load_explicit(&(counter), memory_order_relaxed)

/* Counts and wakes; blocks the thread, even a worker, until the count is reached. These do order memory. */
void announce(counter *count);
void await_count(counter *count, uint32_t least);

/* As callbacks, on the counter that they are given. */
void announce_call(void *count);
void count_call(void *count);

/* Blocks the thread for a second, in which the others do all that they can. */
void let_settle(void);
void block_for(uint64_t nanoseconds);

msp_cx thread_cx(msp_runtime on);

/* A waker that announces each wake on `wakes`. */
msp_cx waker_cx(msp_runtime on, counter *wakes);

/* Futures: one that ends at once, and one that waits to be woken. */
msp_status finish_at_once(msp_cx cx, void *state);
msp_status park_once(msp_cx cx, void *state);

/* The scenario's runtime, its root scope, and a thread's context on it for the first thread. */
extern msp_runtime runtime;
extern msp_scope root;
extern msp_cx main_cx;

/* Makes those, and lets the workers fall asleep. Until runtime_end, whenever every thread is blocked there
 * must be no backlog beside a sleeping worker. */
void runtime_begin(uint32_t workers, uint32_t flags);
void runtime_begin_with(msp_runtime_options options);

/* Stops exploring, and closes and releases them. */
void runtime_end(void);

/* Joins the task, releases it, and returns its outcome. */
msp_status outcome_of(msp_cx cx, msp_task task);

/* reactor.c. There is one descriptor to watch, which stays readable once it is. */
void descriptor_become_readable(void);
bool descriptor_is_readable(void);

/* Blocks as an event loop would on the descriptor of msp_runtime_descriptor. */
void await_runtime_descriptor(void);

#endif

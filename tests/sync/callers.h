/* Callers for tests that go one step at a time: three wakers, and a context that never waits. */
#ifndef SYNC_CALLERS_H
#define SYNC_CALLERS_H

#include "support/support.h"

extern struct test_waker first, second, third;
extern msp_cx trying;

void callers_start(void);
void callers_end(void);

/* Whether the waker has been woken since this was last asked. */
bool woken(struct test_waker *waker);

#define StepTest(suite, promise) Test(suite, promise, .init = callers_start, .fini = callers_end)

#endif

/* A promise is settled once, with an outcome and a value, and awaited by any number of contexts. It belongs
 * to no runtime. */
#ifndef MAINSPRING_PROMISE_H
#define MAINSPRING_PROMISE_H

#include "base.h"

typedef struct msp_promise_handle *msp_promise;

/* Makes a promise. Any thread. The caller releases it. */
MSP_API msp_status msp_promise_create(msp_promise *promise);

/* Settles the promise with the outcome MSP_OK. From then on it owns `value`, which may be null, and passes it
 * to `drop` (optional) when it is released. Any thread. MSP_ALREADY_RESOLVED if it was settled before. */
MSP_API msp_status msp_promise_resolve(msp_promise promise, void *value, msp_drop_fn drop);

/* As msp_promise_resolve, with the outcome `failure`; `value` can carry the details. Any thread. Also
 * MSP_BAD_ARGUMENT if `failure` is MSP_OK or MSP_PENDING. */
MSP_API msp_status msp_promise_fail(msp_promise promise, msp_status failure, void *value, msp_drop_fn drop);

/* Waits until the promise is settled, and gives its outcome and its value (both optional). The value is
 * borrowed until `promise` is released. Any number of contexts may await, any number of times. */
MSP_API msp_status msp_promise_wait(msp_cx cx, msp_promise promise, msp_status *outcome, void **value);

/* Ends the promise and drops its value. A waiter that has not yet taken the value gets MSP_CLOSED, even if
 * the promise was settled. Any thread. */
MSP_API msp_status msp_promise_release(msp_promise promise);

#endif

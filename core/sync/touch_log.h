/* An attempt's log: the variables that it has touched, in order and by handle, and the values that it has
 * written. It is the transaction's own. All zeroes is empty. Clearing it costs what it holds, not what it
 * once held. */
#ifndef SYNC_TOUCH_LOG_H
#define SYNC_TOUCH_LOG_H

#include "sync/variable.h"

struct touch_log {
    struct touch *touches;
    uint32_t *buckets;        /* chains through `touch.next`: an index plus one, or zero */
    uint32_t count, capacity; /* the capacity, of both arrays, is zero or a power of two */
    unsigned char *values;
    size_t used, room; /* bytes of `values` */
};

struct touch *touch_log_find(const struct touch_log *log, uint64_t handle);

/* Adds a touch that is neither read nor written yet, and may move the others. MSP_LIMIT, MSP_NO_MEMORY. */
msp_status touch_log_add(struct touch_log *log, struct variable *variable, uint64_t handle,
                         struct touch **touch);

/* Makes room for `size` more bytes of values, and returns where they would go; null without memory. */
unsigned char *touch_log_reserve(struct touch_log *log, size_t size);

void touch_log_clear(struct touch_log *log);
void touch_log_destroy(struct touch_log *log);

#endif

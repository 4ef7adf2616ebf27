/* A set of keyed values. It never changes once it is shared, so a child inherits it by reference. */
#ifndef SCHED_LOCAL_H
#define SCHED_LOCAL_H

#include "base/status.h"

/* Null is the empty set. */
struct locals;

struct locals *locals_share(struct locals *locals);

/* These two may run the user's drop functions: hold no lock. */
void locals_release(struct locals *locals);
msp_status locals_set(struct locals **locals, const void *key, void *value, msp_drop_fn drop);

msp_status locals_get(const struct locals *locals, const void *key, void **value);

#endif

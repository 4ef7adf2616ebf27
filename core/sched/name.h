/* The names of tasks and scopes, in a slab so that naming a task needs no malloc. */
#ifndef SCHED_NAME_H
#define SCHED_NAME_H

#include "base/object.h"
#include "mainspring/task.h"

#include <string.h>

struct name {
    struct object slot;
    char text[MSP_MAX_NAME + 1];
};

/* Null text gives a null name. */
static inline msp_status name_create(const char *text, struct name **name)
{
    *name = text ? object_create(KIND_NAME, sizeof **name) : NULL;
    if (*name)
        memcpy((*name)->text, text, strnlen(text, MSP_MAX_NAME));
    return text && !*name ? MSP_NO_MEMORY : MSP_OK;
}

static inline void name_free(struct name *name)
{
    if (name)
        object_free(KIND_NAME, &name->slot);
}

#endif

/* Address space for stacks, each with a guard below it. Any thread; every call may enter the kernel. */
#ifndef OS_STACK_H
#define OS_STACK_H

#include "base/status.h"

enum {
    SMALLEST_STACK = 16 << 10,
    DEFAULT_STACK = 256 << 10,
    LARGEST_STACK = 1 << 30,
    /* Sizes are rounded up to a power of two, which costs only address space. A class is one such size. */
    STACK_CLASSES = 17,
    /* Code compiled without stack probes can step over a guard with one frame that is larger. */
    STACK_GUARD = 64 << 10,
    /* Every stack has at least this much room beyond its class's size. */
    STACK_HEADROOM = 4 << 10,
};

struct stack {
    char *low, *high;
    struct chunk *chunk;
};

/* `size` is at most LARGEST_STACK. */
static inline unsigned stack_class(size_t size)
{
    return size <= SMALLEST_STACK ? 0 : 64U - (unsigned)__builtin_clzll((size - 1) / SMALLEST_STACK);
}

static inline size_t stack_class_size(unsigned size_class)
{
    return (size_t)SMALLEST_STACK << size_class;
}

/* MSP_NO_MEMORY; MSP_LIMIT when the system allows no more guards. */
msp_status stack_allocate(unsigned size_class, struct stack *stack);

/* Returns the stack's memory to the system. */
void stack_free(struct stack stack);

#endif

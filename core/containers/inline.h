/* Hints that the containers' speed depends on. None changes behaviour, so the prover is spared them. */
#ifndef CONTAINERS_INLINE_H
#define CONTAINERS_INLINE_H

#include <stdbool.h>

#ifdef __FRAMAC__
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define LIKELY(condition) (condition)
#define OPAQUE(variable)
#define UNROLLED(times)
#define PREFETCH(address)
#else
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define LINE_ALIGNED __attribute__((aligned(64)))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define PREFETCH(address) __builtin_prefetch(address)
#define PRAGMA(text) _Pragma(#text)
#define UNROLLED(times) PRAGMA(GCC unroll times)
/* The compiler forgets how the variable was computed, so it cannot keep the parts to compute it again. */
#define OPAQUE(variable) __asm__("" : "+r"(variable))

/* LIKELY, as a branch of its own: GCC would merge it with its neighbours, in twice the instructions. */
static ALWAYS_INLINE bool likely_alone(bool condition)
{
    __asm__ volatile("");
    return LIKELY(condition);
}
#endif

#endif

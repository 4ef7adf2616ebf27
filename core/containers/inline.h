/* Hints that the containers' speed depends on. None changes behaviour, so the prover is spared them. */
#ifndef CONTAINERS_INLINE_H
#define CONTAINERS_INLINE_H

#ifdef __FRAMAC__
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define LIKELY(condition) (condition)
#define PREFETCH(address)
#else
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define PREFETCH(address) __builtin_prefetch(address)
#endif

#endif

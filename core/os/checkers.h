/* Which checking tools this build can talk to. Each macro is 0 or 1. */
#ifndef OS_CHECKERS_H
#define OS_CHECKERS_H

#ifdef __has_feature
#define COMPILER_HAS(feature) __has_feature(feature)
#else
#define COMPILER_HAS(feature) 0
#endif

#if defined(__SANITIZE_ADDRESS__) || COMPILER_HAS(address_sanitizer)
#define WITH_ASAN 1
#include <sanitizer/asan_interface.h>
#else
#define WITH_ASAN 0
#endif

#if defined(__SANITIZE_THREAD__) || COMPILER_HAS(thread_sanitizer)
#define WITH_TSAN 1
#include <sanitizer/tsan_interface.h>
#else
#define WITH_TSAN 0
#endif

/* Valgrind's requests are a few idle instructions outside it, and need no library. */
#if __has_include(<valgrind/memcheck.h>)
#define WITH_VALGRIND 1
#else
#define WITH_VALGRIND 0
#endif

#endif

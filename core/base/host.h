/* What base/ needs from the system. os/ defines these, so that includes still point one way. */
#ifndef BASE_HOST_H
#define BASE_HOST_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

/* A deadline that never passes. Inside the library zero is simply a time in the past. */
#define NEVER UINT64_MAX

/* Sleeps while `*word` is `expected`, until host_wake or the monotonic `deadline`. May return early. */
void host_wait(_Atomic uint32_t *word, uint32_t expected, uint64_t deadline);

/* Wakes one, or all, of the threads that sleep on `word`. It does not read the word. */
void host_wake(_Atomic uint32_t *word);
void host_wake_all(_Atomic uint32_t *word);

/* A number from 1 to 255 that differs between the copies of the library in a process, and between a
 * process and its forked child. The first call arranges for objects_forget_all to run in such a child. */
uint8_t host_tag(void);

/* Unpredictable bits, different at each call. In a simulation they follow from the seed. */
uint64_t host_entropy(void);

enum { HUGE_PAGE = 2 << 20 };

/* Asks for these whole huge pages to be backed as such. It is only advice, which some systems do not take. */
void host_advise_huge(void *start, size_t size);

/* Tells the processor that this thread is spinning. */
void host_relax(void);

/* Lets another thread have this processor, if one is waiting for it. */
void host_yield(void);

#endif

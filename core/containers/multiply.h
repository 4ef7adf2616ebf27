/* The whole product of two words. Frama-C has no 128-bit type, so it takes the contract on trust. */
#ifndef CONTAINERS_MULTIPLY_H
#define CONTAINERS_MULTIPLY_H

#include <stdint.h>

struct product {
    uint64_t low, high;
};

#ifdef __FRAMAC__
/*@ terminates \true;
    assigns \nothing;
    ensures \result.high == a * b / 0x10000000000000000 && \result.low == a * b % 0x10000000000000000; */
struct product multiply(uint64_t a, uint64_t b);
#elif defined(__x86_64__) && !defined(__clang__)
/* GCC saves a register to find a pair for a 128-bit number. Restoring it can wait for an insert's stores,
 * whose addresses come late, and then one insert no longer overlaps the next. */
static inline struct product multiply(uint64_t a, uint64_t b)
{
    struct product product;
    __asm__("mulq %3" : "=a"(product.low), "=d"(product.high) : "%0"(a), "rm"(b) : "cc");
    return product;
}
#else
static inline struct product multiply(uint64_t a, uint64_t b)
{
    unsigned __int128 product = (unsigned __int128)a * b;
    return (struct product){(uint64_t)product, (uint64_t)(product >> 64)};
}
#endif

#endif

/* Inputs for the sorts. */
#ifndef TESTS_CONTAINERS_PATTERNS_H
#define TESTS_CONTAINERS_PATTERNS_H

#include "support/support.h"

enum pattern { RANDOM, RISING, FALLING, EQUAL, FEW, ORGAN_PIPE, SAW, NEARLY_RISING, EXTREMES, PATTERNS };

static inline uint64_t pattern_at(enum pattern pattern, size_t i, size_t count, struct test_random *random)
{
    static const uint64_t extremes[] = {0,          1,         INT32_MAX,  1ULL << 31,
                                        UINT32_MAX, INT64_MAX, 1ULL << 63, ~0ULL};
    switch (pattern) {
    case RISING:
        return i;
    case FALLING:
        return count - i;
    case EQUAL:
        return 7;
    case FEW:
        return test_random_below(random, 4);
    case ORGAN_PIPE:
        return i < count / 2 ? i : count - i;
    case SAW:
        return i % 37;
    case NEARLY_RISING:
        return test_random_below(random, 50) ? i : test_random_below(random, count);
    case EXTREMES:
        return extremes[test_random_below(random, COUNT_OF(extremes))];
    default:
        return test_random_next(random);
    }
}

#endif

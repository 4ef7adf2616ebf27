/* Inputs for the sorts. */
#ifndef TESTS_CONTAINERS_PATTERNS_H
#define TESTS_CONTAINERS_PATTERNS_H

#include "support/support.h"

enum pattern {
    RANDOM,
    FEW,
    SAW,
    EXTREMES,
    ROTATED,
    FAR_JITTER,
    RANDOM_HALF,
    /* From here on, they have enough order to be sorted in few comparisons. */
    RISING,
    FALLING,
    EQUAL,
    ORGAN_PIPE,
    VALLEY,
    NEARLY_RISING,
    NEARLY_FALLING,
    NEW_TAIL,
    BLOCKS_REVERSED,
    JITTER,
    PATTERNS
};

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
    case NEARLY_FALLING:
        return test_random_below(random, 50) ? count - i : test_random_below(random, count);
    case VALLEY:
        return i < count / 2 ? count / 2 - i : i - count / 2;
    case ROTATED:
        return (i + count / 5) % count;
    case NEW_TAIL:
        return i < count - count / 20 ? i / 3 : test_random_below(random, count / 3 + 1);
    case RANDOM_HALF:
        return i < count / 2 ? 2 * i : test_random_below(random, count);
    case BLOCKS_REVERSED:
        return i ^ 31;
    case JITTER:
        return i + test_random_below(random, 20);
    case FAR_JITTER:
        return i + test_random_below(random, 200);
    case EXTREMES:
        return extremes[test_random_below(random, COUNT_OF(extremes))];
    default:
        return test_random_next(random);
    }
}

#endif

/* Maps from 64-bit numbers to 64-bit numbers, for the tests. */
#ifndef TESTS_CONTAINERS_MAPS_H
#define TESTS_CONTAINERS_MAPS_H

#include "support/support.h"

static inline msp_map make_map(msp_map_options options)
{
    msp_map map = NULL;
    options.size = sizeof options;
    assert_ok(msp_map_create(&options, &map));
    return map;
}

static inline msp_status put(msp_map map, uint64_t key, uint64_t value)
{
    return msp_map_insert(map, &key, sizeof key, &value);
}

static inline msp_status has(msp_map map, uint64_t key)
{
    return msp_map_contains(map, &key, sizeof key);
}

static inline msp_status drop(msp_map map, uint64_t key)
{
    return msp_map_delete(map, &key, sizeof key, NULL);
}

static inline uint64_t value_of(msp_map map, uint64_t key)
{
    uint64_t value = 0;
    assert_ok(msp_map_get(map, &key, sizeof key, &value));
    return value;
}

static inline size_t count_of(msp_map map)
{
    size_t count = 0;
    assert_ok(msp_map_count(map, &count));
    return count;
}

#endif

/* What the proofs take on trust or leave out, seen from inside: the vector search, the hash's spread, and how
 * far a search has to go. */
#include "maps.h"

#include "containers/map.h"
#include "containers/map_hash.h"
#include "containers/map_slots.h"

static const struct map_table *table_of(msp_map map)
{
    return &map_enter((uintptr_t)map)->table;
}

static size_t total_reach(msp_map map)
{
    const struct map_table *table = table_of(map);
    size_t total = 0;
    for (size_t block = 0; block <= table->homes / BLOCK; block++)
        total += table->reach[block];
    return total;
}

Test(map, the_window_search_meets_its_contract_for_every_pattern_of_matches)
{
    struct test_random random = test_random_seeded(8);
    for (unsigned matches = 0; matches < 1U << WINDOW; matches++) {
        uint8_t tags[2 * WINDOW];
        uint8_t tag = (uint8_t)test_random_next(&random);
        size_t home = test_random_below(&random, WINDOW);
        memset(tags, tag, sizeof tags);
        for (size_t i = 0; i < WINDOW; i++)
            tags[home + i] = matches >> i & 1 ? tag : (uint8_t)(tag + 1 + test_random_below(&random, 255));
        size_t expected = WINDOW;
        for (size_t from = WINDOW + 1; from-- > 0;) {
            expected = matches >> from & 1 ? from : expected;
            if (next_tag(tags, home, tag, from) != expected)
                cr_assert_fail("matches %x from %zu", matches, from);
        }
    }
}

Test(map, endless_inserts_and_deletes_neither_fill_the_map_nor_lengthen_its_searches)
{
    enum { CAPACITY = 2000 };
    msp_map map = make_map((msp_map_options){.capacity = CAPACITY, .value_size = 8, .seed = 1});
    size_t longest = 0;
    uint64_t key = 0;
    for (; key < 100 * (uint64_t)CAPACITY; key++) {
        if ((key >= CAPACITY && drop(map, key - CAPACITY) != MSP_OK) || put(map, key, key) != MSP_OK)
            cr_assert_fail("at key %zu", (size_t)key);
        if (key % CAPACITY == 0 && total_reach(map) > longest)
            longest = total_reach(map);
    }
    /* The mean over blocks is what an average miss searches past its window. */
    cr_assert_gt(longest, 0, "no entry ever left its window, so this shows nothing");
    cr_assert_lt(longest, 4 * (table_of(map)->homes / BLOCK));
    for (size_t i = 1; i <= CAPACITY; i++)
        assert_ok(drop(map, key - i));
    cr_assert_eq(total_reach(map), 0);
    assert_ok(msp_map_release(map));
}

Test(map, keys_that_collide_under_one_seed_do_not_under_another)
{
    enum { COLLIDING = 200 };
    for (size_t value_size = 0; value_size <= 8; value_size += 8) {
        msp_map_options options = {.capacity = 1000, .value_size = value_size, .seed = 1};
        msp_map attacked = make_map(options);
        options.seed = 2;
        msp_map other = make_map(options);
        const struct map_table *table = table_of(attacked);
        for (uint64_t key = 0, found = 0; found < COLLIDING; key++) {
            uint64_t hash = value_size ? hash_word(table->seed, key)
                                       : hash_bytes(table->seed, (struct bytes){(void *)&key, sizeof key});
            if (home_of(hash, table->homes) == table->homes - 1) {
                assert_ok(put(attacked, key, 0));
                assert_ok(put(other, key, 0));
                found++;
            }
        }
        cr_assert_eq(total_reach(attacked), COLLIDING);
        cr_assert_eq(total_reach(other), 0);
        /* These wrapped round the end of the table. */
        uint64_t key = 0;
        for (size_t cursor = 0; msp_map_next(other, &cursor, &key, NULL, NULL) == MSP_OK;)
            assert_ok(drop(attacked, key));
        cr_assert_eq(total_reach(attacked), 0);
        assert_ok(msp_map_release(attacked));
        assert_ok(msp_map_release(other));
    }
}

Test(map, each_map_has_a_seed_of_its_own)
{
    msp_map one = make_map((msp_map_options){0});
    msp_map two = make_map((msp_map_options){0});
    cr_assert_neq(table_of(one)->seed, table_of(two)->seed);
    assert_ok(msp_map_release(one));
    assert_ok(msp_map_release(two));
}

Test(map, keys_at_any_regular_stride_spread_out)
{
    enum { CAPACITY = 1024 };
    const size_t key_sizes[] = {8, 8, 24};
    for (size_t shape = 0; shape < COUNT_OF(key_sizes); shape++) {
        for (unsigned shift = 0; shift <= 54; shift++) {
            msp_map map = make_map((msp_map_options){.capacity = CAPACITY,
                                                     .key_size = key_sizes[shape],
                                                     .value_size = 8 * shape,
                                                     .seed = 1 + shift});
            for (uint64_t i = 0; i < CAPACITY; i++) {
                uint64_t key[3] = {i << shift};
                if (msp_map_insert(map, key, key_sizes[shape], key) != MSP_OK)
                    cr_assert_fail();
            }
            cr_assert_lt(total_reach(map), 4 * (table_of(map)->homes / BLOCK), "shift %u", shift);
            assert_ok(msp_map_release(map));
        }
    }
}

/* What the proofs take on trust or leave out, seen from inside: the vector search, the products, the hash's
 * spread, and how far a search has to go. */
#include "maps.h"

#include "containers/map.h"
#include "containers/map_hash.h"
#include "containers/map_slots.h"

#include <stdio.h>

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

Test(map, the_window_searches_meet_their_contracts_for_every_pattern_of_matches)
{
    struct test_random random = test_random_seeded(8);
    for (unsigned matches = 0; matches < 1U << WINDOW; matches++) {
        struct place place = {test_random_below(&random, WINDOW), test_random_next(&random)};
        uint8_t tags[2 * WINDOW];
        uint8_t taken[2 * WINDOW] = {0};
        memset(tags, tag_of(place.rest, 0), sizeof tags);
        for (size_t i = 0; i < WINDOW; i++) {
            uint8_t change = matches >> i & 1 ? 0 : (uint8_t)(1 + test_random_below(&random, 255));
            tags[place.home + i] = (uint8_t)(tag_of(place.rest, i) + change);
            taken[place.home + i] = change;
        }
        size_t expected = WINDOW;
        for (size_t from = WINDOW + 1; from-- > 0;) {
            expected = matches >> from & 1 ? from : expected;
            if (next_match(tags, place, from) != expected)
                cr_assert_fail("matches %x from %zu", matches, from);
        }
        if (first_free(taken, place.home) != expected)
            cr_assert_fail("free slots %x", matches);
    }
}

Test(map, multiplication_meets_the_contract_that_the_proofs_trust)
{
    struct test_random random = test_random_seeded(10);
    const uint64_t edges[] = {0, 1, UINT32_MAX, (uint64_t)UINT32_MAX + 1, UINT64_MAX};
    const size_t n = COUNT_OF(edges);
    for (size_t i = 0; i < 1000; i++) {
        uint64_t a = i < n * n ? edges[i / n] : test_random_next(&random);
        uint64_t b = i < n * n ? edges[i % n] : test_random_next(&random);
        uint64_t middle = (a >> 32) * (b & UINT32_MAX) + ((a & UINT32_MAX) * (b & UINT32_MAX) >> 32);
        uint64_t other = (a & UINT32_MAX) * (b >> 32) + (middle & UINT32_MAX);
        uint64_t high = (a >> 32) * (b >> 32) + (middle >> 32) + (other >> 32);
        struct product product = multiply(a, b);
        if (product.low != a * b || product.high != high)
            cr_assert_fail("pair %zu", i);
    }
}

/* A capacity that is a power of two is the hard case: an even number of homes would lose the tags' bits. */
Test(map, a_miss_in_a_full_map_seldom_meets_a_matching_tag)
{
    enum { CAPACITY = 1 << 14, MISSES = 60000 };
    for (unsigned shift = 0; shift <= 40; shift += 20) {
        msp_map map = make_map((msp_map_options){.capacity = CAPACITY, .value_size = 8, .seed = 1});
        const struct map_table *table = table_of(map);
        size_t matched = 0;
        for (uint64_t i = 0; i < CAPACITY + MISSES; i++) {
            struct place place = place_of(hash_word(table->seed, i << shift), table->homes);
            if (i >= CAPACITY)
                matched += next_match(table->tags, place, 0) < WINDOW;
            else if (put(map, i << shift, 0) != MSP_OK)
                cr_assert_fail();
        }
        cr_assert_lt(matched, MISSES / 60, "shift %u", shift);
        assert_ok(msp_map_release(map));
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
    for (uint64_t flags = 0; flags <= MSP_MAP_VARIABLE_KEYS; flags += MSP_MAP_VARIABLE_KEYS) {
        msp_map_options options = {.capacity = 1000, .value_size = 8, .flags = flags, .seed = 1};
        msp_map attacked = make_map(options);
        options.seed = 2;
        msp_map other = make_map(options);
        const struct map_table *table = table_of(attacked);
        for (uint64_t key = 0, found = 0; found < COLLIDING; key++) {
            uint64_t hash = !flags ? hash_word(table->seed, key)
                                   : hash_bytes(table->seed, (struct bytes){(void *)&key, sizeof key});
            if (place_of(hash, table->homes).home == table->homes - 1) {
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

enum { SPREAD_BITS = 12, SPREAD = 1 << SPREAD_BITS };

/* Of keys that fall at random, one in nine lies further than CLOSE from its home. */
static bool spread_out(const uint64_t keys[SPREAD], uint64_t seed)
{
    msp_map map = make_map((msp_map_options){.capacity = SPREAD, .value_size = 8, .seed = seed});
    const struct map_table *table = table_of(map);
    for (size_t i = 0; i < SPREAD; i++)
        put(map, keys[i], 0);
    cr_assert_eq(count_of(map), SPREAD);
    size_t not_close = 0;
    for (size_t slot = 0; slot < table->slots; slot++)
        not_close += table->tags[slot] >= TAG_ROWS;
    assert_ok(msp_map_release(map));
    return not_close < SPREAD / 6;
}

/* Each of these crowds its keys under every seed of some hash that folds once, after a factor that is fixed.
 */
Test(map, keys_at_strides_chosen_against_a_fixed_multiplier_spread_out)
{
    const uint64_t strides[] = {80, 1 << 17, 0xBF8CC319CA650000, 0xEB6D18023B34920};
    for (size_t i = 0; i < 8 * COUNT_OF(strides); i++) {
        uint64_t keys[SPREAD];
        for (uint64_t step = 0; step < SPREAD; step++)
            keys[step] = step * strides[i / 8];
        cr_assert(spread_out(keys, 1 + i), "stride %zu, seed %zu", i / 8, 1 + i);
    }
}

/* The hash multiplies a word by its own reversal, so words with a symmetry are the ones to doubt. */
Test(map, keys_that_are_mirrored_doubled_or_sparse_spread_out)
{
    enum { SHAPES = 6 };
    for (size_t round = 0; round < (size_t)8 * SHAPES; round++) {
        uint64_t keys[SPREAD];
        for (uint64_t i = 0; i < SPREAD; i++) {
            uint64_t sparse = 0;
            for (unsigned bit = 0; bit < SPREAD_BITS; bit++)
                sparse |= (i >> bit & 1) << (63 - 4 * bit);
            double real = (double)i;
            char digits[9];
            (void)snprintf(digits, sizeof digits, "%08u", (unsigned)i);
            const uint64_t shapes[SHAPES] = {i | __builtin_bswap64(i),
                                             __builtin_bswap64(i),
                                             i << 32 | i,
                                             sparse,
                                             load64(&real),
                                             load64(digits)};
            keys[i] = shapes[round / 8];
        }
        cr_assert(spread_out(keys, 1 + round), "shape %zu, seed %zu", round / 8, 1 + round);
    }
}

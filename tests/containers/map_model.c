/* Random calls on each sort of map, against an array indexed by the key's number. */
#include "maps.h"

#include <ctype.h>
#include <string.h>

enum { KEYS = 256, CAPACITY = 150, STEPS = 6000, ROOM = 64 };

struct model {
    msp_map_options options;
    msp_map map;
    struct test_random random;
    bool present[KEYS];
    unsigned char values[KEYS][ROOM];
    size_t count;
};

/* Keys of two bytes or more spell their number in letters at the end, after filler that is all alike. */
static size_t spell(struct model *model, size_t number, unsigned char *key)
{
    size_t size = model->options.key_size;
    if (model->options.flags & MSP_MAP_VARIABLE_KEYS)
        size = 2 + number % (size - 1);
    memset(key, 'x', size);
    key[size - 1] = (unsigned char)number;
    if (size > 1) {
        key[size - 1] = (unsigned char)('a' + number % 16);
        key[size - 2] = (unsigned char)('a' + number / 16);
    }
    if (model->options.equal && test_random_below(&model->random, 2))
        key[0] = (unsigned char)toupper(key[0]);
    return size;
}

static size_t number_of(const unsigned char *key, size_t size)
{
    return size == 1 ? key[0] : (size_t)(tolower(key[size - 2]) - 'a') * 16 + key[size - 1] - 'a';
}

static void compare_whole(struct model *model)
{
    bool seen[KEYS] = {0};
    unsigned char key[ROOM];
    unsigned char value[ROOM];
    size_t size = 0;
    size_t count = 0;
    for (size_t cursor = 0; msp_map_next(model->map, &cursor, key, &size, value) == MSP_OK; count++) {
        size_t number = number_of(key, size);
        cr_assert(number < KEYS && model->present[number] && !seen[number]);
        cr_assert_arr_eq(value, model->values[number], model->options.value_size);
        assert_ok(msp_map_contains(model->map, key, size));
        seen[number] = true;
    }
    cr_assert(count == model->count && count == count_of(model->map));
}

static void step(struct model *model)
{
    /* Both are misaligned. */
    _Alignas(8) unsigned char buffers[2][ROOM];
    unsigned char *key = buffers[0] + 1;
    unsigned char *value = buffers[1] + 1;
    unsigned char expected[ROOM - 1];
    size_t number = test_random_below(&model->random, KEYS);
    size_t size = spell(model, number, key);
    bool present = model->present[number];
    test_random_fill(&model->random, value, sizeof expected);
    memcpy(expected, value, sizeof expected);

    uint64_t choice = test_random_below(&model->random, 4);
    if (choice < 2) {
        bool fits = present || model->count < CAPACITY;
        assert_status(msp_map_insert(model->map, key, size, value), fits ? MSP_OK : MSP_FULL);
        model->count += fits && !present;
        model->present[number] = fits;
        memcpy(model->values[number], value, model->options.value_size);
        return;
    }
    assert_status((choice == 2 ? msp_map_get : msp_map_delete)(model->map, key, size, value),
                  present ? MSP_OK : MSP_NOT_FOUND);
    if (present)
        memcpy(expected, model->values[number], model->options.value_size);
    cr_assert_arr_eq(value, expected, sizeof expected);
    if (present && choice == 3) {
        model->present[number] = false;
        model->count--;
    }
}

static void run(msp_map_options options)
{
    struct model model = {.options = options, .random = test_random_seeded(options.key_size)};
    options.capacity = CAPACITY;
    options.seed = test_random_next(&model.random);
    model.map = make_map(options);
    for (int i = 1; i <= STEPS; i++) {
        step(&model);
        if (i % 500 == 0)
            compare_whole(&model);
        if (i == STEPS / 2) {
            assert_ok(msp_map_clear(model.map));
            memset(model.present, 0, sizeof model.present);
            model.count = 0;
        }
    }
    assert_ok(msp_map_release(model.map));
}

Test(map, fixed_size_keys_follow_the_model)
{
    const size_t shapes[][2] = {{1, 1}, {3, 17}, {7, 5}, {12, 3}, {16, 16}, {35, 40}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++)
        run((msp_map_options){.key_size = shapes[i][0], .value_size = shapes[i][1]});
}

Test(map, keys_that_fit_a_word_follow_the_model_with_values_of_each_size)
{
    const size_t value_sizes[] = {0, 1, 4, 8, 12, 40};
    for (size_t key_size = 4; key_size <= 8; key_size += 4) {
        for (size_t i = 0; i < COUNT_OF(value_sizes); i++)
            run((msp_map_options){.key_size = key_size, .value_size = value_sizes[i]});
        run((msp_map_options){.key_size = key_size, .value_size = 8, .flags = MSP_MAP_SHARED});
    }
}

Test(map, byte_strings_follow_the_model)
{
    run((msp_map_options){.key_size = 8, .value_size = 8, .flags = MSP_MAP_VARIABLE_KEYS});
    run((msp_map_options){.key_size = 60, .value_size = 3, .flags = MSP_MAP_VARIABLE_KEYS | MSP_MAP_SHARED});
}

static uint64_t hash_modulo(const void *key, size_t size, uint64_t seed, void *modulus)
{
    (void)seed;
    return number_of(key, size) % *(size_t *)modulus;
}

static int32_t equal_in_any_case(const void *a, size_t a_size, const void *b, size_t b_size, void *user)
{
    (void)user;
    cr_assert_eq((uintptr_t)a % 16, 0, "a stored key is misaligned");
    return number_of(a, a_size) == number_of(b, b_size);
}

Test(map, the_callers_hash_and_equality_follow_the_model_however_much_collides)
{
    size_t moduli[] = {1, 2, 5, KEYS};
    for (size_t i = 0; i < COUNT_OF(moduli); i++) {
        msp_map_options options = {
            .key_size = 9 + i, .value_size = 5, .hash = hash_modulo, .user = &moduli[i]};
        run(options);
        options.flags = MSP_MAP_VARIABLE_KEYS;
        options.equal = equal_in_any_case;
        run(options);
    }
}

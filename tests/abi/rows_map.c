#include "table.h"

#define KEY_SIZE VALUE(sizeof key, REFUSED(9, MSP_TOO_LARGE), REFUSED(7, MSP_BAD_SIZE))

static const uint64_t key = 5;
static const uint64_t stored = 6;

static msp_map map_of_one(void)
{
    msp_map_options options = {.size = sizeof options, .capacity = 1, .value_size = sizeof stored};
    msp_map map;
    assert_ok(msp_map_create(&options, &map));
    assert_ok(msp_map_insert(map, &key, sizeof key, &stored));
    return map;
}

static int32_t always_equal(const void *a, size_t a_size, const void *b, size_t b_size, void *user)
{
    (void)a, (void)a_size, (void)b, (void)b_size, (void)user;
    return 1;
}

static void mark_bad_shapes(struct fixture *f, msp_map_options *options)
{
    FLAGS_FIELD(options->flags);
    BAD_FIELD(options->capacity, REFUSED(MSP_MAX_MAP_CAPACITY + 1, MSP_BAD_SIZE),
              REFUSED(SIZE_MAX, MSP_BAD_SIZE));
    BAD_FIELD(options->key_size, REFUSED(MSP_MAX_MAP_ITEM_SIZE + 1, MSP_BAD_SIZE));
    BAD_FIELD(options->value_size, REFUSED(SIZE_MAX, MSP_BAD_SIZE));
    BAD_FIELD(options->equal, REFUSED(always_equal, MSP_BAD_OPTION));
}

ROW(msp_map_memory_size)
{
    msp_map_options options = {.size = sizeof options, .capacity = 10};
    size_t bytes;
    mark_bad_shapes(f, &options);
    TRY(msp_map_memory_size, OPTIONS(&options), OUT(&bytes));
    cr_assert_geq(bytes, 10 * sizeof key);
}

ROW(msp_map_create)
{
    char memory[2048];
    msp_map_options options = {
        .size = sizeof options, .capacity = 10, .memory = memory, .memory_size = sizeof memory};
    msp_map map;
    mark_bad_shapes(f, &options);
    BAD_FIELD(options.memory, REFUSED(NULL, MSP_NULL_POINTER));
    BAD_FIELD(options.memory_size, REFUSED(0, MSP_BUFFER_TOO_SMALL), REFUSED(80, MSP_BUFFER_TOO_SMALL));
    TRY(msp_map_create, OPTIONS(&options), OUT(&map));
    assert_ok(msp_map_release(map));
}

ROW(msp_map_release)
{
    msp_map map = map_of_one();
    TRY(msp_map_release, RELEASED(map));
}

ROW(msp_map_insert)
{
    msp_map map = map_of_one();
    uint64_t value = 7;
    assert_status(msp_map_insert(map, &value, sizeof value, &value), MSP_FULL);
    TRY(msp_map_insert, HANDLE(map), POINTER(&key), KEY_SIZE, POINTER(&value));
    assert_ok(msp_map_get(map, &key, sizeof key, &value));
    cr_assert_eq(value, 7);
    assert_ok(msp_map_release(map));
}

ROW(msp_map_get)
{
    msp_map map = map_of_one();
    uint64_t value;
    TRY(msp_map_get, HANDLE(map),
        VALUE(&key, REFUSED(NULL, MSP_NULL_POINTER), REFUSED(&stored, MSP_NOT_FOUND)), KEY_SIZE, OUT(&value));
    cr_assert_eq(value, stored);
    assert_ok(msp_map_release(map));
}

ROW(msp_map_contains)
{
    msp_map map = map_of_one();
    TRY(msp_map_contains, HANDLE(map), POINTER(&key), KEY_SIZE);
    assert_ok(msp_map_release(map));
}

ROW(msp_map_delete)
{
    msp_map map = map_of_one();
    uint64_t value;
    TRY(msp_map_delete, HANDLE(map),
        VALUE(&key, REFUSED(NULL, MSP_NULL_POINTER), REFUSED(&stored, MSP_NOT_FOUND)), KEY_SIZE,
        OPTIONAL_OUT(&value));
    cr_assert_eq(value, stored);
    assert_ok(msp_map_release(map));
}

ROW(msp_map_count)
{
    msp_map map = map_of_one();
    size_t count;
    TRY(msp_map_count, HANDLE(map), OUT(&count));
    cr_assert_eq(count, 1);
    assert_ok(msp_map_release(map));
}

ROW(msp_map_inspect)
{
    msp_map map;
    assert_ok(msp_map_create(&(msp_map_options){.size = sizeof(msp_map_options), .value_size = 3}, &map));
    msp_map_report report = {.size = sizeof report};
    TRY(msp_map_inspect, HANDLE(map), REPORT(&report));
    cr_assert(report.capacity == 1024 && report.key_size == 8 && report.value_size == 3 && !report.flags);
    assert_ok(msp_map_release(map));
    for (uint64_t flags = 1; flags <= (MSP_MAP_VARIABLE_KEYS | MSP_MAP_SHARED); flags++) {
        msp_map_options options = {.size = sizeof options, .capacity = 5, .flags = flags};
        assert_ok(msp_map_create(&options, &map));
        assert_ok(msp_map_inspect(map, &report));
        cr_assert(report.capacity == 5 && report.flags == flags);
        assert_ok(msp_map_release(map));
    }
}

ROW(msp_map_clear)
{
    msp_map map = map_of_one();
    TRY(msp_map_clear, HANDLE(map));
    assert_status(msp_map_contains(map, &key, sizeof key), MSP_NOT_FOUND);
    assert_ok(msp_map_release(map));
}

ROW(msp_map_next)
{
    msp_map map = map_of_one();
    size_t cursor = 0;
    size_t size;
    uint64_t found;
    uint64_t value;
    TRY(msp_map_next, HANDLE(map), IN_OUT(&cursor), OPTIONAL_OUT(&found), OPTIONAL_OUT(&size),
        OPTIONAL_OUT(&value));
    cr_assert(found == key && size == sizeof key && value == stored);
    assert_ok(msp_map_release(map));
}

ROW_WITHOUT_STATUS(msp_hash_bytes)
{
    const char copy[] = "some key";
    cr_assert_eq(msp_hash_bytes(NULL, 8, 1), msp_hash_bytes(copy, 0, 1));
    cr_assert_eq(msp_hash_bytes("some key", 8, 1), msp_hash_bytes(copy, 8, 1));
    cr_assert_neq(msp_hash_bytes("some kez", 8, 0), msp_hash_bytes(copy, 8, 0));
    cr_assert_neq(msp_hash_bytes(copy, 8, 2), msp_hash_bytes(copy, 8, 1));
}

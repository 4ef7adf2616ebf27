#include "helpers.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { CREATING = MSP_FILE_WRITE | MSP_FILE_CREATE, BOTH_WAYS = MSP_FILE_READ | CREATING };

FIXED_TEST(file, bytes_come_back_exactly_as_stored)
{
    enum { SIZE = 3 * MSP_FILE_BUFFER + 17 };
    char *bytes = random_bytes(SIZE, 1), *found = malloc(SIZE);
    static const char awkward[] = {'\xef', '\xbb', '\xbf', '\r', '\n', '\0', '\x1a', '\n', '\r', '\xff'};
    memcpy(bytes, awkward, sizeof awkward);
    const char *name = "caf\xc3\xa9 \xff\n.bin";
#ifdef __APPLE__
    name = "caf\xc3\xa9 \n.bin";
#endif
    msp_stream file = open_file(name, CREATING);
    size_t done = 0;
    assert_ok(msp_write_all(cx, file, bytes, SIZE, &done));
    close_and_release(file);
    assert_file_holds(name, bytes, SIZE);

    file = open_file(name, 0);
    assert_ok(msp_file_advise_sequential(file));
    assert_ok(msp_read_exact(cx, file, found, SIZE));
    cr_assert_eq(memcmp(found, bytes, SIZE), 0);
    assert_at_end(file);
    close_and_release(file);
    free(bytes);
    free(found);
}

enum { MODEL_SIZE = 100000, LARGEST_STEP = 40000 };

struct model {
    char bytes[MODEL_SIZE + LARGEST_STEP];
    size_t size, position;
};

static void model_write(struct model *model, size_t offset, const char *bytes, size_t count)
{
    memcpy(model->bytes + offset, bytes, count);
    if (count && offset + count > model->size)
        model->size = offset + count;
}

static void model_check_read(const struct model *model, msp_status status, size_t offset, const char *bytes,
                             size_t count)
{
    if (status == MSP_TIMED_OUT)
        return;
    assert_status(status, offset < model->size ? MSP_OK : MSP_END_OF_STREAM);
    cr_assert(status != MSP_OK || (count && offset + count <= model->size));
    cr_assert_eq(memcmp(bytes, model->bytes + offset, count), 0);
}

static void take_random_step(msp_stream file, struct model *model, struct test_random *random)
{
    static char bytes[LARGEST_STEP];
    size_t size = 1 + test_random_below(random, test_random_below(random, 8) ? 50 : LARGEST_STEP), count = 0;
    size_t offset =
        test_random_below(random, 2) ? test_random_below(random, MODEL_SIZE) : test_random_below(random, 3);
    uint64_t number = 0;
    msp_status status;
    test_random_fill(random, bytes, size);
    switch (model->position > MODEL_SIZE ? 0 : test_random_below(random, 7)) {
    case 0:
        assert_ok(msp_file_seek(file, offset));
        model->position = offset;
        break;
    case 1:
        (void)msp_write(cx, file, bytes, size, &count);
        model_write(model, model->position, bytes, count);
        model->position += count;
        break;
    case 2:
        (void)msp_file_write_at(cx, file, offset, bytes, size, &count);
        model_write(model, offset, bytes, count);
        break;
    case 3:
        status = msp_read(cx, file, bytes, size, &count);
        model_check_read(model, status, model->position, bytes, count);
        model->position += count;
        break;
    case 4:
        status = msp_file_read_at(cx, file, offset, bytes, size, &count);
        model_check_read(model, status, offset, bytes, count);
        break;
    case 5:
        if (msp_read_until(cx, file, "\n", 1, bytes, size, &count) == MSP_OK)
            model_check_read(model, MSP_OK, model->position, bytes, count);
        model->position += count;
        break;
    default:
        status = msp_file_size(cx, file, &number);
        cr_assert(status == MSP_TIMED_OUT || (status == MSP_OK && number == model->size));
    }
    assert_ok(msp_file_position(file, &number));
    cr_assert_eq(number, model->position);
}

FIXED_TEST(file, any_mix_of_calls_and_abandoned_calls_acts_as_on_an_array)
{
    static struct model model;
    struct test_random random = test_random_seeded(2);
    for (int round = 0; round < 10; round++) {
        memset(&model, 0, sizeof model);
        msp_stream file = open_file("model", BOTH_WAYS | MSP_FILE_TRUNCATE);
        for (int step = 0; step < 300; step++) {
            assert_ok(msp_cx_set_deadline(cx, test_random_below(&random, 3) ? 0 : MSP_TRY));
            take_random_step(file, &model, &random);
        }
        assert_ok(msp_cx_set_deadline(cx, 0));
        close_and_release(file);
        cr_assert_gt(model.size, 0);
        assert_file_holds("model", model.bytes, model.size);
    }
}

FIXED_TEST(file, a_write_after_a_line_lands_right_after_that_line)
{
    put_file("lines", "one\ntwo\nsix\n", 12);
    msp_stream file = open_file("lines", BOTH_WAYS);
    char line[16];
    size_t count;
    assert_ok(msp_read_until(cx, file, "\n", 1, line, sizeof line, &count));
    write_text(file, "TWO");
    assert_reads(file, "\nsix\n");
    close_and_release(file);
    assert_file_holds("lines", "one\nTWO\nsix\n", 12);
}

FIXED_TEST(file, appenders_overwrite_nothing_and_split_no_record)
{
    enum { RECORD = 1000, RECORDS = 600 };
    put_file("log", "", 0);
    msp_stream logs[] = {open_file("log", MSP_FILE_APPEND),
                         open_file("log", MSP_FILE_APPEND | MSP_FILE_READ)};
    char record[RECORD];
    size_t count, seen[2] = {0};
    for (int i = 0; i < RECORDS; i++) {
        memset(record, i % 2, RECORD);
        msp_slice halves[] = {{record, 1}, {NULL, 0}, {record, RECORD - 1}};
        assert_ok(msp_write_vector(cx, logs[i % 2], halves, COUNT_OF(halves), &count));
        cr_assert_eq(count, RECORD);
    }
    assert_status(msp_file_write_at(cx, logs[0], 0, "x", 1, &count), MSP_UNSUPPORTED);
    close_and_release(logs[0]);
    while (msp_read_exact(cx, logs[1], record, RECORD) == MSP_OK) {
        cr_assert_eq(memcmp(record, record + 1, RECORD - 1), 0);
        seen[record[0] != 0]++;
    }
    cr_assert(seen[0] == RECORDS / 2 && seen[1] == RECORDS / 2);
    close_and_release(logs[1]);
}

FIXED_TEST(file, offsets_reach_past_four_gigabytes)
{
    const uint64_t far = (UINT64_C(5) << 30) + 1;
    msp_stream file = open_file("sparse", BOTH_WAYS);
    size_t count;
    uint64_t size;
    char found[8];
    assert_ok(msp_file_write_at(cx, file, far, "end", 3, &count));
    assert_ok(msp_file_size(cx, file, &size));
    cr_assert_eq(size, far + 3);
    assert_ok(msp_file_read_at(cx, file, far - 1, found, sizeof found, &count));
    cr_assert(count == 4 && memcmp(found, "\0end", 4) == 0);
    assert_status(msp_file_read_at(cx, file, INT64_MAX, found, sizeof found, &count), MSP_END_OF_STREAM);
    close_and_release(file);
}

FIXED_TEST(file, the_end_is_not_final_when_the_file_grows)
{
    msp_stream writer = open_file("growing", CREATING), reader = open_file("growing", 0);
    assert_at_end(reader);
    write_text(writer, "more");
    assert_ok(msp_file_sync(cx, writer));
    assert_reads(reader, "more");
    close_and_release(writer);
    close_and_release(reader);
}

FIXED_TEST(file, flags_and_mode_decide_what_becomes_of_the_file)
{
    put_file("old", "old text", 8);
    assert_ok(open_status("old", CREATING));
    assert_file_holds("old", "old text", 8);
    assert_ok(open_status("old", MSP_FILE_WRITE | MSP_FILE_TRUNCATE));
    assert_file_holds("old", "", 0);

    msp_stream file = NULL;
    umask(022);
    msp_file_options options = {sizeof options, MSP_FILE_WRITE | MSP_FILE_NEW, 0620};
    assert_ok(msp_file_open(cx, "new", &options, &file));
    struct stat about;
    cr_assert_eq(stat("new", &about), 0);
    cr_assert_eq(about.st_mode & 0777, 0600);
    close_and_release(file);
}

FIXED_TEST(file, its_descriptor_is_close_on_exec_and_is_gone_when_close_returns)
{
    size_t before = test_open_descriptors();
    msp_stream file = open_file("brief", CREATING);
    int32_t descriptor;
    assert_ok(msp_stream_descriptor(file, &descriptor));
    cr_assert_eq(fcntl(descriptor, F_GETFD), FD_CLOEXEC);
    write_text(file, "text");
    assert_ok(msp_stream_close(cx, file));
    cr_assert_eq(test_open_descriptors(), before);
    uint64_t size;
    assert_status(msp_file_size(cx, file, &size), MSP_CLOSED);
    close_and_release(file);
}

FIXED_TEST(file, it_never_takes_the_number_of_a_closed_standard_stream)
{
    close(STDIN_FILENO);
    msp_stream file = open_file("data", CREATING), reader, writer;
    assert_ok(msp_stream_pipe(&reader, &writer));
    cr_assert_eq(fcntl(STDIN_FILENO, F_GETFD), -1);
    close_and_release(file);
    close_and_release(reader);
    close_and_release(writer);
}

FIXED_TEST(file, it_outlives_the_runtime_that_opened_it)
{
    msp_stream file = open_file("shared", BOTH_WAYS);
    write_text(file, "first ");
    end_runtime();
    size_t count;
    assert_status(msp_write(cx, file, "lost", 4, &count), MSP_NO_RUNTIME);

    assert_ok(msp_cx_release(cx));
    runtime = test_hosted_runtime();
    cx = test_thread_cx(runtime);
    write_text(file, "second");
    assert_ok(msp_file_seek(file, 0));
    assert_reads(file, "first second");
    end_runtime();
    int32_t descriptor;
    assert_ok(msp_stream_descriptor(file, &descriptor));
    close_and_release(file);
    cr_assert_eq(fcntl(descriptor, F_GETFD), -1);
}

enum { BLOCK = 512, BLOCKS = 64, TASKS = 32 };

struct share {
    msp_stream file;
    atomic_uint next, seen[BLOCKS];
};

static msp_status fill_and_check_own_blocks(msp_cx own, void *state)
{
    struct share *share = state;
    unsigned me = share->next++;
    for (unsigned turn = 0; turn < 20; turn++) {
        unsigned block = me + TASKS * (turn % 2);
        char bytes[BLOCK], found[BLOCK];
        memset(bytes, (int)(turn < 18 ? turn : block), BLOCK);
        size_t count;
        assert_ok(msp_file_write_at(own, share->file, (uint64_t)block * BLOCK, bytes, BLOCK, &count));
        assert_ok(msp_file_read_at(own, share->file, (uint64_t)block * BLOCK, found, BLOCK, &count));
        cr_assert(count == BLOCK && memcmp(bytes, found, BLOCK) == 0);
    }
    return MSP_OK;
}

static msp_status take_blocks(msp_cx own, void *state)
{
    struct share *share = state;
    unsigned char block[BLOCK];
    msp_status status;
    while ((status = msp_read_exact(own, share->file, block, BLOCK)) == MSP_OK)
        share->seen[block[BLOCK - 1]]++;
    return status == MSP_END_OF_STREAM ? MSP_OK : status;
}

FIXED_TEST(file, many_tasks_share_one_and_each_block_is_read_once)
{
    static struct share share;
    share.file = open_file("blocks", BOTH_WAYS);
    msp_runtime other = test_runtime(3);
    const msp_fiber_fn phases[] = {fill_and_check_own_blocks, take_blocks};
    for (size_t phase = 0; phase < COUNT_OF(phases); phase++) {
        msp_task tasks[TASKS];
        for (int i = 0; i < TASKS; i++)
            assert_ok(msp_spawn_fiber(test_scope(i % 4 ? other : runtime), phases[phase], NULL, &share, NULL,
                                      &tasks[i]));
        for (int i = 0; i < TASKS; i++)
            assert_ok(test_join(cx, tasks[i]));
    }
    for (int i = 0; i < BLOCKS; i++)
        cr_assert_eq(share.seen[i], 1);
    close_and_release(share.file);
    test_runtime_end(other);
}

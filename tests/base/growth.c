/* What a program meets when a struct has grown since it was compiled. No public struct has yet. */
#include "support/support.h"

#include "../../abi/args.h"

struct first {
    size_t size;
    uint64_t flags;
};

struct grown {
    size_t size;
    uint64_t flags, added;
};

/* The old program's struct, and whatever follows it in memory. */
struct neighbours {
    struct first theirs;
    uint64_t other;
};

static msp_status read_grown(struct grown *ours, const void *theirs)
{
    *ours = (struct grown){.flags = 9, .added = 9};
    return options_read(ours, sizeof *ours, sizeof(struct first), theirs);
}

Test(growth, older_options_are_read_no_further_than_they_go)
{
    struct grown ours;
    assert_ok(read_grown(&ours, &(struct neighbours){.theirs = {sizeof(struct first), 5}, .other = 7}));
    cr_assert(ours.flags == 5 && ours.added == 0);
    assert_ok(read_grown(&ours, &(struct neighbours){.other = 7}));
    cr_assert(ours.flags == 0 && ours.added == 0);
    assert_status(read_grown(&ours, &(struct first){.flags = 5}), MSP_BAD_SIZE);
}

Test(growth, an_older_report_is_written_no_further_than_it_goes)
{
    struct neighbours memory = {.theirs = {.size = sizeof(struct first)}, .other = 7};
    assert_ok(report_check(&memory.theirs, sizeof(struct first)));
    report_write(&memory.theirs, &(struct grown){.flags = 5, .added = 6}, sizeof(struct grown));
    cr_assert(memory.theirs.size == sizeof(struct first) && memory.theirs.flags == 5 && memory.other == 7);
}

/* The ways in which each sort of argument can be bad. */
#include "trial.h"

#include "base/object.h" /* for the layout of a handle alone */

static struct fault *add(struct trial *trial, const struct argument *argument, const char *what,
                         uint64_t value, msp_status status)
{
    cr_assert_lt(trial->fault_count, MAX_FAULTS);
    struct fault *fault = &trial->faults[trial->fault_count++];
    *fault = (struct fault){.argument = argument, .what = what, .value = value, .status = status};
    return fault;
}

static void add_stale(struct trial *trial, const struct argument *argument)
{
    struct history *history = trial->history;
    cr_assert_lt(history->count, MAX_ROW_HANDLES);
    uint64_t *earlier = &history->handles[history->count++];
    if (*earlier)
        add(trial, argument, "stale (it is from the row's first run, which must release it)", *earlier,
            MSP_BAD_HANDLE);
    *earlier = argument->valid;
}

static void add_handles(struct trial *trial, const struct argument *argument)
{
    static const char *const others[TYPE_OTHER] = {"a runtime", "a scope", "a context", "a task", "a port"};
    const uint64_t last_slot = (((uint64_t)1 << SLOT_BITS) - 1) << SLOT_SHIFT;
    const uint64_t valid = argument->valid;

    cr_assert(valid, "%s: the row must give %s a live handle", trial->site.function, argument->text);
    add_stale(trial, argument);
    for (enum handle_type type = 0; type < TYPE_OTHER; type++)
        if (type != argument->type)
            add(trial, argument, others[type], trial->live[type], MSP_BAD_HANDLE);
    add(trial, argument, "from another copy of the library", valid ^ (uint64_t)1 << TAG_SHIFT,
        MSP_BAD_HANDLE);
    add(trial, argument, "of a generation to come", valid ^ 1U << (GENERATION_BITS - 1), MSP_BAD_HANDLE);
    add(trial, argument, "in a slot that was never used", valid | last_slot, MSP_BAD_HANDLE);
    add(trial, argument, "all ones", UINT64_MAX, MSP_BAD_HANDLE);
}

static bool has_a_field_set(const struct argument *argument)
{
    const unsigned char *bytes = (const unsigned char *)(uintptr_t)argument->valid;
    for (size_t i = sizeof(size_t); i < argument->size; i++)
        if (bytes[i])
            return true;
    return false;
}

static void add_sizes(struct trial *trial, const struct argument *argument)
{
    cr_assert_lt(argument->size, sizeof trial->copy);
    add(trial, argument, "of size 1", 1, MSP_BAD_SIZE)->resizes = true;
    add(trial, argument, "of a pointer's size", sizeof(void *), MSP_BAD_SIZE)->resizes = true;
    add(trial, argument, "of a size that no struct has", argument->size + 1, MSP_BAD_SIZE)->resizes = true;
    add(trial, argument, "of a huge size", SIZE_MAX / 2 + 1, MSP_BAD_SIZE)->resizes = true;
    if (argument->role == ROLE_REPORT || has_a_field_set(argument))
        add(trial, argument, "without its size", 0, MSP_BAD_SIZE)->resizes = true;
    if (argument->role == ROLE_OPTIONS)
        add(trial, argument, "with a field from a later release", argument->size + sizeof(uint64_t),
            MSP_BAD_OPTION)
            ->resizes = true;
}

void faults_list(struct trial *trial, const struct argument *argument)
{
    if (argument->role != ROLE_VALUE && !argument->optional)
        add(trial, argument, "null", 0, argument->role == ROLE_HANDLE ? MSP_BAD_HANDLE : MSP_NULL_POINTER);
    if (argument->role == ROLE_HANDLE)
        add_handles(trial, argument);
    if (argument->role == ROLE_OPTIONS || argument->role == ROLE_REPORT)
        add_sizes(trial, argument);
    for (size_t i = 0; i < MAX_REFUSALS && argument->refusals[i].status != MSP_OK; i++)
        add(trial, argument, "a value to refuse", argument->refusals[i].value, argument->refusals[i].status);
}

/* The order of a trial's calls, and the check of each: every fault alone, then the valid call, then the
 * same again if it released a handle. */
#include "trial.h"

#include <inttypes.h>

enum { PATTERN = 0xa5 };

static bool is_written(const struct argument *argument)
{
    return argument->valid &&
           (argument->role == ROLE_OUT || argument->role == ROLE_IN_OUT || argument->role == ROLE_REPORT);
}

static unsigned char *target(const struct argument *argument)
{
    return (unsigned char *)(uintptr_t)argument->valid;
}

static bool is_resized(const struct trial *trial, const struct argument *argument)
{
    return trial->fault && trial->fault->resizes && trial->fault->argument == argument;
}

/* FNV-1a over what the call could write through the argument. */
static uint64_t checksum(const struct trial *trial, const struct argument *argument)
{
    const unsigned char *bytes = is_resized(trial, argument) ? (const void *)trial->copy : target(argument);
    uint64_t sum = 0xcbf29ce484222325;
    for (size_t i = 0; is_written(argument) && i < argument->size; i++)
        sum = (sum ^ bytes[i]) * 0x100000001b3;
    return sum;
}

static void set_field(const struct argument *argument, uint64_t value)
{
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "a narrow field is the value's first bytes");
    if (argument->field)
        memcpy(argument->field, &value, argument->size);
}

uintptr_t trial_argument(struct trial *trial, const struct argument *argument)
{
    if (!trial->started) {
        cr_assert_lt(trial->argument_count, MAX_ARGUMENTS);
        trial->arguments[trial->argument_count++] = *argument;
    } else if (trial->fault && trial->fault->argument->id == argument->id) {
        return trial->fault->resizes ? (uintptr_t)trial->copy : trial->fault->value;
    }
    return argument->valid;
}

void trial_start(struct trial *trial, const struct site *site, ...)
{
    trial->site = *site;
    trial->started = true;
    trial->function_tried |= strcmp(site->function, trial->function) == 0;
    for (size_t i = 0; i < trial->argument_count; i++) {
        const struct argument *argument = &trial->arguments[i];
        faults_list(trial, argument);
        if (argument->role == ROLE_OUT && argument->valid)
            memset(target(argument), PATTERN, argument->size);
        if (argument->role == ROLE_REPORT)
            memset(target(argument) + sizeof(size_t), PATTERN, argument->size - sizeof(size_t));
    }
    cr_assert_gt(trial->fault_count, 0, "%s: no argument is marked", site->function);
}

/* The fault of repeating a valid call that released a handle; or null. */
static const struct fault *second_release(struct trial *trial)
{
    for (size_t i = 0; i < trial->argument_count; i++) {
        const struct argument *argument = &trial->arguments[i];
        if (argument->released) {
            trial->faults[0] =
                (struct fault){argument, "released already", argument->valid, false, MSP_BAD_HANDLE};
            return &trial->faults[0];
        }
    }
    return NULL;
}

static void plant(struct trial *trial, const struct fault *fault)
{
    const struct argument *argument = fault->argument;
    if (fault->resizes) {
        memset(trial->copy, PATTERN, sizeof trial->copy);
        memcpy(trial->copy, target(argument), argument->size);
        trial->copy[0] = fault->value;
    } else {
        set_field(argument, fault->value);
    }
    for (size_t i = 0; i < trial->argument_count; i++)
        trial->checksums[i] = checksum(trial, &trial->arguments[i]);
}

bool trial_next(struct trial *trial)
{
    size_t call = trial->calls++;
    trial->fault = NULL;
    if (call == trial->fault_count)
        return true;
    if (call < trial->fault_count)
        trial->fault = &trial->faults[call];
    else if (call == trial->fault_count + 1)
        trial->fault = second_release(trial);
    if (trial->fault) {
        plant(trial, trial->fault);
        return true;
    }
    trial->started = false;
    trial->argument_count = trial->fault_count = trial->calls = 0;
    return false;
}

void trial_judge(struct trial *trial, msp_status status)
{
    const struct site *site = &trial->site;
    const struct fault *fault = trial->fault;
    if (!fault) {
        if (status != site->status)
            test_fail(site->file, site->line, test_show_statuses(site->function, status, site->status),
                      "the valid call, after the bad ones");
        return;
    }
    if (status != fault->status)
        test_fail(site->file, site->line, test_show_statuses(site->function, status, fault->status),
                  "%s was %s (%#" PRIx64 ")", fault->argument->text, fault->what, fault->value);
    for (size_t i = 0; i < trial->argument_count; i++)
        if (checksum(trial, &trial->arguments[i]) != trial->checksums[i])
            test_fail(site->file, site->line, "a refused call to change nothing",
                      "%s wrote to %s when %s was %s", site->function, trial->arguments[i].text,
                      fault->argument->text, fault->what);
    set_field(fault->argument, fault->argument->valid);
}

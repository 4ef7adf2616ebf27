#include "args.h"

#include <stdbool.h>

enum { LARGEST_STRUCT = 4096 };

static size_t size_of(const void *theirs)
{
    size_t size;
    memcpy(&size, theirs, sizeof size);
    return size;
}

static bool plausible(size_t size, size_t first_size)
{
    return size >= first_size && size <= LARGEST_STRUCT && size % sizeof(size_t) == 0;
}

static bool zero_between(const unsigned char *bytes, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++)
        if (bytes[i])
            return false;
    return true;
}

msp_status options_copy(void *ours, size_t size, size_t first_size, const void *theirs)
{
    size_t their_size = size_of(theirs);
    memset(ours, 0, size);
    /* Fields set without a size must not be ignored in silence. */
    if (their_size == 0)
        return zero_between(theirs, 0, first_size) ? MSP_OK : MSP_BAD_SIZE;
    if (!plausible(their_size, first_size))
        return MSP_BAD_SIZE;
    if (!zero_between(theirs, size, their_size))
        return MSP_BAD_OPTION;
    memcpy(ours, theirs, their_size < size ? their_size : size);
    return MSP_OK;
}

msp_status report_check(const void *theirs, size_t first_size)
{
    if (!theirs)
        return MSP_NULL_POINTER;
    return plausible(size_of(theirs), first_size) ? MSP_OK : MSP_BAD_SIZE;
}

void report_write(void *theirs, const void *ours, size_t size)
{
    size_t their_size = size_of(theirs);
    memset(theirs, 0, their_size);
    memcpy(theirs, ours, their_size < size ? their_size : size);
    memcpy(theirs, &their_size, sizeof their_size);
}

msp_status text_check(const char *text, size_t limit)
{
    return text && strnlen(text, limit + 1) > limit ? MSP_TOO_LARGE : MSP_OK;
}

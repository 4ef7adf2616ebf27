#include "reactor/claims.h"

#include "os/error.h"

#include <stdlib.h>
#include <string.h>

static bool reach(struct claims *claims, size_t word)
{
    if (word < claims->words)
        return true;
    size_t words = 2 * word + 16;
    uint64_t *bits = realloc(claims->bits, words * sizeof *bits);
    if (!bits)
        return false;
    memset(bits + claims->words, 0, (words - claims->words) * sizeof *bits);
    claims->bits = bits;
    claims->words = words;
    return true;
}

msp_status claims_add(struct claims *claims, int descriptor, struct stat *file)
{
    if (fstat(descriptor, file) < 0)
        return os_last_status();
    if (S_ISREG(file->st_mode) || S_ISDIR(file->st_mode) || S_ISBLK(file->st_mode))
        return MSP_UNSUPPORTED;
    size_t word = (size_t)descriptor / 64;
    uint64_t bit = (uint64_t)1 << descriptor % 64;
    msp_status status = MSP_NO_MEMORY;
    lock_acquire(&claims->lock);
    if (reach(claims, word)) {
        status = claims->bits[word] & bit ? MSP_BUSY : MSP_OK;
        claims->bits[word] |= bit;
    }
    lock_release(&claims->lock);
    return status;
}

void claims_remove(struct claims *claims, int descriptor)
{
    lock_acquire(&claims->lock);
    claims->bits[descriptor / 64] &= ~((uint64_t)1 << descriptor % 64);
    lock_release(&claims->lock);
}

void claims_destroy(struct claims *claims)
{
    free(claims->bits);
}

/* How a wrapper is written. meson.build wraps each function that a line of a wrap_*.c begins by naming. */
#ifndef FAULTS_WRAP_H
#define FAULTS_WRAP_H

#include "inject.h"

#include <errno.h>

#define WRAP(type, name, ...)                                                                                \
    type __real_##name(__VA_ARGS__);                                                                         \
    type __wrap_##name(__VA_ARGS__);                                                                         \
    type __wrap_##name(__VA_ARGS__)

/* The error for this call to fail with, or zero. The arguments are the ways in which it can. */
#define FAILS(...)                                                                                           \
    ({                                                                                                       \
        static const struct failure failures[] = {__VA_ARGS__, {0}};                                         \
        inject(__builtin_return_address(0), __func__ + sizeof "__wrap_" - 1, failures);                      \
    })

/* Makes the call, or sets errno and gives -1 in its place. */
#define OR_FAIL(call, ...)                                                                                   \
    ({                                                                                                       \
        int chosen = FAILS(__VA_ARGS__);                                                                     \
        chosen ? (errno = chosen, -1) : __real_##call;                                                       \
    })

/* clang-format off */
#define INTERRUPTED {EINTR, MSP_OK, MAY_BE_ABSORBED}
#define SHORT {SHORT_COUNT, MSP_OK, MAY_BE_ABSORBED}
#define NO_MEMORY {ENOMEM, MSP_NO_MEMORY, CAN_LAST}
#define NO_DESCRIPTORS {EMFILE, MSP_NO_DESCRIPTORS, CAN_LAST}
#define MAYBE(error, status) {error, status, MAY_BE_ABSORBED}
#define REPORTED(error, status) {error, status, MUST_BE_REPORTED}
/* clang-format on */

#endif

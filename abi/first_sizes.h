/* The size that each options and report struct had in the release that brought it. No program has a smaller
 * one, and one whose `size` is zero may have no more. So these numbers stay when a struct grows. */
#ifndef ABI_FIRST_SIZES_H
#define ABI_FIRST_SIZES_H

#include "mainspring.h"

/* clang-format off */
#define FIRST_SIZE(pointer)                                                                                  \
    ((size_t)_Generic(*(pointer),                                                                            \
        msp_channel_report: 56,                                                                              \
        msp_dump_report: 64,                                                                                 \
        msp_file_options: 16,                                                                                \
        msp_map_options: 88,                                                                                 \
        msp_map_report: 40,                                                                                  \
        msp_process_options: 56,                                                                             \
        msp_protected_options: 24,                                                                           \
        msp_queue_report: 40,                                                                                \
        msp_ready_report: 32,                                                                                \
        msp_runtime_options: 48,                                                                             \
        msp_runtime_report: 40,                                                                              \
        msp_scope_options: 40,                                                                               \
        msp_simulation_options: 56,                                                                          \
        msp_simulation_report: 56,                                                                           \
        msp_socket_options: 32,                                                                              \
        msp_task_options: 32,                                                                                \
        msp_waker_options: 48,                                                                               \
        msp_worker_report: 80))
/* clang-format on */

#endif

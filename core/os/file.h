/* Descriptors of files, pipes and devices. Those made here are close-on-exec, and never take the number of
 * a closed standard stream, where a stray printf would write into them. No write raises a signal. */
#ifndef OS_FILE_H
#define OS_FILE_H

#include "mainspring/file.h"

#include <stdbool.h>

/* How a descriptor can be used without blocking a worker. */
enum file_kind {
    FILE_STORED, /* a regular file or a block device: it has offsets, and cannot be polled */
    FILE_PIPE,   /* it can be polled, and is in a non-blocking mode that nobody shares */
    FILE_FIFO,   /* as FILE_PIPE, but a read finds nothing and no error until the first writer comes */
    FILE_SOCKET, /* it can be polled, and each call can ask not to block */
    FILE_DEVICE, /* anything else: a call may block for ever */
};

struct open_file {
    int descriptor;
    enum file_kind kind;
    bool reads, writes, appends;
};

/* As an offset: wherever the descriptor's own is. */
#define OWN_OFFSET UINT64_MAX

/* These may block. */

/* MSP_PENDING for a FIFO with no reader, or a file that someone has a lease on: try again later. */
msp_status os_file_open(const char *path, const msp_file_options *options, struct open_file *file);
msp_status os_file_write_all(int descriptor, uint64_t offset, const char *data, size_t size);
msp_status os_file_size(int descriptor, uint64_t *size);
msp_status os_file_sync(int descriptor);
void os_file_rewind(int descriptor, uint64_t distance);
msp_status os_file_close(int descriptor);

/* Waits until `descriptor` is readable, or `alarm` is. */
void os_file_await_input(int descriptor, int alarm);

/* These block only if the descriptor does; else MSP_PENDING. A read gives bytes or MSP_END_OF_STREAM. */

msp_status os_file_read(int descriptor, uint64_t offset, void *buffer, size_t capacity, size_t *count);
msp_status os_file_write(int descriptor, const msp_slice *slices, size_t slice_count, size_t *count);

/* These do not block. */

void os_file_advise_sequential(int descriptor);

/* A descriptor of our own for the same thing as `foreign`, whose mode does not change. */
msp_status os_file_share(int foreign, struct open_file *file);

msp_status os_file_duplicate(int descriptor, int *copy);

bool os_file_is_open(int descriptor);

/* Whether the descriptor is open, and could have been inherited. */
bool os_file_is_inheritable(int descriptor);

/* The read end is first. Only the ends that are chosen are non-blocking. */
msp_status os_pipe(int ends[2], bool nonblocking_reader, bool nonblocking_writer);

/* For FILE_FIFO, after a read has found the end: whether a writer has come and gone. */
bool os_fifo_had_writer(int descriptor);

/* For FILE_SOCKET: as os_file_read, os_file_write, and the end of writing. */
msp_status os_shared_socket_read(int descriptor, void *buffer, size_t capacity, size_t *count);
msp_status os_shared_socket_write(int descriptor, const msp_slice *slices, size_t slice_count, size_t *count);
msp_status os_shared_socket_close_write(int descriptor);

#endif

/* Streams on descriptors that cannot be polled. mainspring/file.h has the contracts. */
#ifndef IO_FILE_H
#define IO_FILE_H

#include "io/stream.h"
#include "os/file.h"

/* A whole operation, not a step. `handle` is zero at first. */
msp_status file_open(uint64_t cx, const char *path, const msp_file_options *options, uint64_t *handle);

/* Makes a stream of a descriptor whose offset others share. It takes the descriptor, even if it fails. */
msp_status file_stream(const struct open_file *opened, uint64_t *handle);

/* Steps. */
msp_status file_read_at(struct call *call, uint64_t handle, uint64_t offset, void *buffer, size_t capacity,
                        size_t *count);
msp_status file_write_at(struct call *call, uint64_t handle, uint64_t offset, const msp_slice *slice,
                         size_t *count);
msp_status file_size(struct call *call, uint64_t handle, uint64_t *size);
msp_status file_sync(struct call *call, uint64_t handle);

msp_status file_advise_sequential(uint64_t handle);
msp_status file_position(uint64_t handle, uint64_t *position);
msp_status file_seek(uint64_t handle, uint64_t position);

#endif

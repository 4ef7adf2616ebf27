/* Streams on descriptors that can be polled and are not sockets of our own. */
#ifndef IO_PIPE_H
#define IO_PIPE_H

#include "io/stream.h"
#include "os/file.h"

/* The operations for a descriptor, or null if it cannot be polled. They need no state. */
const struct stream_ops *pipe_ops_for(const struct open_file *file);

/* Makes a stream of a descriptor that can be polled. It takes the descriptor, even if it fails. */
msp_status pipe_stream(const struct open_file *file, uint64_t *handle);

msp_status pipe_create(uint64_t *reader, uint64_t *writer);

/* A pipe with one end as a stream, and the other as a blocking descriptor for a child. */
msp_status pipe_for_child(bool child_reads, uint64_t *ours, int *theirs);

#endif

/* Streams on pipes, on the standard streams, and on any other descriptor. */
#ifndef MAINSPRING_PIPE_H
#define MAINSPRING_PIPE_H

#include "stream.h"

enum { MSP_STDIN = 0, MSP_STDOUT = 1, MSP_STDERR = 2 };

/* Makes a pipe. Any thread. The caller releases both ends. MSP_NO_DESCRIPTORS. */
MSP_API msp_status msp_stream_pipe(msp_stream *reader, msp_stream *writer);

/* Makes a stream on a pipe, a socket, a terminal, a file or a device, whose blocking mode is left alone.
 * The descriptor stays the caller's to close, before or after: the stream holds one of its own, so a peer
 * sees no end until both are closed. Where the descriptor cannot be polled, writes are buffered as in
 * mainspring/file.h. A read that never returns does not hold up a runtime's shutdown. Any thread. The
 * caller releases the stream. MSP_BAD_DESCRIPTOR; MSP_IS_DIRECTORY; MSP_NO_DESCRIPTORS. */
MSP_API msp_status msp_stream_from_descriptor(int32_t descriptor, msp_stream *stream);

/* As msp_stream_from_descriptor, for MSP_STDIN, MSP_STDOUT or MSP_STDERR: else MSP_BAD_ARGUMENT. Any
 * thread. The caller releases the stream. MSP_BAD_DESCRIPTOR if that standard stream is closed, even if
 * its number has since gone to a close-on-exec descriptor, as all of the library's are. */
MSP_API msp_status msp_stream_standard(uint32_t which, msp_stream *stream);

#endif

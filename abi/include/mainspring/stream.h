/* Streams of bytes: TCP and Unix connections, pipes and standard streams.
 *
 * Any number of contexts may read and write one stream at once. A function that reads or writes also
 * returns MSP_CLOSED after msp_stream_close, and the system's answer, such as MSP_CONNECTION_RESET or
 * MSP_BROKEN_PIPE. No signal is raised. A reset is never reported as MSP_END_OF_STREAM.
 */
#ifndef MAINSPRING_STREAM_H
#define MAINSPRING_STREAM_H

#include "watch.h"

enum {
    MSP_MAX_SLICES = 1024,     /* in one vectored write */
    MSP_MAX_DELIMITER = 64,    /* bytes */
    MSP_MAX_BUFFERED = 1 << 30 /* bytes that msp_read_exact and msp_read_until can be asked for */
};

typedef struct msp_stream_handle *msp_stream;

typedef struct msp_slice {
    const void *data; /* optional if `size` is zero */
    size_t size;
} msp_slice;

/* Waits for at least one byte, and reads up to `capacity`. `count` is zero unless it succeeds.
 * MSP_END_OF_STREAM; MSP_BAD_SIZE if `capacity` is zero. */
MSP_API msp_status msp_read(msp_cx cx, msp_stream stream, void *buffer, size_t capacity, size_t *count);

/* Waits for `size` bytes, and reads all or none: until then they gather in the stream, where any read
 * finds them. MSP_END_OF_STREAM if it ends sooner; MSP_BAD_SIZE past MSP_MAX_BUFFERED. */
MSP_API msp_status msp_read_exact(msp_cx cx, msp_stream stream, void *buffer, size_t size);

/* Waits for `delimiter`, and reads up to and including it, or reads nothing. MSP_LINE_TOO_LONG if it is
 * not within `capacity` bytes, and MSP_END_OF_STREAM if the stream ends first: either way the bytes stay
 * for any other read. MSP_BAD_SIZE if the delimiter is empty or longer than MSP_MAX_DELIMITER or than
 * `capacity`, or `capacity` is past MSP_MAX_BUFFERED. */
MSP_API msp_status msp_read_until(msp_cx cx, msp_stream stream, const void *delimiter, size_t delimiter_size,
                                  void *buffer, size_t capacity, size_t *count);

/* Waits for room, and writes at least one of `size` bytes, if there are any. `count` is zero unless it
 * succeeds. */
MSP_API msp_status msp_write(msp_cx cx, msp_stream stream, const void *data, size_t size, size_t *count);

/* Waits until all `size` bytes are written. `done` counts them, whatever the status: set it to zero, and
 * pass it again to go on. MSP_BAD_SIZE if it is past `size`. */
MSP_API msp_status msp_write_all(msp_cx cx, msp_stream stream, const void *data, size_t size, size_t *done);

/* Waits as msp_write does, and takes the bytes of the slices in order. MSP_BAD_SIZE past MSP_MAX_SLICES. */
MSP_API msp_status msp_write_vector(msp_cx cx, msp_stream stream, const msp_slice *slices, size_t slice_count,
                                    size_t *count);

/* Waits until the system has all that was written, and reports a write that failed. Only a stream that
 * cannot be polled holds anything back; on the others this succeeds at once. */
MSP_API msp_status msp_stream_flush(msp_cx cx, msp_stream stream);

/* Waits for readiness as msp_watch_ready does, counting the bytes that the stream has gathered.
 * MSP_CLOSED. */
MSP_API msp_status msp_stream_ready(msp_cx cx, msp_stream stream, uint32_t interest,
                                    msp_ready_report *report);

/* Waits as msp_stream_flush does, then ends writing: the peer reads the end of the stream, and later
 * writes get MSP_BROKEN_PIPE. Reading goes on. MSP_UNSUPPORTED if this stream has no such half. */
MSP_API msp_status msp_stream_close_write(msp_cx cx, msp_stream stream);

/* Waits as msp_stream_flush does, then closes the stream, even if that reports a failed write. Unread
 * bytes are dropped. Closing again succeeds. */
MSP_API msp_status msp_stream_close(msp_cx cx, msp_stream stream);

/* Gives the stream's descriptor, for options that this library lacks. The stream owns it: never close it
 * or change its blocking mode. Any thread. MSP_CLOSED. */
MSP_API msp_status msp_stream_descriptor(msp_stream stream, int32_t *descriptor);

/* Closes the stream if it is open, and ends the handle. What was written is still sent. Any thread. */
MSP_API msp_status msp_stream_release(msp_stream stream);

#endif

/* Files. An open file is a stream: msp_read, msp_write and the rest of mainspring/stream.h work on it, at
 * one position that moves only when a call succeeds. The system calls are made by the blocking pool of the
 * context's runtime, so a call that needs one returns MSP_NO_RUNTIME if there is none.
 *
 * A write has succeeded once it is in the stream's buffer, and the stream's own reads see it. If the system
 * then refuses it, nothing after it is written, and every later write, flush, sync and close returns the
 * cause. Only msp_stream_close tells you that all is well; msp_stream_release still writes what is left.
 * A close that is abandoned after the buffer has emptied goes on, and can be repeated for its result.
 *
 * Functions here return MSP_UNSUPPORTED for a stream that is not a regular file or a block device,
 * MSP_WRONG_STATE until it is open, and MSP_CLOSED after msp_stream_close. A read or a write that the
 * file was not opened for gets MSP_BAD_DESCRIPTOR.
 */
#ifndef MAINSPRING_FILE_H
#define MAINSPRING_FILE_H

#include "stream.h"

enum {
    MSP_FILE_READ = 1,
    MSP_FILE_WRITE = 2,
    MSP_FILE_APPEND = 4, /* write, always at the end; the position is then for reading alone */
    /* These need MSP_FILE_WRITE or MSP_FILE_APPEND: */
    MSP_FILE_CREATE = 8,    /* make the file if there is none */
    MSP_FILE_TRUNCATE = 16, /* empty it */
    MSP_FILE_NEW = 32       /* make the file, or fail with MSP_ALREADY_EXISTS */
};

enum {
    MSP_MAX_PATH = 4095,       /* bytes */
    MSP_FILE_CHUNK = 1 << 18,  /* the most that one call reads or writes; a write up to this is not split */
    MSP_FILE_BUFFER = 1 << 20, /* writers wait while a file holds this much */
    MSP_FILE_KEPT_RESULTS = 8  /* abandoned reads at an offset, sizes and syncs that a file keeps */
};

typedef struct msp_file_options {
    size_t size;
    uint32_t flags; /* MSP_FILE_ flags; default MSP_FILE_READ */
    uint32_t mode;  /* permissions of a file that is made, before the umask; default 0666 */
} msp_file_options;

/* Waits until the file at `path` is open. `stream` keeps the progress: set it to null, and pass it again
 * to go on, when `path` and `options` are only checked. The caller releases it whenever it is not null; a
 * failure to open leaves it null. A FIFO opens for writing once it has a reader, and for reading at once.
 * MSP_NOT_FOUND; MSP_PERMISSION_DENIED; MSP_ALREADY_EXISTS; MSP_IS_DIRECTORY; MSP_NOT_DIRECTORY;
 * MSP_NO_DESCRIPTORS; MSP_TOO_LARGE for the path. */
MSP_API msp_status msp_file_open(msp_cx cx, const char *path, const msp_file_options *options,
                                 msp_stream *stream);

/* Waits as msp_read does, but reads at `offset` and leaves the position alone. MSP_END_OF_STREAM at or
 * past the end; MSP_BAD_SIZE if `capacity` is zero; MSP_BAD_ARGUMENT past INT64_MAX. */
MSP_API msp_status msp_file_read_at(msp_cx cx, msp_stream stream, uint64_t offset, void *buffer,
                                    size_t capacity, size_t *count);

/* Waits as msp_write does, but writes at `offset` and leaves the position alone. MSP_UNSUPPORTED if the
 * file appends; MSP_BAD_ARGUMENT if the bytes would end past INT64_MAX. */
MSP_API msp_status msp_file_write_at(msp_cx cx, msp_stream stream, uint64_t offset, const void *data,
                                     size_t size, size_t *count);

/* Waits for the file's size, with all that was written before the call. */
MSP_API msp_status msp_file_size(msp_cx cx, msp_stream stream, uint64_t *size);

/* Waits until all that was written before the call is on the device. A failure counts as a failed write. */
MSP_API msp_status msp_file_sync(msp_cx cx, msp_stream stream);

/* Says that the file will be read in order, so that the library and the system read further ahead. Any
 * thread. */
MSP_API msp_status msp_file_advise_sequential(msp_stream stream);

/* Gives the position. Any thread. MSP_UNSUPPORTED for a stream made from a descriptor, whose position is
 * the system's. */
MSP_API msp_status msp_file_position(msp_stream stream, uint64_t *position);

/* Moves the position, and forgets what was read ahead. Any thread. As msp_file_position, and
 * MSP_BAD_ARGUMENT past INT64_MAX. */
MSP_API msp_status msp_file_seek(msp_stream stream, uint64_t position);

#endif

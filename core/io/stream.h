/* The one type of byte stream. What differs between sockets, pipes and the rest is a table of operations;
 * handles, closing, buffered reading and write-all are the same for all, and are here. */
#ifndef IO_STREAM_H
#define IO_STREAM_H

#include "mainspring/stream.h"
#include "sched/source.h"

struct stream;

/* Each is called with the stream locked and not closed. Those that take a call are steps. One that waits
 * for something other than the descriptor puts its waits in the source's `readers` or `writers`, so that
 * closing wakes them. */
struct stream_ops {
    /* `capacity` is not zero. MSP_OK with at least one byte, or MSP_END_OF_STREAM. */
    msp_status (*read)(struct call *call, struct stream *stream, void *buffer, size_t capacity,
                       size_t *count);

    /* The first slice is not empty. MSP_OK with at least one byte; it need not look past that slice. */
    msp_status (*write)(struct call *call, struct stream *stream, const msp_slice *slices, size_t slice_count,
                        size_t *count);

    /* Optional: for a stream that holds written bytes back. */
    msp_status (*flush)(struct call *call, struct stream *stream);

    /* Optional: what closing waits for, in place of `flush`. */
    msp_status (*close)(struct call *call, struct stream *stream);

    /* Optional: by default the descriptor is polled. `interest` is MSP_READABLE, MSP_WRITABLE or both.
     * `report` is zeroed, or null. */
    msp_status (*ready)(struct call *call, struct stream *stream, uint32_t interest,
                        msp_ready_report *report);

    /* Optional: ends writing, after a flush. Called until it has succeeded once. */
    msp_status (*close_write)(struct stream *stream, struct wakeups *wakeups);

    /* Once, at close or release, after source_detach: gives up the descriptor and `state`. It cannot wait,
     * and the stream may be freed next, so a job that is under way must own what it uses. */
    void (*end)(struct stream *stream);
};

/* Guarded by the object's lock. */
struct stream {
    struct source source;
    const struct stream_ops *ops; /* null once closed */
    void *state;                  /* the operations' own */
    struct read_ahead *ahead;     /* bytes that were read and not yet delivered; null if there are none */
    msp_status failure;           /* the operations' own; zero at first. A close that gives it is over */
    bool write_closed;
};

/* A stream that is not yet published; null without memory. Until stream_publish it owns nothing, and
 * object_free undoes it. */
struct stream *stream_create(void);

/* Gives the stream its descriptor and its operations, and returns its handle. */
uint64_t stream_publish(struct stream *stream, int descriptor, const struct stream_ops *ops, void *state);

/* Locks a stream that is not closed. MSP_BAD_HANDLE; MSP_CLOSED. */
msp_status stream_lock(uint64_t handle, struct stream **stream);

/* For operations, with the stream locked: how many bytes were read and not yet delivered. They are still
 * there during `end`. The second function also forgets them. */
size_t stream_gathered(const struct stream *stream);
size_t stream_drop_gathered(struct stream *stream);

/* Steps. */
msp_status stream_read(struct call *call, uint64_t handle, void *buffer, size_t capacity, size_t *count);
msp_status stream_read_exact(struct call *call, uint64_t handle, void *buffer, size_t size);
msp_status stream_read_until(struct call *call, uint64_t handle, const msp_slice *delimiter, void *buffer,
                             size_t capacity, size_t *count);
msp_status stream_write(struct call *call, uint64_t handle, const msp_slice *slices, size_t slice_count,
                        size_t *count);
msp_status stream_flush(struct call *call, uint64_t handle);
msp_status stream_ready(struct call *call, uint64_t handle, uint32_t interest, msp_ready_report *report);
msp_status stream_close_write(struct call *call, uint64_t handle);
msp_status stream_close(struct call *call, uint64_t handle);

/* A whole operation, not a step: each write is a call of its own, so that a fast peer cannot keep the
 * caller from its budget or from a cancellation. */
msp_status stream_write_all(uint64_t cx, uint64_t handle, const void *data, size_t size, size_t *done);

msp_status stream_descriptor(uint64_t handle, int32_t *descriptor);

/* The caller runs `wakeups`. */
msp_status stream_release(uint64_t handle, struct wakeups *wakeups);

#endif

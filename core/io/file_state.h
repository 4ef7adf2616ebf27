/* What a file's stream shares with its job.
 *
 * Steps copy bytes to and from buffers here, and one job at a time makes the system calls, in rounds. A
 * round takes all that is waiting: it writes the chunks in order, then answers the requests. So a request
 * sees every write that was accepted before its round began. After each round all of the stream's waiters
 * get a hint.
 *
 * The job may outlive the stream, so the file has a lock of its own, which is taken after the stream's.
 * Whichever of the two finishes last frees the file.
 */
#ifndef IO_FILE_STATE_H
#define IO_FILE_STATE_H

#include "io/file.h"
#include "sched/job.h"

/* Written bytes that the system does not have yet. */
struct chunk {
    struct link link;
    uint64_t offset; /* or OWN_OFFSET */
    size_t length, capacity;
    char bytes[];
};

enum question { ASK_BYTES, ASK_SIZE, ASK_SYNC };
enum progress { QUEUED, RUNNING, ANSWERED, UNWANTED /* running, and then the job frees it */ };

struct request {
    struct link link; /* in `queued` or `answered`, or the job's */
    enum progress progress;
    uint64_t writes; /* the file's count when its round began */

    /* Fixed. */
    enum question question;
    uint64_t offset; /* or OWN_OFFSET */
    size_t capacity;

    /* The job's while it runs. */
    msp_status status;
    uint64_t length; /* of the bytes, or of the file */
    size_t taken;    /* of bytes read at the position: those that were delivered */
    char bytes[];
};

enum file_stage {
    FILE_UNOPENED, /* no open is under way */
    FILE_OPENING,
    FILE_REFUSED, /* `failure` says why */
    FILE_OPEN,
    FILE_CLOSING,
    FILE_CLOSED,
};

/* Guarded by `lock`. `opened` does not change from FILE_OPEN on. */
struct file {
    struct lock lock;
    uint64_t stream; /* its handle; zero once it has let go */
    struct job job;
    bool busy;               /* the job is queued or running, as it is whenever there is work */
    struct runtime *runtime; /* a reference to the one whose pool last took the job; or null */

    enum file_stage stage;
    char *path; /* until it is open */
    msp_file_options options;
    uint64_t retry_time; /* of an open that would have blocked */
    struct open_file opened;
    bool usable; /* msp_file_open has succeeded */

    uint64_t position; /* OWN_OFFSET where it is the system's */
    uint64_t rewind;   /* bytes that were read at OWN_OFFSET and not delivered */
    bool sequential;

    struct list chunks;
    size_t buffered;          /* the memory of all chunks, the job's too */
    uint64_t writes, flushed; /* counts of writes: those accepted, and those that the job is done with */
    msp_status failure;       /* of the first write, sync or close that failed */

    struct list queued, answered;
    struct request *ahead;                       /* for reads at the position */
    struct request *kept[MSP_FILE_KEPT_RESULTS]; /* abandoned by their waits, newest first; or null */
    struct tap *tap;                             /* for reads of a FILE_DEVICE */
};

extern const struct stream_ops file_ops;

/* Gives the waiters of a stream, if it is still there, a hint. The caller holds no lock. */
void file_announce(uint64_t stream);

/* For a file that neither a stream nor the job has. It is not locked. */
void file_destroy(struct file *file);

/* The rest need the file locked. */

/* Makes sure that the job will run another round: in the pool of `runtime`, if it is not yet busy. The
 * first is a step that waits while the pool's queue is full. The second goes past that bound, which is
 * safe because each open file has one job. */
msp_status file_start_job(struct call *call, struct file *file);
msp_status file_force_job(struct runtime *runtime, struct file *file);

/* Has the job write what is left and close the descriptor. With no pool to do so, it does that itself. */
void file_start_closing(struct runtime *runtime, struct file *file);

/* Queues a request. The caller ends it with file_forget, or leaves it to file_destroy. */
msp_status file_ask(struct call *call, struct file *file, enum question question, uint64_t offset,
                    size_t capacity, struct request **request);
void file_forget(struct file *file, struct request *request);

/* Whether the request's answer takes, or will take, the first `writes` writes into account. */
static inline bool request_sees(const struct request *request, uint64_t writes)
{
    return request->progress == QUEUED || request->writes >= writes;
}

/* A step: copies at least one byte into the chunks. */
msp_status file_accept(struct call *call, struct stream *stream, uint64_t offset, const msp_slice *slices,
                       size_t slice_count, size_t *count);

/* Gives back what was read at the position and not delivered, by the file and by its stream. */
void file_unread(struct stream *stream);

/* MSP_OK from a successful open until closing starts. */
static inline msp_status file_check(const struct file *file)
{
    if (!file->usable)
        return MSP_WRONG_STATE;
    return file->stage == FILE_OPEN ? MSP_OK : MSP_CLOSED;
}

#endif

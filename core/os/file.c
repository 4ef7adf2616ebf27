/* Making descriptors, and telling their kinds apart. file_transfer.c reads and writes them. */
#include "os/file.h"

#include "os/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_OWN_DESCRIPTOR = STDERR_FILENO + 1, DEFAULT_MODE = 0666 };

/* Elsewhere kqueue misses the close of a FIFO's last writer, and refuses some terminals. */
#ifdef __linux__
enum { POLLS_FIFOS_AND_TERMINALS = true };
#else
enum { POLLS_FIFOS_AND_TERMINALS = false };
#endif

/* macOS ignores MSG_DONTWAIT when sending. */
#ifdef __APPLE__
enum { SOCKET_CALLS_NEED_NOT_BLOCK = false };
#else
enum { SOCKET_CALLS_NEED_NOT_BLOCK = true };
#endif

msp_status os_file_duplicate(int descriptor, int *copy)
{
    *copy = fcntl(descriptor, F_DUPFD_CLOEXEC, FIRST_OWN_DESCRIPTOR);
    if (*copy >= 0)
        return MSP_OK;
    return errno == EBADF ? MSP_BAD_DESCRIPTOR : MSP_NO_DESCRIPTORS;
}

/* On failure the descriptor is closed. */
static msp_status leave_standard_numbers(int *descriptor)
{
    int low = *descriptor;
    if (low >= FIRST_OWN_DESCRIPTOR)
        return MSP_OK;
    msp_status status = os_file_duplicate(low, descriptor);
    close(low);
    return status;
}

/* macOS sends SIGPIPE to the process and not the thread, so masking it around a write is no use. */
static void silence_sigpipe(int descriptor)
{
#ifdef F_SETNOSIGPIPE
    fcntl(descriptor, F_SETNOSIGPIPE, 1);
#else
    (void)descriptor;
#endif
}

static msp_status describe(int descriptor, struct open_file *file, struct stat *about)
{
    int flags = fcntl(descriptor, F_GETFL);
    if (flags < 0 || fstat(descriptor, about) != 0)
        return os_last_status();
    if (S_ISDIR(about->st_mode))
        return MSP_IS_DIRECTORY;
    bool stored = (S_ISREG(about->st_mode) || S_ISBLK(about->st_mode)) && lseek(descriptor, 0, SEEK_CUR) >= 0;
    *file = (struct open_file){
        .descriptor = descriptor,
        .kind = stored ? FILE_STORED : FILE_DEVICE,
        .reads = (flags & O_ACCMODE) != O_WRONLY,
        .writes = (flags & O_ACCMODE) != O_RDONLY,
        .appends = flags & O_APPEND,
    };
    if (!stored && file->writes)
        silence_sigpipe(descriptor);
    return MSP_OK;
}

static int open_flags(uint32_t wanted)
{
    int flags = O_RDONLY;
    if (wanted & (MSP_FILE_WRITE | MSP_FILE_APPEND))
        flags = wanted & MSP_FILE_READ ? O_RDWR : O_WRONLY;
    return flags | (wanted & MSP_FILE_APPEND ? O_APPEND : 0) | (wanted & MSP_FILE_CREATE ? O_CREAT : 0) |
           (wanted & MSP_FILE_TRUNCATE ? O_TRUNC : 0) | (wanted & MSP_FILE_NEW ? O_CREAT | O_EXCL : 0);
}

static msp_status open_failure(const char *path, int error)
{
    struct stat about;
    if (error == ENXIO)
        return stat(path, &about) == 0 && S_ISFIFO(about.st_mode) ? MSP_PENDING : MSP_UNSUPPORTED;
    return error == ENAMETOOLONG ? MSP_TOO_LARGE : os_status(error);
}

msp_status os_file_open(const char *path, const msp_file_options *options, struct open_file *file)
{
    /* Non-blocking, since nothing could end an open that waits for the other end of a FIFO. */
    int flags = open_flags(options->flags);
    int descriptor;
    do
        descriptor = open(path, flags | O_CLOEXEC | O_NOCTTY | O_NONBLOCK,
                          options->mode ? options->mode : DEFAULT_MODE);
    while (descriptor < 0 && errno == EINTR);
    if (descriptor < 0)
        return open_failure(path, errno);
    msp_status status = leave_standard_numbers(&descriptor);
    if (status != MSP_OK)
        return status;
    struct stat about = {0};
    status = describe(descriptor, file, &about);
    if (status != MSP_OK)
        close(descriptor);
    else if (file->kind == FILE_STORED)
        fcntl(descriptor, F_SETFL, flags & O_APPEND);
    else if (POLLS_FIFOS_AND_TERMINALS && S_ISFIFO(about.st_mode))
        file->kind = FILE_FIFO;
    else if (POLLS_FIFOS_AND_TERMINALS && isatty(descriptor))
        file->kind = FILE_PIPE;
    return status;
}

/* Linux can open a pipe or a terminal afresh, which gives a blocking mode that nobody shares. */
static void reopen_unshared(struct open_file *file, const struct stat *about)
{
#ifdef __linux__
    /* Nodes such as /dev/tty and /dev/ptmx lead to another terminal at each open. The terminal's own device
     * number tells them from those that do not. */
    unsigned int terminal = 0;
    if (!S_ISFIFO(about->st_mode) &&
        !(S_ISCHR(about->st_mode) && isatty(file->descriptor) &&
          ioctl(file->descriptor, TIOCGDEV, &terminal) == 0 && terminal == about->st_rdev))
        return;
    char path[sizeof "/proc/self/fd/2147483647"];
    (void)snprintf(path, sizeof path, "/proc/self/fd/%d", file->descriptor);
    int access = fcntl(file->descriptor, F_GETFL) & O_ACCMODE;
    int fresh = open(path, access | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (fresh < 0)
        return;
    struct stat same;
    if (fstat(fresh, &same) == 0 && same.st_dev == about->st_dev && same.st_ino == about->st_ino &&
        dup3(fresh, file->descriptor, O_CLOEXEC) >= 0)
        file->kind = FILE_PIPE;
    close(fresh);
#else
    (void)file, (void)about;
#endif
}

msp_status os_file_share(int foreign, struct open_file *file)
{
    int descriptor;
    msp_status status = os_file_duplicate(foreign, &descriptor);
    if (status != MSP_OK)
        return status;
    struct stat about = {0};
    status = describe(descriptor, file, &about);
    if (status != MSP_OK)
        close(descriptor);
    else if (SOCKET_CALLS_NEED_NOT_BLOCK && S_ISSOCK(about.st_mode))
        file->kind = FILE_SOCKET;
    else
        reopen_unshared(file, &about);
    return status;
}

bool os_file_is_open(int descriptor)
{
    return fcntl(descriptor, F_GETFD) >= 0;
}

bool os_file_is_inheritable(int descriptor)
{
    int flags = fcntl(descriptor, F_GETFD);
    return flags >= 0 && !(flags & FD_CLOEXEC);
}

msp_status os_pipe(int ends[2], bool nonblocking_reader, bool nonblocking_writer)
{
#ifdef __APPLE__
    if (pipe(ends) != 0)
        return os_last_status();
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
#else
    if (pipe2(ends, O_CLOEXEC) != 0)
        return os_last_status();
#endif
    for (int end = 0; end < 2; end++) {
        msp_status status = leave_standard_numbers(&ends[end]);
        if (status != MSP_OK) {
            close(ends[1 - end]);
            return status;
        }
    }
    if (nonblocking_reader)
        fcntl(ends[0], F_SETFL, O_NONBLOCK);
    if (nonblocking_writer) {
        fcntl(ends[1], F_SETFL, O_NONBLOCK);
        silence_sigpipe(ends[1]);
    }
    return MSP_OK;
}

/* Where fstat gives zero. */
static msp_status device_size(int descriptor, uint64_t *size)
{
#if defined(__linux__)
    /* BLKGETSIZE64, whose header does not mix with libc's. */
    return ioctl(descriptor, _IOR(0x12, 114, size_t), size) == 0 ? MSP_OK : os_last_status();
#else
    (void)descriptor, (void)size;
    return MSP_UNSUPPORTED;
#endif
}

msp_status os_file_size(int descriptor, uint64_t *size)
{
    struct stat about;
    if (fstat(descriptor, &about) != 0)
        return os_last_status();
    *size = (uint64_t)about.st_size;
    return S_ISBLK(about.st_mode) ? device_size(descriptor, size) : MSP_OK;
}

void os_file_advise_sequential(int descriptor)
{
#ifdef __APPLE__
    fcntl(descriptor, F_RDAHEAD, 1);
#else
    posix_fadvise(descriptor, 0, 0, POSIX_FADV_SEQUENTIAL);
#endif
}

msp_status os_file_close(int descriptor)
{
    /* An interrupted close has closed the descriptor all the same. */
    return close(descriptor) == 0 || errno == EINTR || errno == EINPROGRESS ? MSP_OK : os_last_status();
}

#include "os/process.h"

#include "os/error.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#if defined(__APPLE__)
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#elif !defined(__linux__)
/* FreeBSD defines it in the program, not in libc, so only a weak reference links into a library. */
extern char **environ __attribute__((weak));
#endif

enum { SHELL_SIGNAL_BASE = 128, STOPPED_PAUSE_NANOSECONDS = 10000000 };

/* These return an error number. */

static int connect_stream(posix_spawn_file_actions_t *actions, int number, int choice)
{
    switch (choice) {
    case LAUNCH_INHERIT:
        return 0;
    case LAUNCH_NULL:
        return posix_spawn_file_actions_addopen(actions, number, "/dev/null", number ? O_WRONLY : O_RDONLY,
                                                0);
    case LAUNCH_OUTPUT:
        return posix_spawn_file_actions_adddup2(actions, STDOUT_FILENO, number);
    default:
        return posix_spawn_file_actions_adddup2(actions, choice, number);
    }
}

static int set_actions(posix_spawn_file_actions_t *actions, const struct launch *launch)
{
    int error = launch->directory ? posix_spawn_file_actions_addchdir_np(actions, launch->directory) : 0;
    for (int number = 0; number < STANDARD_STREAMS && !error; number++)
        error = connect_stream(actions, number, launch->streams[number]);
    return error;
}

/* Our threads block signals, and Python and Rust ignore SIGPIPE. Few programs expect to inherit either.
 * Other ignored signals stay so, or nohup would not reach our children. */
static int set_attributes(posix_spawnattr_t *attributes, const struct launch *launch)
{
    sigset_t set;
    sigemptyset(&set);
    posix_spawnattr_setsigmask(attributes, &set);
    sigaddset(&set, SIGPIPE);
    sigaddset(&set, SIGXFSZ);
    posix_spawnattr_setsigdefault(attributes, &set);
    int group = launch->new_group ? POSIX_SPAWN_SETPGROUP : 0;
    return posix_spawnattr_setflags(attributes,
                                    (short)(POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF | group));
}

static int spawn(const struct launch *launch, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int error = posix_spawn_file_actions_init(&actions);
    if (error)
        return error;
    error = posix_spawnattr_init(&attributes);
    if (!error) {
        error = set_actions(&actions, launch);
        if (!error)
            error = set_attributes(&attributes, launch);
        if (!error)
            error = posix_spawnp(child, launch->arguments[0], &actions, &attributes,
                                 (char *const *)launch->arguments,
                                 launch->environment ? (char *const *)launch->environment : environ);
        posix_spawnattr_destroy(&attributes);
    }
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

msp_status os_process_spawn(const struct launch *launch, int64_t *id)
{
    /* posix_spawn gives one error for a missing directory and a missing program. */
    struct stat about;
    if (launch->directory) {
        if (stat(launch->directory, &about) != 0)
            return errno == ENOENT ? MSP_NOT_DIRECTORY : os_last_status();
        if (!S_ISDIR(about.st_mode))
            return MSP_NOT_DIRECTORY;
    }
    pid_t child = 0;
    int error = spawn(launch, &child);
    switch (error) {
    case 0:
        *id = child;
        return MSP_OK;
    case EAGAIN:
        return MSP_LIMIT;
    case E2BIG:
    case ENAMETOOLONG:
        return MSP_TOO_LARGE;
    case ENOEXEC:
        return MSP_UNSUPPORTED;
    default:
        return os_status(error);
    }
}

bool os_process_await(int64_t id)
{
    for (;;) {
        siginfo_t about = {0};
        if (waitid(P_PID, (id_t)id, &about, WEXITED | WNOWAIT) != 0) {
            if (errno != EINTR)
                return false;
        } else if (about.si_code == CLD_EXITED || about.si_code == CLD_KILLED ||
                   about.si_code == CLD_DUMPED) {
            return true;
        } else {
            /* macOS reports a stopped child unasked, and every system one that this process traces. */
            nanosleep(&(struct timespec){.tv_nsec = STOPPED_PAUSE_NANOSECONDS}, NULL);
        }
    }
}

bool os_process_reap(int64_t id, struct ending *ending)
{
    int status;
    if (waitpid((pid_t)id, &status, WNOHANG) != id)
        return false;
    ending->signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    ending->code = ending->signal ? SHELL_SIGNAL_BASE + ending->signal : WEXITSTATUS(status);
    return true;
}

bool os_is_signal(int number)
{
    sigset_t set;
    sigemptyset(&set);
#ifdef __APPLE__
    return number > 0 && number < NSIG && (sigaddset)(&set, number) == 0;
#else
    return number > 0 && sigaddset(&set, number) == 0;
#endif
}

msp_status os_process_signal(int64_t id, bool whole_group, int number)
{
    /* The child may have left its group, or not yet be in it where posix_spawn does not wait for that. */
    if (whole_group && kill(-(pid_t)id, number) == 0 && getpgid((pid_t)id) == id)
        return MSP_OK;
    return kill((pid_t)id, number) == 0 || errno == ESRCH ? MSP_OK : os_last_status();
}

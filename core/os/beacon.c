#include "os/beacon.h"

#include "os/error.h"

#include <fcntl.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/eventfd.h>
#endif

msp_status beacon_open(struct beacon *beacon)
{
    int ends[2];
#if defined(__linux__)
    ends[0] = ends[1] = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (ends[0] < 0)
        return os_last_status();
#elif defined(__APPLE__)
    if (pipe(ends) < 0)
        return os_last_status();
    for (int i = 0; i < 2; i++) {
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
        fcntl(ends[i], F_SETFL, O_NONBLOCK);
    }
#else
    if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) < 0)
        return os_last_status();
#endif
    *beacon = (struct beacon){.read_end = ends[0], .write_end = ends[1]};
    return MSP_OK;
}

void beacon_close(struct beacon *beacon)
{
    if (beacon->write_end != beacon->read_end)
        close(beacon->write_end);
    close(beacon->read_end);
}

void beacon_light(struct beacon *beacon)
{
    uint64_t one = 1;
    /* It can only fail by being full, and then it is lit. */
    ssize_t written = write(beacon->write_end, &one, sizeof one);
    (void)written;
}

void beacon_darken(struct beacon *beacon)
{
    uint64_t lights[32];
    while (read(beacon->read_end, lights, sizeof lights) == (ssize_t)sizeof lights)
        continue;
}

/* Checks that the functions on streams and sockets share. */
#ifndef ABI_NETWORK_ARGS_H
#define ABI_NETWORK_ARGS_H

#include "args.h"
#include "mainspring/socket.h"
#include "mainspring/time.h"

#include <stdbool.h>

static inline bool keep_alive_in_range(uint64_t idle)
{
    return idle <= (uint64_t)MSP_MAX_KEEP_ALIVE_SECONDS * MSP_SECOND;
}

static inline msp_status socket_options_read(msp_socket_options *ours, const msp_socket_options *theirs)
{
    const uint32_t known =
        MSP_SOCKET_NO_DELAY | MSP_SOCKET_REUSE_PORT | MSP_SOCKET_IPV6_ONLY | MSP_SOCKET_BROADCAST;
    msp_status status = OPTIONS_READ(ours, theirs);
    if (status != MSP_OK)
        return status;
    if (ours->flags & ~known || !keep_alive_in_range(ours->keep_alive) || ours->backlog > INT32_MAX ||
        ours->receive_buffer > INT32_MAX || ours->send_buffer > INT32_MAX)
        return MSP_BAD_OPTION;
    return MSP_OK;
}

static inline msp_status host_check(const char *host, uint32_t port)
{
    if (!host)
        return MSP_NULL_POINTER;
    return !host[0] || port > UINT16_MAX ? MSP_BAD_ADDRESS : text_check(host, MSP_MAX_HOST);
}

/* No object is that large: it is a negative number, or an error that was taken for a count. */
static inline bool size_impossible(size_t size)
{
    return size > PTRDIFF_MAX;
}

/* A count is zero after a call that moved nothing, unless its arguments were refused. */
static inline msp_status counted(msp_status status, size_t moved, size_t *count)
{
    if (status < MSP_BAD_HANDLE || status > MSP_BAD_ARGUMENT)
        *count = moved;
    return status;
}

static inline msp_status ready_check(uint32_t interest, const msp_ready_report *report)
{
    if (!interest || interest & ~(uint32_t)(MSP_READABLE | MSP_WRITABLE))
        return MSP_BAD_ARGUMENT;
    return report ? REPORT_CHECK(report) : MSP_OK;
}

/* Passes on `status`, and with success the report. */
static inline msp_status ready_finish(msp_status status, msp_ready_report *theirs,
                                      const msp_ready_report *ours)
{
    if (status == MSP_OK && theirs)
        report_write(theirs, ours, sizeof *ours);
    return status;
}

#endif

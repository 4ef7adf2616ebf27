#include "os/error.h"

#include <errno.h>

msp_status os_status(int error)
{
    switch (error) {
    case 0:
        return MSP_OK;
    case EAGAIN:
    case EINPROGRESS:
    case EALREADY:
        return MSP_PENDING;
    case ECANCELED:
        return MSP_CANCELLED;
    case EINVAL:
    case EFAULT:
        return MSP_BAD_ARGUMENT;
    case EBUSY:
    case ETXTBSY:
        return MSP_BUSY;
    case ENOSYS:
    case EOPNOTSUPP:
#if ENOTSUP != EOPNOTSUPP
    case ENOTSUP:
#endif
    case EAFNOSUPPORT:
    case EPFNOSUPPORT:
    case EPROTONOSUPPORT:
    case ESOCKTNOSUPPORT:
    case EPROTOTYPE:
    case ENOPROTOOPT:
    case ENOTSOCK:
    case ENOTTY:
    case ESPIPE:
    case ENOEXEC:
        return MSP_UNSUPPORTED;
    case EMSGSIZE:
    case ENAMETOOLONG:
    case E2BIG:
    case EOVERFLOW:
        return MSP_TOO_LARGE;
    case EISCONN:
        return MSP_WRONG_STATE;
    case ENOENT:
    case ENODEV:
    case ENXIO:
    case ESRCH:
        return MSP_NOT_FOUND;
    case ENOMEM:
    case ENOBUFS:
        return MSP_NO_MEMORY;
    case ELOOP:
    case EMLINK:
        return MSP_LIMIT;
    case EMFILE:
    case ENFILE:
        return MSP_NO_DESCRIPTORS;
    case ENOSPC:
    case EDQUOT:
    case EFBIG:
        return MSP_NO_SPACE;
    case EACCES:
    case EPERM:
    case EROFS:
        return MSP_PERMISSION_DENIED;
    case EBADF:
        return MSP_BAD_DESCRIPTOR;
    case EADDRINUSE:
        return MSP_ADDRESS_IN_USE;
    case EADDRNOTAVAIL:
        return MSP_ADDRESS_UNAVAILABLE;
    case ECONNREFUSED:
        return MSP_CONNECTION_REFUSED;
    case ECONNRESET:
    case ECONNABORTED:
    case ENETRESET:
        return MSP_CONNECTION_RESET;
    case ETIMEDOUT:
        return MSP_CONNECTION_TIMED_OUT;
    case ENOTCONN:
    case EDESTADDRREQ:
        return MSP_NOT_CONNECTED;
    case EHOSTUNREACH:
    case EHOSTDOWN:
    case ENETUNREACH:
    case ENETDOWN:
        return MSP_UNREACHABLE;
    case EPIPE:
    case ESHUTDOWN:
        return MSP_BROKEN_PIPE;
    case EEXIST:
        return MSP_ALREADY_EXISTS;
    case EISDIR:
        return MSP_IS_DIRECTORY;
    case ENOTDIR:
        return MSP_NOT_DIRECTORY;
    case EIO:
        return MSP_IO_ERROR;
    default:
        return MSP_SYSTEM_ERROR;
    }
}

__attribute__((noinline)) msp_status os_last_status(void)
{
    msp_status status = os_status(errno);
    return status == MSP_PENDING ? MSP_LIMIT : status;
}

__attribute__((noinline)) msp_status os_last_transfer_status(void)
{
    return os_status(errno);
}

/* Functions that mishandle bad input, to show that the table's driver can tell. check.sh runs them. */
#include "abi/table.h"

static msp_status ignores_the_tag(msp_port port, msp_port live)
{
    return (uintptr_t)port << 8 == (uintptr_t)live << 8 ? MSP_OK : MSP_BAD_HANDLE;
}

static msp_status writes_first(msp_port port, int32_t *descriptor)
{
    if (descriptor)
        *descriptor = -1;
    return msp_port_descriptor(port, descriptor);
}

static msp_status releases_first(msp_port port, const void *pointer)
{
    msp_status status = msp_port_release(port);
    return pointer ? status : MSP_NULL_POINTER;
}

ROW(ignores_the_tag)
{
    TRY(ignores_the_tag, HANDLE(f->port), f->port);
}

ROW(writes_first)
{
    int32_t descriptor;
    TRY(writes_first, HANDLE(f->port), OUT(&descriptor));
}

ROW(releases_first)
{
    TRY(releases_first, HANDLE(f->port), POINTER(f));
}

#include "io/foreign.h"

#include "io/file.h"
#include "io/pipe.h"

msp_status foreign_stream(int descriptor, uint64_t *handle)
{
    struct open_file file;
    msp_status status = os_file_share(descriptor, &file);
    if (status != MSP_OK)
        return status;
    return pipe_ops_for(&file) ? pipe_stream(&file, handle) : file_stream(&file, handle);
}

msp_status standard_stream(int descriptor, uint64_t *handle)
{
    return os_file_is_inheritable(descriptor) ? foreign_stream(descriptor, handle) : MSP_BAD_DESCRIPTOR;
}

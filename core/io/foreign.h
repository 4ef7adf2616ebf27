/* Streams on descriptors that others share. mainspring/pipe.h has the contracts. */
#ifndef IO_FOREIGN_H
#define IO_FOREIGN_H

#include "base/status.h"

msp_status foreign_stream(int descriptor, uint64_t *handle);
msp_status standard_stream(int descriptor, uint64_t *handle);

#endif

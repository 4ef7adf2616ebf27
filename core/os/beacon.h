/* A descriptor that is readable exactly while it is lit. The caller serialises all calls. */
#ifndef OS_BEACON_H
#define OS_BEACON_H

#include "base/status.h"

struct beacon {
    int read_end, write_end; /* the same descriptor where the system has one for this */
};

msp_status beacon_open(struct beacon *beacon);
void beacon_close(struct beacon *beacon);

/* Neither blocks nor fails. */
void beacon_light(struct beacon *beacon);
void beacon_darken(struct beacon *beacon);

#endif

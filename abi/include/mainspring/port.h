/* A port is a queue of the tokens of woken contexts, for event loops that want no callbacks. A context's
 * token is in it at most once, so it needs no capacity. */
#ifndef MAINSPRING_PORT_H
#define MAINSPRING_PORT_H

#include "base.h"

/* Makes a port. Any thread. The caller releases it. */
MSP_API msp_status msp_port_create(msp_port *port);

/* Waits for a token, then takes up to `capacity`, oldest first. MSP_BAD_SIZE if `capacity` is zero. */
MSP_API msp_status msp_port_take(msp_cx cx, msp_port port, uint64_t *tokens, size_t capacity, size_t *count);

/* Gives a descriptor that is readable while the port is not empty. The port owns it: poll it, and never
 * read or close it. Any thread. MSP_NO_DESCRIPTORS. */
MSP_API msp_status msp_port_descriptor(msp_port port, int32_t *descriptor);

/* Ends the port. Later tokens for it are dropped. Any thread. */
MSP_API msp_status msp_port_release(msp_port port);

#endif

#ifndef KV_COMMANDS_H
#define KV_COMMANDS_H

#include "resp.h"
#include "store.h"
#include "topics.h"

struct database {
    struct store store;
    struct topics topics;
};

/* What commands know of a client. */
struct session {
    struct database *database;
    struct parser request;
    struct buffer out;
    struct memberships memberships;
};

/* Answers the request. Any status but MSP_OK ends the session. */
msp_status command_run(msp_cx cx, struct session *session);

#endif

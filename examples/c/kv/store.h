/* Keys and values. The caller holds `mutex` for all but store_open, store_close and store_sweep. */
#ifndef KV_STORE_H
#define KV_STORE_H

#include "index.h"

enum { MOST_KEYS = 1000000, MOST_STORED_BYTES = 1 << 30 };

struct entry {
    struct text key, value; /* both in `bytes` */
    uint64_t expiry;        /* on msp_now's clock, or zero */
    char bytes[];
};

struct store {
    msp_mutex mutex; /* guards the rest */
    msp_map entries;
    size_t bytes, expiring, cursor;
};

msp_status store_open(struct store *store);
void store_close(struct store *store);

/* Null if there is none, or it has expired. */
struct entry *store_find(struct store *store, struct text key);

/* MSP_FULL past a limit above, and then the key keeps its value. */
msp_status store_set(struct store *store, struct text key, struct text value, uint64_t expiry);
void store_delete(struct store *store, struct entry *entry);

/* A fiber that frees expired entries which nobody asks for. */
msp_status store_sweep(msp_cx cx, void *state);

#endif

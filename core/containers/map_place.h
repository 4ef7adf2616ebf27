/* From a key's hash to its home and its tag. */
#ifndef CONTAINERS_MAP_PLACE_H
#define CONTAINERS_MAP_PLACE_H

#include "containers/map_logic.h"
#include "containers/multiply.h"

struct place {
    size_t home;
    uint64_t rest; /* what the home leaves of the hash, for the tag */
};

/* The hash, as a fraction, of the way through the homes. Their number is odd, so the rest loses no bits. */
/*@ requires homes > 0;
    terminates \true;
    assigns \nothing;
    ensures home: \result.home == Scale(hash, homes) && \result.home < homes;
    ensures rest: \result.rest == Rest(hash, homes); */
static inline struct place place_of(uint64_t hash, size_t homes)
{
    struct product product = multiply(hash, homes);
    /*@ assert 0 <= hash * homes <= 0xFFFFFFFFFFFFFFFF * homes; */
    return (struct place){product.high, product.low};
}

/* A tag is seven bits of the hash, and one that says whether the entry lies within CLOSE of its home. Nine
 * in ten do, and a search looks for those in CLOSE slots of its window only. So a miss meets a false match
 * once in 75 times, where eight bits of the hash would make it once in 32. No tag is zero. */
enum { TAG_ROWS = 128, CLOSE = 2 };

#define TAG(row, distance) ((distance) < CLOSE ? (row) + ((row) == 0) : (row) + TAG_ROWS)

/* These bits find their row of tag_rows with no shift. */
#define TAG_ROW(rest) ((rest) / WINDOW % TAG_ROWS)

/*@ terminates \true;
    assigns \nothing;
    ensures \result == Tag(rest, distance) && \result != 0; */
static inline uint8_t tag_of(uint64_t rest, size_t distance)
{
    uint64_t row = TAG_ROW(rest);
    return (uint8_t)TAG(row, distance);
}

#endif

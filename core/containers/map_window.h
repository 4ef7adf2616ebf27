/* Searching a window of tags. The loop is the definition, and is proved. The vector forms are held to the
 * same contract by a test of every pattern of matches. */
#ifndef CONTAINERS_MAP_WINDOW_H
#define CONTAINERS_MAP_WINDOW_H

#include "containers/inline.h"
#include "containers/map_table.h"

#if defined(__SSE2__) && !defined(__FRAMAC__)
#include <emmintrin.h>

static ALWAYS_INLINE size_t next_tag(const uint8_t *tags, size_t home, uint8_t tag, size_t from)
{
    __m128i wanted = _mm_set1_epi32((int)(tag * 0x01010101U));
    __m128i same = _mm_cmpeq_epi8(_mm_loadu_si128((const void *)(tags + home)), wanted);
    unsigned matches = (unsigned)_mm_movemask_epi8(same) >> from << from;
    if (!matches)
        return WINDOW;
    size_t first = (unsigned)__builtin_ctz(matches);
    if (first >= WINDOW)
        __builtin_unreachable();
    return first;
}

#elif defined(__ARM_NEON) && defined(__AARCH64EL__) && !defined(__FRAMAC__)
#include <arm_neon.h>

static ALWAYS_INLINE size_t next_tag(const uint8_t *tags, size_t home, uint8_t tag, size_t from)
{
    /* Narrowing leaves four bits for each tag. Two shifts, since one of 64 bits would be undefined. */
    uint16x8_t same = vreinterpretq_u16_u8(vceqq_u8(vld1q_u8(tags + home), vdupq_n_u8(tag)));
    uint64_t matches = vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(same, 4)), 0);
    matches &= UINT64_MAX << 2 * from << 2 * from;
    return matches ? (size_t)__builtin_ctzll(matches) / 4 : WINDOW;
}

#else

/* The first distance from `home`, `from` or more, at which there is `tag`, or WINDOW. */
/*@ requires \valid_read(tags + (home .. home + WINDOW - 1)) && home <= UINT32_MAX && from <= WINDOW;
    terminates \true;
    assigns \nothing;
    ensures from <= \result <= WINDOW;
    ensures found: \result < WINDOW ==> tags[home + \result] == tag;
    ensures first: \forall integer i; home + from <= i < home + \result ==> tags[i] != tag; */
static inline size_t next_tag(const uint8_t *tags, size_t home, uint8_t tag, size_t from)
{
    size_t at = from;
    /*@ loop invariant from <= at <= WINDOW;
        loop invariant first: \forall integer i; home + from <= i < home + at ==> tags[i] != tag;
        loop assigns at;
        loop variant WINDOW - at; */
    while (at < WINDOW && tags[home + at] != tag)
        at++;
    return at;
}

#endif

#endif

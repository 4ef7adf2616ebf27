/* Searching a window of tags. The loops are the definition, and are proved. The vector forms are held to the
 * same contracts by a test of every pattern of matches. */
#ifndef CONTAINERS_MAP_WINDOW_H
#define CONTAINERS_MAP_WINDOW_H

#include "containers/inline.h"
#include "containers/map_place.h"

/* Row n is what a window would hold if each slot had a key whose TAG_ROW is n. A load costs less than making
 * the row would. */
extern const uint8_t tag_rows[TAG_ROWS * WINDOW] __attribute__((visibility("hidden")));

#define ROW_FOR(place) (tag_rows + TAG_ROW((place).rest) * WINDOW)

#if defined(__x86_64__) && !defined(__FRAMAC__)
#include <emmintrin.h>

static ALWAYS_INLINE size_t next_equal(const uint8_t *window, __m128i wanted, size_t from)
{
    __m128i same = _mm_cmpeq_epi8(_mm_loadu_si128((const void *)window), wanted);
    size_t bits = (unsigned)_mm_movemask_epi8(same) >> from << from;
    if (!bits)
        return WINDOW;
    __asm__("rep bsf %k0, %k0" : "+r"(bits) : : "cc"); /* __builtin_ctz, less GCC's extension of its sign */
    if (bits >= WINDOW)
        __builtin_unreachable();
    return bits;
}

static ALWAYS_INLINE size_t next_match(const uint8_t *tags, struct place place, size_t from)
{
    return next_equal(tags + place.home, _mm_load_si128((const void *)ROW_FOR(place)), from);
}

static ALWAYS_INLINE size_t first_free(const uint8_t *tags, size_t home)
{
    return next_equal(tags + home, _mm_setzero_si128(), 0);
}

#elif defined(__ARM_NEON) && defined(__AARCH64EL__) && !defined(__FRAMAC__)
#include <arm_neon.h>

static ALWAYS_INLINE size_t next_equal(const uint8_t *window, uint8x16_t wanted, size_t from)
{
    /* Narrowing leaves four bits for each tag. Two shifts, since one of 64 bits would be undefined. */
    uint16x8_t same = vreinterpretq_u16_u8(vceqq_u8(vld1q_u8(window), wanted));
    uint64_t bits = vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(same, 4)), 0);
    bits &= UINT64_MAX << 2 * from << 2 * from;
    return bits ? (size_t)__builtin_ctzll(bits) / 4 : WINDOW;
}

static ALWAYS_INLINE size_t next_match(const uint8_t *tags, struct place place, size_t from)
{
    return next_equal(tags + place.home, vld1q_u8(ROW_FOR(place)), from);
}

static ALWAYS_INLINE size_t first_free(const uint8_t *tags, size_t home)
{
    return next_equal(tags + home, vdupq_n_u8(0), 0);
}

#else

/* The first distance from the home, `from` or more, whose tag is what the key's would be there; or WINDOW. */
/*@ requires \valid_read(tags + (place.home .. place.home + WINDOW - 1));
    requires place.home <= UINT32_MAX && from <= WINDOW;
    terminates \true;
    assigns \nothing;
    ensures from <= \result <= WINDOW;
    ensures found: \result < WINDOW ==> tags[place.home + \result] != 0;
    ensures first: \forall integer i;
      place.home + from <= i < place.home + \result ==> tags[i] != Tag(place.rest, i - place.home); */
static inline size_t next_match(const uint8_t *tags, struct place place, size_t from)
{
    size_t at = from;
    /*@ loop invariant from <= at <= WINDOW;
        loop invariant first: \forall integer i;
          place.home + from <= i < place.home + at ==> tags[i] != Tag(place.rest, i - place.home);
        loop assigns at;
        loop variant WINDOW - at; */
    for (; at < WINDOW; at++) {
        if (tags[place.home + at] == tag_of(place.rest, at))
            break;
    }
    return at;
}

/* The distance from `home` of the first free slot, or WINDOW. */
/*@ requires \valid_read(tags + (home .. home + WINDOW - 1)) && home <= UINT32_MAX;
    terminates \true;
    assigns \nothing;
    ensures \result <= WINDOW;
    ensures free: \result < WINDOW ==> tags[home + \result] == 0; */
static inline size_t first_free(const uint8_t *tags, size_t home)
{
    size_t at = 0;
    /*@ loop invariant at <= WINDOW;
        loop assigns at;
        loop variant WINDOW - at; */
    while (at < WINDOW && tags[home + at] != 0)
        at++;
    return at;
}

#endif

#endif

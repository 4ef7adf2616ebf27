/* The part of the map that knows slots and tags, but no keys. */
#ifndef CONTAINERS_MAP_SLOTS_H
#define CONTAINERS_MAP_SLOTS_H

#include "containers/map_logic.h"
#include "containers/map_window.h"

/*@ requires \valid_read(m) && Shaped(*m) && from < m->slots && distance < m->slots;
    terminates \true;
    assigns \nothing;
    ensures \result < m->slots && Distance(*m, from, \result) == distance; */
static inline size_t slot_after(const struct map_table *m, size_t from, size_t distance)
{
    size_t slot = from + distance;
    return slot < m->slots ? slot : slot - m->slots;
}

/*@ requires \valid_read(m) && Shaped(*m) && from < m->slots && to < m->slots;
    terminates \true;
    assigns \nothing;
    ensures \result == Distance(*m, from, to); */
static inline size_t distance_to(const struct map_table *m, size_t from, size_t to)
{
    return from <= to ? to - from : to + m->slots - from;
}

/*@ requires \valid_read(m) && Shaped(*m) && slot < m->slots;
    terminates \true;
    assigns m->tags[slot];
    ensures m->tags[slot] == tag;
    ensures counted: Taken(m->tags, m->slots) ==
      \old(Taken(m->tags, m->slots)) + (tag != 0 ? 1 : 0) - (\old(m->tags[slot]) != 0 ? 1 : 0);
    ensures Taken(m->tags, m->slots) >= 0; */
static inline void set_tag(const struct map_table *m, size_t slot, uint8_t tag)
{
    m->tags[slot] = tag;
    /*@ ghost
      /@ loop invariant 0 <= k <= m->slots && Taken(m->tags, k) >= 0;
         loop invariant counted: Taken(m->tags, k) == Taken{Pre}(m->tags, k) +
           (slot < k ? (tag != 0 ? 1 : 0) - (\at(m->tags[slot], Pre) != 0 ? 1 : 0) : 0);
         loop assigns k;
         loop variant m->slots - k; @/
      for (size_t k = 0; k < m->slots; k++) {} */
}

/*@ ghost
  /@ requires slots > 0 && \valid_read(tags + (0 .. slots - 1)) && Taken(tags, slots) < slots;
     terminates \true;
     assigns \nothing;
     ensures \result < slots && tags[\result] == 0; @/
  static size_t some_free_slot(uint8_t *tags, size_t slots) {
    size_t k = 0;
    /@ loop invariant k < slots && Taken(tags, k) == k;
       loop assigns k;
       loop variant slots - k; @/
    while (tags[k] != 0) {
      /@ assert Taken(tags, k + 1) == k + 1; @/
      k++;
    }
    return k;
  } */

/* Finds a free slot past a full window, and extends the block's reach to it. */
/*@ requires \valid_read(m) && Shaped(*m) && Counted(*m) && home < m->homes;
    terminates \true;
    assigns m->reach[home / BLOCK];
    ensures free: \result < m->slots && m->tags[\result] == 0;
    ensures in_reach: InReach(*m, home, \result);
    ensures m->reach[home / BLOCK] >= \old(m->reach[home / BLOCK]); */
static inline size_t claim_far_slot(const struct map_table *m, size_t home)
{
    /*@ ghost size_t spare = some_free_slot(m->tags, m->slots); */
    size_t distance = 0;
    /*@ loop invariant distance <= Distance(*m, home, spare);
        loop assigns distance;
        loop variant m->slots - distance; */
    while (m->tags[slot_after(m, home, distance)] != 0)
        distance++;
    if (m->reach[home / BLOCK] <= distance)
        m->reach[home / BLOCK] = (uint32_t)(distance + 1);
    return slot_after(m, home, distance);
}

/*@ requires \valid_read(m) && Shaped(*m) && Counted(*m) && Reachable(*m) && home < m->homes;
    terminates \true;
    assigns m->reach[home / BLOCK];
    ensures free: \result < m->slots && m->tags[\result] == 0;
    ensures in_reach: InReach(*m, home, \result);
    ensures reachable: Reachable(*m); */
static ALWAYS_INLINE size_t claim_slot(const struct map_table *m, size_t home)
{
    size_t distance = first_free(m->tags, home);
    return distance < WINDOW ? home + distance : claim_far_slot(m, home);
}

#endif

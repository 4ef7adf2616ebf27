/* The map's operations, for whichever keys and values the including instance has defined. */
#ifndef CONTAINERS_MAP_TEMPLATE_H
#define CONTAINERS_MAP_TEMPLATE_H

#include "containers/map_slots.h"

#define NOWHERE SIZE_MAX
#define PLACE(m, key) place_of(HASH(m, key), (m)->homes)
#define KEY(m, slot) KEY_OF(m, ENTRY(m, slot))

/*@ predicate Located{L}(struct map_table m, integer key, integer slot) =
      (slot == NOWHERE ==> \forall integer i; Used(m, i) ==> m.entries[i].key != key) &&
      (slot != NOWHERE ==> Used(m, slot) && m.entries[slot].key == key); */

/* Searches from the end of the key's window to the end of its block's reach. */
/*@ requires \valid_read(m) && Shaped(*m) && Tagged(*m) && Reachable(*m);
    requires Placed(*m, key, home, rest);
    requires \forall integer i; home <= i < home + WINDOW && Used(*m, i) ==> m->entries[i].key != key;
    terminates \true;
    assigns \nothing;
    ensures located: Located(*m, key, \result); */
static inline size_t find_far(const struct map_table *m, key_type key, size_t home, uint64_t rest)
{
    /*@ loop invariant WINDOW <= distance;
        loop invariant searched: \forall integer i;
          Used(*m, i) && Distance(*m, home, i) < distance ==> m->entries[i].key != key;
        loop assigns distance;
        loop variant m->slots - distance; */
    for (size_t distance = WINDOW; distance < m->reach[home / BLOCK] && distance < m->slots; distance++) {
        size_t slot = slot_after(m, home, distance);
        if (m->tags[slot] == tag_of(rest, distance) && SAME_KEY(m, KEY(m, slot), key))
            return slot;
    }
    return NOWHERE;
}

/*@ requires \valid_read(m) && Shaped(*m) && Tagged(*m) && Reachable(*m);
    requires Placed(*m, key, place.home, place.rest);
    terminates \true;
    assigns \nothing;
    ensures located: Located(*m, key, \result); */
static ALWAYS_INLINE size_t find(const struct map_table *m, key_type key, struct place place)
{
    size_t home = place.home;
    size_t distance = next_match(m->tags, place, 0);
    /*@ loop invariant distance <= WINDOW && (distance < WINDOW ==> m->tags[home + distance] != 0);
        loop invariant searched: \forall integer i;
          home <= i < home + distance && Used(*m, i) ==> m->entries[i].key != key;
        loop assigns distance;
        loop variant WINDOW - distance; */
    while (distance < WINDOW) {
        size_t slot = home + distance;
        if (LIKELY(SAME_KEY(m, KEY(m, slot), key))) {
            /*@ assert Located(*m, key, slot); */
            return slot;
        }
        distance = next_match(m->tags, place, distance + 1);
    }
    return find_far(m, key, home, place.rest);
}

/* Shortens a block's reach to what its entries need, so that old collisions do not slow the map for ever. */
/*@ requires \valid_read(m) && Shaped(*m) && Reachable(*m) && block <= m->homes / BLOCK;
    terminates \true;
    assigns m->reach[block];
    ensures reachable: Reachable(*m); */
static NEVER_INLINE void shorten_reach(const struct map_table *m, size_t block)
{
    size_t first = block * BLOCK;
    size_t span = (size_t)m->reach[block] + BLOCK;
    size_t needed = 0;
    /*@ loop invariant needed <= m->slots;
        loop invariant covered: \forall integer i; \let home = Home(*m, m->entries[i].key);
          Used(*m, i) && Distance(*m, first, i) < offset && home / BLOCK == block ==>
            Distance(*m, home, i) < WINDOW || Distance(*m, home, i) < needed;
        loop assigns offset, needed;
        loop variant m->slots - offset; */
    for (size_t offset = 0; offset < span && offset < m->slots; offset++) {
        size_t slot = slot_after(m, first, offset);
        if (m->tags[slot] == 0)
            continue;
        size_t home = PLACE(m, KEY(m, slot)).home;
        size_t distance = distance_to(m, home, slot);
        if (home / BLOCK == block && distance >= WINDOW && distance >= needed)
            needed = distance + 1;
    }
    m->reach[block] = (uint32_t)needed;
}

/*@ requires \valid_read(m) && Sound(*m) && (value == \null || \valid(value));
    requires \separated(value, m->entries + (0 .. m->slots - 1));
    terminates \true;
    assigns *value;
    ensures found: \old(Has(*m, key)) ? \result == MSP_OK : \result == MSP_NOT_FOUND;
    ensures value: \result == MSP_OK && value != \null ==> Maps{Pre}(*m, key, *value);
    ensures untouched: \result != MSP_OK ==> *value == \old(*value); */
static NEVER_INLINE msp_status get_searching(const struct map_table *m, key_type key, value_place *value)
{
    size_t slot = find(m, key, PLACE(m, key));
    if (slot == NOWHERE)
        return MSP_NOT_FOUND;
    if (value)
        GET_VALUE(m, ENTRY(m, slot), value);
    return MSP_OK;
}

/* The first matching tag, or the lack of one, settles nearly every look-up. */
/*@ requires \valid_read(m) && Sound(*m) && (value == \null || \valid(value));
    requires \separated(value, m->entries + (0 .. m->slots - 1));
    terminates \true;
    assigns *value;
    ensures found: \old(Has(*m, key)) ? \result == MSP_OK : \result == MSP_NOT_FOUND;
    ensures value: \result == MSP_OK && value != \null ==> Maps{Pre}(*m, key, *value);
    ensures untouched: \result != MSP_OK ==> *value == \old(*value); */
static ALWAYS_INLINE msp_status get(const struct map_table *m, key_type key, value_place *value)
{
    struct place place = PLACE(m, key);
    size_t home = place.home;
    size_t distance = next_match(m->tags, place, 0);
    if (distance < WINDOW) {
        /* Where hits are the rule this runs ahead of the tags, and the two cache misses overlap. */
        const entry_type *entry = ENTRY(m, home);
        PREFETCH(entry);
        entry = ENTRY_AFTER(m, entry, distance);
        if (LIKELY(SAME_KEY(m, KEY_OF(m, entry), key))) {
            if (value)
                GET_VALUE(m, entry, value);
            return MSP_OK;
        }
    } else if (LIKELY(m->reach[home / BLOCK] == 0)) {
        /*@ assert \forall integer i; Used(*m, i) && m->entries[i].key == key ==> InReach(*m, home, i); */
        return MSP_NOT_FOUND;
    }
    return get_searching(m, key, value);
}

/*@ requires \valid_read(m) && Sound(*m) && Used(*m, slot);
    terminates \true;
    assigns m->entries[slot].value;
    ensures unique: Unique(*m);
    ensures tagged: Tagged(*m);
    ensures reachable: Reachable(*m);
    ensures stored: Maps(*m, \old(m->entries[slot].key), value);
    ensures others: OthersKept{Pre, Post}(*m, \old(m->entries[slot].key)); */
static ALWAYS_INLINE void replace(const struct map_table *m, size_t slot, value_type value)
{
    SET_VALUE(m, slot, value);
    /*@ assert \forall integer i; m->entries[i].key == \at(m->entries[i].key, Pre); */
}

/*@ requires \valid_read(m) && Sound(*m);
    requires absent: Located(*m, key, NOWHERE);
    requires slot < m->slots && m->tags[slot] == 0 && InReach(*m, Home(*m, key), slot);
    requires tag == KeyTag(*m, key, slot) && tag != 0;
    terminates \true;
    assigns m->tags[slot], m->entries[slot].key, m->entries[slot].value;
    ensures unique: Unique(*m);
    ensures tagged: Tagged(*m);
    ensures reachable: Reachable(*m);
    ensures counted: Taken(m->tags, m->slots) == *m->count + 1;
    ensures stored: Maps(*m, key, value);
    ensures others: OthersKept{Pre, Post}(*m, key); */
static ALWAYS_INLINE void fill(const struct map_table *m, size_t slot, uint8_t tag, key_type key,
                               value_type value)
{
    set_tag(m, slot, tag);
    SET_KEY(m, slot, key);
    SET_VALUE(m, slot, value);
    /*@ assert SameExcept{Pre, Here}(*m, slot); */
    /*@ assert FreeOrHolds{Pre}(*m, slot, key) && FreeOrHolds(*m, slot, key); */
}

/*@ requires \valid_read(m) && Sound(*m);
    terminates \true;
    assigns *m->count, m->tags[0 .. m->slots - 1], m->entries[0 .. m->slots - 1],
      m->reach[0 .. m->homes / BLOCK];
    ensures sound: Sound(*m);
    ensures only_full:
      \old(!Has(*m, key) && *m->count == m->capacity) ? \result == MSP_FULL : \result == MSP_OK;
    ensures stored: \result == MSP_OK ==> Maps(*m, key, value);
    ensures refused: \result != MSP_OK ==> !Has(*m, key);
    ensures others: OthersKept{Pre, Post}(*m, key);
    ensures count: \result == MSP_OK && !\old(Has(*m, key)) ?
      *m->count == \old(*m->count) + 1 : *m->count == \old(*m->count); */
static NEVER_INLINE msp_status insert_searching(const struct map_table *m, key_type key, value_type value)
{
    struct place place = PLACE(m, key);
    size_t slot = find(m, key, place);
    /*@ assert slot != NOWHERE <==> Has(*m, key); */
    if (slot != NOWHERE) {
        replace(m, slot, value);
        return MSP_OK;
    }
    if ((size_t)*m->count == m->capacity)
        return MSP_FULL;
    slot = claim_slot(m, place.home);
    fill(m, slot, tag_of(place.rest, distance_to(m, place.home, slot)), key, value);
    ++*m->count;
    return MSP_OK;
}

/* Nearly always the first matching tag is the key's, or none matches and the window has room. */
/*@ requires \valid_read(m) && Sound(*m);
    terminates \true;
    assigns *m->count, m->tags[0 .. m->slots - 1], m->entries[0 .. m->slots - 1],
      m->reach[0 .. m->homes / BLOCK];
    ensures sound: Sound(*m);
    ensures only_full:
      \old(!Has(*m, key) && *m->count == m->capacity) ? \result == MSP_FULL : \result == MSP_OK;
    ensures stored: \result == MSP_OK ==> Maps(*m, key, value);
    ensures refused: \result != MSP_OK ==> !Has(*m, key);
    ensures others: OthersKept{Pre, Post}(*m, key);
    ensures count: \result == MSP_OK && !\old(Has(*m, key)) ?
      *m->count == \old(*m->count) + 1 : *m->count == \old(*m->count); */
static ALWAYS_INLINE msp_status insert(const struct map_table *m, key_type key, value_type value)
{
    struct place place = PLACE(m, key);
    size_t home = place.home;
    PREFETCH(ENTRY(m, home));
    size_t distance = next_match(m->tags, place, 0);
    if (distance < WINDOW) {
        if (LIKELY(SAME_KEY(m, KEY(m, home + distance), key))) {
            replace(m, home + distance, value);
            return MSP_OK;
        }
    } else if (LIKELY(m->reach[home / BLOCK] == 0 && (size_t)*m->count != m->capacity)) {
        /*@ assert \forall integer i; Used(*m, i) && m->entries[i].key == key ==> InReach(*m, home, i); */
        /*@ assert Located(*m, key, NOWHERE); */
        distance = first_free(m->tags, home);
        if (LIKELY(distance < WINDOW)) {
            fill(m, home + distance, tag_of(place.rest, distance), key, value);
            ++*m->count;
            return MSP_OK;
        }
    }
    return insert_searching(m, key, value);
}

/*@ requires \valid_read(m) && Sound(*m) && Used(*m, slot) && home < m->homes;
    terminates \true;
    assigns m->tags[slot], m->reach[home / BLOCK];
    ensures unique: Unique(*m);
    ensures tagged: Tagged(*m);
    ensures reachable: Reachable(*m);
    ensures counted: *m->count > 0 && Taken(m->tags, m->slots) == *m->count - 1;
    ensures gone: !Has(*m, m->entries[slot].key);
    ensures others: OthersKept{Pre, Post}(*m, m->entries[slot].key); */
static inline void vacate(const struct map_table *m, size_t home, size_t slot)
{
    set_tag(m, slot, 0);
    /*@ assert \forall integer i; i != slot ==> m->tags[i] == \at(m->tags[i], Pre); */
    /*@ assert Reachable(*m); */
    size_t distance = distance_to(m, home, slot);
    if (distance >= WINDOW && distance + 1 == m->reach[home / BLOCK])
        shorten_reach(m, home / BLOCK);
}

/* Returns the slot that the key had, where its value still lies, or NOWHERE. */
/*@ requires \valid_read(m) && Sound(*m);
    terminates \true;
    assigns *m->count, m->tags[0 .. m->slots - 1], m->reach[0 .. m->homes / BLOCK];
    ensures sound: Sound(*m);
    ensures found: Located{Pre}(*m, key, \result);
    ensures gone: !Has(*m, key);
    ensures others: OthersKept{Pre, Post}(*m, key);
    ensures count: \old(Has(*m, key)) ? *m->count == \old(*m->count) - 1 : *m->count == \old(*m->count); */
static inline size_t erase(const struct map_table *m, key_type key)
{
    struct place place = PLACE(m, key);
    PREFETCH(ENTRY(m, place.home));
    size_t slot = find(m, key, place);
    if (slot != NOWHERE) {
        vacate(m, place.home, slot);
        --*m->count;
    }
    return slot;
}

#endif

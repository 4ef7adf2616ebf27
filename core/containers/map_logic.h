/* The words in which the map's contracts are written. */
#ifndef CONTAINERS_MAP_LOGIC_H
#define CONTAINERS_MAP_LOGIC_H

#include "containers/map_table.h"

/* A macro, since provers find the instances of a quantifier more easily from the read than from a name. */
#define Used(m, slot) (0 <= (slot) && (slot) < (m).slots && (m).tags[slot] != 0)

/* Hash is declared and nothing is stated about it, so it stands for every function. */
/*@ axiomatic AnyHash { logic uint64_t Hash(integer seed, integer key); } */

/* tag_of and place_of are proved against these definitions. Everything else is proved for any functions that
 * meet those two contracts, which keeps non-linear arithmetic out of its goals. */
#ifdef PROVING_ARITHMETIC
/*@ logic integer Tag(integer rest, integer distance) = \let row = rest / 16 % 128;
      distance >= 2 ? row + 128 : row == 0 ? 1 : row;
    logic integer Scale(integer hash, integer homes) = hash * homes / 0x10000000000000000;
    logic integer Rest(integer hash, integer homes) = hash * homes % 0x10000000000000000; */
#else
/*@ axiomatic AnySpread {
      logic integer Tag(integer rest, integer distance);
      logic integer Scale(integer hash, integer homes);
      logic integer Rest(integer hash, integer homes);
    } */
#endif

/*@ logic integer Home(struct map_table m, integer key) = Scale(Hash(m.seed, key), m.homes);
    logic integer Distance(struct map_table m, integer from, integer to) =
      from <= to ? to - from : to + m.slots - from;
    logic integer KeyRest(struct map_table m, integer key) = Rest(Hash(m.seed, key), m.homes);
    logic integer KeyTag(struct map_table m, integer key, integer slot) =
      Tag(KeyRest(m, key), Distance(m, Home(m, key), slot));
    predicate Placed(struct map_table m, integer key, integer home, integer rest) =
      home == Home(m, key) && home < m.homes && rest == KeyRest(m, key);

    logic integer Taken{L}(uint8_t *tags, integer n) =
      n <= 0 ? 0 : Taken(tags, n - 1) + (tags[n - 1] != 0 ? 1 : 0);

    // What a user sees.
    predicate Has{L}(struct map_table m, integer key) =
      \exists integer i; Used(m, i) && m.entries[i].key == key;
    predicate Maps{L}(struct map_table m, integer key, integer value) =
      \exists integer i; Used(m, i) && m.entries[i].key == key && m.entries[i].value == value;
    predicate OthersKept{A, B}(struct map_table m, integer key) =
      \forall integer k, v; k != key ==> (Maps{A}(m, k, v) <==> Maps{B}(m, k, v));

    predicate SameExcept{A, B}(struct map_table m, integer slot) =
      \forall integer i; i != slot ==> \at(m.tags[i], A) == \at(m.tags[i], B) &&
        \at(m.entries[i].key, A) == \at(m.entries[i].key, B) &&
        \at(m.entries[i].value, A) == \at(m.entries[i].value, B);
    predicate FreeOrHolds{L}(struct map_table m, integer slot, integer key) =
      m.tags[slot] == 0 || m.entries[slot].key == key;
    lemma one_slot_changes_one_key{A, B}: \forall struct map_table m, integer slot, key;
      SameExcept{A, B}(m, slot) && FreeOrHolds{A}(m, slot, key) && FreeOrHolds{B}(m, slot, key) ==>
        OthersKept{A, B}(m, key);

    // What creation sets up.
    predicate Shaped{L}(struct map_table m) =
      m.capacity <= m.homes && 0 < m.homes <= 0x80000000 && m.slots == m.homes + WINDOW &&
      \valid(m.tags + (0 .. m.slots - 1)) && \valid(m.entries + (0 .. m.slots - 1)) &&
      \valid(m.reach + (0 .. m.homes / BLOCK)) && \valid(m.count);

    // What every operation keeps.
    predicate Unique{L}(struct map_table m) =
      \forall integer i, j; Used(m, i) && Used(m, j) && m.entries[i].key == m.entries[j].key ==> i == j;
    predicate Tagged{L}(struct map_table m) =
      \forall integer i; Used(m, i) ==> m.tags[i] == KeyTag(m, m.entries[i].key, i);
    predicate InReach{L}(struct map_table m, integer home, integer slot) =
      0 <= home < m.homes &&
      (Distance(m, home, slot) < WINDOW || Distance(m, home, slot) < m.reach[home / BLOCK]);
    predicate Reachable{L}(struct map_table m) =
      \forall integer i; Used(m, i) ==> InReach(m, Home(m, m.entries[i].key), i);
    predicate Counted{L}(struct map_table m) =
      *m.count == Taken(m.tags, m.slots) && 0 <= *m.count <= m.capacity;
    predicate Sound{L}(struct map_table m) =
      Shaped(m) && Unique(m) && Tagged(m) && Reachable(m) && Counted(m); */

#endif
